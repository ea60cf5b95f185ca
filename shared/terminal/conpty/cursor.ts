import { cellWidth } from "../../ansi/width.js";
import type { Size } from "../size.js";

/** Counted from the screen's top left, from zero. */
export interface Place {
  readonly row: number;
  /** Equals the width once a row is full: a console wraps only at the next character. */
  readonly column: number;
}

/** The pattern of a move to a place, as ConPTY itself writes it. */
export const TO_PLACE = String.raw`\x1b\[\d+;\d+H`;
const TAB_WIDTH = 8;

export const within = ({ row, column }: Place, { rows, columns }: Size): Place => ({
  row: Math.max(0, Math.min(row, rows - 1)),
  column: Math.max(0, Math.min(column, columns - 1)),
});

export function afterText({ row, column }: Place, text: string, { rows, columns }: Size): Place {
  for (const character of text) {
    if (character === "\t") column = Math.min(column - (column % TAB_WIDTH) + TAB_WIDTH, columns - 1);
    else {
      const width = character <= "~" ? 1 : cellWidth(character);
      if (column + width > columns) [row, column] = [row + 1, 0];
      column += width;
    }
  }
  return { row: Math.min(row, rows - 1), column };
}

/** Gives the same place for a control character or sequence that does not move the cursor. */
export function afterControl(place: Place, control: string, size: Size): Place {
  const { row, column } = within(place, size);
  const to = (toRow: number, toColumn: number): Place => within({ row: toRow, column: toColumn }, size);
  const [, first, second, final = control] = /^\x1b\[(\d*)(?:;(\d*))?([A-Hdf])$/.exec(control) ?? [];
  const count = Number(first) || 1;
  switch (final) {
    case "\r":
      return to(row, 0);
    case "\b":
    case "D":
      return to(row, column - count);
    case "\x1bM":
    case "A":
      return to(row - count, column);
    case "\n":
    case "B":
      return to(row + count, column);
    case "C":
      return to(row, column + count);
    case "E":
      return to(row + count, 0);
    case "F":
      return to(row - count, 0);
    case "G":
      return to(row, count - 1);
    case "d":
      return to(count - 1, column);
    case "H":
    case "f":
      return to(count - 1, (Number(second) || 1) - 1);
    default:
      return place;
  }
}

/** The relative moves from one place to another. */
export function movesBetween(from: Place, to: Place): string {
  const down = to.row - from.row;
  if (down === 0) return to.column === from.column ? "" : `\x1b[${to.column + 1}G`;
  return `\x1b[${Math.abs(down)}${down > 0 ? "B" : "A"}\x1b[${to.column + 1}G`;
}
