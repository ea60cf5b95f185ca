// What a filter box needs: whether its text is an expression, what may come next, and how to write a comparison.
import type { Operator } from "./expression.js";
import { BUILT_IN_KEYS } from "./key-names.js";
import { ExpressionError } from "./meaning.js";
import { parseExpression, type SavedQueries } from "./syntax.js";
import { isWord, OPERATORS, quoted, type Token, tokensOf } from "./tokens.js";

export type TypedFilter =
  | { readonly kind: "text" }
  | { readonly kind: "expression" }
  | { readonly kind: "error"; readonly message: string; readonly start: number; readonly end: number };

/** What the log and the workspace have. */
export interface Vocabulary {
  readonly keys: readonly string[];
  readonly saved?: SavedQueries;
}

export type Completion = { readonly start: number; readonly end: number; readonly prefix: string } & (
  { readonly wants: "key" | "operator" | "joiner" } | { readonly wants: "value"; readonly key: string }
);

const KEYWORDS = ["and", "or", "not", "has", "in"];

const isOperand = (token: Token | undefined): boolean => token?.kind === "word" || token?.kind === "quoted";
const isKeyword = (token: Token | undefined): boolean => KEYWORDS.some((word) => isWord(token, word));

/** The index of the first token that is no `not` and no bracket. */
const firstTest = (tokens: readonly Token[]): number =>
  tokens.findIndex((each) => each.kind !== "(" && !isWord(each, "not"));

/**
 * People paste bits of lines, such as `Timeout: 5s` and `not found`, and mean text. So it is an expression only if it
 * starts with a test of a key that the log has, with a named query, or with a quoted text that an `and` or `or` follows.
 */
function startsAsExpression(tokens: readonly Token[], { keys, saved = {} }: Vocabulary): boolean {
  const at = firstTest(tokens);
  const [first, second, third] = tokens.slice(at) as [Token, Token?, Token?];
  const isKey = (token?: Token): boolean => isOperand(token) && [...BUILT_IN_KEYS, ...keys].includes(token!.text);
  if (isWord(first, "has")) return isKey(second) && (third?.kind !== "word" || isKeyword(third));
  if (first.kind === "word" && first.text.startsWith("@") && Object.hasOwn(saved, first.text.slice(1))) return true;
  if (second?.kind === "operator") {
    const isSetOff = second.start > first.end && isOperand(third) && isOperand(first) && second.text !== ":";
    // A sign with spaces around it is seldom a log's own, and a key that is misspelt must not turn into a search.
    return isKey(first) || (isSetOff && second.text !== "=");
  }
  const list = isWord(second, "not") ? tokens.slice(at + 2) : tokens.slice(at + 1);
  if (isWord(list[0], "in") && list[1]?.kind === "(") return isKey(first);
  return first.kind === "quoted" && (at > 0 || isWord(second, "and") || isWord(second, "or"));
}

export function readTypedFilter(source: string, vocabulary: Vocabulary): TypedFilter {
  if (!startsAsExpression(tokensOf(source), vocabulary)) return { kind: "text" };
  try {
    parseExpression(source, vocabulary.saved);
    return { kind: "expression" };
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return { kind: "error", message: error.message, start: error.start, end: error.end };
  }
}

/** The key whose list is open after these tokens. */
function keyOfOpenList(tokens: readonly Token[]): string | undefined {
  const open = tokens.findLastIndex(({ kind }) => kind === "(" || kind === ")");
  if (tokens[open]?.kind !== "(" || !isWord(tokens[open - 1], "in")) return undefined;
  return tokens[open - (isWord(tokens[open - 2], "not") ? 3 : 2)]?.text;
}

/** What could stand at the cursor, and the part of the text that it would replace. */
export function completionAt(source: string, cursor: number): Completion {
  const tokens = tokensOf(source);
  const current = tokens.find((token) => isOperand(token) && token.start < cursor && cursor <= token.end);
  const prefix = current ? tokensOf(source.slice(current.start, cursor))[0]!.text : "";
  const span = { start: current?.start ?? cursor, end: current?.end ?? cursor, prefix };
  const before = tokens.filter((token) => token.kind !== "end" && token.end <= span.start);
  const [last, second] = [before.at(-1), before.at(-2)];
  const key = last?.kind === "operator" ? second?.text : keyOfOpenList(before);
  if (key !== undefined) return { ...span, wants: "value", key };
  if (last?.kind === ")" || second?.kind === "operator" || isWord(second, "has")) return { ...span, wants: "joiner" };
  return { ...span, wants: isOperand(last) && !isKeyword(last) ? "operator" : "key" };
}

export const OPERATOR_WORDS: readonly string[] = [...OPERATORS, "in ("];

const isBare = (text: string): boolean =>
  /^[\p{L}\d_$][\p{L}\d_$./-]*$/u.test(text) && !KEYWORDS.includes(text.toLowerCase());

export const writeKey = (key: string): string => (isBare(key.replace(/^@/, "")) ? key : quoted(key));

/** A number that could be spelt otherwise, such as `007`, is quoted, and so stands for that very text. */
export function writeValue(value: string): string {
  const isOddNumber = /^[\d.e-]+$/i.test(value) && !Number.isNaN(Number(value)) && !/^(?:0|[1-9]\d*)$/.test(value);
  return isBare(value) && !isOddNumber ? value : quoted(value);
}

export const writeTemplates = (texts: readonly string[]): string =>
  texts.length === 1 ? `template = ${quoted(texts[0]!)}` : `template in (${texts.map(quoted).join(", ")})`;

/** With no value, it is the records that lack the key. */
export const writeComparison = (key: string, operator: Operator, value: string | undefined): string =>
  value === undefined ? `not has ${writeKey(key)}` : `${writeKey(key)} ${operator} ${writeValue(value)}`;

/** All of the expressions that are not empty. */
export function writeAnd(expressions: readonly (string | undefined)[]): string {
  const parts = expressions.filter((each): each is string => Boolean(each?.trim()));
  const hasOr = (source: string): boolean => {
    let depth = 0;
    return tokensOf(source).some((token) => {
      depth += Number(token.kind === "(") - Number(token.kind === ")");
      return depth === 0 && isWord(token, "or");
    });
  };
  return parts.map((part) => (parts.length > 1 && hasOr(part) ? `(${part})` : part)).join(" and ");
}
