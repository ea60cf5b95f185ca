import type { Level } from "../../shared/event/level.js";
import type { TemplateSyntax } from "../../shared/event/template.js";
import type { LoggerName } from "../../shared/logs/templates/catalog.js";

/** UTF-16 offsets in a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/**
 * What the source proves of a value. `object` is anything else that cannot be a Throwable. `structured` is one of
 * logstash's arguments, which need no placeholder.
 */
export type ValueType = "throwable" | "string" | "primitive" | "array" | "object" | "structured" | "unknown";

export interface Value {
  readonly span: Span;
  readonly source: string;
  readonly type: ValueType;
  /** It is an object that prints the same in every library and at any time, as a string does: a UUID or an enum, say. */
  readonly hasFixedText?: boolean;
  /** The simple name of its class, where that is all that is known of its type. */
  readonly typeName?: string;
  /** It is a lambda's parameter whose type is neither written nor worked out. */
  readonly isUntyped?: boolean;
  /** What a local variable of unknown type was given, as written. */
  readonly initializer?: string;
  /** Computing it takes more than reading a variable or a getter. */
  readonly isCostly?: boolean;
}

export interface TextPart {
  readonly kind: "text";
  readonly text: string;
  /** The literal, or the name through which the call reaches it. */
  readonly span: Span;
  /** Where each character is written, and where the last ends. Absent when the text is written outside the call. */
  readonly positions?: readonly number[];
}

/** A placeholder as its template has it: `{}`, `%.2f` or `{0,date}`. */
export interface WrittenPlaceholder {
  readonly syntax: TemplateSyntax;
  readonly written: string;
}

export interface ValuePart {
  readonly kind: "value";
  readonly value: Value;
  /** It is not printed as a placeholder would print it: `%.2f`, say. */
  readonly isFormatted?: boolean;
  /** What it fills, in `String.format` and its kin. */
  readonly placeholder?: WrittenPlaceholder;
}

export type MessagePart = TextPart | ValuePart;

export interface Message {
  readonly span: Span;
  /** Each text that the message can have: one, but for conditional expressions. None in a chain that has no message yet. */
  readonly variants: readonly (readonly MessagePart[])[];
  /** A lambda gives it, so what is written right after it may be inside that lambda. */
  readonly isSupplied?: boolean;
  /** How the call itself puts values into it, before the level is checked. Absent in a lambda, which waits. */
  readonly builtBy?: "concatenation" | "format" | "template";
  /** The limit past which some of it was taken for an unknown value, as in "the limit of 16 possible texts". */
  readonly limit?: string;
}

/**
 * Whose rules a call follows. `logwright` is this project's own logger, and `other` a library whose every call says
 * its own `syntax`, such as Commons Logging. A `lenient` one, such as winston or the console, keeps all that it is
 * given. The rules of an `unchecked` logger are not known, so its calls only serve the locator.
 */
export type LoggingApi =
  "slf4j" | "log4j2" | "jul" | "system" | "logwright" | "pino" | "other" | "lenient" | "unchecked";

/** What tells a statement's lines from others', beyond what rules need. */
export interface StatementIdentity {
  readonly logger?: LoggerName;
  /** Qualified. */
  readonly className?: string;
  /** What the message is likely to be where that cannot be proved, as with a variable that is assigned several times. */
  readonly variants?: Message["variants"];
  /** The text of each argument that is a constant: `info("{}={}", KEY, value)` has more words than it seems. */
  readonly constants?: readonly (string | undefined)[];
}

/** One logging call, in no particular language. Front ends produce it; rules consume it. */
export interface LogStatement {
  readonly span: Span;
  readonly api: LoggingApi;
  /** Where it is not the API's usual one: `printf` for a formatter logger, `plain` for a message that is no template. */
  readonly syntax?: TemplateSyntax;
  /** What to call the library, where `api` does not say. */
  readonly library?: string;
  readonly level?: Level;
  /** That the logger follows this API is only likely, and so is each problem in the call. */
  readonly isLikely?: boolean;
  /** The logger's expression, as written. */
  readonly receiver: string;
  readonly message: Message;
  /** What can fill placeholders: no marker, and no exception that was given as the cause. */
  readonly arguments: readonly Value[];
  /** The last argument is, or may be, an array whose elements become the arguments, so their number is unknown. */
  readonly spread?: "certain" | "possible";
  /** The arguments are the elements of an array that is written in the call. */
  readonly isPacked?: boolean;
  /** An exception is given apart from the arguments, as by `setCause`. */
  readonly hasCause?: boolean;
  /** The library's own way to put off a message is a lambda, as in kotlin-logging, where arguments are deprecated. */
  readonly prefersLambda?: boolean;
  /** The format reaches the library through something else, such as a project's own method. No fix is then automatic. */
  readonly isIndirect?: boolean;
  /** Each `String.format` and its kin inside the call, read as a call of its own. */
  readonly formats?: readonly LogStatement[];
  /** It is one of those `formats`: it reads its format even with no arguments, and throws where that is wrong. */
  readonly isFormatter?: boolean;
  /** A first argument that looks like the message, but that JBoss Logging takes for a class's name and never prints. */
  readonly ignoredText?: Span;
  /** Present when the file was read for the catalog. */
  readonly identity?: StatementIdentity;
  /** For a builder chain such as `atInfo().log(…)`: whether it gets to `log`. */
  readonly fluent?: "finished" | "unfinished";
}
