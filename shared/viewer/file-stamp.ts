// Tells files that have only grown from files that were replaced.
import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";

/** A file's size at some moment, and a hash of its first bytes and of those that were then its last. */
export interface FileStamp {
  readonly size: number;
  readonly hash: string;
}

const SAMPLE_BYTES = 16_384;

function stampAt(file: string, wanted?: number): FileStamp | undefined {
  let descriptor: number | undefined;
  try {
    const stats = statSync(file);
    const size = wanted ?? stats.size;
    if (!stats.isFile() || size > stats.size) return undefined;
    descriptor = openSync(file, "r");
    const sample = Buffer.alloc(Math.min(size, SAMPLE_BYTES));
    const hash = createHash("sha256");
    for (const start of [0, size - sample.length])
      hash.update(sample.subarray(0, readSync(descriptor, sample, 0, sample.length, start)));
    return { size, hash: hash.digest("base64url") };
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A folder, or a file that cannot be read, has none. */
export const stampsOf = (files: readonly string[]): FileStamp[] => files.flatMap((file) => stampAt(file) ?? []);

export const haveOnlyGrown = (files: readonly string[], stamps: readonly FileStamp[]): boolean =>
  stamps.length === files.length && stamps.every(({ size, hash }, at) => stampAt(files[at]!, size)?.hash === hash);
