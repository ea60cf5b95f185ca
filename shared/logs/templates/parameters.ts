// Where each argument's value lies in a message that fits a shape.
import type { Shape } from "./catalog.js";

export interface Parameter {
  /** The argument's expression. Where that cannot be told it names all that it may be, as in `a + b` and `a or b`. */
  readonly name: string;
  /** Offsets in the message without its escapes. */
  readonly start: number;
  readonly end: number;
}

/** A message, and where `fitLiterals` has found a shape's literals in it. */
export interface Fitted {
  readonly text: string;
  readonly shape: Shape;
  readonly literals: readonly string[];
  readonly starts: readonly number[];
}

const [AND, OR] = [" + ", " or "];
const PRIMITIVE = /^(?:[-+]?[\d.,]+(?:E-?\d+)?|true|false|null|NaN|-?Infinity|[\da-f]+|.)$/i;
const NUMBER = /^-?\d+(?:[.,]\d+)*$/;
const PADDED_NUMBER = /^( *)-?\d+(?:[.,]\d+)*( *)$/;
const LEADING_PRIMITIVE = /^(?:-?\d+(?:\.\d+)?|true|false|.?)/u;
const TRAILING_PRIMITIVE = /(?:\d{1,20}(?:\.\d{1,20})?|true|false|.?)$/u;
const LONGEST_PRIMITIVE = 40;
/** A value before such a text, as in `{} ms` and `{} rows`, is likely a number. */
const UNIT = /^ ?[\p{L}%]/u;
/** What speaks against a value. */
const DOUBT = { notPrimitive: 4, openBracket: 2, notNumber: 1 };
/** Of a literal's places, so many of the first and of the last are tried. */
const PLACES_TRIED = 12;

export const mayBePrimitive = (value: string): boolean => PRIMITIVE.test(value.slice(0, LONGEST_PRIMITIVE).trim());

/** Whether `name` is that of a parameter which stands for several arguments, of which `expression` is the first. */
export const isJoinedFrom = (name: string, expression: string): boolean =>
  name.startsWith(expression + AND) || name.startsWith(expression + OR);

/** Where each literal may start. The first and the last stay, and an empty one goes with the one before it. */
function placesOf({ text, literals, starts }: Fitted): number[][] {
  const places = starts.map((start) => [start]);
  for (let index = literals.length - 2, limit = starts.at(-1)!; index > 0; index--) {
    const [literal, own] = [literals[index]!, places[index]!];
    if (literal === "") continue;
    const latest = Math.max(own[0]!, text.lastIndexOf(literal, limit - literal.length));
    while (own.at(-1)! < latest && own.length < PLACES_TRIED) own.push(text.indexOf(literal, own.at(-1)! + 1));
    const last: number[] = [];
    for (let at = latest; at > own.at(-1)! && last.length < PLACES_TRIED; at = text.lastIndexOf(literal, at - 1))
      last.unshift(at);
    own.push(...last);
    limit = latest;
  }
  return places;
}

/** Most messages have each inner literal once, and so only one way to be cut. */
function hasRepeatedLiteral({ text, literals, starts }: Fitted): boolean {
  for (let index = 1; index < literals.length - 1; index++)
    if (literals[index] !== "" && text.includes(literals[index]!, starts[index]! + 1)) return true;
  return false;
}

/** How many brackets are open before each offset. */
function depthsIn(text: string): Int32Array {
  const depths = new Int32Array(text.length + 1);
  for (let at = 0; at < text.length; at++)
    depths[at + 1] = depths[at]! + Number("([{".includes(text[at]!)) - Number(")]}".includes(text[at]!));
  return depths;
}

interface Cut {
  readonly starts: readonly number[];
  readonly doubt: number;
}

/** A value may hold the text that follows it, as `Stow in the Wold` does in `{} in {} ms`. Of equal cuts the earliest wins. */
function likeliestStarts(fitted: Fitted): readonly number[] {
  const { text, shape, literals, starts } = fitted;
  if (!hasRepeatedLiteral(fitted)) return starts;
  const places = placesOf(fitted);
  if (places.every((own) => own.length === 1)) return starts;
  const depths = depthsIn(text);
  function doubtOf(value: number, from: number, to: number): number {
    const own = text.slice(from, Math.min(to, from + LONGEST_PRIMITIVE));
    return (
      (shape.primitives?.includes(value) && !mayBePrimitive(own) ? DOUBT.notPrimitive : 0) +
      (depths[from] !== depths[to] ? DOUBT.openBracket : 0) +
      (UNIT.test(literals[value + 1]!) && !NUMBER.test(own) ? DOUBT.notNumber : 0)
    );
  }
  let cuts: Cut[] = [{ starts: [starts[0]!], doubt: 0 }];
  for (let value = 0; value < literals.length - 1; value++) {
    const endOf = (cut: Cut): number => cut.starts.at(-1)! + literals[value]!.length;
    if (literals[value + 1] === "" && value < literals.length - 2) {
      cuts = cuts.map((cut) => ({ ...cut, starts: [...cut.starts, endOf(cut)] }));
      continue;
    }
    cuts = places[value + 1]!.flatMap((place) => {
      let [best, least]: [Cut | undefined, number] = [undefined, Infinity];
      for (const cut of cuts) {
        const doubt = endOf(cut) > place ? Infinity : cut.doubt + doubtOf(value, endOf(cut), place);
        if (doubt < least) [best, least] = [cut, doubt];
      }
      return best ? { starts: [...best.starts, place], doubt: least } : [];
    });
  }
  return cuts[0]?.starts ?? starts;
}

/** `%8d` pads its number with blanks. */
function unpadded(parameter: Parameter, text: string): Parameter {
  const { name, start, end } = parameter;
  const padded = (text[start] === " " || text[end - 1] === " ") && PADDED_NUMBER.exec(text.slice(start, end));
  return padded ? { name, start: start + padded[1]!.length, end: end - padded[2]!.length } : parameter;
}

/** Values with nothing between them can be told apart only if they are a primitive and one other. */
function adjacent({ text, shape }: Fitted, values: readonly number[], start: number, end: number): Parameter[] {
  const names = values.map((value) => shape.names[value]!);
  const [isFirst, isSecond] = values.map((value) => shape.primitives?.includes(value) ?? false);
  const both = text.slice(start, end);
  const middle = start + (isFirst ? LEADING_PRIMITIVE.exec(both)![0].length : both.search(TRAILING_PRIMITIVE));
  // If all of it reads as one primitive, the other value may be a part of that.
  const isClear = values.length === 2 && isFirst !== isSecond && start < middle && middle < end;
  if (!isClear) return [{ name: names.join(AND), start, end }];
  return [
    { name: names[0]!, start, end: middle },
    { name: names[1]!, start: middle, end },
  ];
}

export function parametersOf(fitted: Fitted): Parameter[] {
  const { text, shape, literals } = fitted;
  const starts = likeliestStarts(fitted);
  const parameters: Parameter[] = [];
  for (let first = 0, last = 0; first < shape.names.length; first = ++last) {
    while (last < shape.names.length - 1 && literals[last + 1] === "") last++;
    const end = starts[last + 1]!;
    const start = Math.min(end, starts[first]! + literals[first]!.length);
    if (first === last) parameters.push(unpadded({ name: shape.names[first]!, start, end }, text));
    else parameters.push(...adjacent(fitted, [...shape.names.keys()].slice(first, last + 1), start, end));
  }
  return parameters;
}

/** The values of a message that several statements fit. One that they call differently is none of theirs alone. */
export function sharedParameters(all: readonly (readonly Parameter[])[]): Parameter[] {
  return all[0]!.flatMap(({ start, end }, index) => {
    const same = all.map((own) => own[index]);
    if (same.some((other) => other?.start !== start || other.end !== end)) return [];
    return { name: [...new Set(same.map((other) => other!.name))].join(OR), start, end };
  });
}
