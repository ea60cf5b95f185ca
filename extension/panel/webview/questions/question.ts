// What is asked under Analysis, and how the answer of Statistics is laid out.
import { writeKey } from "../../../../shared/logs/query/typing.js";
import type {
  HighlightRule,
  Statistics,
  StatisticsRequest,
  StatisticsRow,
} from "../../../../shared/logs/session/questions.js";

export const MAX_ROWS = 200;
export const COUNT = "count";

export interface Question {
  readonly by: readonly string[];
  readonly measures: readonly string[];
  /** `count` or one of the measures. The order, the bars and the chart go by it. */
  readonly lead: string;
}

export const FIRST_QUESTION: Question = { by: ["level"], measures: [], lead: COUNT };

export const TABS = ["Statistics", "Errors", "Templates", "Changes"] as const;
export type TabName = (typeof TABS)[number];

/** What is chosen for one log. */
export interface Analysis {
  readonly tab: TabName;
  readonly question: Question;
  /** The person's own rules, which come before the team's. */
  readonly highlights: readonly HighlightRule[];
}

export const FIRST_ANALYSIS: Analysis = { tab: "Statistics", question: FIRST_QUESTION, highlights: [] };

export const measureOf = (kind: string, key: string): string => `${kind}(${writeKey(key)})`;

export const countBy = (key: string): Question => ({ by: [key], measures: [], lead: COUNT });

export function chartOf(key: string): Question {
  const measures = ["avg", "max"].map((kind) => measureOf(kind, key));
  return { by: [], measures, lead: measures[0]! };
}

/** Without `old` it adds an item, and without `next` it removes one. */
function replaced(list: readonly string[], old: string | undefined, next: string | undefined): string[] {
  const items = old === undefined ? [...list, next] : list.map((item) => (item === old ? next : item));
  return [...new Set(items.filter((item) => item !== undefined))];
}

export const withKey = (question: Question, old?: string, next?: string): Question => ({
  ...question,
  by: replaced(question.by, old, next),
});

/** A measure that has just been chosen leads. */
export function withMeasure(question: Question, old?: string, next?: string): Question {
  const measures = replaced(question.measures, old, next);
  return { ...question, measures, lead: next ?? (question.lead === old ? (measures[0] ?? COUNT) : question.lead) };
}

/** The chart is of a request's first measure. */
export function requestOf({ by, measures, lead }: Question): StatisticsRequest {
  const asked = measures.length > 0 ? [...new Set([lead, ...measures])] : [];
  return { by, measures: asked, isSortedByMeasure: lead !== COUNT, maxRows: MAX_ROWS };
}

export const figureOf = (
  row: Pick<StatisticsRow, "count" | "measures">,
  question: Question,
  name: string,
): number | undefined => (name === COUNT ? row.count : row.measures[requestOf(question).measures.indexOf(name)]);

/** Messages reach the page as JSON, which has `null` for what is undefined in a list. */
export function revived({ rows, rest, chart, ...others }: Statistics): Statistics {
  const list = <T>(items: readonly T[]): (T | undefined)[] => items.map((item) => item ?? undefined);
  return {
    ...others,
    rows: rows.map((row) => ({ ...row, values: list(row.values), measures: list(row.measures) })),
    rest: rest && { ...rest, measures: list(rest.measures) },
    chart: chart && { ...chart, series: chart.series.map(list) },
  };
}

/** The row of the records that have none of the keys. */
export const isKeyless = ({ values }: StatisticsRow): boolean =>
  values.length > 0 && values.every((value) => value === undefined);

/** Most records lack an argument, and their row would dwarf all others. So it comes last, with no bar and no line. */
export const keyedRows = ({ rows }: Statistics): readonly StatisticsRow[] =>
  rows.length > 1 ? rows.filter((row) => !isKeyless(row)) : rows;

/** Round ends for an axis that has zero and all the values. */
export function axisOf(values: readonly number[]): { low: number; high: number } {
  function roundUp(size: number): number {
    if (size <= 0) return 0;
    const unit = 10 ** Math.floor(Math.log10(size));
    return unit * ([1, 2, 3, 4, 6, 8].find((factor) => factor * unit >= size) ?? 10);
  }
  const low = 0 - roundUp(-Math.min(0, ...values));
  return { low, high: roundUp(Math.max(0, ...values)) || (low < 0 ? 0 : 1) };
}
