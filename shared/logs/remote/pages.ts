// Pages through any number of hits in the order of their times, with none lost or repeated where times tie.
import { IndexError } from "./connection.js";
import { type Dsl, NOTHING } from "./dsl.js";
import { type Hit, searchHits, sortByTime, type SortValue } from "./hits.js";
import { indexPath, type Target } from "./target.js";

export interface Paging {
  readonly order: "asc" | "desc";
  /** How many hits are likely to be wanted. */
  readonly firstSize?: number;
  readonly isIdsOnly?: boolean;
  readonly signal?: AbortSignal;
}

/** A point in time: the index as it was, in which each document keeps its number. */
interface Snapshot {
  id: string;
  /** Elasticsearch's `_shard_doc` is unique. OpenSearch 2 has only `_doc`, which each shard counts for itself. */
  readonly tieBreaker: "_doc" | "_shard_doc";
}

const [FIRST_PAGE, PAGE] = [500, 5000];
/** A page of long documents has fewer. */
const PAGE_CHARACTERS = 4 << 20;
const KEEP_ALIVE = "2m";
/** So many ids of one time are remembered. */
const MAX_TIES = 200_000;
const MAX_NEW_STARTS = 2;
const CLOSING_MILLIS = 2000;
const LAST_TIE = { _doc: String(2 ** 31 - 1), _shard_doc: String(2n ** 63n - 1n) };

async function openSnapshot(target: Target, signal: AbortSignal | undefined): Promise<Snapshot> {
  const open = <T>(endpoint: string): Promise<T> =>
    target.connection.request("POST", `${indexPath(target)}/${endpoint}keep_alive=${KEEP_ALIVE}`, undefined, signal);
  const isUnknown = (error: unknown): boolean =>
    error instanceof IndexError && (error.status === 400 || error.status === 405);
  try {
    const { pit_id: id } = await open<{ pit_id: string }>("_search/point_in_time?allow_partial_pit_creation=false&");
    return { id, tieBreaker: "_doc" };
  } catch (error) {
    if (!isUnknown(error)) throw error;
  }
  try {
    return { id: (await open<{ id: string }>("_pit?")).id, tieBreaker: "_shard_doc" };
  } catch (error) {
    if (!isUnknown(error)) throw error;
    const needed = "Reading this many records needs a point in time, as OpenSearch 2.4 and Elasticsearch 7.12 have";
    throw new IndexError("refused", `${needed}. ${(error as Error).message}`);
  }
}

/** One that cannot be closed runs out by itself. */
async function closeSnapshot({ connection }: Target, { id, tieBreaker }: Snapshot): Promise<void> {
  const [path, body] = tieBreaker === "_doc" ? ["/_search/point_in_time", { pit_id: [id] }] : ["/_pit", { id }];
  await connection.request("DELETE", path, body, AbortSignal.timeout(CLOSING_MILLIS)).catch(() => {});
}

/** It has run out while the reader paused, or its node has gone. */
const isSnapshotLost = (error: unknown): boolean =>
  error instanceof IndexError &&
  !["unauthorized", "forbidden", "tls", "address"].includes(error.kind) &&
  error.status !== 429;

/** How far paging has come: the last time, and the hits of that time that were given. */
class Position {
  time: SortValue | undefined;
  /** The last hit's tie-breaker, while its snapshot lasts. */
  tie: SortValue | undefined;
  #given = new Set<string>();
  #hasForgotten = false;

  /** Whether it can go through this time's hits again, in another snapshot and so in another order. */
  get hasAllTies(): boolean {
    return !this.#hasForgotten && this.#given.size < MAX_TIES / 2;
  }

  /** The hits that have not been given yet. */
  pass(hits: readonly Hit[]): Hit[] {
    return hits.filter(({ id, sort: [time, tie] }) => {
      const isFull = this.#given.size >= MAX_TIES && tie !== this.tie;
      if (time !== this.time || isFull) [this.#given, this.#hasForgotten] = [new Set(), time === this.time];
      [this.time, this.tie] = [time, tie];
      return !this.#given.has(id) && this.#given.add(id);
    });
  }

  /** It is just before the last hit, since another shard may have a document of the same time and number. */
  searchAfter({ tieBreaker }: Snapshot, order: Paging["order"]): SortValue[] {
    if (this.tie === undefined) return [this.time!, order === "asc" ? "-1" : LAST_TIE[tieBreaker]];
    return [this.time!, tieBreaker === "_doc" ? String(Number(this.tie) + (order === "asc" ? -1 : 1)) : this.tie];
  }
}

function nextSize(hits: readonly Hit[], { mapping }: Target): number {
  const characters = hits.reduce((sum, { line }) => sum + line.length, 1);
  const fitting = Math.max(FIRST_PAGE, Math.floor((hits.length * PAGE_CHARACTERS) / characters));
  return Math.min(PAGE, 4 * Math.max(hits.length, FIRST_PAGE), fitting, mapping.maxHits);
}

/** Each page is fetched when it is asked for. The first needs no snapshot, and is often all that is wanted. */
export async function* pagesOf(target: Target, query: Dsl, paging: Paging): AsyncGenerator<Hit[]> {
  if (query === NOTHING) return;
  const { order, firstSize = FIRST_PAGE, isIdsOnly, signal } = paging;
  const common = { query, _source: !isIdsOnly };
  const byTime = sortByTime(target, order);
  const position = new Position();
  let size = Math.max(1, Math.min(firstSize, PAGE, target.mapping.maxHits));
  let { hits } = await searchHits(
    target,
    `${indexPath(target)}/_search`,
    { ...common, size, sort: [byTime, { _doc: order }] },
    signal,
  );
  if (hits.length > 0) yield position.pass(hits);
  let snapshot: Snapshot | undefined;
  try {
    for (let newStarts = 0; hits.length === size;) {
      if (!snapshot) [snapshot, position.tie] = [await openSnapshot(target, signal), undefined];
      const [wanted, after] = [nextSize(hits, target), position.searchAfter(snapshot, order)];
      try {
        const pit = { id: snapshot.id, keep_alive: KEEP_ALIVE };
        const body = {
          ...common,
          size: wanted,
          pit,
          sort: [byTime, { [snapshot.tieBreaker]: order }],
          search_after: after,
        };
        const answer = await searchHits(target, "/_search", body, signal);
        [hits, size, snapshot.id] = [answer.hits, wanted, answer.snapshot ?? snapshot.id];
      } catch (error) {
        if (signal?.aborted || !isSnapshotLost(error) || !position.hasAllTies || newStarts++ >= MAX_NEW_STARTS)
          throw error;
        await closeSnapshot(target, snapshot);
        snapshot = undefined;
        continue;
      }
      const fresh = position.pass(hits);
      if (fresh.length > 0) {
        newStarts = 0;
        yield fresh;
      } else if (hits.length === size && String(position.searchAfter(snapshot, order)) === String(after))
        throw new IndexError("refused", `More than ${size} shards have records of one time: ask for fewer indices`);
    }
  } finally {
    if (snapshot) await closeSnapshot(target, snapshot);
  }
}
