import { withLineFeeds } from "../../line-index.js";
import type { Span } from "../../statement.js";

const MULTI_DOLLAR_STRING = /(?<=[\s(,=])\${2,}(?:"""[^]*?"""|"(?:[^"\\\r\n]|\\.)*")/g;

/** Each group is what the grammar misreads, and the rest means the same to us without it. */
const MISREAD = [
  // Soft keywords as names: with no last letter, they are ordinary ones.
  /\bsuspen(d)\((?![^\n]*->)/dg,
  /\bdynami(c) *=/dg,
  /^[ \t]*se(t)\((?!\w+(?::[^)\n]*)?\)\s*[{=])/dgm,
  /^[ \t]*ge(t)\(\) *[?.]/dgm,
  // A second `catch` on a line of its own.
  /\}(\s*\n\s*)(?:catch|finally)\b/dg,
  // The type of a lambda's destructured parameter.
  /\{\s*\([\w, ]+\)( *: *[\w.]+)(?=[^\n]*->)/dg,
  // A member of a nullable type.
  /\w(\?)::/dg,
  // After `: Type by delegate`, the class's body would be read as a lambda.
  /(?:\)|\b(?:class|object)\b[\w <>]*)\s*:(?:[\w .,<>()?*]|(?<=[,:])\r?\n)*?( by [\w.]+(?:\([^()\n]*\))?)\s*\{/dg,
];

/** What has to be cut out of valid Kotlin for the grammar to read it, in order. */
export function unparsableSpans(source: string): Span[] {
  const text = withLineFeeds(source);
  // Without its dollars, `$$"…"` is an ordinary string.
  const dollars = [...text.matchAll(MULTI_DOLLAR_STRING)].flatMap(({ 0: literal, index: offset }) =>
    [...literal.matchAll(/\$/g)].map(({ index }) => [offset + index, offset + index + 1] as const),
  );
  const misread = MISREAD.flatMap((pattern) => [...text.matchAll(pattern)].map(({ indices }) => indices![1]!));
  const spans: Span[] = [];
  for (const [start, end] of [...dollars, ...misread].sort(([left], [right]) => left - right)) {
    if (start >= (spans.at(-1)?.end ?? 0)) spans.push({ start, end });
  }
  return spans;
}
