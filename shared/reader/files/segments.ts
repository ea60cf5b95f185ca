import { chooseFormats, type DeclaredPattern } from "../choose-formats.js";
import type { LogFormat } from "../formats.js";
import { readText } from "../records.js";

const LINE_FEED = 10;
const SAMPLE_BYTES = 1 << 16;
/** How many lines back a record's start is looked for. */
const MAX_LOOK_BACK = 200;

export interface Segment {
  readonly bytes: Buffer;
  /** It starts and ends with a record, so it reads the same on its own. */
  readonly standsAlone: boolean;
  /** What follows starts with a record, or there is nothing. */
  readonly isClosed: boolean;
}

/** Where the last line is that surely starts a record. Behind a container's prefix none does: its trace may come later. */
function lastRecordStart(bytes: Buffer, formats: readonly LogFormat[]): number | undefined {
  let end = bytes.lastIndexOf(LINE_FEED);
  for (let count = 0; count < MAX_LOOK_BACK && end > 0; count++) {
    const start = bytes.lastIndexOf(LINE_FEED, end - 1) + 1;
    const event = readText(bytes.toString("utf8", start, end), formats)[0]?.event;
    if (event?.origin !== undefined) return undefined;
    if (start > 0 && event?.level !== undefined && (event.time ?? event.timeText) !== undefined) return start;
    end = start - 1;
  }
  return undefined;
}

/** Cuts a log into pieces of about `size` bytes, where a record starts if one can be found. */
export async function* inSegments(
  chunks: AsyncIterable<Buffer>,
  size: number,
  patterns?: readonly DeclaredPattern[],
): AsyncGenerator<Segment> {
  let formats: readonly LogFormat[] | undefined;
  let held: Buffer[] = [];
  let length = 0;
  let wasClosed = true;
  for await (const chunk of chunks) {
    held.push(chunk);
    if ((length += chunk.length) < size) continue;
    const bytes = Buffer.concat(held);
    formats ??= chooseFormats(bytes.toString("utf8", 0, SAMPLE_BYTES), patterns);
    const end = lastRecordStart(bytes, formats);
    const isClosed = end !== undefined;
    held = [Buffer.from(bytes.subarray(end ?? length))];
    length = held[0]!.length;
    yield { bytes: bytes.subarray(0, end), standsAlone: wasClosed && isClosed, isClosed };
    wasClosed = isClosed;
  }
  yield { bytes: Buffer.concat(held), standsAlone: false, isClosed: true };
}
