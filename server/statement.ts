import type { Level } from "../shared/event/level.js";

/** UTF-16 offsets in a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What the source proves of a value. `object` is anything else that cannot be a Throwable. */
export type ValueType = "throwable" | "string" | "primitive" | "object" | "structured" | "unknown";

export interface Value {
  readonly span: Span;
  readonly source: string;
  readonly type: ValueType;
}

export interface TextPart {
  readonly kind: "text";
  readonly text: string;
  /** The literal, or the name through which the call reaches it. */
  readonly span: Span;
  /** Where each character is written, and where the last ends. Absent when the text is written outside the call. */
  readonly positions?: readonly number[];
}

export interface ValuePart {
  readonly kind: "value";
  readonly value: Value;
}

export type MessagePart = TextPart | ValuePart;

export interface Message {
  readonly span: Span;
  /** Each text that the message can have: one, but for conditional expressions. */
  readonly variants: readonly (readonly MessagePart[])[];
}

export type LoggingApi = "slf4j" | "log4j2";

/** One logging call, in no particular language. Front ends produce it; rules consume it. */
export interface LogStatement {
  readonly span: Span;
  readonly api: LoggingApi;
  readonly level?: Level;
  readonly message: Message;
  /** What can fill placeholders: no marker, and no exception that was given as the cause. */
  readonly arguments: readonly Value[];
  /** The last argument is, or may be, an array whose elements become the arguments, so their number is unknown. */
  readonly spread?: "certain" | "possible";
  /** Present for a builder chain such as `atInfo().log(…)`. */
  readonly fluent?: { readonly hasCause: boolean };
}

/** A logger that a class looks up by class and keeps. */
export interface LoggerDeclaration {
  /** The class that keeps it. */
  readonly owner: string;
  readonly namedAfter: {
    readonly span: Span;
    readonly name: string;
    /** `related` is a class around or inside the owner, a supertype or a subtype. */
    readonly relation: "same" | "related" | "unrelated" | "unknown";
  };
  /** False when it is looked up to be configured, captured or handed on. */
  readonly isForLogging: boolean;
}

/** All that rules know of a source file. */
export interface LoggingFacts {
  readonly statements: readonly LogStatement[];
  readonly loggers: readonly LoggerDeclaration[];
}
