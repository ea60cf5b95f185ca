import type { LogEvent } from "../shared/event/event.js";
import { createPrinter } from "../shared/export/printer.js";
import type { Segment } from "../shared/reader/files/segments.js";
import { createLevelSieve } from "../shared/reader/files/sieve.js";
import type { LogRecord } from "../shared/reader/records.js";
import { createStreamReader } from "../shared/reader/stream.js";
import { toFilter, toQuery } from "./view-filter.js";
import type { ViewOptions } from "./view-options.js";

/** Bytes read at once. Records that are let go soon cost the garbage collector little. */
const STEP = 1 << 15;

export interface SegmentJob {
  readonly options: ViewOptions;
  readonly colour: boolean;
  readonly columns: number | undefined;
}

export interface PrintedSegment {
  readonly bytes: Uint8Array;
  /** The times of the first and last records that have one, for the line that shows a change of date between segments. */
  readonly times: readonly Pick<LogEvent, "time" | "timeText">[];
}

/** Makes the function that filters and prints the segments that fall to one thread. */
export function segmentPrinter({
  options,
  colour,
  columns,
}: SegmentJob): (segment: Pick<Segment, "isClosed"> & { bytes: Uint8Array }) => PrintedSegment {
  const [filter, { levels }] = [toFilter(options), toQuery(options)];
  const records: LogRecord[] = [];
  const onRecord = (record: LogRecord): void => void ((filter?.(record) ?? true) && records.push(record));
  const reader = levels
    ? createLevelSieve(onRecord, levels, options.pattern)
    : createStreamReader(onRecord, options.pattern);
  const newPrinter = (): ((record: LogRecord) => string) =>
    createPrinter(options.format, { colour, width: () => columns }).print;
  let print = newPrinter();
  let isContinued = false;

  return ({ bytes, isClosed }) => {
    const texts: Buffer[] = [];
    const timed: { first?: LogEvent; last?: LogEvent } = {};
    function drain(): void {
      let text = "";
      for (const record of records.splice(0)) {
        text += print(record);
        if (record.event.time !== undefined) {
          timed.first ??= record.event;
          timed.last = record.event;
        }
      }
      if (text) texts.push(Buffer.from(text));
    }
    for (let start = 0; start < bytes.length; start += STEP) {
      reader.push(bytes.subarray(start, start + STEP));
      drain();
    }
    if (isClosed) reader[bytes.at(-1) === 10 ? "flush" : "end"]();
    drain();
    const times = [isContinued ? undefined : timed.first, timed.last].map((event) => ({
      time: event?.time,
      timeText: event?.timeText,
    }));
    isContinued = !isClosed && (isContinued || timed.first !== undefined);
    // The next segment may not be the one that follows.
    if (isClosed) print = newPrinter();
    return { bytes: Buffer.concat(texts), times };
  };
}
