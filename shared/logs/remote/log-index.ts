// An index of OpenSearch or Elasticsearch as a log. Its answers are those of a file with the same documents, one to a line.
import type { LevelOrNone } from "../../event/level.js";
import { LEVEL_NAMES } from "../parse/block.js";
import type { DeclaredPattern } from "../parse/declared.js";
import { keysFor } from "../parse/formats/keys.js";
import { type DeclaredKeys, ownKeysOf } from "../parse/formats/own-keys.js";
import type { Plan } from "../query/statistics/plan.js";
import type { Table, TableRow } from "../query/statistics/table.js";
import type { Source } from "../source/source.js";
import { type Facet, type Facets, rankFacets } from "../store/facets.js";
import { type LevelCounts, toLevelCounts } from "../store/store.js";
import { IndexError, type IndexConnection } from "./connection.js";
import { type Mapping, readMapping } from "./mapping.js";
import { type Reading, readRecords, readRecordsBack } from "./records.js";
import { tablesOf } from "./tally.js";
import type { Question, Target } from "./target.js";

export type { Question, Reading };

export interface IndexOptions {
  /** The fields that the user has named. */
  readonly fields?: DeclaredKeys["keys"];
  readonly patterns?: readonly DeclaredPattern[];
  readonly signal?: AbortSignal;
}

interface Steps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

export interface LogIndex {
  readonly timeField: string;
  /** What has to be said with any answer. */
  readonly notes: readonly string[];
  /** Oldest first. Each batch's selection is what the expression keeps. */
  read(reading: Reading): Source;
  /** The newest block first, and each block oldest first. */
  readBack(reading: Omit<Reading, "tail" | "follow">): Source;
  count(question: Question): Promise<number>;
  levels(question: Question): Promise<LevelCounts>;
  /** `every` is the length of the steps that the plan's `stepOf` gives. */
  table(question: Question, plan: Plan, every?: number): Promise<Table>;
  timeline(question: Question, steps: Steps): Promise<{ start: number; step: number; buckets: LevelCounts[] }>;
  facets(question: Question): Promise<Facets>;
}

const FACET_KEYS: Readonly<Record<Facet, string>> = {
  loggers: "logger",
  threads: "thread",
  markers: "marker",
  origins: "origin",
};
const MAX_LISTED = 5;

const isDate = (type: string | undefined): boolean => type === "date" || type === "date_nanos";
const listed = (names: readonly string[]): string =>
  names.slice(0, MAX_LISTED).join(", ") + (names.length > MAX_LISTED ? ", …" : "");
const rowsOf = (table: Table): TableRow[] => table.largest().map((group) => table.rowOf(group));

function chooseTimeField({ types }: Mapping, named: string | undefined, index: string): string {
  const dates = [
    ...new Set([...types.values()].flatMap((own) => [...own.keys()].filter((path) => isDate(own.get(path))))),
  ];
  const usual = [...keysFor("usual", undefined).meanings].filter(([, { role }]) => role === "time");
  const likely = [
    "@timestamp",
    ...usual.sort(([, left], [, right]) => (left.rank ?? -1) - (right.rank ?? -1)).map(([key]) => key),
  ];
  const chosen = named ?? likely.find((key) => dates.includes(key)) ?? (dates.length === 1 ? dates[0] : undefined);
  if (chosen !== undefined && dates.includes(chosen)) return chosen;
  // An index that has had no document yet has no fields.
  if ([...types.values()].every(({ size }) => size === 0)) return named ?? likely[0]!;
  const choice =
    dates.length > 0 ? `Name one of these as its time field: ${listed(dates)}` : "It has no field of the type date";
  throw new IndexError(
    "refused",
    `${named === undefined ? `The time of the records in ${index} is not known` : `${named} is no date field of ${index}`}. ${choice}`,
  );
}

function notesOn({ types, fields }: Mapping, timeField: string, named: IndexOptions["fields"] = {}): string[] {
  const timeless = [...types].filter(([, own]) => own.size > 0 && !own.has(timeField)).map(([name]) => name);
  const paths = [...fields.keys()];
  const unknown = Object.values(named).filter((key) => !paths.some((path) => `${path}.`.startsWith(`${key}.`)));
  return [
    ...(timeless.length > 0 ? [`left out, for having no field ${timeField}: ${listed(timeless)}`] : []),
    ...unknown.map((key) => `the index's mapping has no field ${key}`),
  ];
}

function levelCountsOf(rows: readonly TableRow[]): LevelCounts {
  const counts = LEVEL_NAMES.map(() => 0);
  for (const { values, count } of rows) counts[LEVEL_NAMES.indexOf((values.at(-1) ?? "NONE") as LevelOrNone)]! += count;
  return toLevelCounts(counts);
}

const facetsOf = (tables: readonly Table[]): Facets =>
  rankFacets((facet) => {
    const table = tables.find(({ plan }) => plan.by[0] === FACET_KEYS[facet])!;
    const groups = rowsOf(table).map(({ values, count }) => {
      const text = values[0] as string | undefined;
      return [text === undefined ? [] : facet === "markers" ? text.split(", ") : [text], count] as const;
    });
    return { groups, isCut: table.rest !== undefined };
  });

/** Reads the mapping, and no document yet. */
export async function openIndex(
  connection: IndexConnection,
  { fields = {}, patterns = [], signal }: IndexOptions = {},
): Promise<LogIndex> {
  const mapping = await readMapping(connection, signal);
  const { index } = connection.address;
  if (mapping.types.size === 0) throw new IndexError("missing", `No index is called ${index}`);
  const timeField = chooseTimeField(mapping, fields.time, index);
  const isUsual =
    Object.keys(fields).length === 0 && keysFor("usual", undefined).meanings.get(timeField)?.role === "time";
  // Of the workspace's declared keys, the first whose fields the index has.
  const fitting = patterns.find(
    (pattern): pattern is DeclaredKeys =>
      "keys" in pattern && Object.values(pattern.keys).some((key) => key !== timeField && mapping.fields.has(key)),
  );
  const declared =
    Object.keys(fields).length === 0 && fitting
      ? fitting
      : isUsual
        ? undefined
        : { keys: { ...fields, time: timeField } };
  const target: Target = {
    connection,
    mapping,
    timeField,
    hasNanoseconds: [...mapping.types.values()].some((own) => own.get(timeField) === "date_nanos"),
    ownKeys: declared && ownKeysOf(declared.keys),
    patterns: [...(declared ? [declared] : []), ...patterns.filter((pattern) => pattern !== declared)],
  };
  const table = async (question: Question, plan: Plan, every?: number): Promise<Table> =>
    (await tablesOf(target, question, [plan], every))[0]!;
  return {
    timeField,
    notes: notesOn(mapping, timeField, fields),
    read: (reading) => readRecords(target, reading),
    readBack: (reading) => readRecordsBack(target, reading),
    table,
    count: async (question) => rowsOf(await table(question, { by: [], measures: [] }))[0]!.count,
    levels: async (question) => levelCountsOf(rowsOf(await table(question, { by: ["level"], measures: [] }))),
    async timeline(question, { start, step, count }) {
      const stepOf = (instant: number): number => start + Math.floor((instant - start) / step) * step;
      const rows = rowsOf(await table(question, { by: ["level"], measures: [], stepOf }, step));
      const buckets = Array.from({ length: count }, (_, at) =>
        levelCountsOf(rows.filter(({ values }) => values[0] === start + at * step)),
      );
      return { start, step, buckets };
    },
    facets: async (question) =>
      facetsOf(
        await tablesOf(
          target,
          question,
          Object.values(FACET_KEYS).map((key) => ({ by: [key], measures: [] })),
        ),
      ),
  };
}
