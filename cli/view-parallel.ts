import { fstatSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describeError } from "../shared/errors.js";
import { dateDivider } from "../shared/export/dates.js";
import { readLogBytes, STANDARD_INPUT } from "../shared/reader/files/bytes.js";
import type { RecordOptions } from "../shared/reader/files/records.js";
import { inSegments } from "../shared/reader/files/segments.js";
import type { ViewOptions } from "./view-options.js";
import { type PrintedSegment, type SegmentJob, segmentPrinter } from "./view-segment.js";

/** A smaller file is done before a second thread has warmed up. */
const LEAST_BYTES = 16e6;
const SEGMENT_BYTES = 1 << 20;
/** The worker always has its next segment, and this thread does not run further ahead of it than this. */
const WORKER_QUEUE = 3;
const MAX_UNWRITTEN = 16;

/** JSON has line numbers and a page has one converter, so both need one reader for the whole. */
export function paysToSplit([path, other]: readonly string[], { follow, format }: ViewOptions): boolean {
  if (other !== undefined || follow || format === "json" || format === "html" || availableParallelism() < 2)
    return false;
  try {
    return (path === STANDARD_INPUT ? fstatSync(0) : statSync(path!)).size >= LEAST_BYTES;
  } catch {
    // Reading it says what is wrong.
    return false;
  }
}

async function* bytesOf(path: string, reading: RecordOptions): AsyncGenerator<Buffer> {
  let guess: string | undefined;
  try {
    for await (const { bytes, guessedEncoding, warning } of readLogBytes(path, reading)) {
      if (guessedEncoding !== guess) reading.onGuess?.(path, (guess = guessedEncoding)!);
      if (warning) reading.onProblem?.(warning);
      yield bytes;
    }
  } catch (error) {
    reading.onProblem?.(describeError(error));
  }
}

interface Slot {
  printed?: PrintedSegment;
}

/** Prints one large file on two threads, in order. */
export async function* printInSegments(
  path: string,
  job: SegmentJob,
  reading: RecordOptions,
): AsyncGenerator<string | Uint8Array> {
  const worker = new Worker(join(__dirname, "view-worker.cjs"), { workerData: job });
  const print = segmentPrinter(job);
  const divider = job.options.format === "raw" ? () => "" : dateDivider(job.colour && job.options.format === "pretty");
  const unwritten: Slot[] = [];
  const sent: { slot: Slot; bytes: Buffer }[] = [];
  let isAlive = true;
  let wake = (): void => {};

  worker.on("message", (printed: PrintedSegment) => {
    sent.shift()!.slot.printed = printed;
    wake();
  });
  // What a dead worker leaves is printed here, where an error that is not the thread's own comes again.
  worker
    .on("error", () => {})
    .on("exit", () => {
      isAlive = false;
      wake();
    });

  async function* write(keep: number): AsyncGenerator<string | Uint8Array> {
    while (unwritten[0]?.printed || unwritten.length > keep) {
      if (!isAlive)
        for (const { slot, bytes } of sent.splice(0)) slot.printed = segmentPrinter(job)({ bytes, isClosed: true });
      if (!unwritten[0]!.printed) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      const { bytes, times } = unwritten.shift()!.printed!;
      yield times.map(divider)[0]!;
      yield bytes;
    }
  }

  try {
    for await (const segment of inSegments(bytesOf(path, reading), SEGMENT_BYTES, reading.patterns)) {
      const slot: Slot = {};
      unwritten.push(slot);
      if (isAlive && segment.standsAlone && sent.length < WORKER_QUEUE) {
        sent.push({ slot, bytes: segment.bytes });
        worker.postMessage(segment.bytes);
      } else {
        slot.printed = print(segment);
      }
      yield* write(MAX_UNWRITTEN);
    }
    yield* write(0);
  } finally {
    void worker.terminate();
  }
}
