// Windows does not tell how a program reads its input, so keys are sent as they are and the console edits the line.
// It draws each change as a move to a place, the changed text, and a move to the cursor. It draws no password.
import { emptyRow, isLogged, replaceCells, type Row, textOf, writeAt } from "../row.js";
import { type AroundCursor, NOTHING } from "../screen.js";
import type { Size } from "../size.js";
import { afterControl, afterText, type Place, TO_PLACE, within } from "./cursor.js";

interface Change {
  readonly end: number;
  readonly cursor: Place;
}

/** Keeps the line that the console is editing apart from the program's output. */
interface ConsoleEcho {
  pressed(keys: string): void;
  /** Reads one change of the line, if the text has one at `from`. "more" if it is too early to tell. */
  read(text: string, from: number, cursor: Place): Change | "more" | undefined;
  draft(): AroundCursor;
  /** Whether Enter was pressed for a line that has been drawn. */
  isEntered(): boolean;
  takeLine(): string;
}

const MOVE = new RegExp(TO_PLACE, "y");
/** After the text come a space and a return if it fills its row, and erasures if it got shorter. */
const CHANGE = new RegExp(String.raw`(${TO_PLACE})([^\0-\x1f]*?)( +\r)?(\x1b\[K)?(?:(${TO_PLACE})|$)`, "y");
/** Ctrl+Z is drawn as ^Z. */
const asDrawn = (keys: string): string =>
  keys
    .replace(/\x1b[[O][\d;]*.|[\b\t\n\r\x1b]/g, "")
    .replace(/[\0-\x1f]/g, (key) => `^${String.fromCharCode(key.charCodeAt(0) + 64)}`);

export function createConsoleEcho(size: () => Size): ConsoleEcho {
  /** All characters that were typed, since Up recalls earlier lines. Text with any other is the program's. */
  const typed = new Set<string>();
  let line: { readonly row: Row; index: number; place: Place } | undefined;
  /** The Enters whose lines may yet be drawn. */
  let enters = 0;

  const distance = (from: Place, to: Place): number => (to.row - from.row) * size().columns + to.column - from.column;

  function isTyped(text: string): boolean {
    const row = emptyRow();
    writeAt(row, 0, text, "");
    return [...text].every((character) => character === " " || typed.has(character)) && !isLogged(row);
  }

  /** An arrow key draws a move alone. */
  function readMove(text: string, from: number, cursor: Place): Change | undefined {
    MOVE.lastIndex = from;
    const [move] = MOVE.exec(text) ?? [];
    if (!line || !move) return undefined;
    const place = afterControl(cursor, move, size());
    const index = line.index + distance(line.place, place);
    if (index < 0 || index > line.row.cells.length) return undefined;
    [line.index, line.place] = [index, place];
    return { end: from + move.length, cursor: place };
  }

  return {
    pressed(keys) {
      for (const character of asDrawn(keys)) typed.add(character);
      // An earlier Enter that drew nothing ended a password, or was read as a key.
      if (!line) enters = 0;
      enters += keys.split("\r").length - 1;
    },
    read(text, from, cursor) {
      if (typed.size === 0) return undefined;
      CHANGE.lastIndex = from;
      const [all, first = "", changed = "", wrap, erasure, last] = CHANGE.exec(text) ?? [];
      if (all === undefined || !isTyped(changed)) return readMove(text, from, cursor);
      const start = afterControl(cursor, first, size());
      if (!line && start.column !== within(cursor, size()).column) return undefined;
      const move = readMove(text, from, cursor);
      if (last === undefined) return "more";
      if (changed === "" && !erasure) return move;
      line ??= { row: emptyRow(), index: 0, place: start };
      const index = writeAt(line.row, Math.max(0, line.index + distance(line.place, start)), changed, "");
      if (erasure) replaceCells(line.row, index, Infinity);
      const written = afterText(start, changed + (wrap ? " " : ""), size());
      line.place = afterControl(written, last, size());
      line.index = Math.max(
        0,
        index + distance(wrap ? { ...written, column: written.column - 1 } : written, line.place),
      );
      return { end: from + all.length, cursor: line.place };
    },
    draft: () =>
      line ? { before: textOf(line.row, 0, line.index), after: textOf(line.row, line.index).trimEnd() } : NOTHING,
    isEntered: () => line !== undefined && enters > 0,
    takeLine() {
      const text = line ? textOf(line.row).trimEnd() : "";
      line = undefined;
      enters--;
      return text;
    },
  };
}
