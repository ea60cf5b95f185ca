import { cellWidth } from "../../shared/ansi/width.js";
import type { Place } from "./places.js";

/** How many characters of a long line are shown before a finding, of it, and after it. */
const SHOWN = { before: 40, marked: 80, after: 60 };
/** A longer finding shows its first lines and its last. */
const MAX_LINES = 4;

export interface FrameStyle {
  readonly gutter: (text: string) => string;
  readonly mark: (text: string) => string;
}

/** Source text must not move the cursor, recolour the terminal or reverse the line. */
export const printable = (text: string): string =>
  text.replaceAll("\t", "    ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "\ufffd");

function head(text: string, limit: number): string {
  // A character takes at most two units, and the line may be megabytes long.
  const characters = Array.from(printable(text.slice(0, 2 * limit + 2)));
  return characters.length > limit ? `${characters.slice(0, limit).join("")}…` : characters.join("");
}

function tail(text: string, limit: number): string {
  const characters = Array.from(printable(text.slice(-2 * limit - 2)));
  return characters.length > limit ? `…${characters.slice(-limit).join("")}` : characters.join("");
}

/** The lines of a finding, numbered, with carets under it. */
export function codeFrame(lines: readonly string[], place: Place, { gutter, mark }: FrameStyle): string {
  const last = place.endColumn === 1 && place.endLine > place.line ? place.endLine - 1 : place.endLine;
  const margin = (label: string): string => gutter(`  ${label.padStart(String(last).length)} |`);

  function rows(number: number): string {
    const line = lines[number - 1] ?? "";
    const start = number === place.line ? place.column - 1 : line.length - line.trimStart().length;
    const end = number === place.endLine ? place.endColumn - 1 : line.trimEnd().length;
    const marked = head(line.slice(start, end), SHOWN.marked);
    const before = tail(line.slice(0, start), SHOWN.before + SHOWN.marked - marked.length);
    const after = head(line.slice(Math.max(start, end)).trimEnd(), SHOWN.after);
    const carets = mark("^".repeat(Math.max(1, cellWidth(marked))));
    return `${margin(String(number))} ${before}${marked}${after}\n${margin("")} ${" ".repeat(cellWidth(before))}${carets}\n`;
  }

  const numbers = Array.from({ length: last - place.line + 1 }, (_, index) => place.line + index);
  if (numbers.length <= MAX_LINES) return numbers.map(rows).join("");
  return [...numbers.slice(0, MAX_LINES - 2).map(rows), `${margin("…")}\n`, rows(last)].join("");
}
