import { LEVELS } from "../../../shared/event/level.js";
import type { LevelOrNone, Query, TextTerm } from "../../../shared/logs/query/query.js";
import { quoted } from "../../../shared/logs/query/tokens.js";
import {
  readTypedFilter,
  type TypedFilter,
  type Vocabulary,
  writeAnd,
  writeValue,
} from "../../../shared/logs/query/typing.js";
import { formatCount } from "../../../shared/util/numbers.js";
import type { Trail } from "../../../shared/logs/browsing/values.js";
import type { NamedStatement, WantedStatement } from "../messages.js";
import { dateAndTime } from "./format.js";

export const ALL_LEVELS: readonly LevelOrNone[] = [...LEVELS.toReversed(), "NONE"];

/** The filters that have chips or buttons. */
export interface Pinned extends Omit<Query, "where" | "saved" | "fields" | "surroundings"> {
  /** Expressions, which all have to hold. */
  readonly conditions?: readonly string[];
  readonly surroundings?: readonly { readonly id: number; readonly line: number; readonly count: number }[];
}

/** The row of an answer, or the step of its chart, whose records are shown. The answer itself is not narrowed by it. */
export interface Picked extends Pick<Query, "where" | "since" | "until"> {
  readonly label: string;
}

/** What the controls hold: the pinned filters, and the term that is being typed. */
export interface Filters {
  readonly query: Pinned;
  /** With the filters that were set aside for it. */
  readonly followed?: { readonly trail: Trail; readonly before: Filters };
  readonly picked?: Picked;
  readonly draft: TextTerm;
  /** What the chips call the query's statements, by key. */
  readonly templates?: Readonly<Record<string, string>>;
}

export const NO_FILTERS: Filters = { query: {}, draft: { text: "" } };

export type ChangeQuery = (change: (query: Pinned) => Pinned) => void;

const NAME_LISTS = {
  loggers: "logger",
  hiddenLoggers: "logger",
  threads: "thread",
  markers: "marker",
  origins: "origin",
};
export type NameList = keyof typeof NAME_LISTS;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const without = <T>(list: readonly T[] = [], item: T): T[] => list.filter((other) => !isSame(other, item));
export const withItem = <T>(list: readonly T[] | undefined, item: T): T[] => [...without(list, item), item];

export function toggleName(query: Pinned, list: NameList, name: string): Pinned {
  return { ...query, [list]: query[list]?.includes(name) ? without(query[list], name) : withItem(query[list], name) };
}

export function toggleLevel(query: Pinned, level: LevelOrNone): Pinned {
  const shown = query.levels ?? ALL_LEVELS;
  const levels = shown.includes(level) ? without(shown, level) : [...shown, level];
  return { ...query, levels: levels.length === ALL_LEVELS.length ? undefined : levels };
}

type StatementList = "statements" | "mutedStatements";

/** Puts statements in one of the query's lists, and takes them out of the other. If all are there, takes them out. */
export function toggleStatements(
  filters: Filters,
  list: StatementList,
  statements: readonly NamedStatement[],
): Filters {
  const { query } = filters;
  const keys = statements.map(({ key }) => key);
  const others = (name: StatementList): string[] => query[name]?.filter((key) => !keys.includes(key)) ?? [];
  const lists = { statements: others("statements"), mutedStatements: others("mutedStatements") };
  if (!keys.every((key) => query[list]?.includes(key))) lists[list].push(...keys);
  const named = Object.fromEntries(statements.map(({ key, template }) => [key, template]));
  return { ...filters, query: { ...query, ...lists }, templates: { ...filters.templates, ...named } };
}

/** All of a statement's records, as many as its count promised: of the other filters, only the mutes stay. */
export const onlyStatement = (
  { query: { mutedStatements }, draft, templates }: Filters,
  { key, template, twins = [] }: WantedStatement,
): Filters =>
  toggleStatements(
    { query: { mutedStatements }, draft: { ...draft, text: "" }, templates },
    "statements",
    [key, ...twins].map((each) => ({ key: each, template })),
  );

export const withCondition = (query: Pinned, where: string): Pinned => ({
  ...query,
  conditions: withItem(query.conditions, where),
});

export const toggleCondition = (query: Pinned, where: string): Pinned =>
  query.conditions?.includes(where)
    ? { ...query, conditions: without(query.conditions, where) }
    : withCondition(query, where);

/** `where` is one comparison, as a template's is. */
export const mutingOf = (where: string): string => `not ${where}`;

const FIRST_SURROUNDINGS = 5;
const MORE_SURROUNDINGS = 10;
const CONTEXT_STEP = 3;

/** Without a count, a few records at first and more each time. */
export function withSurroundings(query: Pinned, { id, line }: { id: number; line: number }, count?: number): Pinned {
  const { surroundings = [], context = 0 } = query;
  const shown = Math.max(context, surroundings.find((each) => each.id === id)?.count ?? 0);
  const own = { id, line, count: count ?? (shown ? shown + MORE_SURROUNDINGS : FIRST_SURROUNDINGS) };
  return { ...query, surroundings: [...surroundings.filter((each) => each.id !== id), own] };
}

export const withMoreContext = (query: Pinned): Pinned => ({ ...query, context: (query.context ?? 0) + CONTEXT_STEP });

/** From one trail to the next, the way back still leads to the person's own filters. */
export const follow = (filters: Filters, trail: Trail): Filters => ({
  ...NO_FILTERS,
  followed: { trail, before: filters.followed?.before ?? filters },
});

/** One step back: from surroundings, from the row of an answer, or from a trail. */
export function goBack(filters: Filters): Filters {
  const { query, picked, followed } = filters;
  if (query.surroundings?.length) return { ...filters, query: { ...query, surroundings: undefined } };
  return picked ? { ...filters, picked: undefined } : (followed?.before ?? filters);
}

export const hasFilters = (filters: Filters): boolean =>
  Boolean(filters.draft.text || filters.followed || filters.picked || filters.query.levels) ||
  chipsOf(filters).length > 0;

export const readDraft = ({ text, isRegex }: TextTerm, vocabulary: Vocabulary): TypedFilter =>
  isRegex || /^\\?!/.test(text) ? { kind: "text" } : readTypedFilter(text, vocabulary);

/** While a query has an error, the last good draft stays in force, unless that was only its first word, read as text. */
export function usableDraft(draft: TextTerm, last: TextTerm, vocabulary: Vocabulary): TextTerm {
  if (readDraft(draft, vocabulary).kind !== "error") return draft;
  return readDraft(last, vocabulary).kind === "text" && draft.text.startsWith(last.text) ? NO_FILTERS.draft : last;
}

/** Makes the typed text a chip. As in VS Code's own filter boxes, a leading `!` excludes. */
export function pinText(filters: Filters): Filters {
  const { query, draft } = filters;
  const list = draft.text.startsWith("!") ? "exclude" : "include";
  const text = draft.text.replace(/^!|^\\(?=!)/, "");
  const pinned = text ? { ...query, [list]: withItem(query[list], { ...draft, text }) } : query;
  return { ...filters, query: pinned, draft: { ...draft, text: "" } };
}

export function pinDraft(filters: Filters, vocabulary: Vocabulary): Filters {
  const { query, draft } = filters;
  if (readDraft(draft, vocabulary).kind === "text") return pinText(filters);
  return { ...filters, query: withCondition(query, draft.text.trim()), draft: { ...draft, text: "" } };
}

function withPicked({ query, picked }: Filters): Pinned {
  const { where, since, until } = picked ?? {};
  const narrowed = where ? withCondition(query, where) : query;
  if (since === undefined || until === undefined) return narrowed;
  return { ...narrowed, since: Math.max(since, query.since ?? since), until: Math.min(until, query.until ?? until) };
}

/** What the log is asked: the chips, what is typed, what is picked and what is followed. */
export function effectiveQuery(filters: Filters, vocabulary: Vocabulary): Query {
  const { conditions = [], include = [], ...query } = withPicked(pinDraft(filters, vocabulary));
  const trail = filters.followed?.trail;
  const where = writeAnd([...conditions, trail?.where]) || undefined;
  return {
    ...query,
    include: trail?.term ? [trail.term, ...include] : include,
    where,
    saved: where ? vocabulary.saved : undefined,
  };
}

/** The pinned filters as one expression, to be saved. Throws if it could not say just the same. */
export function whereOf(filters: Filters): string {
  const [query, { followed }] = [withPicked(filters), filters];
  const { levels, threads, origins, markers, include = [], exclude = [], conditions = [] } = query;
  const named = [query.loggers, query.hiddenLoggers, query.statements, query.mutedStatements];
  const hasOptions = [...include, ...exclude].some(({ isRegex, matchesCase }) => isRegex || matchesCase);
  if (followed || hasOptions || named.some((list) => list?.length) || (query.since ?? query.until) !== undefined)
    throw new Error(
      "Only queries, plain text, levels, threads, markers and origins can be saved. Remove the other filters, or type them as a query.",
    );
  const among = (key: string, values?: readonly string[]): string | undefined =>
    values?.length ? `${key} in (${values.map(writeValue).join(", ")})` : undefined;
  const where = writeAnd([
    among(
      "level",
      levels?.map((level) => level.toLowerCase()),
    ),
    among("thread", threads),
    among("origin", origins),
    among("marker", markers),
    query.hasTrace ? "has exception" : undefined,
    ...conditions,
    ...include.map(({ text }) => quoted(text)),
    ...exclude.map(({ text }) => `not ${quoted(text)}`),
  ]);
  if (!where) throw new Error("There is no filter to save.");
  return where;
}

interface Chip {
  /** What is compared, if not the whole text. */
  readonly key?: string;
  readonly value: string;
  readonly excludes?: boolean;
  /** It narrows nothing down to its value, as a mute or context does not. */
  readonly isQuiet?: boolean;
  /** The query once the chip is removed. */
  readonly rest: Pinned;
}

/** Every filter but the levels, which have their own buttons. */
export function chipsOf({ query, templates = {} }: Filters, shift?: number): Chip[] {
  const chips: Chip[] = [];
  const add = (chip: Omit<Chip, "rest">, change: Pinned): void =>
    void chips.push({ ...chip, rest: { ...query, ...change } });
  for (const list of ["include", "exclude"] as const)
    for (const term of query[list] ?? []) {
      const value = term.isRegex ? `/${term.text}/` : term.text;
      add(
        { key: term.matchesCase ? "Aa" : undefined, value, excludes: list === "exclude" },
        { [list]: without(query[list], term) },
      );
    }
  for (const [list, key] of Object.entries(NAME_LISTS) as [NameList, string][])
    for (const value of query[list] ?? [])
      add({ key, value, excludes: list === "hiddenLoggers" }, { [list]: without(query[list], value) });
  // The statements of a tie share a template, and so a chip.
  const templateOf = (key: string): string => templates[key] ?? key;
  for (const [list, key] of [
    ["statements", "statement"],
    ["mutedStatements", "muted"],
  ] as const)
    for (const value of new Set(query[list]?.map(templateOf)))
      add(
        { key, value, isQuiet: list === "mutedStatements" },
        { [list]: query[list]?.filter((other) => templateOf(other) !== value) },
      );
  for (const value of query.conditions ?? []) add({ value }, { conditions: without(query.conditions, value) });
  for (const key of ["since", "until"] as const)
    if (query[key] !== undefined) add({ key, value: dateAndTime(query[key], shift) }, { [key]: undefined });
  if (query.hasTrace) add({ value: "has a stack trace" }, { hasTrace: undefined });
  if (query.context)
    add({ key: `±${query.context} around`, value: "every match", isQuiet: true }, { context: undefined });
  for (const each of query.surroundings ?? []) {
    const line = `line ${formatCount(each.line)}`;
    const said = each.count ? { key: `±${each.count} around`, value: line } : { key: "also", value: line };
    add({ ...said, isQuiet: true }, { surroundings: without(query.surroundings, each) });
  }
  return chips;
}
