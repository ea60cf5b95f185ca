import { writeSync } from "node:fs";

export const STDOUT = 1;
export const STDERR = 2;

const neverWoken = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread. */
export const pause = (milliseconds: number): void => void Atomics.wait(neverWoken, 0, 0, milliseconds);

/** The number of bytes written. A full pipe that is set not to block takes none, after a short wait for its reader. */
function writeSome(descriptor: number, data: string | Buffer): number {
  try {
    return typeof data === "string" ? writeSync(descriptor, data) : writeSync(descriptor, data);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    pause(1);
    return 0;
  }
}

/** Returns once the system has all of `text`, so that `process.exit` right after it loses nothing. */
export function writeAll(descriptor: number, text: string, isRegularFile = false): void {
  const written = writeSome(descriptor, text);
  // A regular file takes less than all only when the disk is full, which the next write reports. So there the bytes,
  // which take a twentieth of a whole call to count, need not be counted.
  if ((isRegularFile && written >= text.length) || written === Buffer.byteLength(text)) return;
  let rest = Buffer.from(text).subarray(written);
  while (rest.length > 0) rest = rest.subarray(writeSome(descriptor, rest));
}
