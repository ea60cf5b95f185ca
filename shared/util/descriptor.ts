import { writeSync } from "node:fs";

export const STDOUT = 1;
export const STDERR = 2;

const neverWoken = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread. */
export const pause = (milliseconds: number): void => void Atomics.wait(neverWoken, 0, 0, milliseconds);

/**
 * Makes a write to a full pipe fail rather than wait. Node sets that once, but the setting belongs to the pipe, and
 * each process that inherits it, such as a cluster's worker, clears it as it starts and may again as it ends.
 */
export function preventBlocking(stream: NodeJS.WriteStream): void {
  if (process.platform === "win32" || stream.isTTY) return;
  (stream as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(false);
}

/** The number of bytes written. A full pipe that is set not to block takes none. */
export function writeSome(descriptor: number, data: string | Buffer): number {
  try {
    return typeof data === "string" ? writeSync(descriptor, data) : writeSync(descriptor, data);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    return 0;
  }
}

/**
 * Returns once the system has all of `text`, so that `process.exit` right after it loses nothing, or once it has
 * paused `patience` times for the reader.
 */
export function writeAll(descriptor: number, text: string, isRegularFile = false, patience = Infinity): void {
  const written = writeSome(descriptor, text);
  // A regular file takes less than all only when the disk is full, which the next write reports. So there the bytes,
  // which take a twentieth of a whole call to count, need not be counted.
  if ((isRegularFile && written >= text.length) || written === Buffer.byteLength(text)) return;
  let rest = Buffer.from(text).subarray(written);
  for (let pauses = 0; rest.length > 0 && pauses < patience;) {
    const taken = writeSome(descriptor, rest);
    rest = rest.subarray(taken);
    if (taken > 0) continue;
    pause(1);
    pauses++;
  }
}
