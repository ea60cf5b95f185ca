// What each key and each click does.
import { cellWidth } from "../ansi/width.js";
import { LEVELS } from "../event/level.js";
import { counted } from "../util/numbers.js";
import * as actions from "./actions.js";
import { tabLabels } from "./bars.js";
import { describeFilters, withMinimumLevel } from "./filters.js";
import type { Input } from "./keys.js";
import { askChanges } from "./pages/changes.js";
import { showDetail } from "./pages/detail.js";
import { showHelp } from "./pages/help.js";
import { showLoggers } from "./pages/loggers.js";
import { annotate, showMarks, stepToMark, toggleMark } from "./pages/marks.js";
import { closePage, openPage, type Page } from "./pages/page.js";
import { showErrors, showStatistics } from "./pages/statistics.js";
import { showTemplates } from "./pages/templates.js";
import { showTimeline } from "./pages/timeline.js";
import { askColumns, showValues } from "./pages/values.js";
import { askSave, cancelSaving } from "./prompts/files.js";
import { askContext, askFilter, askLogger, askSearch } from "./prompts/filter.js";
import { askPlace } from "./prompts/go-to.js";
import { areas, pageArea } from "./screen.js";
import type { Controls, State } from "./state.js";
import type { Tab } from "./tab.js";

type Keys = Readonly<Record<string, (controls: Controls, tab: Tab) => void>>;

const WHEEL_LINES = 3;
/** The keys of less and vi. */
const ALIASES: Readonly<Record<string, string>> = {
  j: "down",
  k: "up",
  " ": "pagedown",
  "ctrl+f": "pagedown",
  b: "pageup",
  "ctrl+b": "pageup",
  "ctrl+d": "d",
  "ctrl+u": "u",
  g: "home",
  G: "end",
  F: "end",
  // The editor keeps Escape to itself at times.
  c: "escape",
  "]": "tab",
  "[": "shift+tab",
};

function linesFor(key: string, height: number): number | undefined {
  const half = Math.ceil(height / 2);
  return { pageup: -height, pagedown: height, u: -half, d: half }[key];
}

function stepToTab({ state }: Controls, tab: Tab, direction: 1 | -1): void {
  actions.showTab(state, state.tabs.at((state.tabs.indexOf(tab) + direction) % state.tabs.length));
}

function shift({ state }: Controls, tab: Tab, direction: 1 | -1): void {
  if (!state.wraps) state.shift = Math.max(0, state.shift + Math.ceil(areas(state).width / 4) * direction);
  tab.refresh();
}

function goBack({ state }: Controls, tab: Tab): void {
  const step = tab.back();
  if (!step) state.notice = "There is no earlier filter";
  if (!step?.from || !state.tabs.includes(step.from.tab)) return;
  actions.showTab(state, step.from.tab);
  openPage(state, step.from.page);
}

function clear({ state }: Controls, tab: Tab): void {
  if (tab.isSearching) {
    state.notice = "Search cancelled";
    return tab.cancelSearch();
  }
  const { filters, look, mutes } = tab;
  const hasOthers =
    look.search !== undefined || filters.showsMuted || describeFilters({ ...filters, mutes: [] }).length > 0;
  tab.setLook({ search: undefined });
  // Mutes are kept from visit to visit, so they do not go with a passing filter.
  tab.change(hasOthers ? {} : { mutes: [] });
  if (!hasOthers && mutes.length > 0)
    state.notice = `Unmuted ${counted(mutes.length, "template")}. Backspace undoes it`;
}

/** These also work on the page of a record. */
const RECORD_KEYS: Keys = {
  L: (controls, tab) => actions.keepOnly(controls, tab, "logger"),
  T: (controls, tab) => actions.keepOnly(controls, tab, "thread"),
  "*": actions.followSelected,
  o: actions.openSelected,
  y: actions.copySelected,
  v: showValues,
  M: toggleMark,
  a: annotate,
};

const LIST_KEYS: Keys = {
  ...RECORD_KEYS,
  up: (_, tab) => tab.step(-1),
  down: (_, tab) => tab.step(1),
  home: (_, tab) => tab.goTo(0),
  end: (_, tab) => tab.setFollowing(() => true),
  f: (_, tab) => tab.setFollowing((isFollowing) => !isFollowing),
  e: (_, tab) => tab.findError(1),
  E: (_, tab) => tab.findError(-1),
  left: (controls, tab) => shift(controls, tab, -1),
  right: (controls, tab) => shift(controls, tab, 1),
  tab: (controls, tab) => stepToTab(controls, tab, 1),
  "shift+tab": (controls, tab) => stepToTab(controls, tab, -1),
  ":": askPlace,
  s: askSearch,
  n: (controls, tab) => actions.findNext(controls, tab, 1),
  N: (controls, tab) => actions.findNext(controls, tab, -1),
  "/": (controls, tab) => askFilter(controls, tab, "Filter"),
  "&": (controls, tab) => askFilter(controls, tab, "And"),
  "!": (controls, tab) => askFilter(controls, tab, "Exclude"),
  l: askLogger,
  C: askContext,
  z: actions.showSurroundings,
  Z: (_, tab) => tab.change({ ...tab.filters, surroundings: undefined }),
  backspace: goBack,
  escape: clear,
  S: showStatistics,
  X: showErrors,
  r: showTemplates,
  D: askChanges,
  t: showTimeline,
  P: showLoggers,
  "}": (controls, tab) => stepToMark(controls, tab, 1),
  "{": (controls, tab) => stepToMark(controls, tab, -1),
  "'": showMarks,
  W: askSave,
  return: showDetail,
  "|": askColumns,
  w({ state }, tab) {
    [state.wraps, state.shift] = [!state.wraps, 0];
    tab.refresh();
  },
  x({ state }, tab) {
    state.folds = !state.folds;
    tab.refresh();
  },
};

function pressOnPage(controls: Controls, page: Page, key: string): void {
  const { state } = controls;
  const area = pageArea(state);
  const lines = linesFor(key, area.height) ?? { up: -1, down: 1, home: -Infinity, end: Infinity }[key];
  if (lines) page.move(lines, area);
  else if (key === "escape" && state.tab?.isSearching) clear(controls, state.tab);
  else if (["escape", "q", "backspace"].includes(key)) closePage(state);
  else if (!page.press?.(key) && page.isOfRecord && state.tab) RECORD_KEYS[key]?.(controls, state.tab);
}

function pressOnList(controls: Controls, tab: Tab, key: string): void {
  const level = LEVELS[Number(key) - 1];
  const lines = linesFor(key, areas(controls.state).height);
  if (level) tab.change(withMinimumLevel(tab.filters, level));
  else if (lines) tab.scroll(lines);
  else LIST_KEYS[key]?.(controls, tab);
}

function press(controls: Controls, name: string): void {
  const { state, display } = controls;
  if (name === "ctrl+z") return controls.services.suspend?.();
  if (name === "ctrl+l") return display.invalidate();
  if (state.prompt) return state.prompt.press(name);
  const key = ALIASES[name] ?? name;
  const page = state.pages.at(-1);
  if (key === "q" && !page && state.saving.length > 0)
    state.notice = "Still saving. Esc cancels, and Ctrl+C quits anyway";
  else if (key === "escape" && !page && state.saving.length > 0) cancelSaving(controls);
  else if (key === "ctrl+c" || (key === "q" && !page)) controls.quit();
  else if (key === "m") state.notice = display.toggleMouse() ? "The mouse scrolls" : "The mouse selects text";
  else if (page) pressOnPage(controls, page, key);
  else if (key === "?") showHelp(controls);
  else if (state.tab) pressOnList(controls, state.tab, key);
}

function clickTab(state: State, column: number): void {
  let end = 0;
  const label = tabLabels(state.tabs, state.tab, state.size.columns).find(
    ({ text }) => column < (end += cellWidth(text)),
  );
  if (label) actions.showTab(state, label.tab);
}

function click(controls: Controls, row: number, column: number): void {
  const { state } = controls;
  const { tab, size } = state;
  const { top, height, hasHeader } = areas(state);
  if (hasHeader && row === 0) return clickTab(state, column);
  if (state.prompt) return;
  const page = state.pages.at(-1);
  if (page) return page.click?.(row - pageArea(state).top, column);
  const line = tab?.lines[row - top];
  if (!tab?.summary || !line) return;
  const share = (row - top) / Math.max(1, height - 1);
  if (column === size.columns - 1) tab.goTo(Math.round(share * (tab.summary.matched - 1)), row - top);
  else if (line.index === tab.place.index && !tab.isFollowing) showDetail(controls, tab);
  else tab.goTo(line.index);
}

export function handleInput(controls: Controls, input: Input): void {
  const { state } = controls;
  const page = state.pages.at(-1);
  state.notice = undefined;
  if (input.kind === "key") press(controls, input.name);
  else if (input.kind === "paste") state.prompt?.paste(input.text);
  else if (input.kind === "click") click(controls, input.row, input.column);
  else if (page) page.move(input.direction * WHEEL_LINES, pageArea(state));
  else state.tab?.scroll(input.direction * WHEEL_LINES);
}
