// What the panel and the terminal viewer know of a log. All of it is plain data, so it can cross to a thread or a page.
import type { LogEvent } from "../../event/event.js";
import type { Frame } from "../../event/frames.js";
import type { Level } from "../../event/level.js";
import type { LeftOut } from "../query/left-out.js";
import { MAX_FACET_NAMES, type Query } from "../query/query.js";
import type { IndexAccess, IndexError } from "../remote/connection.js";
import type { Counts, Facet, Facets } from "../store/facets.js";
import type { LevelCounts } from "../store/store.js";
import type { Catalog } from "../templates/catalog.js";
import type { Parameter } from "../templates/locator.js";
import type { OutputStream } from "../../util/process/command.js";
import type { DeclaredPattern } from "../parse/declared.js";
import type { Changes, HighlightColour, KeyInfo, Look, Statistics, StatisticsRequest, Templates } from "./questions.js";

export { type Counts, type Facet, type Facets, type LevelCounts, MAX_FACET_NAMES };

/** A named source. A command's output is fed by `write`, under its name. */
export type LogPart =
  | { readonly kind: "files"; readonly name: string; readonly files: readonly string[] }
  | { readonly kind: "command"; readonly name: string }
  | { readonly kind: "index"; readonly name: string; readonly index: IndexOptions };

/** An OpenSearch or Elasticsearch index. */
export interface IndexRequest {
  readonly address: string;
  /** By role, the fields that the mapping would not tell. */
  readonly fields?: Readonly<Partial<Record<string, string>>>;
  /** How far back to read: an age such as `15m`, or a date. */
  readonly since?: string;
}

export interface IndexOptions extends IndexRequest {
  /** What this lacks is taken from the environment. */
  readonly access: IndexAccess;
}

/** A view of an index lists only the newest records that match. Its `total` and `levels` are those of the range. */
export interface IndexState {
  /** The instant at which the range starts. */
  readonly since: number;
  /** Every record of the range that matches is listed. */
  readonly isWhole: boolean;
  readonly canFetchMore: boolean;
  /** How many match, listed or not. */
  readonly hits: number;
  /** `hits` is only of those that were fetched. */
  readonly isAtLeast: boolean;
  /** What the counts and the timeline cover: the whole range, or for some only what was fetched, for good or for now. */
  readonly counting: "all" | "fetched" | "running";
}

export interface LogOptions {
  /** In place of files. */
  readonly index?: IndexOptions;
  /** In place of `files`. Several are merged by time, each record with its part's name as its origin. */
  readonly parts?: readonly LogPart[];
  /** Several are merged by time, each record with its file's name as its origin. With none, the log is fed by `write`. */
  readonly files?: readonly string[];
  readonly follow?: boolean;
  /** Only so many of the files' last records. */
  readonly tail?: number;
  readonly encoding?: string;
  readonly patterns?: readonly DeclaredPattern[];
  /** How many records a log that is fed keeps. */
  readonly maxRecords?: number;
}

export type Range = readonly [start: number, end: number];

/** A statement of the catalog. */
export interface StatementRef {
  readonly key: string;
  readonly path: string;
  /** As of the catalog. The language server knows where it is now, by its key. */
  readonly line: number;
  readonly level?: Level;
  readonly template: string;
}

/** Each row carries its candidates, and thousands of calls may log the same word. */
export const MAX_CANDIDATES = 50;

export interface Source {
  /** One, or on a true tie those that fit equally well, up to `MAX_CANDIDATES`. */
  readonly candidates: readonly StatementRef[];
  readonly parameters: readonly Parameter[];
}

export interface StatementUse extends StatementRef {
  readonly count: number;
  /** Of its last record: each argument's expression with its value. */
  readonly latest: { readonly timeText?: string; readonly values: readonly (readonly [name: string, value: string])[] };
}

export interface Row extends Omit<LogEvent, "markers" | "error" | "fields" | "mdc" | "arguments"> {
  /** Its place in the whole log, from zero. It never changes, whatever is filtered or dropped. An index's is made from its time. */
  readonly id: number;
  /** Zero in an index. */
  readonly line: number;
  /** What the timeline orders it by. */
  readonly instant?: number;
  readonly markers?: readonly string[];
  /** Each value as text, which a query's `fields` compares with. */
  readonly fields?: readonly (readonly [key: string, value: string])[];
  readonly error?: string;
  /** It does not match, but is shown for being near a record that does. */
  readonly isContext?: boolean;
  /** By the view's look: the values of its columns, the colour of its first rule that fits, and whether its search does. */
  readonly cells?: readonly (string | undefined)[];
  readonly colour?: HighlightColour;
  readonly isFound?: boolean;
  /** Where the texts that the query and the search want are, as offsets in these texts without their escapes. */
  readonly highlights?: { readonly message: readonly Range[]; readonly error: readonly Range[] };
  /** How many characters of the message and the trace were left out for being too long. */
  readonly cut?: number;
  /** Set on each piece of a line or record that was too long for one: says which limit was reached. */
  readonly overflow?: string;
  /** The statement that printed it, where the catalog has one that fits. */
  readonly source?: Source;
}

export interface Summary {
  /** The records kept, and how many of them the query matches so far. */
  readonly total: number;
  readonly matched: number;
  /** How many of `matched` are only shown as context. */
  readonly context?: number;
  /** Keys of the query that no record and no statement has. */
  readonly missingKeys?: readonly string[];
  /** The oldest records, let go at a limit. */
  readonly dropped: number;
  /** Why the last of them went, in a few words. */
  readonly dropCause?: string;
  /** How many matching records were among those since the query was set: every index has moved up by this much. */
  readonly droppedMatches: number;
  /** Of all records kept, whatever the query. */
  readonly levels: LevelCounts;
  /** From 0 to 1, while the file is being indexed or the query is being applied. */
  readonly progress?: { readonly task: "indexing" | "filtering"; readonly done: number };
  /** From 0 to 1, while `exportTo` writes. */
  readonly exported?: number;
  /** More records may come. */
  readonly isLive: boolean;
  /** Records that came in each of the last 60 seconds, the oldest first. */
  readonly rate: readonly number[];
  /** The encoding, where it had to be guessed. */
  readonly guessedEncoding?: string;
  /** Present when the query has left out more than a banner's lines only because they were not understood. */
  readonly leftOut?: LeftOut;
  /** What had to be guessed about the log, and which of its files were passed over. */
  readonly notice?: string;
  /** Why the log cannot be read, or why the query was given up. */
  readonly error?: string;
  /** It changes when rows that were fetched before are out of date, as after a new query. Growth does not change it. */
  readonly revision: number;
  /** It changes when `statements` would answer otherwise. */
  readonly statementsRevision: number;
  readonly index?: IndexState;
}

/** The matching records that have a time, in equal steps. */
export interface Timeline {
  readonly start: number;
  readonly step: number;
  readonly buckets: readonly LevelCounts[];
}

export type ExportFormat = "raw" | "json" | "html";

/** One surface's filtered window on a log. An index counts the matching records from zero. */
export interface LogView {
  /** Starts filtering, and cancels the query before it. Rejects on a bad expression, and changes nothing then. */
  setQuery(query: Query): Promise<void>;
  /** Rejects on a bad expression, and changes nothing then. */
  setLook(look: Look): Promise<void>;
  summary(): Promise<Summary>;
  /** Fewer than `count` at the end. */
  rows(index: number, count: number): Promise<Row[]>;
  /** A record's text as it was written, without escapes. */
  text(id: number): Promise<string | undefined>;
  /** The index of this record, or of the first match after it: how to keep one's place across queries. */
  indexOf(id: number): Promise<number>;
  /** The index of the first match at or after an instant, or of the last match. */
  indexAt(instant: number): Promise<number>;
  /** The index of the match that has a line of the file, or of the first after it. */
  indexAtLine(line: number): Promise<number>;
  /** The index of the nearest row that the look's search finds, after an index or before it. The next call cancels it. */
  findNext(from: number, direction: 1 | -1): Promise<number | undefined>;
  /** The index of the nearest ERROR or FATAL after an index, or before it. */
  findError(from: number, direction: 1 | -1): Promise<number | undefined>;
  facets(): Promise<Facets>;
  /** For completion, from a sample of the whole log. */
  keys(): Promise<KeyInfo[]>;
  values(key: string, part: string): Promise<string[]>;
  /** How often each statement has printed in the whole log, the most frequent first. Counting starts with the first call. */
  statements(): Promise<StatementUse[]>;
  /** Of the records that match, without their context. Rejects on a bad measure. */
  statistics(request: StatisticsRequest): Promise<Statistics>;
  /** Of the whole log, whatever the query: the workspace's statements, and mined templates for all other records. */
  templates(maxRows: number): Promise<Templates>;
  /** What differs from the open log with this `id`, among the records of each that match the query. */
  changes(before: number): Promise<Changes>;
  /** Stops what those three have started. Asking again starts afresh. */
  cancelWork(): Promise<void>;
  timeline(maxBuckets: number): Promise<Timeline | undefined>;
  /** Of an index: lists older records too, counts what has to be read to be counted, or starts again after a failure. */
  fetch(what: "more" | "counts" | "again"): Promise<void>;
  /** Writes all that matches to a file, and gives the number of records. */
  exportTo(path: string, format: ExportFormat): Promise<number>;
  /** Makes them reject, and leave their paths as they were. */
  cancelExports(): Promise<void>;
  close(): Promise<void>;
}

export interface Log {
  /** It names this log to the views of the same host. */
  readonly id: number;
  /** Feeds a log that has no files, or a part. Resolves once the bytes are read, which a fast source should wait for. */
  write(stream: OutputStream, bytes: Uint8Array, part?: string): Promise<void>;
  /** Says that nothing more will be written. */
  end(part?: string): Promise<void>;
  /** `onChange` is called with each new summary, at most ten times a second. */
  openView(onChange: (summary: Summary) => void): Promise<LogView>;
  close(): Promise<void>;
}

/** How a program's output is read and shown. */
export interface TerminalLook {
  /** A layout's name, or a pattern. */
  readonly layout: string;
  readonly patterns: readonly DeclaredPattern[];
}

/** Turns a running program's output into a terminal's text, and keeps none of it. */
export interface TerminalRenderer {
  /** Resolves once the bytes are read. Their last record, or a prompt, is printed after a silence. */
  push(stream: OutputStream, bytes: Uint8Array): Promise<void>;
  resize(columns: number): void;
  /** While the program is held back, its silence is not taken for a prompt. */
  setHeld(isHeld: boolean): void;
  /** Resolves once the whole lines so far are printed. */
  flush(): Promise<void>;
  /** Resolves once all is printed. */
  end(): Promise<void>;
}

export interface TerminalListener {
  /** Lines end in a line feed, and hold no escapes but ours and colours. */
  print(text: string): void;
  /** The worker died, and with it what it had read but not yet printed. */
  restarted(): void;
}

export interface LogHost {
  /** A file that cannot be read shows as its views' `error`. */
  open(options: LogOptions): Promise<Log>;
  /** Gives all logs, open or yet to be, the workspace's statements. */
  setCatalog(catalog: Catalog): Promise<void>;
  /** The statement of each text, which may be a line or a record in any layout, or a bare message. */
  locate(texts: readonly string[], patterns?: readonly DeclaredPattern[]): Promise<(Source | undefined)[]>;
  /** Its `push` and `end` reject once the worker has been given up. */
  openTerminal(look: TerminalLook, columns: number, listener: TerminalListener): TerminalRenderer;
  /** The recent records that `openTerminal` wrapped into this row, each on one line. */
  recordsWithRow(row: string): Promise<string[]>;
  /** The stack frames of each line. */
  framesIn(lines: readonly string[]): Promise<Frame[][]>;
  /** Whether a command's output is worth listing as a log. */
  hasLogLines(text: string, patterns: readonly DeclaredPattern[]): Promise<boolean>;
  /** The statement with this key, and then those that print the same with the same logger. */
  statementsLike(key: string): Promise<StatementRef[]>;
  /** Contacts nothing. Rejects on a bad address or range. */
  readIndexRequest(request: IndexRequest): Promise<{ address: string; origin: string; index: string }>;
  /** Reads the index's mapping, and gives why that failed. */
  tryIndex(options: IndexOptions): Promise<{ kind?: IndexError["kind"]; message: string } | undefined>;
  /** Why each pattern that logs will be read without is left out. */
  faultsOf(patterns: readonly DeclaredPattern[]): Promise<string[]>;
  close(): Promise<void>;
}
