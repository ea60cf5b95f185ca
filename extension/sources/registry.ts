import type { Event } from "vscode";
import type { IndexRequest, Log } from "../../shared/logs/session/api.js";
import type { Wanted } from "../panel/messages.js";
import type { Ending } from "./source.js";

export type SourceKind = "command" | "debug" | "terminal" | "file" | "named" | "index";

/** A log that can be shown. */
export interface OpenSource {
  readonly id: string;
  /** Short enough for a tab. */
  readonly name: string;
  /** In full: a command line, or the paths. */
  readonly description: string;
  readonly kind: SourceKind;
  readonly log: Log;
  readonly files?: readonly string[];
  /** For an index. It holds no credential. */
  readonly index?: IndexRequest & { readonly origin: string };
  /** The servers of the indexes that are merged in it. */
  readonly mergedServers?: readonly string[];
  /** Where a person chose it. */
  readonly encoding?: string;
  /** For a program: resolves once the log holds all that it printed. */
  readonly ended?: Promise<Ending>;
}

interface OpenFilesOptions {
  /** In place of the files' names. */
  readonly name?: string;
  readonly encoding?: string;
  /** False for a source that one surface keeps to itself, and closes. True by default. */
  readonly isListed?: boolean;
  /** False lists it without bringing it to the front. */
  readonly isRevealed?: boolean;
}

/** A person asks to see a source: all of it, some of its records, or what has changed since an earlier one. */
export interface Reveal {
  readonly source: OpenSource;
  readonly wanted?: Wanted;
  readonly before?: OpenSource;
}

/** An index's log holds only what one query has fetched, so it cannot be printed or compared as a whole. */
export const isWholeLog = ({ index }: OpenSource): boolean => !index;

export interface SourceRegistry {
  /** The listed sources, the oldest first. */
  readonly sources: readonly OpenSource[];
  readonly onDidChange: Event<void>;
  readonly onDidReveal: Event<Reveal>;
  reveal(request: Reveal): void;
  /** Finds the unlisted too. */
  withId(id: string): OpenSource | undefined;
  /** The finished run whose place a source took. It is unlisted, and is closed with the source or by its next run. */
  previousRunOf(source: OpenSource): OpenSource | undefined;
  /** The files are followed; several are merged by time. Listed, they replace a source of the same files. */
  openFiles(paths: readonly string[], options?: OpenFilesOptions): Promise<OpenSource>;
  /** Forgets its log. A program goes on running. */
  close(source: OpenSource): void;
}
