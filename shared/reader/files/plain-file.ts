import fs from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { NO_BYTES, type OpenFile, type Piece } from "./piece.js";

export interface FileOptions {
  readonly follow?: boolean;
  readonly signal?: AbortSignal;
  /** The caller closes the descriptor of each file that a chunk's `place` has named. */
  readonly keepsFilesOpen?: boolean;
}

/** The bytes that were read first and last. A file that no longer has them was truncated, whatever its size is now. */
interface Trail {
  offset: number;
  head: Buffer;
  tail: Buffer;
}

const PIECE_SIZE = 1 << 18;
const TRAIL_SIZE = 1024;
const MAX_LOOK_AHEAD = 1 << 26;
/** Milliseconds between looks at a followed file. Watching is not reliable on network and container mounts. */
const POLL = 50;

const read = promisify(fs.read);

function readAt(descriptor: number, offset: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, offset));
}

function* readOn(descriptor: number, from: number, limit = Infinity): Iterable<Buffer> {
  for (let offset = from; offset < from + limit; offset += PIECE_SIZE) {
    const bytes = readAt(descriptor, offset, PIECE_SIZE);
    if (bytes.length > 0) yield bytes;
    if (bytes.length < PIECE_SIZE) return;
  }
}

function hasTrail(descriptor: number, { offset, head, tail }: Trail): boolean {
  return (
    readAt(descriptor, offset - tail.length, tail.length).equals(tail) &&
    readAt(descriptor, 0, head.length).equals(head)
  );
}

function extend(trail: Trail, bytes: Buffer): void {
  trail.offset += bytes.length;
  if (trail.head.length < TRAIL_SIZE)
    trail.head = Buffer.concat([trail.head, bytes.subarray(0, TRAIL_SIZE - trail.head.length)]);
  trail.tail = Buffer.concat([trail.tail, bytes.subarray(-TRAIL_SIZE)]).subarray(-TRAIL_SIZE);
}

/** Until the new file has something in it, the program may still be writing to the old one. */
function isReplaced(path: string, descriptor: number): boolean {
  const now = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  const open = fs.fstatSync(descriptor, { bigint: true });
  return now !== undefined && now.isFile() && now.size > 0 && (now.ino !== open.ino || now.dev !== open.dev);
}

/** The plain files beside a log that are named as its rotated copies are. */
function rotatedCopies(path: string): { path: string; stats: fs.Stats }[] {
  try {
    return fs
      .readdirSync(dirname(path))
      .filter((name) => name.startsWith(parse(path).name) && name !== basename(path))
      .map((name) => join(dirname(path), name))
      .flatMap((copy) => {
        const stats = fs.statSync(copy, { throwIfNoEntry: false });
        return stats?.isFile() ? [{ path: copy, stats }] : [];
      });
  } catch {
    // A folder may let its files be read but not listed.
    return [];
  }
}

/** What was written after the last look and before a truncation, if a copy was made first, as `copytruncate` does. */
function* readMissed(path: string, trail: Trail): Iterable<Buffer> {
  for (const copy of rotatedCopies(path)) {
    if (copy.stats.size <= trail.offset) continue;
    const descriptor = tryToOpen(copy.path);
    if (descriptor === undefined) continue;
    try {
      if (hasTrail(descriptor, trail)) return yield* readOn(descriptor, trail.offset);
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function tryToOpen(path: string): number | undefined {
  try {
    return fs.openSync(path, "r");
  } catch {
    return undefined;
  }
}

/** Reads a file to its end, or follows its name. `release` is called for each file that it has finished with. */
export async function* readPlainFile(
  path: string,
  { follow, signal }: FileOptions,
  release: (file: OpenFile) => void,
): AsyncGenerator<Piece> {
  let descriptor: number | undefined = fs.openSync(path, "r");
  const pause = (): Promise<void> => delay(POLL, undefined, { signal }).catch(() => {});
  while (descriptor !== undefined) {
    const file: OpenFile = { descriptor, isTruncated: false };
    const trail: Trail = { offset: 0, head: NO_BYTES, tail: NO_BYTES };
    let isCaughtUp = false;
    let isLastLook = false;
    try {
      while (!signal?.aborted) {
        const { size } = fs.fstatSync(file.descriptor);
        // Files in /proc have no size.
        const buffer = Buffer.allocUnsafe(Math.min(PIECE_SIZE, Math.max(size - trail.offset, 4096)));
        const { bytesRead } = await read(file.descriptor, buffer, 0, buffer.length, trail.offset);
        // Checked after the read, so that bytes from beyond a truncation are never taken for the old file's.
        if (follow && !hasTrail(file.descriptor, trail)) {
          file.isTruncated = true;
          for (const bytes of readMissed(path, trail)) yield { bytes, done: 1, isCaughtUp: false };
          break;
        }
        if (bytesRead > 0) {
          const bytes = buffer.subarray(0, bytesRead);
          extend(trail, bytes);
          const ahead = (): Iterable<Buffer> => readOn(file.descriptor, trail.offset, MAX_LOOK_AHEAD);
          yield { bytes, file, ahead, done: Math.min(1, trail.offset / size), isCaughtUp: (isCaughtUp = false) };
        } else if (!follow) return yield { bytes: NO_BYTES, file, done: 1, isCaughtUp: true, endsFile: true };
        else if (isLastLook) break;
        else if (isReplaced(path, file.descriptor)) isLastLook = true;
        else if (isCaughtUp) await pause();
        else yield { bytes: NO_BYTES, file, done: 1, isCaughtUp: (isCaughtUp = true) };
      }
      if (signal?.aborted) return;
      yield { bytes: NO_BYTES, file: file.isTruncated ? undefined : file, done: 1, isCaughtUp: false, endsFile: true };
    } finally {
      release(file);
    }
    while (!signal?.aborted && !fs.existsSync(path)) await pause();
    descriptor = signal?.aborted ? undefined : fs.openSync(path, "r");
  }
}
