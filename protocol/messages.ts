// What the extension and the server say to each other beyond LSP. Types only, so neither side bundles the other's code.

interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface InitializationOptions {
  /** The client paints placeholders itself, so it is sent `logwright/placeholders` in place of semantic tokens. */
  readonly paintsPlaceholders?: boolean;
  /** Push open documents' diagnostics even if the client can pull, so that one list holds those of every file. */
  readonly pushesDiagnostics?: boolean;
}

/** A notification from the server, after each analysis of an open document. */
export type PlaceholdersMethod = "logwright/placeholders";

export interface PlaceholdersParams {
  readonly uri: string;
  readonly version: number;
  readonly placeholders: readonly { readonly range: Range; readonly argument?: Range }[];
}

/** A request to the server. Findings arrive as diagnostics; it reports progress and can be cancelled. */
export type CheckWorkspaceMethod = "logwright/checkWorkspace";

export interface CheckWorkspaceParams {
  readonly workDoneToken?: string | number;
}

export interface CheckWorkspaceResult {
  readonly checked: number;
  /** How many logging calls were checked. */
  readonly calls: number;
  /** What to do, when many calls were not recognised. */
  readonly advice?: string;
  /** Findings above the level of a hint: those that a list of problems shows. */
  readonly problems: number;
  readonly hints: number;
  readonly failures: readonly { readonly path: string; readonly reason: string }[];
}

/** A request to the server, for a coding agent: the `Findings` of the core library. It can be cancelled, and publishes nothing. */
export type FindingsMethod = "logwright/findings";

export interface FindingsParams {
  /** Files and folders. */
  readonly paths: readonly string[];
  /** A file whose real path is in none of these is not checked. */
  readonly folders: readonly string[];
}

/** A request to the server, without parameters: the log formats that logwright.json and the logging configuration declare. */
export type PatternsMethod = "logwright/patterns";

export type PatternsResult = readonly (
  | { readonly pattern: string; readonly dialect?: "logback" | "log4j2" }
  | {
      readonly keys: Readonly<Partial<Record<string, string>>>;
      readonly levels?:
        | "pino"
        | "python"
        | "monolog"
        | "syslog"
        | "log4j"
        | "upwards"
        | Readonly<Record<string, "TRACE" | "DEBUG" | "INFO" | "WARN" | "ERROR" | "FATAL">>;
    }
)[];

/** A request to the server: the queries, highlight rules and sources of logwright.json, as saved. Bad ones are left out. */
export type QueriesMethod = "logwright/queries";

export interface QueriesParams {
  /** Paths. The nearest logwright.json at or above each is read, and of two queries of one name the first holds. */
  readonly places: readonly string[];
}

export interface QueriesResult {
  readonly saved: Readonly<Record<string, string>>;
  readonly rules: readonly {
    readonly where: string;
    readonly colour: "red" | "yellow" | "green" | "cyan" | "blue" | "magenta";
  }[];
  /** Absent if there are none. */
  readonly sources?: readonly ({ readonly name: string; readonly settingsPath: string } & (
    | {
        readonly kind: "index";
        readonly address: string;
        readonly fields: Readonly<Record<string, string>>;
        readonly since?: string;
      }
    | { readonly kind: "files"; readonly patterns: readonly string[] }
    | { readonly kind: "command"; readonly command: string }
  ))[];
}

/**
 * A request to the server, without parameters: the workspace's logging statements, as the `Catalog` of the core
 * library. The first one reads every source file.
 */
export type CatalogMethod = "logwright/catalog";

/** A notification from the server, once after each catalog that it gave: asking again would give another. */
export type CatalogChangedMethod = "logwright/catalogChanged";

/** A request to the server: where a file's statements are now, unsaved edits included. */
export type PlacesMethod = "logwright/places";

export interface PlacesParams {
  readonly uri: string;
}

/** Empty for a file that cannot be read. */
export type PlacesResult = readonly { readonly key: string; readonly range: Range }[];

/** A request to the server: the logging call at a position of an open document. */
export type CallMethod = "logwright/call";

export interface CallParams {
  readonly uri: string;
  readonly position: Position;
}

/** Null where there is no call. The logger and the level are absent where the source does not tell them. */
export type CallResult = {
  readonly range: Range;
  /** `isInherited`: it is named by `getClass()`, so a subclass gives it its own name. */
  readonly logger?: { readonly name: string; readonly isInherited?: boolean };
  readonly level?: "TRACE" | "DEBUG" | "INFO" | "WARN" | "ERROR" | "FATAL";
} | null;

/** A request to the server, without parameters: the projects that one command line starts, services first. */
export type RunnablesMethod = "logwright/runnables";

export type RunnablesResult = readonly {
  readonly name: string;
  readonly kind: "Spring Boot" | "Quarkus" | "Java" | "Node";
  /** The path of the workspace folder in which the command line is run. */
  readonly folder: string;
  readonly command: string;
  /** The path of a Spring Boot application's main class. */
  readonly mainFile?: string;
}[];

/** A request to the server: for each value in a record's message, a breakpoint's condition that holds for that value. */
export type ConditionsMethod = "logwright/conditions";

export interface ConditionsParams {
  readonly uri: string;
  /** Of the statement that printed it. */
  readonly key: string;
  readonly message: string;
}

export type ConditionsResult = readonly {
  readonly name: string;
  readonly text: string;
  /** In the file's language. Several can be joined by `&&`. */
  readonly condition?: string;
  /** Why there is no condition, or what to know before using it. */
  readonly note?: string;
}[];
