import { TemplateMatcher } from "../../templates/matcher.js";
import type { StatementMatcher } from "../../templates/statements.js";
import type { IndexOptions, Log, LogOptions } from "../api.js";
import { DEFAULT_MAX_RECORDS } from "../log.js";
import { reachIndex, startOfRange } from "./connect.js";
import { type IndexRange, watchRange } from "./range.js";
import { createIndexView, type IndexView } from "./view.js";

/** An index as a log. It is contacted only while a view has asked about it. */
export function openIndexLog(
  index: IndexOptions,
  { patterns, maxRecords = DEFAULT_MAX_RECORDS }: LogOptions,
  statements: StatementMatcher,
  id = 0,
): Log {
  const since = startOfRange(index.since);
  const templates = new TemplateMatcher(statements);
  const views = new Set<IndexView>();
  /** The views that have asked. */
  const askers = new Set<IndexView>();
  let open: { readonly range: IndexRange; readonly closing: AbortController } | undefined;

  function connect(): IndexRange {
    if (open) return open.range;
    const closing = new AbortController();
    const range = watchRange(reachIndex(index, patterns, closing.signal), since, (hasGrown) => {
      for (const view of views) view.rangeChanged(hasGrown);
    });
    open = { range, closing };
    return range;
  }

  function disconnect(): void {
    open?.range.close();
    open?.closing.abort();
    open = undefined;
  }

  function startAgain(): void {
    disconnect();
    for (const view of views) view.restart();
  }

  return {
    id,
    write: async () => undefined,
    end: async () => undefined,
    async openView(onChange) {
      const range = (): IndexRange => {
        if (!views.has(own)) throw new Error("The log was closed.");
        askers.add(own);
        return connect();
      };
      const own: IndexView = createIndexView({ range, startAgain, templates, maxRecords }, onChange);
      views.add(own);
      async function close(): Promise<void> {
        views.delete(own);
        askers.delete(own);
        if (askers.size === 0) disconnect();
        await own.view.close();
      }
      return { ...own.view, close };
    },
    async close() {
      const closed = [...views];
      views.clear();
      disconnect();
      await Promise.all(closed.map(({ view }) => view.close()));
    },
  };
}
