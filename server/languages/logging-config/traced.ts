import type { Span } from "../../model/statement.js";

/** Stands for text that is known only at run time. */
export const UNKNOWN = "\uFFFC";

/** A value as its library reads it, with the place in the file of each of its characters. */
export interface Traced {
  readonly text: string;
  readonly origins: readonly Span[];
}

/** Text that stands at `span`: character by character if it is as long, or else as a whole. */
export function traced(text: string, span: Span): Traced {
  const { start, end } = span;
  const origin = (index: number): Span =>
    text.length === end - start ? { start: start + index, end: start + index + 1 } : span;
  return { text, origins: Array.from({ length: text.length }, (_, index) => origin(index)) };
}

export const slice = ({ text, origins }: Traced, start: number, end?: number): Traced => ({
  text: text.slice(start, end),
  origins: origins.slice(start, end),
});

export const join = (parts: readonly Traced[]): Traced => ({
  text: parts.map(({ text }) => text).join(""),
  origins: parts.flatMap(({ origins }) => origins),
});

export const trim = (value: Traced): Traced =>
  slice(value, value.text.length - value.text.trimStart().length, value.text.trimEnd().length);

/** The items of a value that is written with commas. */
export const itemsOf = (value: Traced): Traced[] =>
  Array.from(value.text.matchAll(/(?:\$\{[^}]*\}|[^,])+/g), ({ index, 0: item }) =>
    trim(slice(value, index, index + item.length)),
  ).filter(({ text }) => text !== "");

/** From the first character to the last. The value must not be empty. */
export const extent = ({ origins }: Traced): Span => ({ start: origins[0]!.start, end: origins.at(-1)!.end });

/** Where a value that is not empty stands. Of one pieced together from several places, that is its first piece. */
export function place(value: Traced): { span: Span; isWhole: boolean } {
  const { origins } = value;
  const gap = origins.findIndex(
    (origin, index) => index > 0 && origin !== origins[index - 1] && origin.start !== origins[index - 1]!.end,
  );
  return { span: extent(gap < 0 ? value : slice(value, 0, gap)), isWhole: gap < 0 };
}
