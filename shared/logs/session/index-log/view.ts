// A view of an index. Its rows are those of an ordinary view of what was fetched, and its counts are the engine's.
import { counted } from "../../../util/numbers.js";
import { compare, leavesOf } from "../../query/expression.js";
import { compileFilter } from "../../query/filter.js";
import { asksForTemplate, keysOf, MissingKeys } from "../../query/missing-keys.js";
import { type Query, toExpression } from "../../query/query.js";
import { keysAskedBy } from "../../query/statistics/plan.js";
import { Table } from "../../query/statistics/table.js";
import type { Question } from "../../remote/log-index.js";
import type { TemplateMatcher } from "../../templates/matcher.js";
import type { IndexState, LogView, Summary, Timeline } from "../api.js";
import { NEARLY_DONE } from "../job.js";
import { createDecorator } from "../look.js";
import type { Look, Statistics, StatisticsRequest, Work } from "../questions.js";
import { answerFrom, planOf } from "../statistics.js";
import { stepsOf } from "../timeline.js";
import { usesCatalog } from "../view.js";
import { type Fetched, fetchNewest } from "./fetched.js";
import { type Bounds, Figure, MAX_SCANNED_UNASKED } from "./figure.js";
import type { IndexRange } from "./range.js";

const FIRST_FETCH = 500;
const GROWTH = 4;
const FIRST_BUCKETS = 100;
const NO_CONTEXT = "An index shows no records around a match: filter by time to see them";
const MINED = "Templates are mined from the records fetched so far, so an older record may be missed";

export interface IndexParts {
  /** Contacts the index, if nothing has yet. */
  range(): IndexRange;
  /** Forgets what has failed, for all views. */
  startAgain(): void;
  readonly templates: TemplateMatcher;
  readonly maxRecords: number;
}

export interface IndexView {
  readonly view: LogView;
  rangeChanged(hasGrown: boolean): void;
  /** Drops what was fetched and counted. */
  restart(): void;
}

const sumOf = ({ buckets }: Timeline): number =>
  buckets.flatMap((bucket) => Object.values(bucket)).reduce((sum, count) => sum + count, 0);

/** It fetches nothing until it is asked about its records. */
export function createIndexView(parts: IndexParts, onChange: (summary: Summary) => void): IndexView {
  const { range, templates, maxRecords } = parts;
  let [query, look]: [Query, Look] = [{}, {}];
  let wantsContext = false;
  let limit = FIRST_FETCH;
  let maxBuckets = FIRST_BUCKETS;
  let maxScanned: number | undefined = MAX_SCANNED_UNASKED;
  let fetches = 0;
  let fetched: Fetched | undefined;
  /** The timeline of the matches, where not all are fetched. */
  let matches: Figure<Timeline> | undefined;
  /** The keys of the query that no record of the range has, where nothing matches. */
  let missing: Figure<string[]> | undefined;
  let asked: { readonly question: string; readonly table: Figure<Table> } | undefined;
  let isClosed = false;

  const notify = (): void =>
    void (
      fetched &&
      summary().then(
        (now) => isClosed || onChange(now),
        () => undefined,
      )
    );
  const questionWith = (bounds: Bounds): Question => ({
    since: range().since,
    expression: toExpression(query),
    templates,
    ...bounds,
  });

  function countMatches(): void {
    matches?.stop();
    const ask = async (bounds: Bounds): Promise<Timeline> =>
      (await range().index).timeline(questionWith(bounds), stepsOf([range().span()], maxBuckets)!);
    const last = matches?.value;
    matches = new Figure(ask, notify, maxScanned);
    matches.value = last;
  }

  async function findMissingKeys(bounds: Bounds): Promise<string[]> {
    const keys = new MissingKeys(keysOf(toExpression(query)), templates).result ?? [];
    const index = await range().index;
    const counts = await Promise.all(
      keys.map((name) =>
        index.count({
          ...questionWith(bounds),
          expression: compare({ key: "value", name, operator: "has", values: [] }),
        }),
      ),
    );
    return keys.filter((_, at) => counts[at] === 0);
  }

  function current(): Fetched {
    if (isClosed) throw new Error("The log was closed.");
    if (fetched) return fetched;
    fetches++;
    return (fetched = fetchNewest(
      { range: range(), templates, query, look, limit: Math.min(limit, maxRecords), maxRecords },
      notify,
    ));
  }

  function dropFetched(): void {
    fetched?.close();
    fetched = undefined;
  }

  function cancelWork(): void {
    asked?.table.stop();
    asked = undefined;
    void fetched?.view.cancelWork();
  }

  function restart(): void {
    const wasFetching = fetched !== undefined;
    cancelWork();
    dropFetched();
    matches?.stop();
    missing?.stop();
    matches = missing = undefined;
    if (wasFetching && !isClosed) current();
  }

  async function summary(): Promise<Summary> {
    const own = current();
    const local = await own.view.summary();
    if (own !== fetched) return summary();
    const { since, total, levels, figures } = range();
    const isWhole = own.isWhole();
    if (!isWhole && !matches && !local.progress && !local.error) countMatches();
    const hasNoMatch = isWhole && local.matched === 0 && Boolean(total.value);
    if (hasNoMatch) missing ??= new Figure(findMissingKeys, notify, MAX_SCANNED_UNASKED);
    const needed = isWhole || !matches ? figures : [...figures, matches];
    const inRange = isWhole ? local.matched : matches?.value && sumOf(matches.value);
    const hits = Math.max(inRange ?? 0, local.matched);
    const isRunning = needed.some(({ value, failure, isGivenUp }) => value === undefined && !failure && !isGivenUp);
    const expression = toExpression(query);
    const isFiltered = leavesOf(expression).length > 0;
    // The two counts are made at different moments, and without a filter they must not differ.
    const all = Math.max(total.value ?? 0, hits);
    const index: IndexState = {
      since,
      isWhole,
      canFetchMore: !isWhole && limit < maxRecords,
      hits: isFiltered ? hits : all,
      isAtLeast: isFiltered ? inRange === undefined : !isWhole && total.value === undefined,
      counting: isRunning ? "running" : needed.some(({ isGivenUp }) => isGivenUp) ? "fetched" : "all",
    };
    const notices = [local.notice, wantsContext && NO_CONTEXT, asksForTemplate(expression) && MINED];
    return {
      ...local,
      index,
      total: all,
      levels: levels.value ?? local.levels,
      missingKeys: hasNoMatch && missing?.value?.length ? missing.value : undefined,
      notice: notices.filter(Boolean).join("; ") || undefined,
      error: local.error ?? needed.find(({ failure }) => failure)?.failure,
      revision: local.revision + fetches * 2 ** 16,
    };
  }

  async function ofFetched<T extends Work>(ask: (view: LogView) => Promise<T>): Promise<T> {
    const own = current();
    const [answer, { matched, error }] = await Promise.all([ask(own.view), own.view.summary()]);
    if (error) throw new Error(error);
    const note = `This covers only the newest ${counted(matched, "record")} of the range.`;
    return own.isWhole() ? answer : { ...answer, notes: [note, ...answer.notes] };
  }

  async function statistics(request: StatisticsRequest): Promise<Statistics> {
    const plan = planOf(request);
    if (keysAskedBy(plan).includes("template")) return ofFetched((view) => view.statistics(request));
    const steps = request.maxSteps ? stepsOf([range().span()], request.maxSteps) : undefined;
    const question = JSON.stringify([plan, steps?.step]);
    if (asked?.question !== question) {
      cancelWork();
      const ask = async (bounds: Bounds): Promise<Table> =>
        (await range().index).table(questionWith(bounds), { ...plan, chartStep: steps?.step });
      asked = { question, table: new Figure(ask, () => undefined) };
    }
    const { value, failure, isCurrent } = asked.table;
    if (failure !== undefined) throw new Error(failure);
    const answer = answerFrom(value ?? new Table(plan, templates), request, steps);
    return { ...answer, done: !value ? 0 : isCurrent ? 1 : NEARLY_DONE };
  }

  async function timeline(wanted: number): Promise<Timeline | undefined> {
    const [before, after] = [maxBuckets, wanted].map((count) => stepsOf([range().span()], count)?.step);
    maxBuckets = wanted;
    if (current().isWhole()) return current().view.timeline(wanted);
    if (matches && before !== after && !matches.isGivenUp) countMatches();
    await matches?.settled;
    return matches?.value ?? (matches?.isGivenUp ? current().view.timeline(wanted) : undefined);
  }

  function fetch(what: "more" | "counts" | "again"): void {
    if (what === "again") return parts.startAgain();
    if (what === "more") {
      limit *= GROWTH;
      dropFetched();
      return void current();
    }
    maxScanned = undefined;
    for (const figure of [...range().figures, matches]) figure?.insist();
    notify();
  }

  function setQuery({ context, surroundings, ...given }: Query): void {
    compileFilter(toExpression(given), templates);
    wantsContext = Boolean(context || surroundings?.length);
    if (JSON.stringify(given) === JSON.stringify(query)) return notify();
    [query, limit] = [given, FIRST_FETCH];
    // Whoever asks for a statement's records has asked for their count.
    maxScanned = query.statements?.length ? undefined : MAX_SCANNED_UNASKED;
    restart();
  }

  let { matchRevision } = templates.statements;
  const stopListening = templates.statements.listen(() => {
    if (matchRevision === templates.statements.matchRevision) return;
    ({ matchRevision } = templates.statements);
    if (usesCatalog(toExpression(query))) restart();
    else asked?.table.refresh();
  });

  const view: LogView = {
    setQuery: async (given) => setQuery(given),
    async setLook(given) {
      createDecorator(given, toExpression(query), templates);
      look = given;
      await fetched?.view.setLook(given);
    },
    summary,
    async rows(index, count) {
      const { view, idOf } = current();
      return (await view.rows(index, count)).map((row) => ({ ...row, id: idOf(row.id), line: 0 }));
    },
    async text(id) {
      const { view, idOf, storeIdOf } = current();
      return idOf(storeIdOf(id)) === id ? view.text(storeIdOf(id)) : undefined;
    },
    indexOf: async (id) => current().view.indexOf(current().storeIdOf(id)),
    indexAt: async (instant) => current().view.indexAt(instant),
    indexAtLine: async () => 0,
    findNext: async (from, direction) => current().view.findNext(from, direction),
    findError: async (from, direction) => current().view.findError(from, direction),
    keys: async () => (await current().settled, current().view.keys()),
    values: async (key, part) => current().view.values(key, part),
    async facets() {
      const figure = range().facets();
      await figure.settled;
      const incomplete = ["loggers", "threads", "markers", "origins"] as const;
      return figure.value ?? { ...(await current().view.facets()), incomplete };
    },
    // A count above a call would be of the fetched records, and look like that of the index.
    statements: async () => [],
    statistics,
    templates: (maxRows) => ofFetched((own) => own.templates(maxRows)),
    changes: () => Promise.reject(new Error("An index cannot be compared here.")),
    cancelWork: async () => cancelWork(),
    timeline,
    fetch: async (what) => fetch(what),
    async exportTo(path, format) {
      const { error } = await summary();
      if (error) throw new Error(error);
      return current().view.exportTo(path, format);
    },
    cancelExports: async () => fetched?.view.cancelExports(),
    async close() {
      isClosed = true;
      stopListening();
      restart();
    },
  };
  return {
    view,
    restart,
    rangeChanged(hasGrown) {
      if (hasGrown) for (const figure of [matches, missing, asked?.table]) figure?.refresh();
      notify();
    },
  };
}
