// What is done with the selected record, from the list and from its pages.
import { type Trail, trailsOf } from "../logs/browsing/values.js";
import type { Row } from "../logs/session/api.js";
import { describeError } from "../util/errors.js";
import { counted } from "../util/numbers.js";
import { hidesRecords } from "./filters.js";
import { closePages } from "./pages/page.js";
import type { Controls, State } from "./state.js";
import type { Tab } from "./tab.js";

const SURROUNDING_RECORDS = 5;
/** What tmux's and hterm's limits on the sequence leave room for. */
const SURE_COPY_BYTES = 74_000;

export function showTab(state: State, tab: Tab | undefined): void {
  state.prompt?.press("escape");
  closePages(state);
  [state.tab, state.shift] = [tab, 0];
  tab?.refresh();
}

/** Runs once the keys before have moved the selection, and before those after are read. */
export function withSelected(controls: Controls, tab: Tab, act: (row: Row) => void): void {
  const acting = tab.view().then(() => {
    if (tab.selected && controls.state.tab === tab) act(tab.selected);
    controls.redraw();
  });
  controls.holdKeys(acting);
}

/** Filters by the selected record's logger or thread, or lifts that filter. */
export function keepOnly(controls: Controls, tab: Tab, member: "logger" | "thread"): void {
  const list = `${member}s` as const;
  closePages(controls.state);
  withSelected(controls, tab, ({ [member]: name }) => {
    if (name === undefined) controls.state.notice = `This record has no ${member}`;
    else tab.change({ ...tab.filters, [list]: tab.filters[list]?.join() === name ? undefined : [name] });
  });
}

/** Shows all records with a value, whatever was filtered before. */
export function follow({ state }: Controls, tab: Tab, trail: Trail): void {
  closePages(state);
  tab.change({ trail, showsMuted: true });
}

export function followSelected(controls: Controls, tab: Tab): void {
  withSelected(controls, tab, (row) => {
    const [trail] = trailsOf(row);
    if (trail) follow(controls, tab, trail);
    else controls.state.notice = "This record has no trace id, request id or thread";
  });
}

/** Each time it is asked for, it shows more. */
export function showSurroundings(controls: Controls, tab: Tab): void {
  withSelected(controls, tab, ({ id }) => {
    if (!hidesRecords(tab.filters)) return void (controls.state.notice = "No filter hides anything");
    const { surroundings = [], context = 0 } = tab.filters;
    const count = (surroundings.find((each) => each.id === id)?.count ?? context) + SURROUNDING_RECORDS;
    tab.change({ ...tab.filters, surroundings: [...surroundings.filter((each) => each.id !== id), { id, count }] });
    tab.makeRoomAbove(count);
  });
}

export async function copy({ state, services, display, redraw }: Controls, text: string): Promise<void> {
  const size = counted(text.length, "character");
  try {
    if (services.copy) await services.copy(text);
    else display.copy(text);
    const doubt = Buffer.byteLength(text) > SURE_COPY_BYTES ? ", which may refuse so many" : "";
    state.notice = services.copy ? `Copied ${size}` : `Sent ${size} to the terminal's clipboard${doubt}`;
  } catch (error) {
    state.notice = `Not copied: ${describeError(error)}`;
  }
  redraw();
}

export function copySelected(controls: Controls, tab: Tab): void {
  tab.inTurn(async (view) => {
    const text = tab.selected && (await view.text(tab.selected.id));
    if (text !== undefined) await copy(controls, text);
  });
}

export function openSelected({ state, services }: Controls, tab: Tab): void {
  if (!services.openStatement) return;
  tab.inTurn(() => {
    const source = tab.selected?.source;
    if (source) services.openStatement?.(source.candidates);
    else state.notice = "No statement in the workspace fits this record";
  });
}

/** With no search in force, it takes up the last text or query that was looked for, as less does. */
export function findNext({ state, memory }: Controls, tab: Tab, direction: 1 | -1): void {
  const { include, where } = tab.filters;
  const search = tab.look.search ?? include?.at(-1) ?? (where ? { where } : memory.sought);
  if (!search) return void (state.notice = "Press s to search");
  tab.setLook({ search });
  tab.findNext(direction);
}
