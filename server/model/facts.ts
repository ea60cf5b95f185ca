import type { Level } from "../../shared/event/level.js";
import type { ClassPath } from "./class-path.js";
import type { Edit, Notice, Problem } from "./finding.js";
import type { ConfigurationOutline } from "./outline.js";
import type { LogStatement, Message, Span, Value } from "./statement.js";

/** A logger that a class looks up and keeps. */
export interface LoggerDeclaration {
  /** The class that keeps it. */
  readonly owner: string;
  /** Present when it is looked up by a class. */
  readonly namedAfter?: {
    readonly span: Span;
    readonly name: string;
    /** `related` is a class around or inside the owner, a supertype or a subtype. */
    readonly relation: "same" | "related" | "unrelated" | "unknown";
    /** The qualified names of that class and of the owner. Absent where the owner might not compile in its place. */
    readonly renaming?: { readonly from: string; readonly to: string };
  };
  /** False when it is looked up to be configured, captured or handed on. */
  readonly isForLogging: boolean;
  /** Present for a field: the span of its name, the customary modifiers that it lacks, and the edits that add them. */
  readonly field?: { readonly span: Span; readonly lacks: readonly string[]; readonly edits?: readonly Edit[] };
}

/** An `if` whose body runs only when a level is enabled. */
export interface Guard {
  /** The word that names the level: the `Debug` of `isDebugEnabled`, or the `FINE` of `isLoggable(Level.FINE)`. */
  readonly span: Span;
  readonly receiver: string;
  readonly level: Level;
  readonly body: Span;
  readonly hasElse: boolean;
}

export interface CaughtException {
  readonly name: string;
  /** Each use of it in the catch block. `text` takes only its message or its `toString`. */
  readonly uses: readonly { readonly span: Span; readonly kind: "text" | "other" }[];
}

/** An Error that pino writes with `JSON.stringify`, which sees neither its message nor its stack. */
export interface UnserializedError {
  readonly value: Value;
  /** The placeholder that it fills, or the key that it is under. `edit` puts it under `err` instead. */
  readonly place: { readonly placeholder: string } | { readonly key: string; readonly edit?: Edit };
  readonly isLikely: boolean;
}

/** Findings of these rules that start in the span are dropped. With no rules named, all are. */
export interface Suppression {
  readonly span: Span;
  readonly rules: readonly string[];
}

/** How fixes write code in a file's language. */
export interface Notation {
  /** A string literal with this value. */
  readonly quote: (text: string) => string;
  /** An expression for a value's text. */
  readonly stringify: (source: string) => string;
  /** An array passed as one argument, given how it is written where it spreads. */
  readonly unspread: (source: string) => string;
}

/** All that rules know of a file. A front end fills in what its kind of file has. */
export interface LoggingFacts {
  /** In the order of their starts. */
  readonly statements?: readonly LogStatement[];
  readonly loggers?: readonly LoggerDeclaration[];
  readonly guards?: readonly Guard[];
  readonly catches?: readonly CaughtException[];
  readonly unserializedErrors?: readonly UnserializedError[];
  /** Text that is rendered as Jansi's markup. */
  readonly markups?: readonly Message[];
  /** For each pattern in a logging configuration, a sample line as it prints it, in plain text. */
  readonly previews?: readonly { readonly span: Span; readonly text: string }[];
  /** What the logging library or the build tool refuses or misreads in its configuration. */
  readonly configProblems?: readonly Problem[];
  readonly outline?: ConfigurationOutline;
  /** What a build file puts on its class paths. */
  readonly classPaths?: readonly ClassPath[];
  /** Code that could not be parsed. The analyzer gives a notice where it may log. */
  readonly unparsed?: readonly Span[];
  readonly notices?: readonly Notice[];
  readonly suppressions?: readonly Suppression[];
  readonly notation?: Notation;
}
