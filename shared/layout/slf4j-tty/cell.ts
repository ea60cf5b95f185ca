import { parseAnsi } from "../../ansi/parser.js";
import { PLAIN, renderSpans, type Span, spansText, type Style } from "../../ansi/style.js";
import { cellWidth, cut, wrapSpans } from "../../ansi/width.js";
import type { FieldKeys } from "./keys.js";
import type { Values } from "./settings.js";
import { evaluate, underlay } from "./style-expression.js";

type Field = Values<FieldKeys>;

export interface Fitting {
  readonly width: number;
  /** The style under the field's own. */
  readonly base: Style;
  /** Ends a value that is cut. Without one the value wraps. */
  readonly ellipsis?: string;
}

const LEADING_SHARE = { LEFT: 0, CENTER: 0.5, RIGHT: 1 };

const spaces = (count: number): Span => ({ text: " ".repeat(count), style: PLAIN });

export const widthOf = (spans: readonly Span[]): number => cellWidth(spansText(spans));

/** The cells that a field's style and decoration add to its value. */
export function frameWidth({ style, decoration }: Field): number {
  return widthOf(evaluate(decoration, evaluate(style, [])));
}

function shorten(text: string, width: number, ellipsis: string): string {
  const mark = cellWidth(ellipsis) <= width ? ellipsis : "";
  // `cut` spends one cell on an ellipsis of its own, and the space makes sure that it does cut.
  return cut(`${text} `, width - cellWidth(mark) + 1).slice(0, -1) + mark;
}

/** Makes one line of text, with no tab and no empty span, the rows of its field: fitted, styled, padded and decorated. */
export function cellPrinter(field: Field, { width, base, ellipsis }: Fitting): (value: readonly Span[]) => Span[][] {
  const frame = frameWidth(field);
  // Where there is no room for both, the value matters more than its brackets.
  const isFramed = frame < width;
  const room = isFramed ? width - frame : width;
  const frameOf = (spans: readonly Span[]): Span[] => evaluate(field.decoration, evaluate(field.style, spans));
  /** An expression may leave its value out, or repeat it. */
  const copies = isFramed ? widthOf(frameOf([spaces(1)])) - frame : 1;

  function finish(spans: readonly Span[], cells = widthOf(spans)): Span[] {
    const padding = width === Infinity ? 0 : Math.max(0, room - copies * cells);
    const leading = Math.floor(padding * LEADING_SHARE[field.alignment]);
    const padded = underlay(base, isFramed ? evaluate(field.style, spans) : spans);
    if (leading > 0) padded.unshift(spaces(leading));
    padded.push(spaces(padding - leading));
    return isFramed ? evaluate(field.decoration, padded) : padded;
  }

  return (value) => {
    const cells = width === Infinity ? 0 : widthOf(value);
    if (cells <= room) return [finish(value, cells)];
    if (ellipsis === undefined) return wrapSpans(value, room).map((row) => finish(row));
    return [finish(parseAnsi(shorten(renderSpans(value), room, ellipsis)))];
  };
}
