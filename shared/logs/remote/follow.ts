// Finds the documents that arrive in an index, also those whose time is a while before the newest.
import { setTimeout as sleep } from "node:timers/promises";
import { formatCount } from "../../util/numbers.js";
import { allOf, anyOf, between, type Dsl, NOTHING } from "./dsl.js";
import type { Hit } from "./hits.js";
import { pagesOf } from "./pages.js";
import { aggregate, bucketsOf, stepsOfTime, type Target } from "./target.js";

const SECOND = 1000;
const POLL_MILLIS = 1000;
/** How long after later records one may arrive and still be shown, unless that would take more ids than the limit. */
const LATE_MILLIS = 5 * 60_000;
const MAX_IDS = 200_000;
/** One that is later still is counted, within this time. */
const WATCHED_MILLIS = 3_600_000;
const MAX_RANGES = 100;

const secondOf = (time: number): number => Math.floor(time / SECOND) * SECOND;

/** The documents of the last minutes that have been dealt with. */
export class Recent {
  /** Nothing before this instant is remembered. */
  floor = -Infinity;
  /** How many have been forgotten, for being before the floor. */
  forgotten = 0;
  readonly #bySecond = new Map<number, Set<string>>();
  #size = 0;
  #newest = -Infinity;

  countIn(second: number): number {
    return this.#bySecond.get(second)?.size ?? 0;
  }

  /** Gives those that are new. */
  add(hits: readonly Hit[]): Hit[] {
    return hits.filter(({ id, time }) => {
      const second = secondOf(time);
      if (second < this.floor) return ++this.forgotten;
      const ids = this.#bySecond.get(second) ?? new Set();
      if (ids.has(id)) return false;
      this.#bySecond.set(second, ids.add(id));
      // One machine's clock may be far ahead.
      if (time <= Date.now()) this.#newest = Math.max(this.#newest, time);
      return ++this.#size;
    });
  }

  /** Hits from `next` on may be about to come again, so those stay. */
  trim(next = Infinity): void {
    this.floor = Math.max(this.floor, secondOf(Math.min(next, this.#newest - LATE_MILLIS)));
    for (const second of [...this.#bySecond.keys()].sort((left, right) => left - right)) {
      if (second >= this.floor && (this.#size <= MAX_IDS || second + SECOND > next)) break;
      this.floor = Math.max(this.floor, second + SECOND);
      this.forgotten += this.countIn(second);
      this.#size -= this.countIn(second);
      this.#bySecond.delete(second);
    }
  }

  /** Takes what the index has now as dealt with, for a reader who wants only its last records. */
  async skipPresent(target: Target, query: Dsl, signal: AbortSignal | undefined): Promise<void> {
    for await (const hits of pagesOf(target, query, { order: "desc", isIdsOnly: true, signal })) {
      this.add(hits);
      this.trim();
      if (hits.at(-1)!.time < this.floor) return;
    }
  }
}

/** The stretches of time in which the index has another number of documents than was dealt with. */
async function changedRanges(
  target: Target,
  query: Dsl,
  recent: Recent,
  signal: AbortSignal | undefined,
): Promise<Dsl> {
  const ranges: [number, number][] = [];
  const window = allOf([query, between(target.timeField, Math.max(0, recent.floor))]);
  let isOpen = false;
  for await (const { key, count } of bucketsOf(target, window, { sources: [stepsOfTime(target, SECOND)] }, signal)) {
    const second = Number(key[0]);
    const isChanged = count > recent.countIn(second);
    if (isChanged && (isOpen || ranges.length >= MAX_RANGES)) ranges.at(-1)![1] = second;
    else if (isChanged) ranges.push([second, second]);
    isOpen = isChanged;
  }
  return anyOf(ranges.map(([first, last]) => between(target.timeField, first, last + SECOND - 1)));
}

/** Gives pages of new hits until it is aborted, and an empty page each time that it has caught up. */
export async function* arrivals(
  target: Target,
  query: Dsl,
  recent: Recent,
  { signal, onNotice }: { readonly signal?: AbortSignal; readonly onNotice?: (message: string) => void },
): AsyncGenerator<Hit[]> {
  /** Of the documents from `start` up to the floor, how many `recent` has never seen. */
  let watched: { start: number; unseen?: number } | undefined;
  for (;;) {
    recent.trim();
    if (recent.floor > -Infinity && query !== NOTHING) {
      if (!watched || recent.floor - watched.start > 2 * WATCHED_MILLIS)
        watched = { start: recent.floor - WATCHED_MILLIS };
      const { total } = await aggregate(
        target,
        allOf([query, between(target.timeField, watched.start, recent.floor - 1)]),
        {},
        signal,
      );
      const unseen = total - recent.forgotten;
      const missed = unseen - (watched.unseen ?? unseen);
      if (missed > 0)
        onNotice?.(
          `records that reached the index too late to be followed: ${formatCount(missed)} at most. Read it again to see them`,
        );
      watched.unseen = unseen;
    }
    yield [];
    await sleep(POLL_MILLIS, undefined, { signal });
    const changed = allOf([query, await changedRanges(target, query, recent, signal)]);
    for await (const hits of pagesOf(target, changed, { order: "asc", signal })) {
      const fresh = recent.add(hits);
      recent.trim(hits.at(-1)!.time);
      if (fresh.length > 0) yield fresh;
    }
  }
}
