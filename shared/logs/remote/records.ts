// An index's documents as the blocks of any other log. Each is read as the line that a file would have.
import { everyRecord, type OptionalColumn } from "../parse/block.js";
import type { LogSyntax } from "../parse/choose-formats.js";
import { MAX_RECORD_LINES } from "../parse/limits.js";
import { LogReader } from "../parse/reader.js";
import { rawAt } from "../parse/record.js";
import { Tables } from "../parse/tables.js";
import { EVERYTHING, leavesOf } from "../query/expression.js";
import { type Filter, selector } from "../query/filter.js";
import { compileLimitedFilter } from "../query/time-limit.js";
import type { Batch, Source } from "../source/source.js";
import { allOf, type Dsl, noneOf } from "./dsl.js";
import { arrivals, Recent } from "./follow.js";
import type { Hit } from "./hits.js";
import { pagesOf } from "./pages.js";
import { pushDown } from "./push-down.js";
import { surveyOf } from "./survey.js";
import { type Question, rangeOf, type Target } from "./target.js";

export interface Reading extends Question {
  /** The optional columns to fill, and the fields to give as columns, besides the filter's. */
  readonly columns?: readonly OptionalColumn[];
  readonly fields?: readonly string[];
  /** Only so many of the last matching records. */
  readonly tail?: number;

  /** For a log that is merged with others: the tables that they share, and its name. */
  readonly tables?: Tables;
  readonly origin?: string;
  readonly onNotice?: (message: string) => void;
}

/** The documents to fetch, and how to read and judge them. */
export interface Fetch {
  readonly query: Dsl;
  readonly filter: Filter;
  readonly syntax: LogSyntax | undefined;
}

async function planFetch(target: Target, reading: Reading): Promise<Fetch> {
  const { expression = EVERYTHING, templates } = reading;
  const [filter, range] = [compileLimitedFilter(expression, templates), rangeOf(target, reading)];
  if (leavesOf(expression).length === 0) return { query: range, filter, syntax: undefined };
  const survey = await surveyOf(target, reading);
  const { failing } = await pushDown(target, survey, reading);
  return { query: allOf([range, noneOf([failing])]), filter, syntax: survey.syntax };
}

/** Turns lines into batches. */
class Feed {
  readonly #reader: LogReader;
  readonly #select: ReturnType<typeof selector>;

  constructor(
    { patterns }: Target,
    { filter, syntax }: Fetch,
    { columns = [], fields = [] }: Reading,
    tables?: Tables,
    origin?: string,
  ) {
    const wanted = { columns: [...columns, ...filter.columns], fields: [...fields, ...filter.fields] };
    this.#reader = new LogReader({ patterns, formats: syntax, tables, origin, ...wanted });
    this.#select = selector(filter);
  }

  /** With `isCaughtUp`, the last record is taken to be whole. */
  take(lines: readonly string[], isCaughtUp: boolean): Batch {
    if (lines.length > 0) this.#reader.push(Buffer.from(`${lines.join("\n")}\n`));
    if (isCaughtUp) this.#reader.flush();
    else this.#reader.catchUp();
    const block = this.#reader.take();
    return { block, selection: block && this.#select(block), done: isCaughtUp ? 1 : 0, isCaughtUp };
  }
}

const linesOf = (hits: readonly Hit[]): string[] => hits.map(({ line }) => line);

/** The places of the records that may be the rest of one in an older page: each origin's first, if it has no header. */
function headless({ block }: Batch): number[] {
  if (!block) return [];
  const { origin, layout, lines } = block.columns;
  const origins = new Set<number>();
  return [...everyRecord(block)].filter((index) => {
    const isFirst = !origins.has(origin[index]!) && origins.add(origin[index]!);
    return isFirst && !block.tables.layouts[layout[index]!]!.format && lines[index]! < MAX_RECORD_LINES;
  });
}

async function* backwards(target: Target, fetch: Fetch, reading: Reading, recent?: Recent): Source {
  const { tail, signal } = reading;
  const tables = new Tables();
  const read = (lines: readonly string[]): Batch => new Feed(target, fetch, reading, tables).take(lines, true);
  let carried: string[] = [];
  for await (const hits of pagesOf(target, fetch.query, { order: "desc", firstSize: tail, signal })) {
    recent?.add(hits);
    recent?.trim();
    const batch = read([...linesOf(hits).reverse(), ...carried]);
    const held = fetch.syntax ? [] : headless(batch);
    carried = held.map((index) => rawAt(batch.block!, index));
    yield {
      ...batch,
      selection: batch.selection?.filter((index) => !held.includes(index)),
      done: 0,
      isCaughtUp: false,
    };
  }
  yield { ...read(carried), isLast: true };
}

/** The lines of the last matching records. */
async function lastLines(
  target: Target,
  fetch: Fetch,
  reading: Reading,
  recent: Recent | undefined,
): Promise<string[]> {
  const pages: string[][] = [];
  let missing = reading.tail!;
  if (missing <= 0) return [];
  for await (const { block, selection } of backwards(target, fetch, reading, recent)) {
    const kept = Array.from(selection?.slice(-missing) ?? [], (index) => rawAt(block!, index));
    pages.push(kept);
    if ((missing -= kept.length) <= 0) break;
  }
  return pages.reverse().flat();
}

export async function* forwards(target: Target, fetch: Fetch, reading: Reading): Source {
  const { tail, follow, signal } = reading;
  const feed = new Feed(target, fetch, reading, reading.tables, reading.origin);
  const recent = follow ? new Recent() : undefined;
  if (tail === undefined) {
    for await (const hits of pagesOf(target, fetch.query, { order: "asc", signal })) {
      recent?.add(hits);
      recent?.trim(hits.at(-1)!.time);
      yield feed.take(linesOf(hits), false);
    }
  } else {
    await recent?.skipPresent(target, fetch.query, signal);
    yield feed.take(await lastLines(target, fetch, reading, recent), false);
  }
  if (!recent) return yield { ...feed.take([], true), isLast: true };
  for await (const hits of arrivals(target, fetch.query, recent, reading))
    yield { ...feed.take(linesOf(hits), hits.length === 0), done: 1 };
}

/** Oldest first, or by `backwards` the newest block first. An abort ends it quietly, as it does a file's. */
async function* sourceOf(walk: typeof forwards, target: Target, reading: Reading): Source {
  try {
    yield* walk(target, await planFetch(target, reading), reading);
  } catch (error) {
    if (!reading.signal?.aborted) throw error;
  }
}

export const readRecords = (target: Target, reading: Reading): Source => sourceOf(forwards, target, reading);

export const readRecordsBack = (target: Target, reading: Reading): Source => sourceOf(backwards, target, reading);
