// Lays out the columns of a menu, and gives up the least needed where there is no room.
import { cellWidth, cut } from "../../ansi/width.js";
import { bar, fit, fitRight, paint, widest } from "../widgets.js";

export interface Column<Item> {
  readonly heading: string;
  /** One harmless line. It is cut to `cells`, unless it finds a better way to fit. */
  text(item: Item, cells: number): string;
  /** A number stands at the right. A text is cut where there is no room; a name at its start. */
  readonly kind: "number" | "fixed" | "text" | "name";
  /** It is left out of a narrower table. */
  readonly from?: number;
}

const GAP = "  ";
const MIN_TEXT_WIDTH = 6;
const BAR_WIDTH = { least: 4, most: 30 };

/** `size` gives each row a bar, in a last column. */
export function layOutTable<Item>(
  all: readonly Column<Item>[],
  items: readonly Item[],
  width: number,
  size?: (item: Item) => number,
): { headings: string; row(item: Item): string } {
  const columns = all.filter(({ from = 0 }) => width >= from);
  const gap = width < 60 ? " " : GAP;
  const widths = columns.map(({ heading, text }) => widest([heading, ...items.map((item) => text(item, Infinity))]));
  const used = (): number => widths.reduce((sum, each) => sum + each + gap.length, 0);
  const kept = size ? Math.max(BAR_WIDTH.least, width >> 3) : -gap.length;
  const flexible = [...columns.keys()].filter((at) => ["text", "name"].includes(columns[at]!.kind));
  for (const at of flexible) widths[at] = Math.min(widths[at]!, width);
  function shrink(room: number, least: (at: number) => number): void {
    const wider = (): number[] => flexible.filter((at) => widths[at]! > least(at));
    while (used() > room && wider().length > 0)
      widths[wider().reduce((one, other) => (widths[other]! > widths[one]! ? other : one))]!--;
  }
  // The bars give way before a heading is cut.
  shrink(width - kept, (at) => Math.max(MIN_TEXT_WIDTH, cellWidth(columns[at]!.heading)));
  shrink(width + gap.length, () => MIN_TEXT_WIDTH);
  const bars = Math.min(BAR_WIDTH.most, width - used());
  const largest = size ? items.reduce((most, item) => Math.max(most, size(item)), 0) : 0;

  function cell(text: string, at: number): string {
    const [{ kind }, cells] = [columns[at]!, widths[at]!];
    return kind === "number" ? fitRight(text, cells) : fit(kind === "name" ? cut(text, cells, "start") : text, cells);
  }
  return {
    headings: columns.map(({ heading }, at) => cell(cut(heading, widths[at]!), at)).join(gap),
    row: (item) =>
      [
        ...columns.map(({ text }, at) => cell(text(item, widths[at]!), at)),
        ...(size && bars > 0 ? [paint.accent(bar(size(item) / largest, bars))] : []),
      ].join(gap),
  };
}
