// Finding the key that was meant, and writing it.
import type { Edit, Problem } from "../../../model/finding.js";
import type { Span } from "../../../model/statement.js";
import { nearest } from "../spelling.js";
import { extent } from "../traced.js";
import { type ApplicationFile, comparable, keyOf, type Property } from "./documents.js";

/**
 * The key among `known` that each segment is, or is a slip for. In those, `*` stands for one segment of any name,
 * and `**` for all that follow.
 */
export function keyLike({ segments }: Property, known: readonly string[], file: ApplicationFile): string[] | undefined {
  const plain = (segment: string): string => comparable(segment, file.framework);
  let candidates = known.map((key) => key.split("."));
  const meant: string[] = [];
  for (const [index, { text }] of segments.entries()) {
    const choices = candidates.flatMap((key) => key[index] ?? []);
    if (choices.includes("**")) return [...meant, ...segments.slice(index).map((it) => it.text)];
    const names = choices.filter((choice) => choice !== "*");
    const close = nearest(plain(text), names.map(plain));
    const choice = choices.includes("*") ? "*" : names.find((name) => plain(name) === close);
    if (choice === undefined) return undefined;
    candidates = candidates.filter((key) => key[index] === choice);
    meant.push(choice === "*" || plain(choice) === plain(text) ? text : choice);
  }
  return candidates.some((key) => key.length === segments.length) ? meant : undefined;
}

/** Of some segments of a key, the last that are written together. */
export function lastPiece(spans: readonly Span[]): Span {
  const first = spans.findLastIndex(({ start }, index) => index === 0 || start !== spans[index - 1]!.end + 1);
  return { start: spans[first]!.start, end: spans.at(-1)!.end };
}

export const keySpanOf = ({ segments }: Property): Span => lastPiece(segments.map(extent));

/** Nothing if YAML's lines would have to move, or other keys would be harmed. */
function renaming(property: Property, meant: readonly string[], file: ApplicationFile): Edit | undefined {
  const { segments, isShared } = property;
  const isSame = (index: number, other = index): boolean => segments.at(index)?.text === meant.at(other);
  const most = Math.min(segments.length, meant.length) - 1;
  let [before, after] = [0, 0];
  while (before < most && isSame(before)) before++;
  while (before + after < most && isSame(-1 - after)) after++;
  const spans = segments.slice(before, segments.length - after).map(extent);
  const span = lastPiece(spans);
  const written = meant.slice(before, meant.length - after).join(".");
  if (isShared || span.start !== spans[0]!.start) return undefined;
  if (!file.yaml) return { span, text: written };
  const { properties } = file.documents.find((document) => document.properties.includes(property))!;
  const hasOthersBelow = (path: readonly string[]): boolean =>
    properties.some((other) => other !== property && `${keyOf(other)}.`.startsWith(`${path.join(".")}.`));
  // A slip is mended for all the keys below it. Any other change would take them along.
  const isSlip = spans.length === 1 && meant.length === segments.length;
  const oldPath = segments.slice(0, segments.length - after).map(({ text }) => text);
  const isTaken =
    hasOthersBelow(meant.slice(0, meant.length - after)) || (after > 0 && !isSlip && hasOthersBelow(oldPath));
  const isPlain = (file.framework === "spring" ? /^[\w.-]+$/ : /^[\w-]+$/).test(written);
  return isTaken || !isPlain ? undefined : { span, text: written };
}

/** A problem on a key, with a fix if another was `meant` and can be written in its place. */
export function keyProblem(
  property: Property,
  file: ApplicationFile,
  message: string,
  meant?: readonly string[],
): Problem {
  const edit = meant && renaming(property, meant, file);
  const key = meant?.join(".");
  return {
    span: edit?.span ?? keySpanOf(property),
    message: key ? `${message} Did you mean ${key}?` : message,
    fixes: edit ? [{ title: `Change to ${key}`, edits: [edit] }] : [],
  };
}
