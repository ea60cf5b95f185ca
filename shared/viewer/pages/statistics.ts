// Counts and measures by any keys, and errors by root cause.
import { oneLine } from "../../ansi/strip.js";
import { wrap } from "../../ansi/width.js";
import { cappedNote, formatMeasure, isMoment, NUMBER_MEASURES } from "../../logs/browsing/answers.js";
import { stepText } from "../../logs/browsing/dates.js";
import { parseMeasure, unquotedKey } from "../../logs/query/statistics/measure.js";
import type { KeyInfo, Statistics, StatisticsRequest, StatisticsRow } from "../../logs/session/questions.js";
import { describeError } from "../../util/errors.js";
import { counted, formatCount } from "../../util/numbers.js";
import { copy } from "../actions.js";
import { type Clock, clockOf, columnRows, timeAxis, timeLabel } from "../chart.js";
import { withCondition } from "../filters.js";
import { loadKeys, suggestInList, typedItems } from "../prompts/completion.js";
import { ask, type Problem } from "../prompts/line.js";
import { pageArea } from "../screen.js";
import type { Controls } from "../state.js";
import type { Tab } from "../tab.js";
import { fitRight, paint } from "../widgets.js";
import { answerTo, emptyAnswer, MAX_ROWS, titleWithProgress } from "./answer.js";
import { menuPage } from "./menu.js";
import { type Area, closePages, openPage } from "./page.js";
import { type Column, layOutTable } from "./table.js";

type Asked = Pick<StatisticsRequest, "by" | "measures" | "ofErrors">;

const SECOND = 1000;
const CHART = { leastRows: 1, mostRows: 4, scaleWidth: 8 };

const valueText = (value: string | undefined): string =>
  value === undefined ? paint.faint("(none)") : oneLine(value) || paint.faint('""');

const seenAt = (instant: number | undefined, clock: Clock): string =>
  instant === undefined ? "" : timeLabel(instant, SECOND, clock);

function columnsOf({ keys }: Statistics, { measures, ofErrors }: Asked, clock: Clock): Column<StatisticsRow>[] {
  const isName = (key: string): boolean => ofErrors === true || ["logger", "exception"].includes(key.split(".")[0]!);
  const seen = (heading: "first" | "last", from: number): Column<StatisticsRow> => ({
    heading: `${heading} seen`,
    kind: "fixed",
    from,
    text: (row) => seenAt(row[heading], clock),
  });
  return [
    ...keys.map((key, at): Column<StatisticsRow> => ({
      heading: oneLine(key),
      kind: isName(key) ? "name" : "text",
      from: ofErrors && at > 0 ? 70 : 0,
      text: ({ values }) => valueText(values[at]),
    })),
    ...(ofErrors ? [seen("first", 130), seen("last", 110)] : []),
    { heading: "count", kind: "number", text: ({ count }) => formatCount(count) },
    ...measures.map((measure, at): Column<StatisticsRow> => ({
      heading: oneLine(measure),
      kind: "number",
      text: (row) => (isMoment(measure) ? seenAt(row.measures[at], clock) : formatMeasure(row.measures[at])),
    })),
  ];
}

/** The row in full, when it was seen, and its chart. */
function footOf({ rows, chart }: Statistics, row: StatisticsRow, asked: Asked, clock: Clock, area: Area): string[] {
  const { width, height } = area;
  const names = asked.ofErrors ? wrap(row.values.map(valueText).join("  "), width) : [];
  const seen = (["first", "last"] as const).map((end) => `${paint.faint(`${end} seen`)} ${seenAt(row[end], clock)}`);
  const times = row.first === undefined ? [] : width < 62 ? seen : [seen.join("  ")];
  const facts = [...names.slice(0, Math.max(0, height - times.length)), ...times];
  const chartRows = Math.min(CHART.mostRows, height - facts.length - 2);
  if (!chart || isMoment(asked.measures[0]) || chartRows < CHART.leastRows) return facts;
  const series = chart.series[rows.indexOf(row)];
  if (!series) {
    const note = paint.faint(`Only the first ${counted(chart.series.length, "row")} have a chart.`);
    return [...facts, note, ...Array<string>(chartRows + 1).fill("")];
  }
  const top = series.reduce<number>((most, value = 0) => Math.max(most, value), 0);
  if (top === 0) return facts;
  const cells = Math.max(1, Math.floor((width - CHART.scaleWidth) / series.length));
  const stacks = series.map((value = 0) => [{ value, paint: paint.accent }]);
  const axis = timeAxis({ ...chart, count: series.length }, cells, clock).map(paint.faint);
  const highest = top.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
  const scale = { 0: highest, [chartRows]: `/${stepText(chart.step)}` };
  const lines = [...columnRows(stacks, top, chartRows, cells), ...axis];
  return [
    ...facts,
    ...lines.map((line, at) => `${paint.faint(fitRight(scale[at] ?? "", CHART.scaleWidth - 1))} ${line}`),
  ];
}

const measuresOf = (keys: readonly KeyInfo[]): string[] => [
  ...keys
    .filter(({ isNumber }) => isNumber)
    .flatMap(({ name }) => Object.keys(NUMBER_MEASURES).map((each) => `${each}(${name})`)),
  ...keys.map(({ name }) => `distinct(${name})`),
];

function faultOf(measure: string, line: string): Problem | undefined {
  try {
    return void parseMeasure(measure);
  } catch (error) {
    return { message: describeError(error), start: line.indexOf(measure), end: line.indexOf(measure) + measure.length };
  }
}

function titleOf({ by, measures, ofErrors }: Asked): string {
  const what = measures.length > 0 ? measures.join(", ") : "Count";
  return oneLine(ofErrors ? "Errors by root cause" : by.length > 0 ? `${what} by ${by.join(", ")}` : `${what} of all`);
}

function show(controls: Controls, tab: Tab, first: Asked): void {
  const { state, memory } = controls;
  let asked = first;
  const answer = answerTo(
    controls,
    tab,
    async (view) => {
      const maxSteps = Math.max(2, pageArea(state).width - CHART.scaleWidth);
      return view.statistics({ ...asked, maxRows: MAX_ROWS, maxSteps });
    },
    ({ done }) => done,
  );

  function askList(label: string, member: "by" | "measures", offered: (keys: readonly KeyInfo[]) => string[]): void {
    const loaded = loadKeys(tab);
    ask(controls, {
      label: () => label,
      history: member === "by" ? "keys" : member,
      ready: loaded.ready,
      suggest: (text, cursor) => suggestInList(offered(loaded.keys), text, cursor),
      hints: () => ["Tab complete", "commas between several"],
      accept(text) {
        const items = typedItems(text).map((item) => (member === "by" ? unquotedKey(item) : item));
        const problem = member === "measures" ? items.map((item) => faultOf(item, text)).find(Boolean) : undefined;
        if (problem) return problem;
        asked = { ...asked, [member]: items, ofErrors: member === "measures" && asked.ofErrors };
        if (!asked.ofErrors) memory.statistics = asked;
        answer.value = undefined;
        return controls.holdKeys(answer.start());
      },
    });
  }

  function goToRecords({ where }: StatisticsRow): void {
    closePages(state);
    tab.change(where ? withCondition(tab.filters, { where }) : tab.filters, { page, tab });
    tab.goToRecord(0);
  }

  const page = menuPage<StatisticsRow>(state, {
    opened: () => controls.holdKeys(answer.start()),
    closed: answer.stop,
    title(width) {
      const { done = answer.failure === undefined ? 0 : 1, groups } = answer.value ?? {};
      const summary = groups === undefined ? "" : paint.faint(counted(groups, "group"));
      return titleWithProgress(paint.strong(titleOf(asked)), done, summary, width);
    },
    notes: () => (answer.value ? [...answer.value.notes, ...cappedNote(answer.value)] : []),
    items: () => answer.value?.rows ?? [],
    idOf: ({ where }) => where,
    layOut(width) {
      const columns = answer.value ? columnsOf(answer.value, asked, clockOf(tab)) : [];
      const size = (row: StatisticsRow): number =>
        asked.measures.length > 0 && !isMoment(asked.measures[0]) ? (row.measures[0] ?? 0) : row.count;
      return layOutTable(columns, answer.value?.rows ?? [], width, size);
    },
    foot: (row, area) => footOf(answer.value!, row, asked, clockOf(tab), area),
    empty: () => emptyAnswer(answer, asked.ofErrors ? "No record in the list has an exception." : "No record matches."),
    actions: [
      { key: "return", hint: "records", help: "Show this row's records. Backspace leads back", onItem: goToRecords },
      {
        key: "B",
        hint: "by",
        help: "Choose the keys to group by",
        run: () => askList("By", "by", (keys) => keys.map(({ name }) => name)),
      },
      {
        key: "M",
        hint: "measure",
        help: "Choose measures, such as p95(millis). The bars and the chart show the first",
        run: () => askList("Measures", "measures", measuresOf),
      },
      {
        key: "y",
        hint: "copy",
        help: "Copy the query for this row",
        onItem: ({ where }) => void copy(controls, where),
      },
    ],
  });
  openPage(state, page);
}

export const showStatistics = (controls: Controls, tab: Tab): void =>
  show(controls, tab, controls.memory.statistics ?? { by: ["level"], measures: [] });

export const showErrors = (controls: Controls, tab: Tab): void =>
  show(controls, tab, { by: [], measures: [], ofErrors: true });
