// When a program fills cells through a console function, ConPTY saves the cursor, draws them, and restores it.
// Blanks are an erasure. Other text is what stood there, drawn again in a new colour, and must not be logged twice.
import { strip } from "../../ansi/strip.js";
import type { Size } from "../size.js";
import { afterControl, movesBetween, type Place, TO_PLACE } from "./cursor.js";

const CELLS = String.raw`(?:\x1b\[0[\d;]*m[^\0-\x1f]*)*`;
const FILL = new RegExp(String.raw`\x1b7((?:${TO_PLACE}${CELLS})*)(?:(\x1b8)|$)`, "y");
const ROW = new RegExp(`(${TO_PLACE})(${CELLS})`, "g");

/** Reads a fill, if the text has one at `from`, as relative moves and erasures. "more" if it is too early to tell. */
export function readFill(
  text: string,
  from: number,
  cursor: Place,
  size: Size,
): { end: number; meaning: string } | "more" | undefined {
  FILL.lastIndex = from;
  const [all, rows = "", restore] = FILL.exec(text) ?? [];
  if (all === undefined) return undefined;
  if (restore === undefined) return "more";
  let [meaning, at] = ["", cursor];
  for (const [, move = "", drawn = ""] of rows.matchAll(ROW)) {
    const cells = strip(drawn);
    if (!/^ +$/.test(cells)) continue;
    const start = afterControl(at, move, size);
    meaning +=
      movesBetween(at, start) + (start.column + cells.length >= size.columns ? "\x1b[K" : `\x1b[${cells.length}X`);
    at = start;
  }
  return { end: from + all.length, meaning: meaning + movesBetween(at, cursor) };
}
