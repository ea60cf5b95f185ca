// What differs between two logs, from a census of each.
import { isAtLeast, type Level, LEVEL_RANK, LEVELS } from "../../../event/level.js";
import { groupBy } from "../../../util/group.js";
import { formatCount } from "../../../util/numbers.js";
import { lineUp } from "../../templates/mining/line-up.js";
import { type Census, type Entry, errorKey, type ErrorKind, MAX_ERRORS } from "../census.js";
import { type Expression, leavesOf } from "../expression.js";
import { countOf, levelOf, onlyStatement, type RankedTemplate } from "../ranking.js";
import { writeAnd, writeComparison, writeTemplates } from "../typing.js";
import { type ChangeKind, changeOf, type Counts, scaleOf } from "./rule.js";

export interface TemplateChange extends Omit<RankedTemplate, "count"> {
  readonly kind: ChangeKind;
  readonly before: number;
  readonly after: number;
  readonly error?: ErrorKind;
}

export interface Comparison {
  /** The most important first. */
  readonly changes: readonly TemplateChange[];
  /** How many times as long as the first log the second was taken to be. */
  readonly scale: number;
  readonly notes: readonly string[];
}

export type Pair<T> = readonly [before: T, after: T];

/** An entry of either log. */
interface Sided extends Entry {
  readonly side: number;
}

/** Some of a template's records, and what picks them from the rest. */
interface Part {
  readonly entries: readonly Sided[];
  readonly conditions: readonly string[];
}

const sidesOf = (entries: readonly Sided[]): Pair<Sided[]> => [
  entries.filter(({ side }) => side === 0),
  entries.filter(({ side }) => side === 1),
];

function countsOf(entries: readonly Sided[]): Counts {
  const [before, after] = sidesOf(entries);
  return [countOf(before), countOf(after)];
}

const writeError = (error: ErrorKind | undefined): string[] =>
  error
    ? [writeComparison("exception.root", "=", error.cause), writeComparison("exception.frame", "=", error.frame)]
    : ["not has exception"];

function byError(entries: readonly Sided[]): Part[] {
  const groups = [...groupBy(entries, ({ error }) => [errorKey(error)]).values()];
  return groups.map((own) => ({ entries: own, conditions: groups.length > 1 ? writeError(own[0]!.error) : [] }));
}

/** Records of WARN or above are new if their message was only seen at lower levels. */
function bySeverity(part: Part): Part[] {
  const [before] = sidesOf(part.entries);
  const least = Math.max(LEVEL_RANK.WARN, LEVEL_RANK[levelOf(before) ?? "TRACE"] + 1);
  const highest = levelOf(part.entries);
  if (before.length === 0 || !highest || LEVEL_RANK[highest] < least) return [part];
  const condition = `level >= ${LEVELS[least]!.toLowerCase()}`;
  return [true, false].map((isRaised) => ({
    entries: part.entries.map((entry) => ({
      ...entry,
      levels: entry.levels.map((count, rank) => ((rank >= least && rank < LEVELS.length) === isRaised ? count : 0)),
    })),
    conditions: [...part.conditions, isRaised ? condition : `not ${condition}`],
  }));
}

const isSevere = (level: Level | undefined): boolean => level !== undefined && isAtLeast(level, "WARN");

export const isAlarming = ({ kind, level }: TemplateChange): boolean => kind === "new" && isSevere(level);

const KINDS: readonly ChangeKind[] = ["new", "more", "gone", "less"];

/** What got worse at WARN or above, and then all else. Within those by kind, by level, and by the size of the change. */
function byImportance(left: TemplateChange, right: TemplateChange): number {
  const ranksOf = ({ kind, level, before, after }: TemplateChange): number[] => [
    Number(!(isSevere(level) && KINDS.indexOf(kind) < 2)),
    KINDS.indexOf(kind),
    level ? -LEVEL_RANK[level] : 1,
    -Math.abs(after - before),
  ];
  const others = ranksOf(right);
  const orders = ranksOf(left).map((rank, at) => rank - others[at]!);
  return orders.find(Boolean) ?? (left.where < right.where ? -1 : 1);
}

const picksSpan = (filter: Expression): boolean =>
  leavesOf(filter).some((leaf) => leaf.kind === "compare" && (leaf.key === "time" || leaf.key === "clock"));

/** `filter` is what selected the records of both. `sharedText` is `lineUp` of their miners, for a caller who keeps it. */
export function compareLogs(
  logs: Pair<Census>,
  filter: Expression | undefined,
  sharedText = lineUp([logs[0].templates.miner, logs[1].templates.miner]),
): Comparison {
  const textOf = ({ side, id }: Pick<Sided, "side" | "id">): string => logs[side]!.templates.textOf(id);
  const byTemplate = (entries: Sided[]): Map<string, Sided[]> =>
    groupBy(entries, (entry) => [sharedText(textOf(entry))]);
  const selected = byTemplate(logs.flatMap(({ entries }, side) => [...entries].map((entry) => ({ ...entry, side }))));
  // With `--level error` the logs are still as long as they are. Only a span of time makes them shorter.
  const whole = logs.flatMap(({ totals }, side) => [...totals].map(([id, total]) => ({ id, side, levels: [total] })));
  const scale = scaleOf([...(filter && picksSpan(filter) ? selected : byTemplate(whole)).values()].map(countsOf));

  const changes = [...selected].flatMap(([template, all]) =>
    byError(all)
      .flatMap(bySeverity)
      .flatMap(({ entries, conditions }): TemplateChange[] => {
        const [before, after] = countsOf(entries);
        const kind = changeOf([before, after], scale);
        if (!kind) return [];
        const side = after > 0 ? 1 : 0;
        const latest = sidesOf(entries)[side];
        const where = writeAnd([writeTemplates([...new Set(entries.map(textOf))].sort()), ...conditions]);
        const [level, statement] = [levelOf(latest), onlyStatement(logs[side], latest)];
        return [{ kind, template, level, before, after, statement, error: entries[0]!.error, where }];
      }),
  );
  const tooMany = `A log has more than ${formatCount(MAX_ERRORS)} different errors, the limit. The rest are compared by their messages alone.`;
  const notes = logs.flatMap((log) => [...log.templates.notes, ...(log.hasTooManyErrors ? [tooMany] : [])]);
  return { changes: changes.sort(byImportance), scale, notes: [...new Set(notes)] };
}
