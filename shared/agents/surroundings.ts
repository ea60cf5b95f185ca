// What the tools for coding agents are given by the editor, or by `logwright mcp`.
import type { DeclaredPattern } from "../logs/parse/declared.js";
import type { SavedQueries } from "../logs/query/syntax.js";
import type { Log, LogHost, LogOptions } from "../logs/session/api.js";

/** A log that the user has opened or allowed, wherever it lies. */
export type OfferedLog = {
  /** What an agent calls it. */
  readonly name: string;
  readonly description: string;
  /** It also goes by this absolute path. */
  readonly path?: string;
} & ({ readonly log: Log } | { readonly options: () => Promise<LogOptions> });

/** What logs are read with. The host has the workspace's statements. */
export interface Reading {
  readonly host: LogHost;
  readonly patterns: readonly DeclaredPattern[];
  readonly saved: SavedQueries;
  readonly hasStatements: boolean;
  /** What could not be read of the workspace. */
  readonly notes: readonly string[];
}

export interface Findings {
  readonly files: number;
  readonly calls: number;
  /** Calls that look like logging, on a logger that is not known. */
  readonly unrecognised: number;
  readonly advice?: string;
  readonly entries: readonly {
    readonly path: string;
    /** From one. */
    readonly line?: number;
    readonly kind: "error" | "warning" | "information" | "hint" | "not checked";
    readonly message: string;
    readonly rule?: string;
    /** The title of its first fix. */
    readonly fix?: string;
  }[];
}

export interface Surroundings {
  /** The workspace, as absolute paths. */
  folders(): readonly string[];
  offered(): readonly OfferedLog[];
  reading(signal: AbortSignal): Promise<Reading>;
  /** The paths are in the workspace. A link below them that leads out of it must not be checked. */
  check(paths: readonly string[], signal: AbortSignal): Promise<Findings>;
}
