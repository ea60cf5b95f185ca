import { countWhile } from "../shared/search.js";

/** Both count from zero. Characters are UTF-16 units, as in editors. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Makes a function from an offset in `text` to its position. */
export function positionFinder(text: string): (offset: number) => Position {
  const starts = [0];
  for (const { index, 0: lineEnd } of text.matchAll(/\r\n?|\n/g)) starts.push(index + lineEnd.length);
  return (offset) => {
    const line = countWhile(starts.length, (index) => starts[index]! <= offset) - 1;
    return { line, character: offset - starts[line]! };
  };
}
