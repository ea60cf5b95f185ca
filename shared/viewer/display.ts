import type { Size } from "../terminal/size.js";
import type { ColourDepth } from "../ansi/detect.js";
import { downgrade } from "../ansi/downgrade.js";
import { parseAnsi } from "../ansi/parser.js";
import { renderSpans } from "../ansi/style.js";
import { cut } from "../ansi/width.js";

export type { Size };

export interface ScreenLine {
  readonly text: string;
  /** The last cell. It is placed by its column, as a terminal may disagree with us on the width of an emoji. */
  readonly edge?: string;
}

export interface Frame {
  readonly size: Size;
  readonly lines: readonly ScreenLine[];
  /** Where the cursor is on the last line, if it shows. */
  readonly cursor?: number;
}

export interface Display {
  /** Takes the terminal over, with a blank screen. */
  enter(): void;
  /** Puts back all that `enter` changed. Nothing is drawn until the next `enter`. */
  leave(): void;
  /** Forgets what is on the screen, so that the next frame is drawn whole. */
  invalidate(): void;
  /** While the mouse is ours, the terminal cannot select text with it. Gives the new state. */
  toggleMouse(): boolean;
  /** Asks the terminal to put a text on the clipboard (OSC 52). It does not say whether it did. */
  copy(text: string): void;
  draw(frame: Frame): void;
}

const MODES = { wrap: 7, cursor: 25, mouse: 1000, sgrMouse: 1006, alternateScreen: 1049, paste: 2004, batch: 2026 };

const on = (...modes: number[]): string => modes.map((mode) => `\x1b[?${mode}h`).join("");
const off = (...modes: number[]): string => modes.map((mode) => `\x1b[?${mode}l`).join("");
const moveTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`;

/** All text passes through here, and nothing but its styles gets out. Without a depth, only bold, inverse and the like. */
export function createDisplay(write: (data: string) => void, depth: ColourDepth | undefined): Display {
  let shown: Frame | undefined;
  let isEntered = false;
  let hasMouse = true;

  function harmless(text: string): string {
    const spans = parseAnsi(text.replace(/[\t\n]/g, " "));
    if (depth) return downgrade(renderSpans(spans), depth);
    return renderSpans(spans.map((span) => ({ ...span, style: { attributes: span.style.attributes } })));
  }

  function draw(frame: Frame): void {
    if (!isEntered) return;
    const { columns, rows } = frame.size;
    const before = shown?.size.columns === columns && shown.size.rows === rows ? shown : undefined;
    let output = "";
    for (let row = 0; row < rows; row++) {
      const { text = "", edge } = frame.lines[row] ?? {};
      const old = before && (before.lines[row] ?? { text: "" });
      const isNew = old?.text !== text || (old.edge === undefined) !== (edge === undefined);
      if (isNew) output += `${moveTo(row, 0)}\x1b[2K${cut(harmless(text), edge ? columns - 1 : columns)}`;
      if (edge && (isNew || old.edge !== edge)) output += moveTo(row, columns - 1) + harmless(edge);
    }
    const cursor = frame.cursor === undefined ? "" : moveTo(rows - 1, frame.cursor) + on(MODES.cursor);
    if (output || frame.cursor !== before?.cursor)
      write(on(MODES.batch) + off(MODES.cursor) + output + cursor + off(MODES.batch));
    shown = frame;
  }

  return {
    draw,
    enter() {
      shown = undefined;
      const screen = isEntered ? "" : on(MODES.alternateScreen);
      const mouse = hasMouse ? on(MODES.mouse) : "";
      write(`${screen}${on(MODES.paste, MODES.sgrMouse)}${mouse}${off(MODES.wrap, MODES.cursor)}\x1b[0m`);
      isEntered = true;
    },
    leave() {
      if (!isEntered) return;
      isEntered = false;
      write(off(MODES.mouse, MODES.sgrMouse, MODES.paste) + on(MODES.wrap, MODES.cursor) + off(MODES.alternateScreen));
    },
    copy: (text) => write(`\x1b]52;c;${Buffer.from(text).toString("base64")}\x07`),
    invalidate: () => void (shown = undefined),
    toggleMouse() {
      hasMouse = !hasMouse;
      write((hasMouse ? on : off)(MODES.mouse));
      return hasMouse;
    },
  };
}
