// An index that has been opened, and what is asked of it.
import type { DeclaredPattern } from "../parse/declared.js";
import type { OwnKeys } from "../parse/formats/keys.js";
import type { Expression } from "../query/expression.js";
import type { TemplateMatcher } from "../templates/matcher.js";
import type { IndexConnection } from "./connection.js";
import { between, type Dsl } from "./dsl.js";
import type { Mapping } from "./mapping.js";

export interface Target {
  readonly connection: IndexConnection;
  readonly mapping: Mapping;
  readonly timeField: string;
  /** Some index keeps the time in nanoseconds, so all are sorted by those. */
  readonly hasNanoseconds: boolean;
  /** The fields that the user has named. */
  readonly ownKeys: OwnKeys | undefined;
  readonly patterns: readonly DeclaredPattern[];
}

export interface Question {
  /** Instants, both included. They go by the index's time field, whatever a line in the document says. */
  readonly since?: number;
  readonly until?: number;
  readonly expression?: Expression;
  readonly templates?: TemplateMatcher;
  /** Documents that are yet to come are wanted too, and may have new fields. */
  readonly follow?: boolean;
  /** A count fails with a `ScanLimitError` rather than fetch more documents than this. */
  readonly maxScanned?: number;
  readonly signal?: AbortSignal;
}

export const rangeOf = ({ timeField }: Target, { since, until }: Question): Dsl => between(timeField, since, until);

export const indexPath = ({ connection }: Target): string => `/${encodeURIComponent(connection.address.index)}`;

export interface Totals<Aggregations> {
  readonly total: number;
  readonly aggregations: Aggregations;
}

/** Counts the documents of a query, and fetches none. */
export async function aggregate<Aggregations>(
  target: Target,
  query: Dsl,
  aggs: Dsl,
  signal: AbortSignal | undefined,
): Promise<Totals<Aggregations>> {
  const { hits, aggregations } = await target.connection.request<{
    hits: { total: { value: number } };
    aggregations: Aggregations;
  }>("POST", `${indexPath(target)}/_search`, { size: 0, track_total_hits: true, query, aggs }, signal);
  return { total: hits.total.value, aggregations };
}

export interface Bucket {
  readonly key: readonly (string | number | null)[];
  readonly count: number;
  readonly first?: number;
  readonly last?: number;
}

interface Composite {
  readonly after_key?: Dsl;
  readonly buckets: readonly {
    key: Record<string, string | number | null>;
    doc_count: number;
    first?: { value: number };
    last?: { value: number };
  }[];
}

const BUCKETS_AT_A_TIME = 5000;

export const stepsOfTime = ({ timeField }: Target, millis: number): Dsl => ({
  date_histogram: { field: timeField, fixed_interval: `${millis}ms` },
});

/** Every combination of the sources' values, with its count. */
export async function* bucketsOf(
  target: Target,
  query: Dsl,
  { sources, hasTimes }: { readonly sources: readonly Dsl[]; readonly hasTimes?: boolean },
  signal: AbortSignal | undefined,
): AsyncGenerator<Bucket> {
  const field = target.timeField;
  const aggs = hasTimes ? { first: { min: { field } }, last: { max: { field } } } : undefined;
  const named = sources.map((source, at) => ({ [`k${at}`]: source }));
  for (let after: Dsl | undefined; ;) {
    const composite = { size: BUCKETS_AT_A_TIME, sources: named, after };
    const answer = await aggregate<{ all?: Composite } | undefined>(
      target,
      query,
      { all: { composite, aggs } },
      signal,
    );
    const { buckets = [], after_key: next } = answer.aggregations?.all ?? {};
    for (const { key, doc_count: count, first, last } of buckets)
      yield {
        key: sources.map((_, at) => key[`k${at}`] ?? null),
        count,
        first: first && Math.floor(first.value),
        last: last && Math.floor(last.value),
      };
    if (buckets.length < BUCKETS_AT_A_TIME) return;
    after = next;
  }
}
