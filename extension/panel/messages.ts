// What the extension and the panel's page say to each other.
import type { RunnablesResult } from "../../protocol/messages.js";
import type { Frame } from "../../shared/event/frames.js";
import type { Query } from "../../shared/logs/query/query.js";
import type { LogView, Row, StatementRef, Summary } from "../../shared/logs/session/api.js";
import type {
  Changes,
  Statistics,
  StatisticsRequest,
  TeamQueries,
  Templates,
} from "../../shared/logs/session/questions.js";
import type { RecordMark } from "../../shared/logs/browsing/bookmarks.js";

export interface SourceInfo {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly isFile: boolean;
  /** Set on the current source, if the levels of its program may be changed while it runs. */
  readonly canSetLevels?: boolean;
  /** The run of the same command that this one took the place of. It is listed only while it is the current source. */
  readonly previousRun?: SourceInfo;
}

export type NamedStatement = Pick<StatementRef, "key" | "template">;

/** `twins` are the keys of the statements whose records cannot be told from its own. */
export type WantedStatement = NamedStatement & { readonly twins?: readonly string[] };

/** The records of a statement, or those that an expression picks. */
export type Wanted = WantedStatement | { readonly where: string };

export interface Sources {
  /** What the picker offers. An editor shows one file, and has none. */
  readonly listed: readonly SourceInfo[];
  readonly current?: SourceInfo;
  /** A person asked for these records of the current source. It is sent once. */
  readonly wanted?: Wanted;
  /** A person asked what has changed in the current source since this one. It is sent once. */
  readonly comparison?: { readonly before: SourceInfo };
  /** From logwright.json. It is absent until that has been read, and then present even if there is no such file. */
  readonly team?: TeamQueries;
  /** The sources that logwright.json names. */
  readonly named?: readonly { readonly name: string; readonly description: string }[];
}

/** A record's id holds through new queries and dropped records. An index is good for one jump. */
export type Place = "end" | { readonly id: number } | { readonly index: number };

/** Consecutive matching records. */
export interface RowWindow {
  readonly rows: readonly Row[];
  /** The index of the first. */
  readonly start: number;
  /** The log as it was when they were read. */
  readonly summary: Summary;
}

/** The part of a view that the page is given. The rest would let it write to any file, or close the view. */
export const VIEW_METHODS = [
  "setQuery",
  "setLook",
  "summary",
  "indexOf",
  "indexAt",
  "indexAtLine",
  "findNext",
  "findError",
  "keys",
  "values",
  "facets",
  "statements",
  "timeline",
  "fetch",
] as const satisfies readonly (keyof LogView)[];

/** What the page may ask about the source that it shows. */
export interface SourceCalls extends Pick<LogView, (typeof VIEW_METHODS)[number]> {
  /** Up to `margin` records on each side of a place. */
  rowsAround(place: Place, margin: number): Promise<RowWindow>;
  /** Copies the matching records from one id to another. */
  copy(firstId: number, lastId: number): Promise<void>;
  /** Each bookmark's record, whatever the query, or null if it is gone. */
  findMarked(marks: readonly RecordMark[]): Promise<(Row | null)[]>;
  export(): Promise<void>;
  hasSource(frame: Frame): Promise<boolean>;
  openFrame(frame: Frame): Promise<void>;
  openStatement(candidates: readonly StatementRef[]): Promise<void>;
  /** Asks for a new level in the running program, for a logger or a package as the log prints it. */
  setLevel(logger: string): Promise<void>;
  /** With the record's message, it asks which of its values are to be the condition. */
  setBreakpoint(candidates: readonly StatementRef[], message?: string): Promise<void>;
  chooseEncoding(): Promise<void>;
  /** Asks how far back an index is to be read. */
  changeRange(): Promise<void>;
  showMoreActions(): Promise<void>;
  /** What `keep` was last given for a log of the same paths or command line, as JSON gives it back. */
  recall(): Promise<unknown>;
  /**
   * Rejects, and leaves what was kept, if the state is over 256 KB. Put bookmarks in its member `bookmarks`, a list or an
   * object: when room runs out, logs without any are forgotten first, and the user is told of the others.
   */
  keep(state: unknown): Promise<void>;
  /** These ask for a name or a colour, and add the expression to logwright.json. `Sources.team` then follows. */
  saveQuery(where: string): Promise<void>;
  saveRule(where: string): Promise<void>;
  /** As `LogView`'s, but of the records that `scope` matches, whatever the list shows. */
  statistics(scope: Query, request: StatisticsRequest): Promise<Statistics>;
  templates(maxRows: number): Promise<Templates>;
  /** Since the source with this id. Rejects once that source is closed. */
  changes(scope: Query, before: string): Promise<Changes>;
  cancelWork(): Promise<void>;
  /** Undefined if the person cancels the wait for it. */
  templateOf(id: number): Promise<string | undefined>;
  /** Goes to where the first record that `where` picks has this function in its trace. */
  openErrorFrame(where: string, name: string): Promise<void>;
  /** Asks for an earlier log to compare with: an open one, a previous run, or a file, which it opens and lists. */
  chooseBaseline(): Promise<SourceInfo | undefined>;
  /** Brings another source to the front of the bottom panel, with `Sources.wanted` as `{ where }`. */
  showRecordsIn(source: string, where: string): Promise<void>;
}

export interface ExtensionSide {
  panel(): {
    /** The page has loaded, and waits for its sources. */
    ready(): void;
    select(source: string): void;
    openLogFile(): void;
    runCommand(): void;
    /** Without a name, it asks for one or several. */
    openNamed(name?: string): void;
    projects(): Promise<RunnablesResult>;
    /** By its place in the last answer of `projects`, so that the page cannot name a command. */
    runProject(index: number): void;
  };
  source(id: string): Promise<SourceCalls>;
}

export interface PageSide {
  page(): { show(sources: Sources): void };
  source(id: string): { changed(summary: Summary): void };
}
