// The keys.
import { wrap } from "../../ansi/width.js";
import { describeFilters } from "../filters.js";
import { noteLines } from "../screen.js";
import type { Controls, State } from "../state.js";
import { type Entry, fit, nameTable, paint } from "../widgets.js";
import { closePage, openPage, textPage } from "./page.js";

const HELP: Readonly<Record<string, readonly Entry[]>> = {
  Move: [
    ["↑ ↓  k j", "Previous, next record"],
    ["PgUp PgDn", "A page (b, Space)"],
    ["u d", "Half a page"],
    ["g G", "First, last (Home, End)"],
    [":", "Go to a line or a time"],
    ["e E", "Next, previous error"],
    ["s", "Search, hiding nothing"],
    ["n N", "Next, previous match"],
    ["f", "Follow or pause"],
    ["← →", "Scroll sideways"],
    ["Tab  [ ]", "Next, previous source"],
  ],
  Filter: [
    ["/", "By text, regex or query"],
    ["& !", "Narrow further; exclude"],
    ["1 … 6", "Minimum level, TRACE … FATAL"],
    ["l", "Logger; Tab completes"],
    ["L T", "Only this logger, this thread"],
    ["v", "By one of this record's values"],
    ["*", "Follow its trace or request id"],
    ["C", "Context around all matches"],
    ["z Z", "Show, hide what surrounds it"],
    ["Bksp", "Back to the filter before"],
    ["Esc c", "Clear filters, keep the record"],
  ],
  Ask: [
    ["S", "Statistics"],
    ["X", "Errors by root cause"],
    ["r", "Ranking of templates"],
    ["D", "What changed from another log"],
    ["t", "Timeline"],
    ["P", "Loggers by package"],
  ],
  Keep: [
    ["M a", "Mark; add a note"],
    ["} {", "Next, previous mark"],
    ["'", "List the marks"],
    ["y", "Copy the record"],
    ["W", "Write the list to a file"],
  ],
  Show: [
    ["Enter", "The record in full"],
    ["o", "Open the logging statement"],
    ["|", "Keys as columns"],
    ["w", "Wrap long lines"],
    ["x", "Unfold or fold stack traces"],
    ["m", "Free the mouse to select text"],
    ["?", "These keys"],
    ["Ctrl+L", "Redraw"],
    ["q", "Quit (Ctrl+C)"],
  ],
};
const HELP_COLUMN = 39;

/** The groups stand side by side where there is room, as a panel is wide and low. */
function helpLines(width: number, opensStatements: boolean): string[] {
  const cells = Math.min(width, HELP_COLUMN);
  const columns = Array.from({ length: Math.max(1, Math.floor(width / HELP_COLUMN)) }, (): string[] => []);
  for (const [title, keys] of Object.entries(HELP)) {
    const shortest = columns.reduce((one, other) => (other.length < one.length ? other : one));
    const offered = keys.filter(([key]) => opensStatements || key !== "o");
    shortest.push(...(shortest.length > 0 ? [""] : []), paint.strong(title), ...nameTable(offered, cells));
  }
  const rows = Math.max(...columns.map(({ length }) => length));
  return Array.from({ length: rows }, (_, row) => columns.map((column) => fit(column[row] ?? "", cells)).join(""));
}

/** Notes that the screen had no room for are read here. */
function open(state: State, notes: (width: number) => string[], keys: (width: number) => string[]): void {
  const render = (width: number): string[] => {
    const all = [...notes(width), ...noteLines(state, width, Infinity)];
    return [...all, ...(all.length > 0 ? [""] : []), ...keys(width)];
  };
  openPage(state, {
    ...textPage(render, ["Esc back", "↑↓ scroll"]),
    press(key) {
      const closes = key === "?" || key === "return";
      if (closes) closePage(state);
      return closes;
    },
  });
}

/** The status bar may have no room for them all, and only counts the mutes. */
function filterLines({ tab }: State, width: number): string[] {
  if (!tab) return [];
  const { filters, mutes } = tab;
  const muted = mutes.flatMap((mute) => describeFilters({ mutes: [mute], showsMuted: filters.showsMuted }));
  const all = [...describeFilters({ ...filters, mutes: [] }), ...muted];
  return all.length > 0 ? [paint.strong("In force"), ...all.flatMap((text) => wrap(paint.accent(text), width))] : [];
}

export const showHelp = ({ state, services }: Controls): void =>
  open(
    state,
    (width) => filterLines(state, width),
    (width) => helpLines(width, services.openStatement !== undefined),
  );

export const showPageHelp = (state: State, notes: (width: number) => string[], keys: readonly Entry[]): void =>
  open(state, notes, (width) => nameTable([...keys, ["Esc", "Back to the records"]], width));
