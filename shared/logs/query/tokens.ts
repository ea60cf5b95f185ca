// The words and signs of an expression.
import type { Operator } from "./expression.js";

export interface Token {
  readonly kind: "word" | "quoted" | "operator" | "(" | ")" | "," | "end";
  /** Without quotes and escapes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Its closing quote is missing. */
  readonly isOpen?: boolean;
}

export const OPERATORS: readonly Operator[] = ["=", "!=", "<", "<=", ">", ">=", ":", "~"];

const SPACE = /\s*/y;
const OPERATOR = /==|!=|<=|>=|[=<>:~]/y;
/** A key may be a call, as in `order.getId()`. */
const WORD = /(?:[^\s"'(),=<>:~!]|!(?!=)|(?<=[\w$])\(\)|(?<=\w)'(?=\w))+/y;
/** After an operator a word may have signs, as `09:30` and `/cart?id=1` have. */
const VALUE = /[^\s"'(),=<>:~!][^\s(),]*/y;
const DOUBLE_QUOTED = /"((?:[^"\\]|\\[^]?)*)("?)/y;
const SINGLE_QUOTED = /'([^']*)('?)/y;
const ESCAPES: Readonly<Record<string, string>> = { '"': '"', "\\": "\\", n: "\n", r: "\r", t: "\t" };

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** Any other backslash stays, so that `"\d+"` is the regular expression that it looks like. */
const unescape = (text: string): string => text.replace(/\\([^])/g, (all, sign: string) => ESCAPES[sign] ?? all);

export const quoted = (text: string): string =>
  `"${text.replace(/["\\\n\r\t]/g, (sign) => `\\${Object.keys(ESCAPES).find((key) => ESCAPES[key] === sign)!}`)}"`;

function tokenAt(source: string, start: number, isValue: boolean): Token {
  const first = source[start];
  if (first === undefined) return { kind: "end", text: "", start, end: start };
  if (first === "(" || first === ")" || first === ",") return { kind: first, text: first, start, end: start + 1 };
  if (first === '"' || first === "'") {
    const [all, inner = "", close] = matchAt(first === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED, source, start)!;
    const text = first === '"' ? unescape(inner) : inner;
    return { kind: "quoted", text, start, end: start + all.length, isOpen: close === "" };
  }
  const sign = matchAt(OPERATOR, source, start)?.[0];
  if (sign) return { kind: "operator", text: sign === "==" ? "=" : sign, start, end: start + sign.length };
  const [text] = (isValue && matchAt(VALUE, source, start)) || matchAt(WORD, source, start)!;
  return { kind: "word", text, start, end: start + text.length };
}

export const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === "word" && token.text.toLowerCase() === word;

/** Any text has tokens. The last is its end. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let isInList = false;
  for (let at = 0; tokens.at(-1)?.kind !== "end"; at = tokens.at(-1)!.end) {
    const last = tokens.at(-1);
    if (last?.kind === "(" || last?.kind === ")") isInList = last.kind === "(" && isWord(tokens.at(-2), "in");
    tokens.push(tokenAt(source, at + matchAt(SPACE, source, at)![0].length, isInList || last?.kind === "operator"));
  }
  return tokens;
}

/** A comma in brackets or quotes is part of its item, as in `format(a, b)`. */
export function splitList(list: string): string[] {
  const items: string[] = [];
  let [depth, from] = [0, 0];
  for (const { kind, start, end } of tokensOf(list)) {
    depth = Math.max(0, depth + Number(kind === "(") - Number(kind === ")"));
    if (kind !== "end" && (kind !== "," || depth > 0)) continue;
    items.push(list.slice(from, start).trim());
    from = end;
  }
  return items;
}
