/** Takes marks out of a stream of bytes, however it is cut. */
export interface MarkReader {
  push(bytes: Buffer): void;
  /** Passes on what was held back as the possible start of a mark. */
  end(): void;
}

/**
 * A mark starts with `opening`. `read` is given what follows that, and says how many of those bytes belong to the
 * mark, or undefined to wait for more. All other bytes go to `pass`, in order.
 */
export function createMarkReader(
  opening: string,
  read: (rest: Buffer) => number | undefined,
  pass: (bytes: Buffer) => void,
): MarkReader {
  const start = Buffer.from(opening);
  let held: Buffer = Buffer.alloc(0);

  function passOn(length: number): void {
    const bytes = held.subarray(0, length);
    held = held.subarray(length);
    if (length > 0) pass(bytes);
  }

  return {
    push(bytes) {
      held = held.length > 0 ? Buffer.concat([held, bytes]) : bytes;
      for (let at; (at = held.indexOf(start)) >= 0;) {
        passOn(at);
        const length = read(held.subarray(start.length));
        if (length === undefined) return;
        held = held.subarray(start.length + length);
      }
      let begun = Math.min(start.length - 1, held.length);
      while (begun > 0 && start.compare(held, held.length - begun, held.length, 0, begun) !== 0) begun--;
      passOn(held.length - begun);
    },
    end: () => passOn(held.length),
  };
}
