// A call that prints to the console, and the logging call that says the same.
import type { Notation } from "../../model/facts.js";
import type { Backend } from "../../model/settings.js";
import { codeOf, hasSideEffects } from "../../model/effects.js";
import type { Span } from "../../model/statement.js";
import type { LoggerKind } from "./apis.js";
import { hasFixedText } from "./fixed-text.js";
import { ancestry, type JavaType, type TypeScope } from "./types.js";
import { valueType } from "./value-type.js";

export interface PrintedValue {
  readonly source: string;
  /** An expression for its text. */
  readonly asText: string;
  /** Who prints it as `+` does, when it is an argument. MessageFormat groups a number's digits, say. */
  readonly isSameIn: "all" | "braces" | "slf4j" | "none";
}

/** `lineBreak` is the line end and indentation that the author put before it. */
export type Piece = ({ readonly text: string } | PrintedValue) & { readonly lineBreak?: string };

export interface PrintCall {
  readonly span: Span;
  /** The method's name. */
  readonly name: string;
  readonly level: "info" | "error";
  /** An expression for the whole message. */
  readonly message: string;
  /** The same in parts, where placeholders can stand for its values. */
  readonly pieces?: readonly Piece[];
  readonly cause?: string;
  /** It is a method reference, and becomes a lambda with this parameter. */
  readonly parameter?: string;
}

export interface Logger {
  readonly receiver: string;
  /** `lambda` is kotlin-logging's. */
  readonly kind: LoggerKind | "lambda";
}

export interface Writing {
  readonly notation: Notation;
  readonly backend?: Backend;
  /** How to write java.util.logging's `Level`. */
  readonly julLevel: () => string;
  readonly array: (elements: string) => string;
}

const HARMLESS_BASE = /^java\.(?:lang\.(?:Object|Enum|Record|Comparable|Cloneable|Runnable)|io\.Serializable)$/;

/** A logger spells out an array and takes an exception for the cause. Log4j 2 also has its own way with dates and collections. */
export function sameIn(type: JavaType, scope: TypeScope): PrintedValue["isSameIn"] {
  const kind = valueType(type, scope);
  if (kind === "string" || kind === "primitive" || hasFixedText(type, scope)) return "braces";
  if (kind !== "object" || type.kind !== "class") return "none";
  const isOwn = [...ancestry(type, scope)].every(({ name, declaration }) => declaration || HARMLESS_BASE.test(name));
  return isOwn ? "braces" : "slf4j";
}

/** What stands in for the message that `printStackTrace` does not have. */
export const exceptionText = (method: string | undefined): string => (method ? `Exception in ${method}` : "Exception");

/** A logger ends the line itself. */
export function withoutLineEnd(pieces: readonly Piece[]): Piece[] {
  const last = pieces.at(-1);
  return last && "text" in last ? pieces.with(-1, { ...last, text: last.text.replace(/\r?\n$/, "") }) : [...pieces];
}

function joinTexts(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && "text" in last && "text" in piece && !piece.lineBreak)
      joined[joined.length - 1] = { ...last, text: last.text + piece.text };
    else joined.push(piece);
  }
  return joined;
}

/** The pieces joined by `+`. */
export function concatenation(pieces: readonly Piece[], { quote }: Notation): string {
  const operands = joinTexts(pieces).filter((piece) => !("text" in piece) || piece.text !== "");
  return operands.map((piece) => ("text" in piece ? quote(piece.text) : piece.asText)).join(" + ") || '""';
}

/** Braces are escaped differently by each backend and version, but an argument is never read as a template. */
function withBracesAsValues(pieces: readonly Piece[], hasCause: boolean, { quote }: Notation): Piece[] {
  // Some versions of Log4j 2 miss the exception after any backslash.
  const special = hasCause ? /((?:\\|\{\})+)/ : /((?:\\|\{\}){2,}|\{\}|\\$)/;
  return pieces.flatMap((piece, at): Piece[] => {
    if (!("text" in piece)) return [piece];
    const next = pieces[at + 1];
    // Its brace and the next line's would make a placeholder.
    const pattern =
      next && "text" in next && next.text.startsWith("}")
        ? new RegExp(`${special.source.slice(0, -1)}|\\\\?\\{$)`)
        : special;
    return piece.text
      .split(pattern)
      .map((text, index) =>
        index % 2 === 0
          ? { text, lineBreak: index === 0 ? piece.lineBreak : undefined }
          : { source: quote(text), asText: quote(text), isSameIn: "all" },
      );
  });
}

interface TemplateStyle {
  readonly placeholder: (index: number) => string;
  readonly escape: (text: string) => string;
  readonly keeps: readonly PrintedValue["isSameIn"][];
}

const PRINTF: TemplateStyle = {
  placeholder: () => "%s",
  escape: (text) => text.replaceAll("%", "%%"),
  keeps: ["all", "braces", "slf4j"],
};
const MESSAGE_FORMAT: TemplateStyle = {
  placeholder: (index) => `{${index}}`,
  escape: (text) => text.replaceAll("'", "''").replace(/[{}](?:[{}']*[{}'])?/g, "'$&'"),
  keeps: ["all"],
};

/** The template and its arguments. An object is turned into text at once if a later value may change it. */
function templateOf(pieces: readonly Piece[], style: TemplateStyle, { quote }: Notation): [string, ...string[]] {
  const values: string[] = [];
  const lines = [{ lineBreak: "", text: "" }];
  const lastChange = pieces.findLastIndex((piece) => "source" in piece && hasSideEffects(piece.source));
  for (const [index, piece] of pieces.entries()) {
    if (piece.lineBreak && index > 0 && "text" in piece) lines.push({ lineBreak: piece.lineBreak, text: "" });
    lines.at(-1)!.text += "text" in piece ? style.escape(piece.text) : style.placeholder(values.length);
    if ("text" in piece) continue;
    const isKept = piece.isSameIn === "all" || (style.keeps.includes(piece.isSameIn) && index >= lastChange);
    values.push(isKept ? piece.source : piece.asText);
  }
  return [lines.map(({ lineBreak, text }) => (lineBreak && `${lineBreak}+ `) + quote(text)).join(""), ...values];
}

export function writeLoggingCall(print: PrintCall, { receiver, kind }: Logger, writing: Writing): string {
  const { level, message, cause } = print;
  const { notation, backend } = writing;
  const call = (method: string, ...given: (string | undefined)[]): string =>
    `${receiver}.${method}(${given.filter((each) => each !== undefined).join(", ")})`;
  const pieces = print.pieces?.some((piece) => "source" in piece) ? joinTexts(print.pieces) : undefined;
  const template = (style: TemplateStyle, parts = pieces): string[] | undefined =>
    parts && templateOf(parts, style, notation);
  // MessageFormat's quotes must not be cut by a line break.
  const messageFormat = (): string[] | undefined =>
    cause
      ? undefined
      : template(MESSAGE_FORMAT, pieces && joinTexts(pieces.map((piece) => ({ ...piece, lineBreak: undefined }))));
  switch (kind) {
    case "slf4j":
    case "pl4j":
    case "log4j2": {
      const isSlf4jAlone = kind !== "log4j2" && backend !== undefined && backend !== "log4j2";
      const style: TemplateStyle = {
        placeholder: () => "{}",
        escape: String,
        keeps: isSlf4jAlone ? PRINTF.keeps : ["all", "braces"],
      };
      return call(
        level,
        ...(template(style, pieces && withBracesAsValues(pieces, cause !== undefined, notation)) ?? [message]),
        cause,
      );
    }
    case "printf":
      return call(level, ...(template(PRINTF) ?? [message]), cause);
    case "jboss":
      return pieces ? call(`${level}f`, cause, ...template(PRINTF)!) : call(level, message, cause);
    case "flogger": {
      const start = `${level === "info" ? "atInfo" : "atSevere"}()${cause ? `.withCause(${cause})` : ""}`;
      return call(`${start}.log`, ...(template(PRINTF) ?? (print.pieces ? [message] : ['"%s"', message])));
    }
    case "jul": {
      const [format, ...values] = messageFormat() ?? [];
      if (!format && !cause) return call(level === "info" ? "info" : "severe", message);
      const given = format
        ? [format, values.length > 1 ? writing.array(values.join(", ")) : values[0]]
        : [message, cause];
      return call("log", `${writing.julLevel()}.${level === "info" ? "INFO" : "SEVERE"}`, ...given);
    }
    case "system":
      return call("log", `System.Logger.Level.${level.toUpperCase()}`, ...(messageFormat() ?? [message, cause]));
    case "plain":
      return call(level, message, cause);
    case "lambda": {
      const method = `${receiver}.${level}${cause ? `(${cause})` : ""}`;
      // The lambda runs only if the level is on, and cannot suspend.
      const isPlain = !/[({]/.test(codeOf(message)) && !hasSideEffects(message);
      return isPlain ? `${method} { ${message} }` : `run { ${message} }.let { text -> ${method} { text } }`;
    }
  }
}
