export interface Placeholder {
  /** Offsets in the template's text. */
  readonly start: number;
  readonly end: number;
  /** The index of the argument that fills it. */
  readonly argument: number;
}

/** A message pattern, split up. The logger fills it, the analyzer counts it and the locator matches lines against it. */
export interface Template {
  readonly text: string;
  readonly syntax: TemplateSyntax;
  /** What prints around the placeholders, with escapes resolved: always one more than there are placeholders. */
  readonly literals: readonly string[];
  readonly placeholders: readonly Placeholder[];
}

/**
 * - `slf4j`, `log4j2`: `{}`. They differ in how they read backslashes before one.
 * - `message-format`: `{0}`, with apostrophes for quoting, as in java.util.logging.
 * - `printf`: `%s`, as in Java's Formatter. `pino` has a few of these, and no flags.
 * - `plain`: no placeholders.
 */
export type TemplateSyntax = "slf4j" | "log4j2" | "message-format" | "printf" | "pino" | "plain";

/** A stretch of a template that does not print as written: a placeholder, or an escape with what it prints. */
type Token = Placeholder | { readonly start: number; readonly end: number; readonly prints: string };

const BACKSLASH = 0x5c;
const PRINTF = /%(?:([%n])|(?:(\d+)\$)?([-#+ 0,(<]*)\d*(?:\.\d+)?(?:[tT][a-zA-Z]|[bBhHsScCdoxXeEfgGaA]))/g;
const PINO = /%(?:(%)|[sdifjoO])/g;
const MESSAGE_FORMAT = /''|'((?:[^']|'')*)'?|\{(\d+)(?:,(?:[^{}]|\{[^{}]*\})*)?\}/g;

function* braceTokens(text: string, syntax: "slf4j" | "log4j2"): Generator<Token> {
  let argument = 0;
  for (let start = text.indexOf("{}"); start >= 0; start = text.indexOf("{}", start + 2)) {
    let backslashes = 0;
    while (text.charCodeAt(start - backslashes - 1) === BACKSLASH) backslashes++;
    // SLF4J looks at the last two backslashes only, and drops one. Log4j 2 reads the whole run in pairs.
    const escaped = syntax === "slf4j" ? backslashes === 1 : backslashes % 2 === 1;
    const dropped = syntax === "slf4j" ? Math.min(backslashes, 1) : Math.ceil(backslashes / 2);
    if (dropped > 0) yield { start: start - dropped, end: start, prints: "" };
    if (!escaped) yield { start, end: start + 2, argument: argument++ };
  }
}

function* percentTokens(text: string, pattern: RegExp): Generator<Token> {
  let next = 0;
  let argument = 0;
  for (const { 0: written, 1: escape, 2: position, 3: flags, index: start } of text.matchAll(pattern)) {
    const end = start + written.length;
    if (escape) {
      yield { start, end, prints: escape === "n" ? "\n" : "%" };
    } else {
      if (!flags?.includes("<")) argument = position ? Math.max(0, Number(position) - 1) : next++;
      yield { start, end, argument };
    }
  }
}

function* messageFormatTokens(text: string): Generator<Token> {
  for (const { 0: written, 1: quoted, 2: number, index: start } of text.matchAll(MESSAGE_FORMAT)) {
    const end = start + written.length;
    yield number
      ? { start, end, argument: Number(number) }
      : { start, end, prints: (quoted ?? "'").replaceAll("''", "'") };
  }
}

function tokensOf(text: string, syntax: TemplateSyntax): Iterable<Token> {
  if (syntax === "slf4j" || syntax === "log4j2") return braceTokens(text, syntax);
  if (syntax === "printf" || syntax === "pino") return percentTokens(text, syntax === "pino" ? PINO : PRINTF);
  return syntax === "plain" ? [] : messageFormatTokens(text);
}

export function parseTemplate(text: string, syntax: TemplateSyntax = "slf4j"): Template {
  const literals: string[] = [];
  const placeholders: Placeholder[] = [];
  let literal = "";
  let from = 0;
  for (const token of tokensOf(text, syntax)) {
    literal += text.slice(from, token.start);
    from = token.end;
    if ("prints" in token) {
      literal += token.prints;
    } else {
      literals.push(literal);
      placeholders.push(token);
      literal = "";
    }
  }
  literals.push(literal + text.slice(from));
  return { text, syntax, literals, placeholders };
}

/** The printed message. A placeholder with no value prints as written, and with no values at all so does the whole text. */
export function fillTemplate<T>(
  { text, syntax, literals, placeholders }: Template,
  values: readonly T[],
  format: (value: T, index: number) => string = String,
): string {
  if (values.length === 0) return text;
  let message = "";
  for (let index = 0; index < placeholders.length; index++) {
    const { start, end, argument } = placeholders[index]!;
    message +=
      literals[index]! + (argument < values.length ? format(values[argument]!, argument) : text.slice(start, end));
    // With `{}` the libraries stop reading when the values run out, so the rest prints as written, escapes too.
    if (argument === values.length - 1 && (syntax === "slf4j" || syntax === "log4j2")) return message + text.slice(end);
  }
  return message + literals[placeholders.length]!;
}
