import type { Span } from "../../statement.js";

const MULTI_DOLLAR_STRING = /(?<=[\s(,=])\${2,}(?:"""[^]*?"""|"(?:[^"\\\r\n]|\\.)*")/g;

/** Names that the grammar takes for keywords when they start a statement. */
const SOFT_KEYWORD =
  /^[ \t]*(?:suspend(?=\([\w.]+[(,])|dynamic(?= *=)|set(?=\((?!\w+(?::[^)\n]*)?\)\s*[{=]))|get(?=\(\) *[?.]))/gm;

const characterAt = (start: number): Span => ({ start, end: start + 1 });

/**
 * The characters that make the grammar fail on valid Kotlin. Without its dollars `$$"…"` is an ordinary string, and
 * without its last letter a soft keyword is an ordinary name.
 */
export function unparsableSpans(text: string): Span[] {
  const dollars = [...text.matchAll(MULTI_DOLLAR_STRING)].flatMap(({ 0: literal, index: offset }) =>
    [...literal.matchAll(/\$/g)].map(({ index }) => offset + index),
  );
  const letters = [...text.matchAll(SOFT_KEYWORD)].map(({ 0: word, index }) => index + word.length - 1);
  return [...dollars, ...letters].sort((left, right) => left - right).map(characterAt);
}
