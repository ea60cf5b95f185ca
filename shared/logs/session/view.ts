import { strip } from "../../ansi/strip.js";
import { describeError } from "../../util/errors.js";
import { type LogRecord, overflowOf, recordAt } from "../parse/record.js";
import { type Expression, leavesOf } from "../query/expression.js";
import { compileFilter, type Filter } from "../query/filter.js";
import { needsCatalog } from "../query/key-names.js";
import { LeftOutCounter } from "../query/left-out.js";
import { asksForTemplate, keysOf, MissingKeys } from "../query/missing-keys.js";
import { type Query, toExpression } from "../query/query.js";
import type { Store } from "../store/store.js";
import type { TemplateMatcher } from "../templates/matcher.js";
import type { ExportFormat, LogView, Row, Summary } from "./api.js";
import { addWithContext } from "./context.js";
import { CANCELLED, exportMatches } from "./export.js";
import { SLICE_MILLISECONDS } from "./job.js";
import { createDecorator } from "./look.js";
import { isContext, Matches } from "./matches.js";
import type { Mining } from "./mining.js";
import { findError, findSought, indexAtInstant, indexAtLine } from "./places.js";
import type { Changes, Look } from "./questions.js";
import { toRow } from "./row.js";
import { viewMatches } from "./scope.js";
import { toSource } from "./statement-refs.js";
import { createStatistics } from "./statistics.js";
import type { Tally } from "./tally.js";
import { createTemplateDesk } from "./templates.js";
import { runnerFor } from "../query/time-limit.js";
import { type Span, timelineOf } from "./timeline.js";
import { keysIn, valuesIn } from "./vocabulary.js";

const NOTIFY_MILLISECONDS = 100;

/** What a log's views share. */
interface LogParts {
  readonly store: Store;
  readonly templates: TemplateMatcher;
  readonly tally: Tally;
  readonly mining: Mining;
  /** The logs that it can be compared with, by their ids. */
  readonly openLogs: ReadonlyMap<number, Mining>;
  /** Refuses the log's own files as the target of an export. */
  readonly mayWrite: (path: string) => void;
  /** What the timeline covers at least. */
  readonly span?: () => Span;
}

/** A query, and what it has found so far. */
interface Search {
  readonly query: Query;
  readonly filter: Filter | undefined;
  readonly expression: Expression;
  readonly run: ReturnType<typeof runnerFor>;
  readonly usesCatalog: boolean;
  /** For a query that asks for templates, their revision when it began. */
  readonly minedAt: number | undefined;
  readonly matches: Matches;
  readonly leftOut: LeftOutCounter;
  readonly missing: MissingKeys;
}

export const usesCatalog = (expression: Expression): boolean =>
  leavesOf(expression).some((leaf) => leaf.kind === "compare" && leaf.key === "statement") ||
  keysOf(expression).some(needsCatalog);

/** Throws on a bad expression. */
function startSearch(query: Query, templates: TemplateMatcher): Search {
  const expression = toExpression(query);
  return {
    query,
    filter: leavesOf(expression).length > 0 ? compileFilter(expression, templates) : undefined,
    expression,
    run: runnerFor(expression),
    usesCatalog: usesCatalog(expression),
    minedAt: asksForTemplate(expression) ? templates.revision : undefined,
    matches: new Matches(),
    leftOut: new LeftOutCounter(expression),
    missing: new MissingKeys(keysOf(expression), templates),
  };
}

export function createView(
  { store, templates, tally, mining, openLogs, mayWrite, span }: LogParts,
  onChange: (summary: Summary) => void,
): LogView {
  let search = startSearch({}, templates);
  let { matches } = search;
  let look: Look = {};
  let decorator = createDecorator(look, search.expression, templates);
  let queries = 0;
  let findings = 0;
  let exporting = new AbortController();
  let exported: number | undefined;
  let failure: string | undefined;
  let nextSlice: NodeJS.Immediate | undefined;
  let nextNotice: NodeJS.Timeout | undefined;
  let lastNotice = 0;
  /** The next notice is only for the rate, and a change need not wait for it. */
  let isTicking = false;

  const statistics = createStatistics(mining);
  const templateDesk = createTemplateDesk(mining);

  const isFiltering = (): boolean => failure === undefined && matches.list.length < store.blocks.length;

  function filter(): void {
    clearImmediate(nextSlice);
    matches.keepOnly(store.blocks, (block) => search.leftOut.add(block.open(), -1));
    let mayFilter = true;
    try {
      // Mining calls this again as it goes on.
      if (decorator.usesTemplates && failure === undefined)
        mayFilter = mining.isReady() || search.minedAt === undefined;
      if (mayFilter && (search.minedAt ?? templates.revision) !== templates.revision) return apply(search.query);
      for (
        const until = performance.now() + SLICE_MILLISECONDS;
        mayFilter && isFiltering() && performance.now() < until;
      ) {
        const stored = store.blocks[matches.list.length]!;
        const block = store.scan(stored);
        const hits = search.run(() => search.filter?.select(block, matches.endsInMatch));
        search.leftOut.add(block);
        search.missing.add(block);
        addWithContext(matches, stored, hits, search.query);
      }
    } catch (error) {
      failure = describeError(error);
    }
    if (mayFilter && isFiltering()) nextSlice = setImmediate(filter);
    notifySoon(lastNotice + NOTIFY_MILLISECONDS - performance.now());
  }

  function summary(): Summary {
    const { indexed, isLive, guessedEncoding, dropCause, error, notice } = store.state;
    const mined = decorator.usesTemplates && failure === undefined ? mining.progress() : 1;
    const done = mined < 1 ? mined : isFiltering() ? matches.list.length / store.blocks.length : undefined;
    const filtering = done === undefined ? undefined : ({ task: "filtering", done } as const);
    return {
      total: store.total,
      matched: matches.count,
      context: matches.contextCount || undefined,
      missingKeys: filtering || indexed !== undefined || store.total === 0 ? undefined : search.missing.result,
      dropped: store.firstId,
      dropCause,
      droppedMatches: matches.dropped,
      levels: store.levels(),
      progress: indexed === undefined ? filtering : { task: "indexing", done: indexed },
      exported,
      isLive,
      rate: store.rate(),
      guessedEncoding,
      leftOut: search.leftOut.result,
      error: error ?? failure,
      notice: [notice, ...(decorator.usesTemplates ? templates.notes : [])].filter(Boolean).join("; ") || undefined,
      revision: queries + store.revision + templates.statements.revision + templates.revision,
      statementsRevision: tally.revision,
    };
  }

  function notifySoon(delay: number, isTick = false): void {
    if (nextNotice && !isTicking) return;
    clearTimeout(nextNotice);
    isTicking = isTick;
    nextNotice = setTimeout(
      () => {
        [nextNotice, lastNotice] = [undefined, performance.now()];
        const now = summary();
        // The rate moves on even when nothing comes.
        if (now.rate.some(Boolean)) notifySoon(1000, true);
        onChange(now);
      },
      Math.max(0, delay),
    );
    if (isTick) nextNotice.unref();
  }

  function rows(index: number, count: number): Row[] {
    const found: [Row, LogRecord][] = [];
    for (const { match, block, offset } of matches.from(Math.max(0, index))) {
      if (found.length >= count) break;
      const [id, record] = [block.firstId + offset, recordAt(store.open(block), offset)];
      const source = toSource(templates.statements.match(record.event));
      found.push([
        { ...toRow(id, record, overflowAfter(id)), source, isContext: isContext(match, offset) || undefined },
        record,
      ]);
    }
    try {
      if (failure === undefined) return decorator.run(() => found.map((each) => decorator.decorate(...each)));
    } catch (error) {
      failure = describeError(error);
      filter();
    }
    return found.map(([row]) => row);
  }

  function setLook(given: Look): void {
    decorator = createDecorator(given, search.expression, templates);
    [look, failure] = [given, undefined];
    queries++;
    filter();
  }

  function findNext(from: number, direction: 1 | -1): Promise<number | undefined> {
    const [own, revision] = [++findings, queries];
    return findSought(store, matches, decorator, [from, direction], () => own === findings && revision === queries);
  }

  async function exportTo(path: string, format: ExportFormat): Promise<number> {
    mayWrite(path);
    if (exporting.signal.aborted) exporting = new AbortController();
    const { signal } = exporting;
    while (!signal.aborted && (isFiltering() || store.state.indexed !== undefined))
      await new Promise((resolve) => setTimeout(resolve, NOTIFY_MILLISECONDS));
    if (signal.aborted) throw new Error(CANCELLED);
    if (failure !== undefined) throw new Error(failure);
    const onProgress = (done: number): void => {
      exported = done;
      notifySoon(lastNotice + NOTIFY_MILLISECONDS - performance.now());
    };
    return exportMatches([...matches.list], path, format, { signal, onProgress }).finally(() => (exported = undefined));
  }

  function cancelWork(): void {
    statistics.cancel();
    templateDesk.cancel();
  }

  function changes(before: number): Changes {
    const other = openLogs.get(before);
    if (!other) throw new Error("The log to compare with is closed.");
    return templateDesk.changes(other, before, search.expression);
  }

  function apply(query: Query): void {
    search = startSearch(query, templates);
    statistics.cancel();
    matches = search.matches;
    setLook(look);
  }

  /** The limit that a record has reached, if the next one is the rest of it. */
  function overflowAfter(id: number): string | undefined {
    const [own, next] = [id, id + 1].map((each) => {
      const stored = store.blockOf(each)!;
      const { marks, origin } = store.open(stored).columns;
      return { marks: marks[each - stored.firstId] ?? 0, origin: origin[each - stored.firstId] };
    });
    return own!.origin === next!.origin ? overflowOf(next!.marks) : undefined;
  }

  const onCatalog = (): void => (search.usesCatalog ? apply(search.query) : filter());
  const stops = [store.listen(filter), templates.statements.listen(onCatalog)];
  filter();
  return {
    setQuery: async (query) => apply(query),
    setLook: async (given) => setLook(given),
    summary: async () => summary(),
    rows: async (index, count) => rows(index, count),
    async text(id) {
      const record = store.record(id);
      return record && strip(record.raw);
    },
    indexOf: async (id) => matches.indexOf(id),
    indexAt: async (instant) => indexAtInstant(store, matches, instant),
    indexAtLine: async (line) => indexAtLine(store, matches, line),
    findNext,
    findError: async (from, direction) => findError(store, matches, from, direction),
    keys: async () => keysIn(store, templates),
    async values(key, part) {
      if (key === "template") mining.progress();
      return valuesIn(store, templates, key, part);
    },
    facets: async () => store.facets(),
    statements: async () => tally.uses(),
    statistics: async (request) =>
      statistics.ask(
        viewMatches(store, matches, () => failure),
        request,
      ),
    templates: async (maxRows) => templateDesk.ranking(maxRows),
    changes: async (before) => changes(before),
    cancelWork: async () => cancelWork(),
    timeline: async (maxBuckets) => timelineOf(matches.list, maxBuckets, span?.()),
    fetch: async () => undefined,
    exportTo,
    cancelExports: async () => exporting.abort(),
    async close() {
      for (const stop of stops) stop();
      cancelWork();
      clearImmediate(nextSlice);
      clearTimeout(nextNotice);
      failure = "The log was closed.";
    },
  };
}
