// What a view can be asked beyond its rows, and the answers. All of it is plain data.
import type { Level } from "../../event/level.js";
import type { TextTerm } from "../query/expression.js";
import type { SavedQueries } from "../query/syntax.js";
import type { StatementRef } from "./api.js";

export interface KeyInfo {
  readonly name: string;
  readonly kind: "built-in" | "field" | "argument";
  /** A record of the sample has it. Otherwise only the catalog knows it. */
  readonly isSeen: boolean;
  /** Most of its values are numbers. */
  readonly isNumber: boolean;
}

export const HIGHLIGHT_COLOURS = ["red", "yellow", "green", "cyan", "blue", "magenta"] as const;

export type HighlightColour = (typeof HIGHLIGHT_COLOURS)[number];

export interface HighlightRule {
  readonly where: string;
  readonly colour: HighlightColour;
}

/** The named queries and highlight rules that a team shares in logwright.json. */
export interface TeamQueries {
  readonly saved: SavedQueries;
  readonly rules: readonly HighlightRule[];
}

/** Each is tried on every record that is shown. */
export const MAX_HIGHLIGHTS = 64;

export const QUERY_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
export const QUERY_NAME_ADVICE = "A name starts with a letter or a digit, and may also have _ . and -.";

/** What is added to the rows without hiding any. */
export interface Look {
  /** It is marked in the rows, and `findNext` steps through it. */
  readonly search?: TextTerm | { readonly where: string };
  /** Keys, whose values are each row's `cells`. */
  readonly columns?: readonly string[];
  /** Otherwise a long value is cut. */
  readonly hasWholeCells?: boolean;
  /** The first that a record fits gives its `colour`. */
  readonly rules?: readonly HighlightRule[];
  readonly saved?: SavedQueries;
}

/**
 * The state of work that goes on in the background. Asking starts it and answers at once. Ask again for news, while `done`
 * is below 1 or the log grows. Another question of the same kind, a new query, or `cancelWork` ends it.
 */
export interface Work {
  /** From 0 to 1. */
  readonly done: number;
  /** Sentences that have to be shown with the answer: caps that were reached, approximations, keys that nothing has. */
  readonly notes: readonly string[];
}

export interface StatisticsRequest {
  /** Keys. With none, there is one row. */
  readonly by: readonly string[];
  /** As typed: `p95(millis)`. Every row has a count besides. */
  readonly measures: readonly string[];
  /** Only the records that have an exception, by root cause and first application frame, in place of `by`. */
  readonly ofErrors?: boolean;
  /** How many rows to send, the largest first. */
  readonly maxRows: number;
  /** The largest by the first measure, and not by the count. */
  readonly isSortedByMeasure?: boolean;
  /** Asks for a chart over time with at most so many steps, of the first measure or else the count. */
  readonly maxSteps?: number;
}

export interface StatisticsRow {
  /** One for each key. It is undefined where the records lack that key. */
  readonly values: readonly (string | undefined)[];
  readonly count: number;
  readonly measures: readonly (number | undefined)[];
  /** Instants. */
  readonly first?: number;
  readonly last?: number;
  /** The expression that picks this row's records from those that the query matches. */
  readonly where: string;
}

export interface Chart {
  readonly start: number;
  readonly step: number;
  /** For each of the first few rows, a value for each step. */
  readonly series: readonly (readonly (number | undefined)[])[];
}

export interface Statistics extends Work {
  readonly keys: readonly string[];
  readonly rows: readonly StatisticsRow[];
  /** How many rows there are, sent or not. */
  readonly groups: number;
  /** The groups that came after the limit, as one. A note says so. No expression picks them. */
  readonly rest?: Pick<StatisticsRow, "count" | "measures">;
  readonly chart?: Chart;
}

export interface TemplateUse {
  /** With `{}` for each value. */
  readonly template: string;
  /** The most severe of its records. */
  readonly level?: Level;
  readonly count: number;
  /** Absent if it was mined from the log. */
  readonly statement?: StatementRef;
  /** The expression that picks its records, to show, mute or highlight them. */
  readonly where: string;
}

export interface Templates extends Work {
  /** The most frequent first. */
  readonly rows: readonly TemplateUse[];
  /** How many there are, sent or not. */
  readonly groups: number;
  /** How many records have been counted so far. */
  readonly records: number;
}

export interface Change extends Omit<TemplateUse, "count"> {
  readonly kind: "new" | "gone" | "more" | "less";
  /** Its counts in the two logs. `where` picks its records in either. */
  readonly before: number;
  readonly after: number;
  /** Where its records have an exception: the root cause and the first application frame. */
  readonly error?: { readonly cause: string; readonly frame?: string };
}

export interface Changes extends Work {
  /** The most important first. */
  readonly rows: readonly Change[];
}
