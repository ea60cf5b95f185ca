import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LogReader } from "../../shared/logs/parse/reader.js";
import { type LogRecord, recordsOf } from "../../shared/logs/parse/record.js";
import { and, compare, type Expression, not, or, text } from "../../shared/logs/query/expression.js";
import { compileFilter } from "../../shared/logs/query/filter.js";
import { parseMeasure } from "../../shared/logs/query/statistics/measure.js";
import type { Plan } from "../../shared/logs/query/statistics/plan.js";
import { Table } from "../../shared/logs/query/statistics/table.js";
import { parseExpression } from "../../shared/logs/query/syntax.js";
import { connectIndex } from "../../shared/logs/remote/connection.js";
import { type LogIndex, openIndex } from "../../shared/logs/remote/log-index.js";
import type { Source } from "../../shared/logs/source/source.js";
import { createFacetCounter } from "../../shared/logs/store/facets.js";
import { TemplateMatcher } from "../../shared/logs/templates/matcher.js";
import { clusterUrl, dropIndex, loadIndex } from "../support/cluster.js";
import { CATALOG, KINDS, LOGGERS, makeRecords, SECONDS, START, USERS } from "./documents.js";

const SEED = Number(process.env.SEED ?? 17);
const RUNS = Number(process.env.RUNS ?? 10);
const RECORDS = 240;

const WRITTEN =
  `level >= warn; level = none; level != info; level : "rr"; has level; logger : till; logger = "com.acme.Till"; has thread
  thread != main; thread ~ "exec-\\d"; origin = eu; has exception; exception : jammed; marker = AUDIT; message : timeout; message : "RDER 3"
  message = "Drawer stuck"; message ~ "^two"; millis > 12; millis <= 12; millis = 12.7; millis = "12"; millis < 0; millis != 5; user = 200
  user : smith; user != ann; has user; user = carl; region = eu; region : EU; took > 10; arg.order = 3; field.user = ann; nothing = 1
  template = "Request timeout after {}ms"`.split(/[;\n]\s*/);
const TEXTS = [
  "timeout",
  "Timeout after",
  "café",
  "level:ERROR OR *",
  "logger",
  "nlines",
  "smith",
  "Till.java",
  "12.7",
];

const instant = fc.nat(SECONDS).map((second) => START + second * 1000);
const leaf = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...WRITTEN).map((written) => parseExpression(written)) },
  fc.record({ text: fc.constantFrom(...TEXTS), matchesCase: fc.boolean() }).map(text),
  fc
    .constantFrom(...USERS)
    .map((user) => compare({ key: "value", name: "user", operator: "=", values: [{ text: user, isQuoted: true }] })),
  fc
    .tuple(fc.constantFrom("starts" as const, "within" as const), fc.constantFrom(...LOGGERS, "com.acme", "Till"))
    .map(([operator, value]) => compare({ key: "logger", operator, value })),
  fc
    .tuple(fc.constantFrom(">=" as const, "<=" as const), instant)
    .map(([operator, value]) => compare({ key: "time", operator, value })),
  fc.constantFrom("paid", "slow").map((key) => compare({ key: "statement", operator: "in", values: [key] })),
);
const joined = (part: fc.Arbitrary<Expression>): fc.Arbitrary<Expression> =>
  fc.oneof(part, part.map(not), fc.tuple(part, part).map(and), fc.tuple(part, part).map(or));

const EVERY = 30_000;
const plans: fc.Arbitrary<Plan> = fc.record({
  by: fc.uniqueArray(fc.constantFrom("level", "logger", "thread", "origin", "marker", "region", "user", "millis"), {
    maxLength: 2,
  }),
  measures: fc
    .constantFrom(["count"], ["count"], ["count"], ["sum(millis)", "p50(took)", "distinct(user)"])
    .map((names) => names.map(parseMeasure)),
  stepOf: fc.constantFrom(undefined, (time: number) => time - (time % EVERY)),
  chartStep: fc.constantFrom(undefined, undefined, 20_000),
  ofErrors: fc.constantFrom(false, false, false, true),
});

function newTemplates(): TemplateMatcher {
  const templates = new TemplateMatcher();
  templates.statements.setCatalog(CATALOG);
  return templates;
}

async function recordsIn(source: Source): Promise<LogRecord[]> {
  const records: LogRecord[] = [];
  for await (const { block, selection } of source) if (block) records.push(...recordsOf(block, selection));
  return records;
}

const timesOf = (records: readonly LogRecord[]): unknown[] => records.map(({ event }) => event.time);
/** Records of one time have no order. */
const unordered = (records: readonly LogRecord[]): string[] =>
  records.map(({ raw, event }) => JSON.stringify([raw, event])).sort();

function contentOf(table: Table): unknown {
  const groups = table.largest();
  const rows = groups
    .map((group) => table.rowOf(group))
    .map(({ values, count, measures }) => [values.map(String), count, measures]);
  return { rows, series: table.series(groups, START, 10), notes: table.notes() };
}

describe.each(Object.entries(KINDS))("an index as %s writes it", (name, { indices, fields, hasLines }) => {
  const made = makeRecords(RECORDS, SEED);
  const documents = made.map((each, at) => indices[at % indices.length]!.write(each));
  const names = indices.map((_, at) => `same-${name}-${at}`);
  let index: LogIndex;
  let fetched = 0;

  function file(since = START): NonNullable<ReturnType<LogReader["take"]>> {
    const reader = new LogReader({ patterns: fields && [{ keys: fields }], columns: ["logger", "thread"] });
    const lines = documents
      .filter((_, at) => Date.parse(made[at]!.time) >= since)
      .map((each) => `${JSON.stringify(each)}\n`);
    reader.push(Buffer.from(lines.join("")));
    reader.end();
    return reader.take()!;
  }

  beforeAll(async () => {
    for (const [at, { mappings }] of indices.entries()) {
      const own = documents.filter((_, place) => place % indices.length === at);
      // A small window makes every reading take several pages.
      await loadIndex(names[at]!, own, { mappings, shards: 2, settings: { max_result_window: 150 } });
    }
    const connection = connectIndex(`${clusterUrl()}/same-${name}-*`);
    const requestText: typeof connection.requestText = async (method, path, body, signal) => {
      const answer = await connection.requestText(method, path, body, signal);
      if (!(body as string).includes("terminate_after")) fetched += answer.split('"_source":').length - 1;
      return answer;
    };
    index = await openIndex({ ...connection, requestText }, { fields });
  });
  afterAll(() => Promise.all(names.map((each) => dropIndex(each))));

  test("gives a file's records and statistics for random queries", async () => {
    const cases = fc.tuple(joined(joined(leaf)), plans, fc.constantFrom(START, START + 60_000), fc.nat(20));
    await fc.assert(
      fc.asyncProperty(cases, async ([expression, plan, since, tail]) => {
        const block = file(since);
        const selection = compileFilter(expression, newTemplates()).select(block);
        const [records, table] = [recordsOf(block, selection), new Table(plan, newTemplates())];
        table.add(block, selection);

        const question = { expression, since, templates: newTemplates() };
        const read = await recordsIn(index.read(question));
        expect(unordered(read)).toEqual(unordered(records));
        expect(timesOf(read)).toEqual(timesOf(records));
        expect(timesOf(await recordsIn(index.read({ ...question, tail })))).toEqual(
          timesOf(tail ? records.slice(-tail) : []),
        );
        expect(contentOf(await index.table(question, plan, EVERY))).toEqual(contentOf(table));
      }),
      { seed: SEED + name.length, numRuns: RUNS, endOnFailure: true },
    );
  });

  test("gives a file's facets", async () => {
    const counter = createFacetCounter();
    counter.add(file(), 1);
    const sorted = (facets: object): unknown =>
      Object.entries(facets).map(([facet, list]) => [facet, (list as unknown[]).toSorted()]);
    expect(sorted(await index.facets({}))).toEqual(sorted(counter.facets()));
  });

  if (hasLines) return;
  test("leaves most of the work to the engine", async () => {
    expect(recordsOf(file()).filter(({ event }) => event.level && event.logger).length).toBeGreaterThan(RECORDS / 2);
    fetched = 0;
    await index.table({ expression: parseExpression("level >= warn") }, { by: ["logger"], measures: [] });
    expect(fetched).toBeLessThan(RECORDS / 4);
    fetched = 0;
    await recordsIn(
      index.read({
        expression: compare({ key: "statement", operator: "in", values: ["paid"] }),
        templates: newTemplates(),
      }),
    );
    // Words that another analyser has cut cannot be searched for.
    expect(fetched < RECORDS * 0.6).toBe(name !== "named");
  });
});
