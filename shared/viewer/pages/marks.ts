// Records to come back to.
import { oneLine, strip } from "../../ansi/strip.js";
import { wrap } from "../../ansi/width.js";
import { previewOf } from "../../logs/browsing/bookmarks.js";
import { dayOf } from "../../logs/browsing/dates.js";
import type { LogView, Row } from "../../logs/session/api.js";
import { counted, formatCount } from "../../util/numbers.js";
import { copy, withSelected } from "../actions.js";
import type { Mark } from "../marks.js";
import { ask } from "../prompts/line.js";
import { recordLines } from "../record.js";
import type { Controls } from "../state.js";
import { type Tab, wordFor } from "../tab.js";
import { fitRight, paint, widest } from "../widgets.js";
import { menuPage } from "./menu.js";
import { closePages, openPage } from "./page.js";

const MIN_WIDTH_FOR_HEAD = 60;

function setMark(tab: Tab, row: Row, note: string): void {
  tab.marks.set(row, note);
  tab.refresh();
}

function removeMark(tab: Tab, mark: Mark): void {
  tab.marks.remove(mark);
  tab.refresh();
}

export const toggleMark = (controls: Controls, tab: Tab): void =>
  withSelected(controls, tab, (row) => {
    const mark = tab.marks.on(row);
    if (mark) removeMark(tab, mark);
    else setMark(tab, row, "");
  });

const askNote = (controls: Controls, tab: Tab, row: Row): void =>
  ask(controls, {
    label: () => "Note",
    initial: tab.marks.on(row)?.kept.note,
    hints: () => ["Enter keep"],
    accept: (note) => setMark(tab, row, note.trim()),
  });

export const annotate = (controls: Controls, tab: Tab): void =>
  withSelected(controls, tab, (row) => askNote(controls, tab, row));

/** A record that the filters hide is shown in spite of them. */
function goToMark({ state, holdKeys }: Controls, tab: Tab, { id }: Row): void {
  async function go(view: LogView): Promise<void> {
    if (id < (await view.summary()).dropped) return void (state.notice = "The marked record has been dropped");
    const [found] = await view.rows(await view.indexOf(id), 1);
    const { surroundings = [] } = tab.filters;
    if (found?.id !== id) tab.change({ ...tab.filters, surroundings: [...surroundings, { id, count: 0 }] });
    tab.goToRecord(id);
  }
  holdKeys(tab.view().then(go));
}

export function stepToMark(controls: Controls, tab: Tab, direction: 1 | -1): void {
  withSelected(controls, tab, ({ id }) => {
    const beyond = tab.marks.placed.filter(({ row }) => (row.id - id) * direction > 0);
    const next = beyond.at(direction > 0 ? 0 : -1);
    if (next) goToMark(controls, tab, next.row);
    else controls.state.notice = `No ${wordFor(direction)} mark`;
  });
}

async function markedText(view: LogView, marks: readonly Mark[]): Promise<string> {
  const texts = marks.map(
    async ({ row, kept: { note, preview } }) =>
      (note && `# ${note}\n`) + ((row && (await view.text(row.id))) ?? preview),
  );
  return (await Promise.all(texts)).join("\n");
}

/** On a narrow screen, the time and the level give way to the note. */
function markLine(row: Row, note: string, width: number): string {
  if (note && width < MIN_WIDTH_FOR_HEAD) return `${paint.markBadge(`◆ ${oneLine(note)}`)} ${previewOf(row)}`;
  return recordLines(row, { width, height: 1, wraps: false, folds: true, shift: 0 }, { note: note || undefined })[0]!;
}

export function showMarks(controls: Controls, tab: Tab): void {
  const { state } = controls;
  const absence = (): string => (tab.marks.isFinding ? "not found yet" : "not found");
  const onRecord =
    (act: (row: Row) => void) =>
    ({ row }: Mark): void =>
      row ? act(row) : void (state.notice = `Its record was ${absence()}`);
  const page = menuPage<Mark>(state, {
    title: () => paint.strong(counted(tab.marks.all.length, "mark")),
    items: () => tab.marks.all,
    idOf: ({ kept }) => kept.key,
    layOut(width) {
      const numbers = widest(["line", ...tab.marks.placed.map(({ row }) => formatCount(row.line))]);
      return {
        headings: `${fitRight("line", numbers)} record`,
        row(mark) {
          const text = mark.row
            ? markLine(mark.row, mark.kept.note, Math.max(1, width - numbers - 1))
            : `${paint.warning(absence())} ${paint.faint(oneLine(mark.kept.preview))}`;
          return `${fitRight(mark.row ? formatCount(mark.row.line) : "–", numbers)} ${text}`;
        },
      };
    },
    foot: ({ row, kept: { note, preview } }, { width }) =>
      [note && paint.strong(oneLine(note)), paint.faint((row && dayOf(row)) ?? ""), oneLine(preview)]
        .filter((text) => strip(text) !== "")
        .flatMap((text) => wrap(text, width)),
    empty: () => "M marks the selected record, and a adds a note.",
    actions: [
      {
        key: "return",
        hint: "go",
        help: "Go to the record",
        onItem: onRecord((row) => {
          closePages(state);
          goToMark(controls, tab, row);
        }),
      },
      { key: "a", hint: "note", help: "Change the note", onItem: onRecord((row) => askNote(controls, tab, row)) },
      { key: "M", hint: "remove", help: "Remove the mark", onItem: (mark) => removeMark(tab, mark) },
      {
        key: "y",
        hint: "copy all",
        help: "Copy all marked records with their notes",
        onItem: () => tab.inTurn(async (view) => copy(controls, await markedText(view, tab.marks.all))),
      },
    ],
  });
  openPage(state, page);
}
