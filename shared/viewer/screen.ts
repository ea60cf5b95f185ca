// The frame that shows the viewer's state.
import { oneLine } from "../ansi/strip.js";
import { wrap } from "../ansi/width.js";
import { describeMissingKeys } from "../logs/query/missing-keys.js";
import { clamp } from "../util/numbers.js";
import { header, hintBar, listHints, statusBar, tabLabels, topDate } from "./bars.js";
import type { Frame, ScreenLine } from "./display.js";
import { leftOutLines } from "./left-out.js";
import { columnHeadings, withGutter } from "./list.js";
import type { ListLook } from "./record.js";
import type { State } from "./state.js";
import type { Tab } from "./tab.js";
import { firstRows, paint, scrollbar } from "./widgets.js";

/** A low terminal gives up its bars one by one, to keep room for the log. */
const ROWS_FOR = { status: 2, header: 5, hints: 14 };
const MAX_NOTE_ROWS = 3;
const MIN_ROWS_FOR_HEADINGS = 3;

interface Areas extends ListLook {
  /** The row on which the list starts. */
  readonly top: number;
  readonly hasHeader: boolean;
  readonly error: readonly string[];
  readonly hasHeadings: boolean;
  /** Between the list and the status bar. */
  readonly notes: readonly string[];
}

/** What has to be known of a tab's list. The note on left-out lines takes the longest form that fits into `rows`. */
export function noteLines({ tab, patternAdvice }: State, width: number, rows: number): string[] {
  const { missingKeys, leftOut, notice } = tab?.summary ?? {};
  const sentence = (text: string | undefined): string[] => (text ? wrap(paint.warning(oneLine(text)), width) : []);
  const missing = sentence(missingKeys && describeMissingKeys(missingKeys).replace("no", "No"));
  const told = [...sentence(notice), ...sentence(tab?.store?.problem)];
  const share = Math.max(1, rows - missing.length - told.length);
  return [...missing, ...(leftOut ? leftOutLines(leftOut, patternAdvice, width, share) : []), ...told];
}

export function areas(state: State): Areas {
  const { size, tab, wraps, folds, shift } = state;
  const inside = size.rows - Object.values(ROWS_FOR).filter((least) => size.rows >= least).length;
  const problem = tab?.failure ?? tab?.summary?.error;
  // The selection's mark and the scrollbar take a column each.
  const width = Math.max(1, size.columns - 2);
  const lines = problem === undefined ? [] : wrap(paint.error(`Error: ${oneLine(problem)}`), width);
  const error = lines.slice(0, Math.ceil(inside / 2)).map((line) => ` ${line}`);
  const room = inside - error.length;
  // The notes may take a quarter of the list, but never its last row.
  const noteRows = room < 2 ? 0 : clamp(Math.floor(room / 4), 1, MAX_NOTE_ROWS);
  const notes = firstRows(noteLines(state, width, noteRows), noteRows, width, "? more").map((line) => ` ${line}`);
  const hasHeader = size.rows >= ROWS_FOR.header;
  const hasHeadings = Boolean(tab?.look.columns?.length) && room - notes.length >= MIN_ROWS_FOR_HEADINGS;
  const top = Number(hasHeader) + error.length + Number(hasHeadings);
  const height = room - notes.length - Number(hasHeadings);
  return { top, hasHeader, error, hasHeadings, notes, width, height, wraps, folds, shift };
}

/** A page also has the row of the columns' headings. */
export function pageArea(state: State): Pick<Areas, "top" | "width" | "height"> {
  const { top, width, height, hasHeadings } = areas(state);
  return { top: top - Number(hasHeadings), width, height: height + Number(hasHeadings) };
}

function emptyText(tab: Tab | undefined): string {
  if (!tab) return "No logs yet. Run a command, start debugging or open a log file.";
  if (tab.failure ?? tab.summary?.error) return tab.summary?.total ? "Esc clears the filters." : "";
  if (!tab.summary || tab.summary.progress) return "Reading…";
  if (tab.summary.total > 0) return "No record matches. Esc clears the filters.";
  return tab.summary.isLive ? "Waiting for the first record…" : "The log is empty.";
}

function listBody(tab: Tab | undefined, { width, height, hasHeadings }: Areas): ScreenLine[] {
  if (!tab?.lines.length) return wrap(paint.faint(emptyText(tab)), width).map((text) => ({ text: ` ${text}` }));
  const first = tab.lines[0]!.index;
  const edges = scrollbar(first, tab.lines.at(-1)!.index - first + 1, tab.summary?.matched ?? 0, height);
  return [
    ...(hasHeadings ? [{ text: ` ${columnHeadings(tab)}` }] : []),
    ...tab.lines.map((line, row) => ({ text: withGutter(line, line.index === tab.place.index), edge: edges[row] })),
  ];
}

function noticeOf({ notice, tab, saving }: State): string | undefined {
  if (notice !== undefined || tab?.isSearching) return notice ?? "Searching… Esc cancels";
  const done = saving[0]?.summary?.exported ?? 0;
  return saving.length > 0 ? `Saving… ${Math.floor(100 * done)}%  Esc cancels` : undefined;
}

export function composeFrame(state: State): Frame {
  const { size, tabs, tab, prompt } = state;
  const { columns, rows } = size;
  const page = state.pages.at(-1);
  const [area, inside, notice] = [areas(state), pageArea(state), noticeOf(state)];
  const body = page ? page.body(inside) : listBody(tab, area);
  const hasHints = rows >= ROWS_FOR.hints;
  const lines: ScreenLine[] = [
    ...(area.hasHeader
      ? [{ text: header(tabLabels(tabs, tab, columns), tab?.summary, page ? "" : topDate(tab), columns) }]
      : []),
    ...area.error.map((text) => ({ text })),
    ...Array.from({ length: inside.height }, (_, row) => body[row] ?? { text: "" }),
    ...area.notes.map((text) => ({ text })),
  ];
  const aboveBars = lines.length - 1;
  const hints = hintBar(page?.hints ?? listHints(tab), columns);
  const status = tab && (hasHints || !page || notice) ? statusBar(tab, notice, !hasHints, columns) : undefined;
  if (rows >= ROWS_FOR.status) lines.push({ text: status ?? (hasHints ? "" : hints) });
  if (hasHints) lines.push({ text: hints });
  if (!prompt) return { size, lines };
  const { text, cursor, above } = prompt.render(columns);
  lines[lines.length - 1] = { text };
  // It covers the end of the list, which would jump with each key if it gave way.
  for (const [at, line] of above.toReversed().entries()) if (aboveBars >= at) lines[aboveBars - at] = { text: line };
  return { size, lines, cursor };
}
