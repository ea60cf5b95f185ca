// What narrows a tab's list, and how the status bar says it.
import { oneLine } from "../ansi/strip.js";
import { isAtLeast, type Level, LEVELS } from "../event/level.js";
import type { Trail } from "../logs/browsing/values.js";
import type { Query, TextTerm } from "../logs/query/query.js";
import { writeAnd } from "../logs/query/typing.js";
import { counted } from "../util/numbers.js";

/** An expression that was picked and not typed, so that typing a new filter leaves it in force. */
export interface Condition {
  readonly where: string;
  /** For the status bar, where the expression would say less. */
  readonly label?: string;
}

export interface Filters extends Query {
  readonly conditions?: readonly Condition[];
  readonly trail?: Trail;
  /** They hide templates, and outlast the other filters. */
  readonly mutes?: readonly Condition[];
  /** Set while the list shows all records with some value, so the mutes rest. */
  readonly showsMuted?: boolean;
}

const conditionsOf = ({ conditions = [], mutes = [], showsMuted }: Filters): Condition[] => [
  ...(showsMuted ? [] : mutes),
  ...conditions,
];

export function toQuery({ conditions, mutes, showsMuted, trail, ...query }: Filters): Query {
  const picked = conditionsOf({ conditions, mutes, showsMuted });
  return {
    ...query,
    include: trail?.term ? [trail.term, ...(query.include ?? [])] : query.include,
    where: writeAnd([trail?.where, query.where, ...picked.map(({ where }) => where)]) || undefined,
  };
}

const hasCondition = ({ conditions = [] }: Filters, where: string): boolean =>
  conditions.some((each) => each.where === where);

export const withCondition = (filters: Filters, condition: Condition): Filters =>
  hasCondition(filters, condition.where)
    ? filters
    : { ...filters, conditions: [...(filters.conditions ?? []), condition] };

export const withoutCondition = (filters: Filters, where: string): Filters => ({
  ...filters,
  conditions: filters.conditions?.filter((each) => each.where !== where),
});

export const negated = (where: string): string => `not (${where})`;

export const hidesRecords = (filters: Filters): boolean =>
  describeFilters({ ...filters, context: 0, surroundings: [] }).length > 0;

/** The lowest level shows everything, text without a level too. */
export function withMinimumLevel(query: Filters, minimum: Level): Filters {
  return { ...query, levels: minimum === "TRACE" ? undefined : LEVELS.filter((level) => isAtLeast(level, minimum)) };
}

export const termText = ({ text, isRegex }: TextTerm): string => (isRegex ? `/${text}/` : `"${text}"`);

function levelsText(levels: NonNullable<Query["levels"]>): string {
  const lowest = LEVELS.findIndex((level) => levels.includes(level));
  const isThreshold = lowest >= 0 && LEVELS.slice(lowest).every((level) => levels.includes(level));
  return isThreshold ? `${LEVELS[lowest]}+` : levels.join(",");
}

/** Each part of a query in a word or two, so that nothing is hidden without saying so. */
export function describeFilters(query: Filters): string[] {
  const named = (name: string, values: readonly string[] = []): string[] => values.map((value) => `${name}:${value}`);
  const instant = (time: number | undefined): string[] => (time === undefined ? [] : [new Date(time).toISOString()]);
  const mutes = query.showsMuted ? [] : (query.mutes ?? []);
  const muted =
    mutes.length > 1 ? [`${counted(mutes.length, "template")} muted`] : mutes.map(({ where, label }) => label ?? where);
  return [
    ...muted,
    ...(query.trail ? [`following ${query.trail.label} ${query.trail.text}`] : []),
    ...(query.levels ? [levelsText(query.levels)] : []),
    ...(query.conditions ?? []).map(({ where, label }) => label ?? where),
    ...(query.where ? [query.where] : []),
    ...(query.include ?? []).map(termText),
    ...(query.exclude ?? []).map((term) => `not ${termText(term)}`),
    ...named("logger", query.loggers),
    ...named("not logger", query.hiddenLoggers),
    ...named("marker", query.markers),
    ...named("thread", query.threads),
    ...named("origin", query.origins),
    ...(query.fields ?? []).map(([key, value]) => `${key}=${value}`),
    ...named("since", instant(query.since)),
    ...named("until", instant(query.until)),
    ...(query.hasTrace ? ["has a trace"] : []),
    ...(query.context ? [`context ${query.context}`] : []),
    ...(query.surroundings?.length ? [`around ${counted(query.surroundings.length, "record")}`] : []),
  ].map(oneLine);
}
