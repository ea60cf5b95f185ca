import { oneLine } from "../ansi/strip.js";
import type { Paint } from "../ansi/style.js";
import { cellWidth, cut } from "../ansi/width.js";
import type { LogEvent } from "../event/event.js";
import { toLength } from "../pattern/print/names.js";
import { remembered } from "../util/remember.js";
import { flat } from "../util/flat.js";

export interface Cells {
  readonly text: string;
  readonly cells: number;
}

/**
 * From each terminal width on, the cells for the thread's and the logger's name that leave about half of it to the
 * message. 0 leaves the column out.
 */
const COLUMNS = [
  { from: 140, thread: 15, logger: 30 },
  { from: 116, thread: 10, logger: 24 },
  { from: 100, thread: 8, logger: 18 },
  { from: 76, thread: 0, logger: 16 },
  { from: 0, thread: 0, logger: 0 },
] as const;
const NOTHING: Cells = { text: "", cells: 0 };

/** Lays out `[thread] logger - ` for one width. Each name is laid out once, since a log has far fewer names than pairs. */
export function namesPrinter(
  available: number | undefined,
  faint: Paint,
  paintLogger: Paint,
): (event: LogEvent) => Cells {
  const columns = COLUMNS.find(({ from }) => (available ?? Infinity) >= from)!;
  const threadCells = columns.thread + "[] ".length;
  const dash = flat(faint("-"), " ");

  const threadOf = remembered((thread): Cells => {
    const text = flat(faint(`[${available ? cut(oneLine(thread), columns.thread, "start") : oneLine(thread)}]`), " ");
    const cells = cellWidth(text);
    return { text: flat(text, " ".repeat(Math.max(0, threadCells - cells))), cells: Math.max(cells, threadCells) };
  });
  const loggerOf = remembered((logger): Cells & { readonly padded: Cells[] } => {
    const name = toLength(oneLine(logger), columns.logger, cellWidth);
    // Without its packages a class name reads better than with half of them.
    const shown = available && cellWidth(name) > columns.logger ? name.slice(name.lastIndexOf(".") + 1) : name;
    const text = `${paintLogger(available ? cut(shown, columns.logger) : shown)} `;
    return { text, cells: cellWidth(text), padded: [] };
  });

  return ({ thread, logger }) => {
    const first = thread !== undefined && columns.thread > 0 ? threadOf(thread) : NOTHING;
    if (logger === undefined || columns.logger === 0)
      return first === NOTHING ? NOTHING : { text: first.text + dash, cells: first.cells + 2 };
    const second = loggerOf(logger);
    // A long thread's name takes its room from the logger's padding.
    const padding = Math.max(
      0,
      (first === NOTHING ? 0 : threadCells) + columns.logger + 1 - first.cells - second.cells,
    );
    const rest = (second.padded[padding] ??= {
      text: flat(second.text, " ".repeat(padding), dash),
      cells: second.cells + padding + 2,
    });
    return first === NOTHING ? rest : { text: first.text + rest.text, cells: first.cells + rest.cells };
  };
}
