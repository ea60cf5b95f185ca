import { countLineFeeds, LINE_FEED } from "../../shared/util/line-feeds.js";
import { counted } from "../../shared/util/numbers.js";
import type { OutputStream } from "../../shared/util/process/command.js";

export interface Chunk {
  readonly stream: OutputStream;
  readonly bytes: Uint8Array;
}

/** Output that waits for a reader. Past its limit the oldest lines go, and a line that counts them is read instead. */
export interface Backlog {
  push(stream: OutputStream, bytes: Uint8Array): void;
  shift(): Chunk | undefined;
  /** In bytes. */
  size(): number;
  isEmpty(): boolean;
}

export const skipNotice = (count: number, noun: string, cause: string): string =>
  `… ${counted(count, noun)} skipped (${cause})`;

/** `limit` is in bytes. */
export function createBacklog(limit: number): Backlog {
  const cause = `over ${limit / 2 ** 20} MB behind`;
  // Two stacks, since `shift` on a long array copies it.
  let older: Chunk[] = [];
  let newer: Chunk[] = [];
  let size = 0;
  let skipped = 0;
  let isReaderInLine = false;
  let isDroppingLine = false;

  function take(): Chunk | undefined {
    if (older.length === 0) [older, newer] = [newer.reverse(), []];
    const chunk = older.pop();
    size -= chunk?.bytes.length ?? 0;
    return chunk;
  }

  function dropOldest(): void {
    const { stream, bytes } = take()!;
    const end = bytes.indexOf(LINE_FEED, Math.max(0, size + bytes.length - limit - 1)) + 1;
    // A line is counted when its first byte goes, since it may never end.
    if (isDroppingLine) skipped--;
    isDroppingLine = end === 0 && bytes.at(-1) !== LINE_FEED;
    skipped += countLineFeeds(end === 0 ? bytes : bytes.subarray(0, end)) + Number(isDroppingLine);
    if (end === 0 || end === bytes.length) return;
    older.push({ stream, bytes: bytes.subarray(end) });
    size += bytes.length - end;
  }

  function next(): Chunk | undefined {
    if (skipped === 0) return take();
    const notice = `${isReaderInLine ? "\n" : ""}${skipNotice(skipped, "line", cause)}\n`;
    skipped = 0;
    return { stream: "stdout", bytes: Buffer.from(notice) };
  }

  return {
    push(stream, bytes) {
      if (bytes.length === 0) return;
      newer.push({ stream, bytes });
      size += bytes.length;
      while (size > limit || (isDroppingLine && size > 0)) dropOldest();
    },
    shift() {
      const chunk = next();
      if (chunk) isReaderInLine = chunk.bytes.at(-1) !== LINE_FEED;
      return chunk;
    },
    size: () => size,
    isEmpty: () => size === 0 && skipped === 0,
  };
}
