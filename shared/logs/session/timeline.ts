import { type Block, LEVEL_MASK, LEVEL_NAMES } from "../parse/block.js";
import { Aggregate, byLevel } from "../query/aggregate.js";
import { toLevelCounts } from "../store/store.js";
import type { Timeline } from "./api.js";
import { hitsOf, type Match } from "./matches.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** Round steps, so that the bars keep their places while a live log grows. */
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 3, 5, 10, 15, 20, 30].map((count) => count * unit)),
  ...[1, 2, 3, 4, 6, 12].map((count) => count * HOUR),
];

const LEVELS = LEVEL_NAMES.length;

/** Counts a match's records by bucket and level. One with no time is in no bucket. */
function countByBucket(match: Match, bucketAt: (instant: number) => number): Float64Array {
  const aggregate = new Aggregate(({ count, columns: { time, marks } }: Block) => {
    const groups = new Int32Array(count);
    for (let index = 0; index < count; index++)
      groups[index] = Number.isNaN(time[index]) ? -1 : bucketAt(time[index]!) * LEVELS + (marks[index]! & LEVEL_MASK);
    return groups;
  });
  aggregate.add(match.block.open(), hitsOf(match));
  return aggregate.counts;
}

function countInOneBucket(match: Match): Float64Array {
  if (!match.block.hasAllTimes) return countByBucket(match, () => 0);
  const aggregate = new Aggregate(byLevel);
  aggregate.add(match.block.open(), hitsOf(match));
  return aggregate.counts;
}

/** Most blocks of a large log lie within one bucket, whatever its size, so their counts are kept. */
const countsInOneBucket = new WeakMap<Match, Float64Array>();

export interface Steps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Instants. */
export interface Span {
  readonly earliest: number;
  readonly latest: number;
}

/** Round steps that cover the times of some blocks. */
export function stepsOf(blocks: readonly Span[], maxCount: number): Steps | undefined {
  let [earliest, latest] = [Infinity, -Infinity];
  for (const block of blocks) [earliest, latest] = [Math.min(earliest, block.earliest), Math.max(latest, block.latest)];
  if (earliest > latest) return undefined;
  const least = (latest - earliest + 1) / Math.max(1, maxCount - 1);
  const step = STEPS.find((round) => round >= least) ?? Math.ceil(least / DAY) * DAY;
  const start = Math.floor(earliest / step) * step;
  return { start, step, count: Math.floor((latest - start) / step) + 1 };
}

export function timelineOf(matches: readonly Match[], maxBuckets: number, span?: Span): Timeline | undefined {
  // The span is the whole log's, whatever matches, so that a filter does not move the bars either.
  const steps = stepsOf([...matches.map(({ block }) => block), ...(span ? [span] : [])], maxBuckets);
  if (!steps) return undefined;
  const { start, step } = steps;
  const bucketAt = (instant: number): number => Math.floor((instant - start) / step);
  const buckets = Array.from({ length: steps.count }, () => LEVEL_NAMES.map(() => 0));

  for (const match of matches.filter(({ block, count }) => count > 0 && block.earliest <= block.latest)) {
    const first = bucketAt(match.block.earliest);
    const isInOne = first === bucketAt(match.block.latest);
    const counts = isInOne
      ? (countsInOneBucket.get(match) ?? countInOneBucket(match))
      : countByBucket(match, (instant) => bucketAt(instant) - first);
    if (isInOne) countsInOneBucket.set(match, counts);
    for (const [group, count] of counts.entries())
      if (count > 0) buckets[first + Math.floor(group / LEVELS)]![group % LEVELS]! += count;
  }
  return { start, step, buckets: buckets.map(toLevelCounts) };
}
