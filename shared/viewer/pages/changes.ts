// What changed from another log.
import { oneLine } from "../../ansi/strip.js";
import type { Paint } from "../../ansi/style.js";
import { cellWidth, cut } from "../../ansi/width.js";
import { NO_CHANGES } from "../../logs/browsing/answers.js";
import type { Change } from "../../logs/session/questions.js";
import { describeError } from "../../util/errors.js";
import { counted, formatCount } from "../../util/numbers.js";
import { showTab } from "../actions.js";
import { withCondition } from "../filters.js";
import { askLogFile } from "../prompts/files.js";
import type { Controls } from "../state.js";
import type { Tab } from "../tab.js";
import { paint } from "../widgets.js";
import { answerTo, emptyAnswer, titleWithProgress } from "./answer.js";
import { menuPage } from "./menu.js";
import { closePages, openPage } from "./page.js";
import { type Column, layOutTable } from "./table.js";
import { conditionFor, LEVEL_COLUMN, openAction, templateFoot, templateText } from "./templates.js";

const KINDS: Readonly<Record<Change["kind"], Paint>> = {
  new: paint.error,
  more: paint.warning,
  less: paint.accent,
  gone: paint.faint,
};

const causeOf = ({ error }: Change): string =>
  error ? ` ${paint.error(oneLine(error.cause).replace(/^[\w.]*\./, ""))}` : "";

/** Rows may differ only in their exception, so it keeps up to half of the room. */
function changeText(change: Change, cells: number): string {
  const cause = causeOf(change);
  return cut(templateText(change), Math.max(Math.ceil(cells / 2), cells - cellWidth(cause))) + cause;
}

const COLUMNS: readonly Column<Change>[] = [
  { heading: "", kind: "fixed", text: ({ kind }) => KINDS[kind](kind) },
  LEVEL_COLUMN,
  { heading: "template", kind: "text", text: changeText },
  { heading: "before", kind: "number", text: ({ before }) => formatCount(before) },
  { heading: "now", kind: "number", text: ({ after }) => formatCount(after) },
];

function showChanges(controls: Controls, tab: Tab, before: Tab): void {
  const { state } = controls;
  const answer = answerTo(
    controls,
    tab,
    async (view) => view.changes((await before.log()).id),
    ({ done }) => done,
  );

  /** The filters are those by which both logs were compared. */
  function showRecords(change: Change, owner: Tab): void {
    if (!state.tabs.includes(owner)) return void (state.notice = "That log has been closed");
    const filters = withCondition({ ...tab.filters, surroundings: undefined }, conditionFor(change));
    showTab(state, owner);
    // The other log keeps its own mutes, but they had no part in the count.
    owner.change(owner === tab ? filters : { ...filters, mutes: owner.filters.mutes, showsMuted: true }, { page, tab });
    owner.goToRecord(0);
  }

  const page = menuPage<Change>(state, {
    opened: () => controls.holdKeys(answer.start()),
    closed: answer.stop,
    title(width) {
      const { done = answer.failure === undefined ? 0 : 1, rows = [] } = answer.value ?? {};
      const title = `${paint.strong("Changes")} since ${oneLine(before.source.name)}`;
      return titleWithProgress(title, done, paint.faint(counted(rows.length, "change")), width);
    },
    notes: () => answer.value?.notes ?? [],
    items: () => answer.value?.rows ?? [],
    idOf: ({ where }) => where,
    layOut: (width) => layOutTable(COLUMNS, answer.value?.rows ?? [], width),
    foot(change, area) {
      const { cause, frame } = change.error ?? {};
      const facts = [cause, frame && `at ${frame}`].flatMap((text) =>
        text ? [cut(oneLine(text), area.width, "start")] : [],
      );
      return templateFoot(change, facts, area);
    },
    empty: () => emptyAnswer(answer, NO_CHANGES),
    actions: [
      {
        key: "return",
        hint: "records",
        help: "Show its records, in the other log if it is gone. Backspace leads back",
        onItem: (change) => showRecords(change, change.after > 0 ? tab : before),
      },
      {
        key: "B",
        hint: "before",
        help: "Show its records in the other log",
        onItem: (change) => showRecords(change, before),
      },
      ...openAction(controls),
    ],
  });
  closePages(state);
  openPage(state, page);
}

/** Asks which log came before this one: another tab's, or a file. */
export function askChanges(controls: Controls, tab: Tab): void {
  const { state, services } = controls;
  async function compareWithFile(path: string): Promise<void> {
    try {
      const before = controls.addTab(await services.openFile!(path));
      showTab(state, tab);
      if (before === tab) state.notice = "That is this log";
      else showChanges(controls, tab, before);
    } catch (error) {
      state.notice = `Not opened: ${describeError(error)}`;
    }
    controls.redraw();
  }
  const askFile = (): void => askLogFile(controls, "Compare with", (path) => controls.holdKeys(compareWithFile(path)));
  const others = state.tabs.filter((other) => other !== tab);
  if (others.length === 0 && services.openFile) return askFile();
  const choices: (Tab | "file")[] = [...others, ...(services.openFile ? ["file" as const] : [])];
  const choose = (choice: Tab | "file"): void => (choice === "file" ? askFile() : showChanges(controls, tab, choice));
  const page = menuPage(state, {
    title: () => paint.strong("Which log came before this one?"),
    items: () => choices,
    idOf: (choice) => choice,
    layOut: () => ({ row: (choice) => (choice === "file" ? "A file…" : oneLine(choice.source.name)) }),
    empty: () => "No other log is open.",
    actions: [{ key: "return", hint: "compare", help: "Compare with this log", onItem: choose }],
  });
  openPage(state, page);
}
