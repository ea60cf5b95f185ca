// A view's answer to `statistics`.
import { needsCatalog } from "../query/key-names.js";
import { valueText } from "../query/keys.js";
import { describeMissingKeys, MissingKeys } from "../query/missing-keys.js";
import { parseMeasure } from "../query/statistics/measure.js";
import { ERROR_KEYS, keysAskedBy, type Plan } from "../query/statistics/plan.js";
import { whereOf } from "../query/statistics/row-where.js";
import { Table } from "../query/statistics/table.js";
import type { Block, Selection } from "../parse/block.js";
import { type Job, JobSlot, startJob } from "./job.js";
import { afterMining, type Mining } from "./mining.js";
import type { Chart, Statistics, StatisticsRequest } from "./questions.js";
import type { Scope } from "./scope.js";
import { type Steps, stepsOf } from "./timeline.js";

/** More lines than this cannot be told apart in a chart. */
const MAX_SERIES = 8;

class Counting {
  constructor(
    readonly table: Table,
    readonly missing: MissingKeys,
  ) {}

  add(block: Block, selection: Selection): void {
    this.table.add(block, selection);
    this.missing.add(block);
  }

  copy(): Counting {
    return new Counting(this.table.copy(), this.missing);
  }
}

/** Throws on a bad measure. */
export const planOf = ({ by, measures, ofErrors }: StatisticsRequest): Plan => ({
  by: ofErrors ? ERROR_KEYS : by,
  measures: measures.map(parseMeasure),
  ofErrors,
});

function startCounting(scope: Scope, request: StatisticsRequest, mining: Mining): Job<Counting> {
  const { templates } = mining;
  const { maxSteps } = request;
  const plan = planOf(request);
  const keys = keysAskedBy(plan);
  const chartStep = (): number | undefined => (maxSteps ? stepsOf(scope.store.blocks, maxSteps)?.step : undefined);
  const isMined = keys.includes("template");
  return startJob(
    isMined ? afterMining(scope, mining) : scope,
    () => new Counting(new Table({ ...plan, chartStep: chartStep() }, templates), new MissingKeys(keys, templates)),
    {
      stamp: () =>
        `${chartStep()} ${keys.some(needsCatalog) && templates.statements.matchRevision} ${isMined && templates.revision}`,
    },
  );
}

/** While the job starts again with a longer step, the table still has the old one, and only the latest steps fit. */
function chartOf(
  table: Table,
  groups: readonly number[],
  span: Steps | undefined,
  maxSteps: number,
): Chart | undefined {
  const step = table.plan.chartStep;
  if (!step || !span) return undefined;
  const end = Math.ceil((span.start + span.count * span.step) / step);
  const first = step === span.step ? span.start / step : Math.max(Math.floor(span.start / step), end - maxSteps);
  const series = table.series(groups, first * step, end - first);
  return series && { start: first * step, step, series };
}

/** Groups that have no value come last. */
const largestByMeasure = (table: Table, maxRows: number): number[] =>
  table
    .largest(table.size)
    .map((group) => ({ group, value: table.rowOf(group).measures[0] ?? -Number.MAX_VALUE }))
    .sort((left, right) => right.value - left.value)
    .slice(0, maxRows)
    .map(({ group }) => group);

export function answerFrom(
  table: Table,
  request: StatisticsRequest,
  span: Steps | undefined,
): Omit<Statistics, "done"> {
  const { maxRows, maxSteps = 0 } = request;
  const groups = request.isSortedByMeasure ? largestByMeasure(table, maxRows) : table.largest(maxRows);
  const rows = groups.map((group) => {
    const { values, count, measures, first, last } = table.rowOf(group);
    const texts = values.map((value) => (value === undefined ? undefined : valueText(value)));
    return { values: texts, count, measures, first, last, where: whereOf(table.plan, texts) };
  });
  return {
    notes: table.notes().map(asSentence),
    keys: table.plan.by,
    rows,
    groups: table.size,
    rest: table.rest && { count: table.rest.count, measures: table.rest.measures },
    chart: chartOf(table, groups.slice(0, MAX_SERIES), span, maxSteps),
  };
}

export interface StatisticsDesk {
  ask(scope: Scope, request: StatisticsRequest): Statistics;
  cancel(): void;
}

export function createStatistics(mining: Mining): StatisticsDesk {
  const slot = new JobSlot<Counting>();
  return {
    ask(scope, request) {
      const { by, measures, ofErrors = false, maxSteps = 0 } = request;
      const isMined = [...by, ...measures.map((each) => parseMeasure(each).key)].includes("template");
      const minedShare = isMined ? mining.progress() : 1;
      const { task, done } = slot.ask([by, measures, ofErrors, maxSteps], () => startCounting(scope, request, mining));
      const { table, missing } = task;
      const answer = answerFrom(table, request, stepsOf(scope.store.blocks, maxSteps));
      const isMissing = done === 1 && scope.store.total > 0 && missing.result;
      const notes = [...(isMissing ? [asSentence(describeMissingKeys(isMissing))] : []), ...answer.notes];
      return {
        ...answer,
        done: Math.min(done, minedShare),
        notes: isMined ? [...notes, ...mining.templates.notes] : notes,
      };
    },
    cancel: () => slot.cancel(),
  };
}

const asSentence = (note: string): string => `${note[0]!.toUpperCase()}${note.slice(1)}.`;
