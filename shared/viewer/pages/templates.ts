// The ranking of templates.
import { oneLine } from "../../ansi/strip.js";
import { COLOURS, painter } from "../../ansi/style.js";
import { cut, wrap } from "../../ansi/width.js";
import { cappedNote, toggleRule } from "../../logs/browsing/answers.js";
import type { TemplateUse } from "../../logs/session/questions.js";
import { counted, formatCount } from "../../util/numbers.js";
import { type Condition, negated, withoutCondition } from "../filters.js";
import type { Controls } from "../state.js";
import type { Tab } from "../tab.js";
import { dimmed, paint } from "../widgets.js";
import { answerTo, emptyAnswer, MAX_ROWS, titleWithProgress } from "./answer.js";
import { type Action, menuPage } from "./menu.js";
import { type Area, closePages, openPage } from "./page.js";
import { type Column, layOutTable } from "./table.js";

type Template = Omit<TemplateUse, "count">;

const MAX_LABEL_WIDTH = 30;
const FOOT_ROWS = 3;

export const templateText = ({ template }: Template): string => oneLine(template).replaceAll("{}", paint.marker("{}"));

export const conditionFor = ({ template, where }: Template): Condition => ({
  where,
  label: `template "${cut(oneLine(template), MAX_LABEL_WIDTH)}"`,
});

export const LEVEL_COLUMN: Column<Template> = {
  heading: "level",
  kind: "fixed",
  from: 50,
  text: ({ level = "" }) =>
    (["ERROR", "FATAL"].includes(level) ? paint.error : level === "WARN" ? paint.warning : paint.faint)(level),
};

/** The template in full, and then `facts`. It always takes as many rows, so that the list keeps still. */
export function templateFoot(item: Template, facts: readonly string[], { width, height }: Area): string[] {
  const { statement } = item;
  const place = statement ? [paint.faint(cut(oneLine(`${statement.path}:${statement.line}`), width, "start"))] : [];
  const rows = Math.min(height, FOOT_ROWS);
  const text = wrap(templateText(item), width).slice(0, Math.max(1, rows - facts.length - place.length));
  return Array.from({ length: rows }, (_, at) => [...text, ...facts, ...place][at] ?? "");
}

export function openAction({ state, services: { openStatement } }: Controls): Action<Template>[] {
  if (!openStatement) return [];
  const onItem = ({ statement }: Template): void =>
    statement ? openStatement([statement]) : void (state.notice = "No statement in the workspace has this template");
  return [{ key: "o", hint: "open", help: "Open the logging statement", onItem }];
}

export function showTemplates(controls: Controls, tab: Tab): void {
  const { state } = controls;
  const answer = answerTo(
    controls,
    tab,
    (view) => view.templates(MAX_ROWS),
    ({ done }) => done,
  );
  const isMuted = ({ where }: Template): boolean => tab.mutes.some((mute) => mute.where === negated(where));
  const colourOf = ({ where }: Template): keyof typeof COLOURS | undefined =>
    tab.look.rules?.find((rule) => rule.where === where)?.colour;

  function styled(item: Template): string {
    const colour = colourOf(item);
    if (isMuted(item)) return dimmed(`muted: ${templateText(item)}`);
    return colour
      ? painter({ foreground: COLOURS[colour], attributes: 0 })(`┆ ${oneLine(item.template)}`)
      : templateText(item);
  }

  /** As many as its count promised, so the other filters go. */
  function showOnly(item: Template): void {
    closePages(state);
    tab.change({ conditions: [conditionFor(item)], showsMuted: true }, { page, tab });
    tab.goToRecord(0);
  }

  function toggleMute(item: Template): void {
    const muting = { where: negated(item.where), label: conditionFor(item).label!.replace("template", "muted") };
    const others = withoutCondition(tab.filters, item.where);
    const mutes = isMuted(item) ? tab.mutes.filter(({ where }) => where !== muting.where) : [...tab.mutes, muting];
    tab.change({ ...others, mutes, showsMuted: undefined });
    void answer.start();
  }

  function toggleHighlight({ where }: Template): void {
    tab.setLook({ rules: toggleRule(tab.look.rules ?? [], where) });
  }

  const columns: Column<TemplateUse>[] = [
    LEVEL_COLUMN,
    { heading: "template", kind: "text", text: styled },
    { heading: "count", kind: "number", text: ({ count }) => formatCount(count) },
  ];
  const page = menuPage<TemplateUse>(state, {
    opened: () => controls.holdKeys(answer.start()),
    closed: answer.stop,
    title(width) {
      const { done = answer.failure === undefined ? 0 : 1, groups = 0 } = answer.value ?? {};
      return titleWithProgress(
        paint.strong("Templates of the whole log"),
        done,
        paint.faint(counted(groups, "template")),
        width,
      );
    },
    notes: () => (answer.value ? [...answer.value.notes, ...cappedNote(answer.value)] : []),
    items: () => answer.value?.rows ?? [],
    idOf: ({ where }) => where,
    layOut: (width) => layOutTable(columns, answer.value?.rows ?? [], width, ({ count }) => count),
    foot: (item, area) => templateFoot(item, [], area),
    empty: () => emptyAnswer(answer, "The log is empty."),
    actions: [
      { key: "return", hint: "show", help: "Show all of its records. Backspace leads back", onItem: showOnly },
      { key: "!", hint: "mute", help: "Hide its records, or show them again", onItem: toggleMute },
      { key: "h", hint: "highlight", help: "Colour its records, or stop", onItem: toggleHighlight },
      // A template may have changed or gone since it was highlighted, and then has no row.
      { key: "H", hint: "none", help: "Remove all of these highlights", run: () => tab.setLook({ rules: [] }) },
      ...openAction(controls),
    ],
  });
  openPage(state, page);
}
