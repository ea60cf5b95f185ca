import { strip } from "../ansi/strip.js";
import { cellWidth } from "../ansi/width.js";

/** Text in two parts, with the cursor between them. */
export interface AroundCursor {
  readonly before: string;
  readonly after: string;
}

export const NOTHING: AroundCursor = { before: "", after: "" };

/** A terminal that shows output and, after it, what may yet change: a prompt or progress, and the line being typed. */
export interface Screen {
  /** Writes output above the draft. Lines end in "\n". */
  print(text: string): void;
  /** Replaces the draft, and puts the cursor between its two parts. */
  showDraft(before: string, after: string): void;
  /** Replaces the rows that the program may still redraw. The draft goes at their cursor. */
  showLive(live: AroundCursor): void;
  /** Writes what a full-screen program draws, as it is. */
  passThrough(data: string): void;
  /** Ends the line of output, if one is open. */
  finishLine(): void;
}

interface Position {
  /** Counted from the row where the output ends. */
  readonly row: number;
  /** Equals the width once a row is full: a terminal wraps only at the next character. */
  readonly column: number;
}

const TAB_WIDTH = 8;
const graphemes = new Intl.Segmenter();

export function createScreen(write: (data: string) => void, width: () => number): Screen {
  let outputColumn = 0;
  let draft = NOTHING;
  let live = NOTHING;
  /** Undefined while no draft is on the screen. */
  let cursorRow: number | undefined;

  const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : "");
  const toColumn = (column: number): string => `\x1b[${column + 1}G`;
  const wrapped = (at: Position): Position => (at.column >= width() ? { row: at.row + 1, column: 0 } : at);

  function eraseDraft(): string {
    const erase = cursorRow === undefined ? "" : `${up(cursorRow)}${toColumn(outputColumn)}\x1b[J`;
    cursorRow = undefined;
    return erase;
  }

  function drawDraft(): string {
    const before = live.before + draft.before;
    const text = before + draft.after + live.after;
    if (text === "") return "";
    // A space makes a full row wrap, so that the cursor is where we count it to be.
    const wrap = (column: number): string => (column >= width() ? " \r" : "");
    const lead = wrap(outputColumn);
    if (lead) outputColumn = 0;
    const end = advance(outputColumn, strip(text), width());
    const cursor = wrapped(advance(outputColumn, strip(before), width()));
    cursorRow = cursor.row;
    return (
      lead +
      text.replaceAll("\n", "\r\n") +
      wrap(end.column) +
      up(wrapped(end).row - cursor.row) +
      toColumn(cursor.column)
    );
  }

  function print(text: string): void {
    const erase = eraseDraft();
    const lineStart = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    outputColumn = advance(lineStart > 0 ? 0 : outputColumn, strip(text.slice(lineStart)), width()).column;
    write(erase + text.replaceAll("\n", "\r\n") + drawDraft());
  }

  return {
    print,
    showDraft(before, after) {
      draft = { before: before.replaceAll("\t", " "), after: after.replaceAll("\t", " ") };
      write(eraseDraft() + drawDraft());
    },
    showLive(now) {
      live = now;
      write(eraseDraft() + drawDraft());
    },
    passThrough(data) {
      draft = live = NOTHING;
      outputColumn = 0;
      write(eraseDraft() + data);
    },
    finishLine: () => void (outputColumn > 0 && print("\n")),
  };
}

function advance(column: number, text: string, width: number): Position {
  let row = 0;
  // Segmenting is slow, and ASCII needs none.
  const cells = /^[\t\n -~]*$/.test(text) ? text : Array.from(graphemes.segment(text), ({ segment }) => segment);
  for (const cell of cells) {
    if (cell === "\n") {
      [row, column] = [row + 1, 0];
      continue;
    }
    if (cell === "\t") {
      column = Math.min(column - (column % TAB_WIDTH) + TAB_WIDTH, width - 1);
      continue;
    }
    const size = cellWidth(cell);
    if (column + size > width) [row, column] = [row + 1, 0];
    column += size;
  }
  return { row, column };
}
