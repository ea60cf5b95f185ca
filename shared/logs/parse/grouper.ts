// Groups lines into records: a line in a known format, the lines after it from the same origin, and its stack trace.
import type { LogEvent } from "../../event/event.js";
import type { LogFormat } from "../../event/format.js";
import { LEVEL_RANK } from "../../event/level.js";
import { classifyTraceLine, type TraceLine } from "../../event/trace.js";
import { LINE_FEED } from "../../util/line-feeds.js";
import { alarmOf } from "./alarms.js";
import {
  AFTER_LONG_LINE,
  AFTER_LONG_RECORD,
  IS_BARE,
  IS_IRREGULAR,
  IS_LATE_TRACE,
  LEVEL_MASK,
  marksOf,
  MAY_HAVE_TRACE,
  NO_LEVEL,
  NONE,
  type Stretch,
} from "./block.js";
import { BlockBuilder } from "./block-builder.js";
import type { Entry } from "./entries.js";
import {
  MAX_LINE_BYTES,
  MAX_RECORD_BYTES,
  MAX_RECORD_LINES,
  MAX_WAITING_BYTES,
  MAX_WAITING_RECORDS,
} from "./limits.js";
import type { LineMeaning } from "./line.js";
import { advance, isInTrace, type Progress, START } from "./places.js";
import { NO_NAME } from "./tables.js";
import type { Cover, InnerLine } from "./wrappers/wrapper.js";

/** The lines of one origin. */
export interface Lane extends Progress {
  /** The index of the record that a further line could join, or `NONE`. */
  record: number;
  /** Its last record was ended by a pause, and not by a line. */
  isCut: boolean;
}

/** Where a line is, and what its record would take from it. One object serves for line after line. */
export interface Line {
  start: number;
  end: number;
  number: number;
  style: number;
  layout: number;
  origin: number;
  isIrregular: boolean;
  /** It goes on from a piece that reached the longest that a line may be. */
  isRest: boolean;
  /** Line feeds do not tell where it starts and ends, so it is a stretch of its own. */
  isApart: boolean;
}

const MAX_LANES = 10_000;
/** A piece of a long line is cut between characters, so it may fall short by up to three bytes. */
const PIECE_BYTES = MAX_LINE_BYTES - 3;

const newLane = (): Lane => ({ record: NONE, isCut: false, ...START });

export class Grouper {
  #main = newLane();
  /** That of the last line. A line of a trace that has no prefix goes on there: what looked like one may be a column. */
  lastLane = this.#main;
  #lanes = new Map<string, Lane>();
  /** The record that the last line went to. */
  #last = NONE;

  constructor(readonly builder: BlockBuilder) {}

  laneOf(origin: string | undefined): Lane {
    if (origin === undefined) return this.#main;
    let lane = this.#lanes.get(origin);
    if (lane) return lane;
    if (this.#lanes.size >= MAX_LANES) [this.#lanes, this.lastLane] = [new Map<string, Lane>(), this.#main];
    this.#lanes.set(origin, (lane = newLane()));
    return lane;
  }

  /** Whether the lane's next line, which starts at `position`, is still a part of a header. */
  isInHeader(lane: Lane, position: number): boolean {
    if (lane.headLines <= 1) return false;
    const lines = this.#openLines(lane, position);
    return lines > 0 && lines < lane.headLines;
  }

  /** `event` is its header with its cover, or the cover alone. Gives the index of the record that it starts, if it does. */
  addEntry(
    lane: Lane,
    line: Line,
    { lines, fragments }: Entry,
    { format, header, trace }: LineMeaning,
    event: LogEvent | undefined,
    bytes: Buffer,
  ): number | undefined {
    const { builder } = this;
    const { plain, cover } = lines[0]!;
    const index = builder.count;
    builder.reserve(1);
    if (header) {
      this.addHeader(lane, line, format!, marksOf(event!) | (cover ? 0 : IS_BARE));
      builder.headers[index] = header;
    } else {
      if (cover && this.#standsAlone(lane, cover, trace)) Object.assign(lane, newLane());
      this.addText(lane, line, plain, trace, bytes);
      const { marks } = builder.columns;
      if (event && builder.count > index) marks[index] = (marks[index]! & ~LEVEL_MASK) | marksOf(event);
    }
    for (const { start, end } of fragments) {
      this.#addStretch(this.#last, { start, end, style: NO_NAME });
      builder.columns.end[this.#last] = Math.max(builder.columns.end[this.#last]!, end);
    }
    if (lines.length > 1) this.#addInnerLines(lane, lines.slice(1));
    return builder.count > index ? index : undefined;
  }

  /** Starts a record, for which there must be room. Gives its index. */
  addHeader(lane: Lane, line: Line, format: LogFormat, marks: number): number {
    const index = this.#start(line, marks, NONE);
    this.lastLane = lane;
    lane.record = format.isWholeLine ? NONE : index;
    lane.place = format.isWholeLine ? "outside" : "message";
    lane.headLines = 1 + (format.headLines ?? 0);
    lane.isCut = false;
    return index;
  }

  /** Adds a line that is no header to the lane's record, or else starts a record with it. */
  addText(lane: Lane, line: Line, plain: string, kind: TraceLine | undefined, bytes: Buffer): void {
    const length = this.#openLines(lane, line.start);
    this.lastLane = lane;
    const traceStart = length > 0 && length < lane.headLines ? NONE : advance(lane, plain, kind, length);
    lane.lastLine = plain;
    const belongs = traceStart !== undefined && length > 0;
    const { start } = this.builder.columns;
    const isFull = belongs && (length >= MAX_RECORD_LINES || line.end - start[lane.record]! > MAX_RECORD_BYTES);
    // A trace is known for what it is, and a header's second line has been read.
    const alarm = kind || isInTrace(lane) || length < lane.headLines ? 0 : alarmOf(plain);
    if (belongs && !isFull && !line.isRest) {
      this.builder.columns.marks[lane.record]! |= alarm;
      return this.#extend(lane.record, line, traceStart, bytes);
    }

    let marks = NO_LEVEL | alarm;
    if (line.isRest || isFull)
      marks |= line.isRest || line.end - line.start >= PIECE_BYTES ? AFTER_LONG_LINE : AFTER_LONG_RECORD;
    if (isInTrace(lane)) marks |= MAY_HAVE_TRACE | (traceStart !== undefined && lane.isCut ? IS_LATE_TRACE : 0);
    lane.record = this.#start(line, marks, isInTrace(lane) ? 0 : NONE);
    lane.headLines = 0;
    lane.isCut = false;
  }

  /** Whether a stack frame from `start` to `end` would join the lane's record. */
  takesFrame(lane: Lane, start: number, end: number): boolean {
    const length = this.#openLines(lane, start);
    const hasRoom = length < MAX_RECORD_LINES && end - this.builder.columns.start[lane.record]! <= MAX_RECORD_BYTES;
    return length > 0 && hasRoom && lane.place !== "outside";
  }

  /** Adds the further lines of the entry that was added last. They belong to its record whatever they look like. */
  #addInnerLines(lane: Lane, lines: readonly InnerLine[]): void {
    const [{ columns }, index, wasOutside] = [this.builder, this.#last, lane.place === "outside"];
    for (const { plain } of lines) {
      const length = columns.lines[index]!++;
      if (length < lane.headLines) continue;
      if (lane.place === "outside") lane.place = "message";
      const traceStart = advance(lane, plain, classifyTraceLine(plain), length);
      this.#noteTrace(index, traceStart ?? (isInTrace(lane) ? length : NONE));
      lane.lastLine = plain;
    }
    if (wasOutside && lane.place === "message") lane.place = "outside";
  }

  /** A line that its wrapper calls a warning or worse must not hide in a less severe record. */
  #standsAlone({ record }: Lane, { level, isWhole, isEvent }: Cover, trace: TraceLine | undefined): boolean {
    if (isWhole || (isEvent && !trace)) return true;
    if (!level || LEVEL_RANK[level] < LEVEL_RANK.WARN || record === NONE) return false;
    const own = this.builder.columns.marks[record]! & LEVEL_MASK;
    return own === NO_LEVEL || own < LEVEL_RANK[level];
  }

  /** Ends every record for good. */
  endRecords(): void {
    for (const lane of this.#allLanes()) Object.assign(lane, newLane());
  }

  /** Ends every record. A line that would have continued one will make a record of its own. */
  close(): void {
    for (const lane of this.#allLanes()) {
      lane.isCut ||= lane.record !== NONE;
      lane.record = NONE;
    }
  }

  /** Takes note that the rest of the main lane's line will come without its start. */
  leaveRecord(): void {
    this.#main.place = "outside";
  }

  /** How many records, from the first, can grow no more once the lines before `position` are in. */
  countClosed(position: number): number {
    let closed = this.builder.count;
    for (const lane of this.#allLanes())
      if (lane.record < closed && this.#openLines(lane, position) > 0) closed = lane.record;
    return closed;
  }

  drop(records: number, bytes: number): void {
    this.builder.drop(records, bytes);
    for (const lane of this.#allLanes()) lane.record = Math.max(NONE, lane.record - records);
    this.#last = Math.max(NONE, this.#last - records);
  }

  /** One that goes on from here without changing this one. */
  fork(): Grouper {
    const { builder } = this;
    const copy = new Grouper(new BlockBuilder(builder.tables, builder.filled));
    for (let index = 0; index < builder.count; index++) copy.builder.copy(builder, index, 0);
    copy.#main = { ...this.#main };
    copy.#lanes = new Map(Array.from(this.#lanes, ([origin, lane]) => [origin, { ...lane }]));
    copy.#last = this.#last;
    copy.lastLane = copy.#allLanes()[this.#allLanes().indexOf(this.lastLane)] ?? copy.#main;
    return copy;
  }

  #allLanes(): Lane[] {
    return [this.#main, ...this.#lanes.values()];
  }

  /** How many lines the lane's record has, or none if it is closed or has waited too long. */
  #openLines({ record }: Lane, position: number): number {
    const { count, columns } = this.builder;
    const isOpen =
      record !== NONE &&
      count - record <= MAX_WAITING_RECORDS &&
      position - columns.start[record]! <= MAX_WAITING_BYTES;
    return isOpen ? columns.lines[record]! : 0;
  }

  #start(line: Line, marks: number, traceStart: number): number {
    const { columns } = this.builder;
    const index = this.builder.count++;
    columns.start[index] = line.start;
    columns.end[index] = line.end;
    columns.line[index] = line.number;
    columns.lines[index] = 1;
    columns.layout[index] = line.layout;
    columns.style[index] = line.style;
    columns.origin[index] = line.origin;
    columns.traceStart[index] = traceStart;
    columns.marks[index] = line.isIrregular ? marks | IS_IRREGULAR : marks;
    columns.logger[index] = columns.thread[index] = NO_NAME;
    columns.clock[index] = NONE;
    columns.time[index] = NaN;
    return (this.#last = index);
  }

  #extend(index: number, { start, end, style, isIrregular, isApart }: Line, traceStart: number, bytes: Buffer): void {
    const { columns, stretches } = this.builder;
    const lastEnd = columns.end[index]!;
    const own = stretches.size > 0 ? stretches.get(index) : undefined;
    if (this.#last !== index || isApart || (own && (start < lastEnd || start - lastEnd > 2)))
      this.#addStretch(index, { start, end, style });
    else if (own) own.push({ ...own.pop()!, end });
    if (isIrregular || start !== lastEnd + 1 || bytes[lastEnd] !== LINE_FEED) columns.marks[index]! |= IS_IRREGULAR;
    this.#noteTrace(index, traceStart);
    // The rest of a partial line may lie beyond it.
    columns.end[index] = Math.max(lastEnd, end);
    columns.lines[index]!++;
    this.#last = index;
  }

  #addStretch(index: number, stretch: Stretch): void {
    const { columns, stretches } = this.builder;
    const own = stretches.get(index) ?? [
      { start: columns.start[index]!, end: columns.end[index]!, style: columns.style[index]! },
    ];
    own.push(stretch);
    stretches.set(index, own);
  }

  #noteTrace(index: number, traceStart: number): void {
    const { columns } = this.builder;
    if (traceStart === NONE || columns.traceStart[index] !== NONE) return;
    columns.traceStart[index] = traceStart;
    columns.marks[index]! |= MAY_HAVE_TRACE;
  }
}
