import { LEVELS } from "../../../shared/event/level.js";
import type { LevelOrNone, Query, TextTerm } from "../../../shared/filter/query.js";
import { dateAndTime } from "./format.js";

export const ALL_LEVELS: readonly LevelOrNone[] = [...LEVELS.toReversed(), "NONE"];

/** What the controls hold: the pinned filters, and the term that is being typed. */
export interface Filters {
  readonly query: Query;
  readonly draft: TextTerm;
}

export const NO_FILTERS: Filters = { query: {}, draft: { text: "" } };

export type ChangeQuery = (change: (query: Query) => Query) => void;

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

export function toggleName(query: Query, list: NameList, name: string): Query {
  return { ...query, [list]: query[list]?.includes(name) ? without(query[list], name) : withItem(query[list], name) };
}

export function toggleLevel(query: Query, level: LevelOrNone): Query {
  const shown = query.levels ?? ALL_LEVELS;
  const levels = shown.includes(level) ? without(shown, level) : [...shown, level];
  return { ...query, levels: levels.length === ALL_LEVELS.length ? undefined : levels };
}

/** The query with the typed term in it. As in VS Code's own filter boxes, a leading `!` excludes. */
export function effectiveQuery({ query, draft }: Filters): Query {
  const list = draft.text.startsWith("!") ? "exclude" : "include";
  const text = draft.text.replace(/^!|^\\(?=!)/, "");
  return text ? { ...query, [list]: withItem(query[list], { ...draft, text }) } : query;
}

export interface Chip {
  /** What is compared, if not the whole text. */
  readonly key?: string;
  readonly value: string;
  readonly excludes?: boolean;
  /** The query once the chip is removed. */
  readonly rest: Query;
}

/** Every filter but the levels, which have their own buttons. */
export function chipsOf(query: Query): Chip[] {
  const chips: Chip[] = [];
  const add = (chip: Omit<Chip, "rest">, change: Query): void =>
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
  for (const field of query.fields ?? [])
    add({ key: field[0], value: field[1] }, { fields: without(query.fields, field) });
  for (const key of ["since", "until"] as const)
    if (query[key] !== undefined) add({ key, value: dateAndTime(query[key]) }, { [key]: undefined });
  if (query.hasTrace) add({ value: "has a stack trace" }, { hasTrace: undefined });
  return chips;
}
