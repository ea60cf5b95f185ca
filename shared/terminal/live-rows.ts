import { emptyRow, isBlank, isLogged, type Pen, replaceCells, type Row, textOf, writeAt } from "./row.js";
import type { AroundCursor } from "./screen.js";
import type { Size } from "./size.js";

/** A display that has gone back over finished lines is expected to do so again within this time. */
const REDRAW_MS = 1500;
/** So long a prompt that was ended waits for the cursor to come back. */
const PROMPT_MS = 200;
const PROMPT_END = /^[\s:?>\])$#：？]$/;
/** A longer line is no progress display, and is handed on in pieces. */
const MAX_CELLS = 16_384;

/**
 * The last rows of a terminal, which a program may still change. A row leaves them for good when a line feed ends it.
 * Maven's progress is never ended so, and Gradle's is left by moving the cursor. Blank rows wait for the next line,
 * since Gradle prints them to make room.
 */
export class LiveRows {
  #rows: Row[] = [emptyRow()];
  #at = 0;
  #column = 0;
  /** A carriage return came last, so text starts the line afresh. */
  #hasReturned = false;
  /** Until then finished lines stay here, as the program has been going back over them, like `docker pull`. */
  #redrawsUntil = 0;
  /** The start of the first row has been handed on. */
  #isContinued = false;
  readonly #finished: (text: string) => void;
  readonly #size: () => Size;

  constructor(finished: (text: string) => void, size: () => Size) {
    [this.#finished, this.#size] = [finished, size];
  }

  get #row(): Row {
    return this.#rows[this.#at]!;
  }

  /** Where the cursor's row of the screen starts in its line. A full row wraps only at the next character. */
  get #margin(): number {
    const { columns } = this.#size();
    const isAtEnd = this.#column > 0 && this.#column === this.#row.cells.length;
    return Math.floor((this.#column - Number(isAtEnd)) / columns) * columns;
  }

  /** Whether whole lines may go past. */
  get isIdle(): boolean {
    const isEmpty = this.#rows.length === 1 && this.#column === 0 && this.#row.cells.length === 0;
    return isEmpty && !this.#isContinued && !this.isRedrawing;
  }

  get isRedrawing(): boolean {
    if (this.#redrawsUntil > 0 && Date.now() >= this.#redrawsUntil) this.#redrawsUntil = 0;
    return this.#redrawsUntil > 0;
  }

  get isInLogLine(): boolean {
    return this.#isContinued || isLogged(this.#row);
  }

  get screenColumn(): number {
    return this.#column - this.#margin;
  }

  write(text: string, pen: Pen): void {
    if (this.#column < this.#row.cells.length) this.#spareLogLine();
    // What a longer state of a progress display leaves standing is no part of the line.
    if (this.#hasReturned || (this.#row.isStatus && this.#column === 0)) this.#clearRow();
    this.#column = writeAt(this.#row, this.#column, text, pen);
    if (this.#row.cells.length <= MAX_CELLS) return;
    this.#finish(this.#at);
    this.#finished(textOf(this.#row));
    this.#clearRow();
    this.#isContinued = true;
  }

  carriageReturn(): void {
    const margin = this.#margin;
    // Line editors print a space and a return to make a full row wrap.
    const isWrapping = margin > 0 && this.#column === margin + 1 && this.#row.cells[margin] === " ";
    this.#leave();
    this.#hasReturned = !isWrapping;
    this.#column = margin;
  }

  lineFeed(): void {
    this.#row.isStatus = false;
    if (!isBlank(this.#row) || this.#isContinued) this.#row.endedAt = Date.now();
    // A prompt is given a moment: Node's draws a preview below itself, and comes back.
    const mayChange = this.isRedrawing || this.#row.wasShown;
    const isFinal = this.#row.endedAt !== undefined && (!mayChange || this.isInLogLine);
    this.#rows[++this.#at] ??= emptyRow();
    this.#finish(isFinal ? this.#at : this.#at - this.#size().rows);
    this.toColumn(0, 0);
  }

  toColumn(column: number, margin = this.#margin): void {
    this.#leave();
    const last = Math.max(this.#size().columns - 1, this.#row.cells.length - margin);
    this.#column = margin + Math.max(0, Math.min(column, last));
    this.#hasReturned = false;
  }

  up(count: number): void {
    const { columns, rows } = this.#size();
    const column = this.screenColumn;
    let margin = this.#margin;
    for (let step = Math.min(count, rows); step > 0; step--) {
      if (margin > 0) {
        margin -= columns;
        continue;
      }
      const above = this.#rows[this.#at - 1];
      if (!above || above.endedAt !== undefined) this.#redrawsUntil = Date.now() + REDRAW_MS;
      if (!above) break;
      this.#leave();
      this.#at--;
      above.endedAt = undefined;
      margin = Math.max(0, Math.ceil(above.cells.length / columns) - 1) * columns;
    }
    this.toColumn(column, margin);
  }

  down(count: number): void {
    const { columns, rows } = this.#size();
    const column = this.screenColumn;
    let margin = this.#margin;
    for (let step = Math.min(count, rows); step > 0; step--) {
      margin = margin + columns < this.#row.cells.length ? margin + columns : 0;
      if (margin > 0) continue;
      this.#leave();
      this.#row.isStatus = !isBlank(this.#row) && !this.#row.isSpared;
      this.#rows[++this.#at] ??= emptyRow();
    }
    this.toColumn(column, margin);
    this.#finish(this.#at - rows);
  }

  /** Puts spaces in place of cells at the cursor: it inserts, deletes or blanks them. */
  replace(removed: number, spaces = 0): void {
    if (this.#column < this.#row.cells.length || this.#hasReturned) this.#spareLogLine();
    if (this.#hasReturned && removed === Infinity) this.#clearRow();
    replaceCells(this.#row, this.#column, removed, Math.min(spaces, this.#size().columns));
  }

  eraseRow(): void {
    this.#leave();
    this.#spareLogLine();
    replaceCells(this.#row, this.#hasReturned ? (this.#column = 0) : this.#margin, Infinity);
  }

  eraseBelow(): void {
    this.replace(Infinity);
    this.#rows = this.#rows.filter((row, index) => index <= this.#at || isLogged(row));
  }

  /** Hands on the finished lines that are no longer being redrawn, and says whether any still wait. */
  settle(): boolean {
    const last = this.#rows.findLastIndex((row, index) => index < this.#at && row.endedAt !== undefined);
    if (last < 0) return false;
    if (this.isRedrawing || Date.now() - this.#rows[last]!.endedAt! < PROMPT_MS) return true;
    this.#finish(last + 1);
    return false;
  }

  /** Takes out the last row, if the cursor is in it and it looks like a prompt. */
  takePrompt(): string | undefined {
    if (this.#at < this.#rows.length - 1 || this.#column === 0 || this.isInLogLine) return undefined;
    if (!PROMPT_END.test(this.#row.cells.findLast(Boolean) ?? "")) return undefined;
    this.#finish(this.#at);
    const prompt = textOf(this.#row);
    this.#clearRow();
    return prompt;
  }

  /** Hands on all that stands on the screen, but for the progress of a build that was stopped. */
  finishAll(): void {
    const isKept = (row: Row, index: number): boolean => !row.isStatus || index === this.#at;
    const at = this.#rows.slice(0, this.#at).filter(isKept).length;
    [this.#rows, this.#at] = [this.#rows.filter(isKept), at];
    const count = Math.max(this.#at, this.#rows.findLastIndex((row) => !isBlank(row)) + 1, Number(this.#isContinued));
    this.#rows.length = count;
    this.#rows.push(emptyRow());
    this.#at = count;
    this.#finish(count);
    this.#clearRow();
  }

  /** As much as fits on the screen. */
  view(): AroundCursor {
    const { columns, rows } = this.#size();
    this.#row.wasShown = this.#column > 0;
    const height = (row: Row): number => Math.floor(row.cells.length / columns) + 1;
    const from = Math.max(0, Math.floor(this.#column / columns) - Math.max(0, rows - 2)) * columns;
    const to = Math.min(this.#row.cells.length, from + Math.max(1, rows - 1) * columns);
    let [before, after] = [textOf(this.#row, from, this.#column), textOf(this.#row, this.#column, to)];
    let room = rows - 1 - height(this.#row);
    for (const row of this.#rows.slice(this.#at + 1)) if ((room -= height(row)) >= 0) after += `\n${textOf(row)}`;
    for (const row of this.#rows.slice(0, this.#at).reverse())
      if ((room -= height(row)) >= 0) before = `${textOf(row)}\n${before}`;
    return { before, after };
  }

  /** Judged no sooner, since Gradle writes a log line over its progress and then erases what is left of that. */
  #leave(): void {
    this.#row.isSpared ||= this.isInLogLine;
  }

  #clearRow(): void {
    this.#rows[this.#at] = emptyRow();
    [this.#column, this.#hasReturned] = [0, false];
  }

  /** A message may hold a carriage return or an escape sequence. What came before it is kept, as a line. */
  #spareLogLine(): void {
    if (!this.#row.isSpared) return;
    this.#rows.splice(++this.#at, 0, emptyRow());
    this.#finish(this.#at);
    this.toColumn(0, 0);
  }

  /** Hands on the first rows, which are above the cursor. */
  #finish(count: number): void {
    if (count <= 0) return;
    for (const row of this.#rows.splice(0, count)) this.#finished(`${textOf(row)}\n`);
    this.#at -= count;
    this.#isContinued = false;
  }
}
