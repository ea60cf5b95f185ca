import { cellWidth } from "../ansi/width.js";

/** The colour sequences in force, as the program wrote them since its last reset. */
export type Pen = string;

/** One line of a terminal, however often it wraps. */
export interface Row {
  /** A character for each column. Those that a wide character or a tab covers are empty. */
  readonly cells: string[];
  readonly pens: Pen[];
  /** When a line feed ended it, unless the cursor has come back since. */
  endedAt?: number;
  /** The cursor left it by moving down, as it leaves Gradle's progress. */
  isStatus?: boolean;
  /** It held a log line when the cursor moved, so what is written over it or erases it must spare it. */
  isSpared?: boolean;
  /** It has stood unfinished on the screen, as a prompt does. */
  wasShown?: boolean;
}

export const RESET = "\x1b[0m";
const TAB_WIDTH = 8;
const MAX_PEN = 200;
const LOGGED = /^(?:\{"|.{0,80}?\b(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|SEVERE)\b|time=|ts=|level=)/;

export const emptyRow = (): Row => ({ cells: [], pens: [] });

export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === " ");

/** Whether it looks like a log line, which nothing may erase, and not like progress or a prompt. */
export const isLogged = ({ cells }: Row): boolean => LOGGED.test(cells.slice(0, 100).join(""));

export function penAfter(pen: Pen, sequence: string): Pen {
  if (/^\x1b\[0*m/.test(sequence)) return "";
  if (sequence.startsWith("\x1b[0;")) return sequence;
  const all = pen.replace(sequence, "") + sequence;
  return all.length > MAX_PEN ? all.slice(Math.max(0, all.indexOf("\x1b", all.length - MAX_PEN))) : all;
}

/** Writes text without control characters but tabs, and gives the column after it. */
export function writeAt({ cells, pens }: Row, column: number, text: string, pen: Pen): number {
  for (let gap = cells.length; gap < column; gap++) [cells[gap], pens[gap]] = [" ", ""];
  for (const character of text) {
    const width = character === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : character <= "~" ? 1 : cellWidth(character);
    if (width === 0 && column > 0) {
      cells[column - 1] += character;
      continue;
    }
    for (let part = 0; part < Math.max(width, 1); part++) {
      cells[column] = part === 0 ? character : "";
      pens[column++] = pen;
    }
  }
  return column;
}

/** Puts so many spaces in place of so many cells. */
export function replaceCells({ cells, pens }: Row, column: number, removed: number, spaces = 0): void {
  if (column >= cells.length) return;
  cells.splice(column, removed, ...Array<string>(spaces).fill(" "));
  pens.splice(column, removed, ...Array<Pen>(spaces).fill(""));
}

/** It starts and ends with no colour. */
export function textOf({ cells, pens }: Row, from = 0, to = cells.length): string {
  let [text, pen] = ["", ""];
  for (let column = from; column < to; column++) {
    const now = pens[column] ?? "";
    if (now !== pen) text += (pen && RESET) + now;
    pen = now;
    text += cells[column] ?? " ";
  }
  return text + (pen && RESET);
}
