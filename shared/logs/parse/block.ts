// A run of records as bytes and typed columns. Filters and counts work on these; `recordAt` makes a record on demand.
import type { LogEvent } from "../../event/event.js";
import { LEVEL_RANK, type LevelOrNone, LEVELS } from "../../event/level.js";
import type { FieldColumn } from "./field-column.js";
import type { Tables } from "./tables.js";

export const WHOLE_NUMBER_COLUMNS = [
  // Where the record is in the block's bytes, without its last line ending.
  "start",
  "end",
  // The number of its first line, and how many it has.
  "line",
  "lines",
  // Ids in the block's tables.
  "layout",
  "style",
  "logger",
  "thread",
  "origin",
  // Which of its lines starts the stack trace, or `NONE`.
  "traceStart",
  // Its level, and the flags below.
  "marks",
  // The time of day that it shows, in milliseconds, or `NONE`.
  "clock",
] as const;

export type WholeNumberColumn = (typeof WHOLE_NUMBER_COLUMNS)[number];

/** Each may be longer than the block's `count`. `time` is the instant to order a record by, or NaN. */
export type Columns = Readonly<Record<WholeNumberColumn, Int32Array>> & { readonly time: Float64Array };

/** The columns that are filled only for a reader who asks, since they cost time. */
export type OptionalColumn = "time" | "clock" | "logger" | "thread";

export const NONE = -1;

export const LEVEL_NAMES: readonly LevelOrNone[] = [...LEVELS, "NONE"];
export const NO_LEVEL = LEVELS.length;
export const LEVEL_MASK = 7;
export const MAY_HAVE_TRACE = 8;
export const MAY_HAVE_MARKERS = 16;
/** Its bytes are not its text as they stand: they have escapes, carriage returns, or another record's lines. */
export const IS_IRREGULAR = 32;
/** Its first line is a header with no wrapper around it, so none need be tried again. */
export const IS_BARE = 64;
// The flags from here on are rare, so most blocks store their marks in a byte each.
/** It is the rest of a line, or of a record, that was too long for one. */
export const AFTER_LONG_LINE = 128;
export const AFTER_LONG_RECORD = 256;
/** It is the trace of a record that had been given out when the program paused. */
export const IS_LATE_TRACE = 512;
/** One of its lines that no format read is labelled as a warning, or as an error. */
export const SAYS_WARNING = 1024;
export const SAYS_ERROR = 2048;
/** A filter that keeps the record before such a one keeps it too. */
export const CONTINUES = AFTER_LONG_LINE | AFTER_LONG_RECORD | IS_LATE_TRACE;

export function marksOf({ level, error, markers }: LogEvent): number {
  const flags = (error === undefined ? 0 : MAY_HAVE_TRACE) | (markers?.length ? MAY_HAVE_MARKERS : 0);
  return (level ? LEVEL_RANK[level] : NO_LEVEL) | flags;
}

/** Some consecutive lines of a record. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly style: number;
}

export interface Block {
  readonly count: number;
  /** UTF-8, as the log has it. */
  readonly bytes: Buffer;
  readonly columns: Columns;
  readonly filled: ReadonlySet<OptionalColumn>;
  /** By index, for the records that have other origins' lines between their own. */
  readonly stretches: ReadonlyMap<number, readonly Stretch[]>;
  readonly tables: Tables;
  /** The same for each opening of a stored block, so that what is worked out about it can be kept. */
  readonly identity?: object;
  /** By name, the fields that its reader was asked for. */
  readonly fields?: ReadonlyMap<string, FieldColumn>;
  /** By index, the first lines that have been parsed already. */
  readonly headers?: readonly (LogEvent | undefined)[];
}

/** The indexes of some of a block's records, in order. */
export type Selection = Int32Array;

export function everyRecord({ count }: Pick<Block, "count">): Selection {
  const indexes = new Int32Array(count);
  for (let index = 0; index < count; index++) indexes[index] = index;
  return indexes;
}
