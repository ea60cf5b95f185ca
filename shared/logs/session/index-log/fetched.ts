// The newest records that match a query, kept as any log's are, and followed.
import { describeError } from "../../../util/errors.js";
import { countWhile } from "../../../util/search.js";
import { type Query, toExpression } from "../../query/query.js";
import { inKeptBlocks } from "../../source/collector.js";
import { keepInMemory } from "../../store/keeper.js";
import { Store } from "../../store/store.js";
import type { TemplateMatcher } from "../../templates/matcher.js";
import type { LogView } from "../api.js";
import { createMining } from "../mining.js";
import type { Look } from "../questions.js";
import { createTally } from "../tally.js";
import { createView } from "../view.js";
import type { IndexRange } from "./range.js";

/** Ids come from times, so that a place in the list holds when other records are fetched. */
const IDS_A_MILLISECOND = 1024;
const COLUMNS = ["time", "logger", "thread"] as const;

export interface Fetched {
  /** It has the store's ids, which the next two translate. */
  readonly view: LogView;
  idOf(storeId: number): number;
  /** Of this record, or of the first after it. */
  storeIdOf(id: number): number;
  /** No older record matches. */
  isWhole(): boolean;
  /** The newest records are here, or will not come. */
  readonly settled: Promise<void>;
  close(): void;
}

interface FetchPlan {
  readonly range: IndexRange;
  readonly templates: TemplateMatcher;
  readonly query: Query;
  readonly look: Look;
  readonly limit: number;
  readonly maxRecords: number;
}

export function fetchNewest(plan: FetchPlan, onChange: () => void): Fetched {
  const { range, templates, query, look, limit, maxRecords } = plan;
  const store = new Store({ indexed: 0, isLive: true });
  const [tally, mining] = [createTally(store, templates.statements, onChange), createMining(store, templates)];
  const view = createView(
    { store, templates, tally, mining, openLogs: new Map(), mayWrite() {}, span: range.span },
    onChange,
  );
  const closing = new AbortController();
  /** Of the records from the store's `firstId` on. */
  const ids: number[] = [];
  let firstId = 0;
  let hasOldest = false;
  let settle: () => void;
  const settled = new Promise<void>((resolve) => (settle = resolve));

  function numberNewRecords(times: Float64Array, count: number): void {
    const added = store.firstId + store.total - firstId - ids.length;
    for (const time of times.subarray(count - added, count))
      ids.push(Math.max((ids.at(-1) ?? 0) + 1, Math.floor(time || 0) * IDS_A_MILLISECOND));
    ids.splice(0, store.firstId - firstId);
    ({ firstId } = store);
  }

  async function read(): Promise<void> {
    await Promise.all([view.setQuery(query), view.setLook(look)]);
    const index = await range.index;
    const notices = new Set<string>();
    const onNotice = (notice: string): void => store.update({ notice: [...notices.add(notice)].slice(-3).join("; ") });
    index.notes.forEach(onNotice);
    const source = index.read({
      ...{ since: range.since, expression: toExpression(query), templates, signal: closing.signal },
      ...{ tail: limit, follow: true, columns: [...COLUMNS], onNotice },
    });
    const keep = keepInMemory(store, maxRecords);
    for await (const batch of inKeptBlocks(source)) {
      if (closing.signal.aborted) return;
      keep(batch);
      if (batch.block) numberNewRecords(batch.block.columns.time, batch.block.count);
      if (!batch.isCaughtUp || store.state.indexed === undefined) continue;
      hasOldest = store.total < limit;
      store.update({ indexed: undefined });
      settle();
    }
  }

  void read()
    .catch(
      (error) =>
        closing.signal.aborted || store.update({ error: describeError(error), indexed: undefined, isLive: false }),
    )
    .finally(() => settle());
  return {
    view,
    idOf: (storeId) => ids[storeId - firstId]!,
    storeIdOf: (id) => firstId + countWhile(ids.length, (at) => ids[at]! < id),
    isWhole: () => hasOldest && store.firstId === 0,
    settled,
    close() {
      closing.abort();
      void view.close();
      tally.close();
      mining.close();
    },
  };
}
