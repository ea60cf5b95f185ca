import { formatMeasure, isMoment } from "../../logs/browsing/answers.js";
import { stepText } from "../../logs/browsing/dates.js";
import { parseMeasure, unquotedKey } from "../../logs/query/statistics/measure.js";
import type { Chart, StatisticsRow } from "../../logs/session/questions.js";
import { describeError } from "../../util/errors.js";
import { counted, formatCount } from "../../util/numbers.js";
import { type Answer, clip, fit, paging, Refusal } from "../answer.js";
import { type Call, hitsOf, withLog } from "../asking.js";
import { timeWriter } from "../wording.js";

interface Input {
  readonly log: string;
  readonly where?: string;
  readonly by?: readonly string[];
  readonly measures?: readonly string[];
  readonly sort?: "count" | "measure";
  readonly steps?: number;
  readonly offset?: number;
  readonly limit?: number;
}

const DEFAULT_LIMIT = 20;

/** Every row has its count anyway. */
function measuresOf(given: readonly string[]): string[] {
  try {
    return given.filter((measure) => parseMeasure(measure).kind !== "count");
  } catch (error) {
    throw new Refusal(clip(describeError(error), 400));
  }
}

export async function logStatistics(input: Input, call: Call): Promise<Answer> {
  const { log, where, sort, steps, offset = 0, limit = DEFAULT_LIMIT } = input;
  const [by, measures] = [(input.by ?? []).map(unquotedKey), measuresOf(input.measures ?? [])];
  const isSortedByMeasure = sort === "measure";
  if (isSortedByMeasure && measures.length === 0) throw new Refusal('To sort by a measure, give one in "measures".');
  return withLog(call, log, async ({ view, filter, finished }) => {
    const writeTime = await timeWriter(view);
    const summary = await filter({ where });
    const [matched, total] = [hitsOf(summary), summary.total];
    const request = { by, measures, isSortedByMeasure, maxRows: offset + limit, maxSteps: steps };
    const { rows, groups, rest, chart } = await finished("counting", () => view.statistics(request));

    const writeValue = (value: number | undefined, at: number): string =>
      isMoment(measures[at]) ? writeTime(value) : formatMeasure(value) || "-";
    const write = (row: StatisticsRow): string =>
      [
        formatCount(row.count),
        ...row.measures.map(writeValue),
        ...row.values.map((value) => (value === undefined ? "(none)" : clip(value, 200))),
      ].join("\t");

    function chartLines({ start, step, series }: Chart): string[] {
      const names = rows
        .slice(0, series.length)
        .map(({ values }) => clip(values.map((value) => value ?? "(none)").join(" "), 40));
      const lines = (series[0] ?? []).flatMap((_, at) => {
        const values = series.map((each) => each[at]);
        if (values.every((value) => value === undefined || (value === 0 && measures.length === 0))) return [];
        return [writeTime(start + at * step), ...values.map((value) => writeValue(value, 0))].join("\t");
      });
      return [
        `${clip(measures[0] ?? "count", 100)} per ${stepText(step)}, without the empty steps:`,
        ...(by.length > 0 ? [["time", ...names].join("\t")] : []),
        ...lines,
      ];
    }

    const written = fit(rows.slice(offset), write);
    const header = ["count", ...measures, ...by].map((name) => clip(name, 100)).join("\t");
    return {
      head: `Matched: ${formatCount(matched)} of ${counted(total, "record")}, in ${counted(groups, "group")}.`,
      data: written.length > 0 ? [header, ...written, ...(chart && offset === 0 ? chartLines(chart) : [])] : [],
      tail: [
        ...paging("groups", offset, written.length, groups),
        ...(rest ? [`Left out: ${counted(rest.count, "record")} in groups past the limit.`] : []),
        ...(steps && !chart && matched > 0
          ? ["There are no steps of time: no record has a time, or there are too many groups."]
          : []),
      ],
    };
  });
}
