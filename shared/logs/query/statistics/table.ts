// Where, by and measures give a table. `stats`, the panel and the viewer all count with this.
import { formatCount } from "../../../util/numbers.js";
import { type Block, MAY_HAVE_TRACE, type OptionalColumn, type Selection } from "../../parse/block.js";
import { recordAt } from "../../parse/record.js";
import type { TemplateMatcher } from "../../templates/matcher.js";
import type { Collector, Room } from "./collector.js";
import { Groups, REST } from "./groups.js";
import { collected, type Input, inputOf, newCollector } from "./inputs.js";
import { describeApproximation, describeRest, describeSkipped } from "./notes.js";
import { LIMITS, type Limits, type Plan } from "./plan.js";
import {
  columnOfOne,
  columnOfTimes,
  instantsOf,
  type KeyColumn,
  valueAt,
  type ValuesReader,
  valuesReader,
} from "./values.js";

export interface TableRow {
  /** As `keyReader` gives them, for the group's first record. */
  readonly values: readonly unknown[];
  readonly count: number;
  readonly measures: readonly (number | undefined)[];
  /** Instants, if the blocks had their times. */
  readonly first?: number;
  readonly last?: number;
}

/** Records of one group that were counted elsewhere. With a chart, they are of one of its steps. */
export type Counted = Omit<TableRow, "measures">;

/** What is known of a group, or of one step of it. */
interface Cell {
  /** Only this table may change it. A copy of the table copies a cell when it first adds to it. */
  readonly owner: Table;
  count: number;
  first: number;
  last: number;
  readonly collectors: Collector<string | number>[];
  /** By the number of the chart's step. */
  readonly steps: Map<number, Cell> | undefined;
}

/** What a table and its copies share. */
interface Setup {
  readonly limits: Limits;
  readonly inputs: readonly Input[];
  /** By measure, its input, or -1 for the count. */
  readonly sources: readonly number[];
  readonly keys: readonly string[];
  readonly read: ValuesReader;
  readonly groups: Groups;
}

function setUp(plan: Plan, templates: TemplateMatcher | undefined): Setup {
  const inputs: Input[] = [];
  const sources = plan.measures.map(inputOf).map((input) => {
    const known = inputs.findIndex(({ key, kind }) => key === input?.key && kind === input.kind);
    return known >= 0 || !input ? known : inputs.push(input) - 1;
  });
  const keys = [...new Set([...plan.by, ...inputs.flatMap(({ key, isOfTimes }) => (isOfTimes ? [] : key))])];
  const limits = plan.limits ?? LIMITS;
  return { limits, inputs, sources, keys, read: valuesReader(keys, templates), groups: new Groups(limits) };
}

const needsTimes = ({ ofErrors, stepOf, chartStep, measures }: Plan): boolean =>
  Boolean(ofErrors || stepOf || chartStep) || measures.some((measure) => inputOf(measure)?.isOfTimes);

/** What a reader has to fill for a table to be quick. */
export const columnsFor = (plan: Plan): OptionalColumn[] => [
  ...(needsTimes(plan) ? (["time"] as const) : []),
  ...(["logger", "thread"] as const).filter((name) =>
    [...plan.by, ...plan.measures.map(({ key }) => key)].includes(name),
  ),
];

const withErrors = (block: Block, selection: Selection): Selection =>
  selection.filter(
    (index) => block.columns.marks[index]! & MAY_HAVE_TRACE && recordAt(block, index).event.error !== undefined,
  );

export class Table {
  readonly #setup: Setup;
  /** By group. A group that only a copy has met has none. */
  #cells: (Cell | undefined)[] = [];
  #room: Room;
  /** By input, how many of its values were no numbers. */
  #skipped: number[];
  #chartPoints = 0;

  constructor(
    readonly plan: Plan,
    templates?: TemplateMatcher,
    setup = setUp(plan, templates),
  ) {
    const { exactNumbers, exactValues, alwaysExact } = setup.limits;
    this.#setup = setup;
    this.#room = { numbers: exactNumbers, values: exactValues, alwaysExact };
    this.#skipped = setup.inputs.map(() => 0);
    // With no keys there is one row, even of no records.
    if (plan.by.length === 0 && !plan.stepOf) this.#cellOf(setup.groups.whole());
  }

  /** It costs little, but serves only until the original is given more. */
  copy(): Table {
    const copy = new Table(this.plan, undefined, this.#setup);
    [copy.#cells, copy.#room, copy.#skipped] = [this.#cells.slice(), { ...this.#room }, this.#skipped.slice()];
    copy.#chartPoints = this.#chartPoints;
    return copy;
  }

  add(block: Block, given: Selection): void {
    const { by, ofErrors, stepOf, chartStep } = this.plan;
    const { inputs, keys, read, groups } = this.#setup;
    const selection = ofErrors ? withErrors(block, given) : given;
    if (selection.length === 0) return;
    const columns = read(block, selection);
    const times = block.filled.has("time") || needsTimes(this.plan) ? instantsOf(block, selection) : undefined;
    const grouping = by.map((key) => columns[keys.indexOf(key)]!);
    if (stepOf) grouping.unshift(columnOfTimes(block, times!, stepOf));
    const numbers = groups.numbersOf(grouping, selection);
    this.#count(numbers, selection, times);
    const steps = chartStep
      ? Array.from(numbers, (group, at) => this.#countStep(this.#cells[group]!, times![selection[at]!]!))
      : undefined;
    for (const [source, { key, isOfTimes }] of inputs.entries()) {
      const column = isOfTimes ? columnOfTimes(block, times!) : columns[keys.indexOf(key)]!;
      this.#collect(source, column, selection, numbers, source === this.#setup.sources[0] ? steps : undefined);
    }
  }

  /** For a plan that only counts. Without their times, the group's first and last stay unknown. */
  addCounted({ values, count, first = NaN, last = NaN }: Counted): void {
    const [group] = this.#setup.groups.numbersOf(values.map(columnOfOne), Int32Array.of(0));
    const cell = this.#cellOf(group!);
    [cell.count, cell.first, cell.last] = [cell.count + count, Math.min(cell.first, first), Math.max(cell.last, last)];
    const step = this.plan.chartStep ? this.#countStep(cell, first) : undefined;
    if (step) step.count += count - 1;
  }

  #count(groups: Int32Array, selection: Selection, times: Float64Array | undefined): void {
    for (let at = 0; at < groups.length; at++) {
      const cell = this.#cellOf(groups[at]!);
      cell.count++;
      if (!times) continue;
      const time = times[selection[at]!]!;
      if (time < cell.first) cell.first = time;
      if (time > cell.last) cell.last = time;
    }
  }

  #collect(
    source: number,
    column: KeyColumn,
    selection: Selection,
    groups: Int32Array,
    steps?: (Cell | undefined)[],
  ): void {
    const input = this.#setup.inputs[source]!;
    for (let at = 0; at < groups.length; at++) {
      const given = valueAt(column, selection[at]!);
      const value = given === undefined ? undefined : collected(input, given);
      if (value !== undefined) {
        this.#cells[groups[at]!]!.collectors[source]!.add(value, this.#room);
        steps?.[at]?.collectors[0]!.add(value, this.#room);
      } else if (given !== undefined) this.#skipped[source]!++;
    }
  }

  #own(cell: Cell | undefined, inputs: readonly Input[], hasSteps: boolean): Cell {
    return {
      owner: this,
      count: cell?.count ?? 0,
      first: cell?.first ?? Infinity,
      last: cell?.last ?? -Infinity,
      collectors: cell?.collectors.map((each) => each.copy()) ?? inputs.map(newCollector),
      steps: hasSteps ? new Map(cell?.steps) : undefined,
    };
  }

  #cellOf(group: number): Cell {
    const cell = this.#cells[group];
    if (cell?.owner === this) return cell;
    return (this.#cells[group] = this.#own(cell, this.#setup.inputs, Boolean(this.plan.chartStep)));
  }

  get #isChartFull(): boolean {
    return this.#chartPoints > this.#setup.limits.chartPoints;
  }

  #countStep({ steps }: Cell, time: number): Cell | undefined {
    if (Number.isNaN(time) || this.#isChartFull) return undefined;
    const number = Math.floor(time / this.plan.chartStep!);
    let cell = steps!.get(number);
    if (!cell) this.#chartPoints++;
    if (cell?.owner !== this) {
      const { inputs, sources } = this.#setup;
      steps!.set(number, (cell = this.#own(cell, inputs.slice(0, sources[0] === 0 ? 1 : 0), false)));
    }
    cell.count++;
    return cell;
  }

  /** How many groups there are, without the rest. */
  get size(): number {
    return this.#cells.reduce((size, cell, group) => size + Number(cell !== undefined && group !== REST), 0);
  }

  /** The groups with the most records. Those with as many are in the order of their values. */
  largest(count = Infinity): number[] {
    const groups = [...this.#cells.keys()].filter((group) => group !== REST && this.#cells[group]);
    return groups
      .sort(
        (left, right) =>
          this.#cells[right]!.count - this.#cells[left]!.count || this.#setup.groups.compare(left, right),
      )
      .slice(0, count);
  }

  rowOf(group: number): TableRow {
    const { count, first, last, collectors } = this.#cells[group]!;
    const { sources, groups } = this.#setup;
    const measures = this.plan.measures.map((measure, index) =>
      measure.kind === "count" ? count : collectors[sources[index]!]!.result(measure),
    );
    return { values: groups.values[group]!, count, measures, ...(first <= last && { first, last }) };
  }

  /** All the groups that came after the limit, as one row with no values. */
  get rest(): TableRow | undefined {
    return this.#cells[REST] && this.rowOf(REST);
  }

  /** For each group, a value for each of the chart's steps from an instant on. */
  series(groups: readonly number[], start: number, count: number): (number | undefined)[][] | undefined {
    const { chartStep, measures } = this.plan;
    if (!chartStep || this.#isChartFull) return undefined;
    const [measure] = measures;
    return groups.map((group) =>
      Array.from({ length: count }, (_, step) => {
        const cell = this.#cells[group]!.steps!.get(Math.round(start / chartStep) + step);
        if (!measure || measure.kind === "count") return cell?.count ?? 0;
        return cell ? cell.collectors[0]!.result(measure) : measure.kind === "distinct" ? 0 : undefined;
      }),
    );
  }

  #isApproximate(source: number): boolean {
    const isInStep = ({ steps }: Cell): boolean =>
      source === 0 && [...(steps?.values() ?? [])].some(({ collectors }) => collectors[0]?.isApproximate);
    const mayBeInStep = this.#setup.inputs[source]!.kind !== "totals";
    return this.#cells.some(
      (cell) => cell && (cell.collectors[source]!.isApproximate || (mayBeInStep && isInStep(cell))),
    );
  }

  /** What has to be said with the rows. */
  notes(): string[] {
    const { inputs, limits } = this.#setup;
    const notes = inputs.flatMap((input, source) => [
      ...(this.#skipped[source] ? [describeSkipped(input, this.#skipped[source])] : []),
      ...((!input.isOfTimes || input.kind !== "totals") && this.#isApproximate(source)
        ? [describeApproximation(input, limits)]
        : []),
    ]);
    const rest = this.#cells[REST];
    if (rest) notes.unshift(describeRest(rest.count, this.#setup.groups));
    if (this.#isChartFull)
      notes.push(`there is no chart, since it would have over ${formatCount(limits.chartPoints)} points (the limit)`);
    return [...new Set(notes)];
  }
}
