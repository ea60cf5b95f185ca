import {
  type Conversion,
  type Dialect,
  type Literal,
  type Modifier,
  type Option,
  type Pattern,
  PatternError,
} from "./tree.js";
import { isComposite, meaningOf } from "./words.js";

interface Cursor {
  readonly text: string;
  readonly dialect: Dialect;
  at: number;
}

const MAX_DEPTH = 100;
const MAX_WIDTH = 100_000;

const ESCAPES: Readonly<Record<Dialect, Readonly<Record<string, string>>>> = {
  logback: { "%": "%", "(": "(", ")": ")", "{": "{", "}": "}", "\\": "\\", _: "", t: "\t", r: "\r", n: "\n" },
  log4j2: { "\\": "\\", '"': '"', "'": "'", t: "\t", r: "\r", n: "\n", f: "\f", b: "\b" },
};

const MODIFIER = /(?:(-?)(\d+))?(?:\.(-?)(\d+))?/y;
const WORD = /(?:[\p{L}_][\p{L}\d_]*)?/uy;
const OPTION = /[\s,]*(?:"((?:\\.|[^\\"])*)"|'((?:\\.|[^\\'])*)'|([^\s,}"'][^,}]*)|(\}))/dsy;

/** Accepts any conversion word. `${…}` is not special: substitute properties first. Throws a `PatternError`. */
export function parsePattern(text: string, dialect: Dialect = "logback"): Pattern {
  const cursor: Cursor = { text, dialect, at: 0 };
  const pattern = readSequence(cursor, 0);
  if (cursor.at < text.length)
    throw new PatternError('this ")" closes no group, and logback drops all that follows it: write \\)', cursor.at);
  return pattern;
}

function take(cursor: Cursor, expression: RegExp): RegExpExecArray | null {
  expression.lastIndex = cursor.at;
  const match = expression.exec(cursor.text);
  if (match) cursor.at = expression.lastIndex;
  return match;
}

const atGroupEnd = ({ text, dialect, at }: Cursor): boolean =>
  at >= text.length || (dialect === "logback" && text[at] === ")");

const atConversion = ({ text, dialect, at }: Cursor): boolean =>
  text[at] === "%" && !(dialect === "log4j2" && text[at + 1] === "%");

function readSequence(cursor: Cursor, depth: number): Pattern {
  if (depth > MAX_DEPTH) throw new PatternError(`groups are nested more than ${MAX_DEPTH} deep`, cursor.at - 1);
  const nodes: (Literal | Conversion)[] = [];
  while (!atGroupEnd(cursor)) nodes.push(atConversion(cursor) ? readConversion(cursor, depth) : readLiteral(cursor));
  return nodes;
}

function readLiteral(cursor: Cursor): Literal {
  const start = cursor.at;
  let text = "";
  while (!atGroupEnd(cursor) && !atConversion(cursor)) {
    const character = cursor.text[cursor.at++]!;
    if (character === "\\") text += readEscape(cursor);
    else text += character;
    if (character === "%") cursor.at++;
  }
  return { kind: "literal", text, start, end: cursor.at };
}

function readEscape(cursor: Cursor): string {
  const next = cursor.text[cursor.at] ?? "";
  const escaped = ESCAPES[cursor.dialect][next];
  if (escaped !== undefined) {
    cursor.at++;
    return escaped;
  }
  if (cursor.dialect === "log4j2" || next === "") return "\\";
  throw new PatternError(`unknown escape \\${next}: a backslash is written \\\\`, cursor.at - 1, cursor.at + 1);
}

function readModifier(cursor: Cursor): Modifier | undefined {
  const start = cursor.at;
  const [written, padsEnd, min = "", cutsEnd, max] = take(cursor, MODIFIER)!;
  if (written === "") return undefined;
  if (Number(min) > MAX_WIDTH) throw new PatternError(`a width is at most ${MAX_WIDTH}`, start, cursor.at);
  return {
    min: Number(min),
    max: max === undefined ? Infinity : Number(max),
    padSide: padsEnd ? "end" : "start",
    cutSide: cutsEnd ? "end" : "start",
    fill: cursor.dialect === "log4j2" && !padsEnd && min.startsWith("0") ? "0" : " ",
  };
}

function readConversion(cursor: Cursor, depth: number): Conversion {
  const start = cursor.at++;
  const modifier = readModifier(cursor);
  const wordStart = cursor.at;
  let [word] = take(cursor, WORD)!;
  const isLogback = cursor.dialect === "logback";
  if (word === "" && !(isLogback && cursor.text[cursor.at] === "(")) {
    const reason = `expected a conversion word after "%": a percent sign is written ${isLogback ? "\\%" : "%%"}`;
    throw new PatternError(reason, start, cursor.at);
  }
  if (!isLogback) {
    word = knownPrefix(word);
    cursor.at = wordStart + word.length;
  }
  const parts = isLogback ? readLogbackParts(cursor, depth) : readLog4jParts(cursor, word, depth);
  return { kind: "conversion", word, wordStart, modifier, ...parts, start, end: cursor.at };
}

/** Log4j 2 reads `%nat` as `%n` and text. The whole word is kept when no start of it is known. */
function knownPrefix(word: string): string {
  for (let length = word.length; length > 0; length--) {
    if (meaningOf(word.slice(0, length), "log4j2")) return word.slice(0, length);
  }
  return word;
}

type Parts = Pick<Conversion, "options" | "children">;

function readLogbackParts(cursor: Cursor, depth: number): Parts {
  let children: Pattern | undefined;
  if (cursor.text[cursor.at] === "(") {
    const open = cursor.at++;
    children = readSequence(cursor, depth + 1);
    if (cursor.text[cursor.at++] !== ")") throw new PatternError('this "(" is never closed', open);
  }
  return { children, options: cursor.text[cursor.at] === "{" ? readOptionList(cursor) : [] };
}

function readOptionList(cursor: Cursor): Option[] {
  const open = cursor.at++;
  const options: Option[] = [];
  for (let match = take(cursor, OPTION); match; match = take(cursor, OPTION)) {
    const [, doubleQuoted, singleQuoted, bare, close] = match;
    if (close) return options;
    const text = doubleQuoted ?? singleQuoted ?? bare!.trimEnd();
    const [start] = match.indices![1] ?? match.indices![2] ?? match.indices![3]!;
    options.push({ text, start, end: start + text.length });
  }
  throw new PatternError('this "{", or a quote in it, is never closed', open);
}

function readLog4jParts(cursor: Cursor, word: string, depth: number): Parts {
  const { text } = cursor;
  const options: Option[] = [];
  while (text[cursor.at] === "{") {
    const start = ++cursor.at;
    for (let open = 1; open > 0; cursor.at++) {
      if (cursor.at >= text.length) throw new PatternError('this "{" is never closed', start - 1);
      open += text[cursor.at] === "{" ? 1 : text[cursor.at] === "}" ? -1 : 0;
    }
    options.push({ text: text.slice(start, cursor.at - 1), start, end: cursor.at - 1 });
  }
  const [inner, ...rest] = options;
  if (!inner || !isComposite(meaningOf(word, "log4j2"))) return { options };
  const children = readSequence({ ...cursor, text: text.slice(0, inner.end), at: inner.start }, depth + 1);
  return { children, options: rest };
}
