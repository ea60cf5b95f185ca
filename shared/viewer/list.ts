// The lines of the list: each record with its columns, its mark and the divider above it.
import { oneLine } from "../ansi/strip.js";
import { COLOURS, painter } from "../ansi/style.js";
import { cellWidth, cut } from "../ansi/width.js";
import { notesAbove } from "../logs/browsing/dates.js";
import type { Row } from "../logs/session/api.js";
import { type ListLook, recordLines } from "./record.js";
import type { Tab } from "./tab.js";
import { emphasised, fit, paint, widest } from "./widgets.js";

export interface ListLine {
  readonly index: number;
  readonly row: Row;
  readonly kind: "divider" | "headline" | "further";
  readonly text: string;
}

const MAX_COLUMN_WIDTH = 36;

/** A column grows with its values and never shrinks, so that the text keeps still. Together they take half of the list. */
export function columnWidths(tab: Tab, rows: readonly Row[], width: number): Map<string, number> {
  const { columns = [] } = tab.look;
  const most = Math.max(1, Math.min(MAX_COLUMN_WIDTH, Math.floor(width / 2 / columns.length) - 1));
  return new Map(
    columns.map((key, at) => {
      const needed = widest([key, ...rows.map(({ cells }) => oneLine(cells?.[at] ?? ""))]);
      return [key, Math.min(most, Math.max(needed, tab.columnWidths.get(key) ?? 0))];
    }),
  );
}

export const columnHeadings = ({ columnWidths }: Tab): string =>
  Array.from(columnWidths, ([key, width]) => `${paint.heading(fit(oneLine(key), width))} `).join("");

const cellsOf = ({ cells }: Row, { columnWidths }: Tab): string =>
  [...columnWidths.values()].map((width, at) => `${paint.marker(fit(oneLine(cells?.[at] ?? ""), width))} `).join("");

function dividerOf(notes: readonly string[], width: number): string | undefined {
  if (notes.length === 0) return undefined;
  const text = `── ${notes.join(" · ")}`;
  const rest = width - cellWidth(text) - 1;
  return paint.faint(rest > 0 ? `${text} ${"─".repeat(rest)}` : cut(text, width));
}

/** Gives the lines of the record at an index, and none outside of `rows`, which begin at `start`. */
export function listLines(
  tab: Tab,
  rows: readonly Row[],
  start: number,
  look: ListLook,
): (index: number) => ListLine[] {
  const rendered: ListLine[][] = [];

  function render(row: Row, index: number): ListLine[] {
    const divider = look.height > 1 ? dividerOf(notesAbove(rows, index - start), look.width) : undefined;
    const extras = { cells: cellsOf(row, tab), note: tab.marks.on(row)?.kept.note };
    const lines = recordLines(row, { ...look, height: look.height - (divider ? 1 : 0) }, extras);
    return [
      ...(divider ? [{ index, row, kind: "divider", text: divider } as const] : []),
      ...lines.map((text, at): ListLine => ({ index, row, kind: at === 0 ? "headline" : "further", text })),
    ];
  }
  return (index) => {
    const row = rows[index - start];
    return row ? (rendered[index - start] ??= render(row, index)) : [];
  };
}

/** The first cell tells which record is selected, which the search finds, and which a rule highlights. */
export function withGutter({ row, kind, text }: ListLine, isSelected: boolean): string {
  if (kind === "divider") return ` ${text}`;
  if (isSelected) return paint.accent("▌") + (kind === "headline" ? emphasised(text) : text);
  if (row.isFound && kind === "headline") return paint.warning("›") + text;
  return (row.colour ? painter({ foreground: COLOURS[row.colour], attributes: 0 })("┆") : " ") + text;
}
