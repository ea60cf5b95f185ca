import { beforeAll, expect, onTestFinished, test } from "vitest";
import { readIndexRequest } from "../../shared/logs/session/index-log/connect.js";
import { MAX_SCANNED_UNASKED } from "../../shared/logs/session/index-log/figure.js";
import { openIndexLog } from "../../shared/logs/session/index-log/log.js";
import { StatementMatcher } from "../../shared/logs/templates/statements.js";
import { addDocuments, clusterUrl, loadIndex } from "../support/cluster.js";
import { forward, sendJson, serve } from "../support/http.js";
import { ORDER_LOGGER, orderRecord, orderRecords } from "../support/orders.js";

const NAME = "session-orders";
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000 });
const received = (key: string) => ({
  ...{ key, path: "/p/OrderService.java", line: 16, endLine: 16, logger: { name: ORDER_LOGGER } },
  shapes: [{ literals: ["Order ", " received from ", ""], names: ["order.id", "order.customer"] }],
});

beforeAll(async () => void (await loadIndex(NAME, orderRecords())));

async function open(address = `${clusterUrl()}/${NAME}`, since?: string) {
  const statements = new StatementMatcher();
  const log = openIndexLog({ address, since, access: {} }, {}, statements);
  onTestFinished(() => log.close());
  return { statements, view: await log.openView(() => {}) };
}

test("lists the newest records, counts the whole range, and keeps ids when more are fetched", async () => {
  const { view } = await open();
  await soon(view.summary).toMatchObject({
    ...{ total: 1400, matched: 500, levels: { INFO: 1365, ERROR: 35 }, error: undefined },
    index: { hits: 1400, isWhole: false, counting: "all" },
  });
  const { buckets } = (await view.timeline(50))!;
  expect(buckets.reduce((sum, { ERROR }) => sum + ERROR, 0)).toBe(35);
  expect((await view.facets()).loggers).toEqual([
    [ORDER_LOGGER, 1365],
    ["org.bank.Client", 35],
  ]);
  await soon(() => view.statistics({ by: ["level"], measures: [], maxRows: 9, maxSteps: 20 })).toMatchObject({
    done: 1,
    rows: [{ values: ["INFO"], count: 1365 }, { count: 35 }],
    chart: { series: [expect.any(Array), expect.any(Array)] },
  });
  expect((await view.templates(9)).notes).toContain("This covers only the newest 500 records of the range.");

  const [row] = await view.rows(100, 1);
  await view.fetch("more");
  await soon(view.summary).toMatchObject({ matched: 1400, index: { isWhole: true } });
  expect(await view.indexOf(row!.id)).toBe(1000);
  expect(await view.text(row!.id)).toContain(row!.message);
});

test("a query finds what was not fetched before, and a bad one changes nothing", async () => {
  const { view } = await open();
  await view.setQuery({ where: 'level = error and "Charge 20 "', context: 3 });
  await expect(view.setQuery({ where: "level >" })).rejects.toThrow();
  await soon(view.summary).toMatchObject({ total: 1400, matched: 1, index: { hits: 1, isWhole: true } });
  expect((await view.summary()).notice).toContain("no records around a match");
  expect(await view.rows(0, 9)).toMatchObject([{ message: "Charge 20 was declined" }]);
});

test("names a key that no record of the range has", async () => {
  const { view } = await open();
  await view.setQuery({ where: "custmer = ada" });
  await soon(view.summary).toMatchObject({ matched: 0, missingKeys: ["custmer"] });
});

test("counts a statement's records in the range, with a catalog that comes late", async () => {
  const { view, statements } = await open(undefined, "1d");
  await view.setQuery({ statements: ["a"] });
  await view.summary();
  statements.setCatalog({ statements: [received("a")], classes: [] });
  await soon(view.summary).toMatchObject({ total: 1401, matched: 500, index: { hits: 701, isAtLeast: false } });

  statements.setCatalog({ statements: [received("a"), received("b")], classes: [] });
  await view.setQuery({ statements: statements.alike("b").map(({ key }) => key) });
  await soon(view.summary).toMatchObject({ index: { hits: 701 } });
});

test("follows, late arrivals included", async () => {
  const { view } = await open(await loadIndex("session-live", [orderRecord(Date.now(), "INFO", "first")]));
  await soon(view.summary).toMatchObject({ matched: 1, progress: undefined });
  await addDocuments("session-live", [orderRecord(Date.now() - 8000, "WARN", "late")]);
  await soon(view.summary).toMatchObject({ total: 2, matched: 2, levels: { WARN: 1 } });
  const [first, late] = await view.rows(0, 9);
  expect([late!.message, late!.id > first!.id]).toEqual(["late", true]);
});

test("contacts nothing for the counts above calls, shows a failure, and starts again when asked", async () => {
  let isRefusing = true;
  const proxy = await serve((response, request) =>
    isRefusing ? sendJson(response, 401, {}) : forward(clusterUrl(), response, request),
  );
  const { view } = await open(`${proxy.url}/${NAME}`);
  expect(await view.statements()).toEqual([]);
  expect(proxy.seen).toEqual([]);
  await soon(view.summary).toMatchObject({ error: expect.stringContaining(proxy.url), index: { isWhole: false } });
  await expect(view.exportTo("/nowhere/out.log", "raw")).rejects.toThrow(proxy.url);
  isRefusing = false;
  await view.fetch("again");
  await soon(view.summary).toMatchObject({ total: 1400, matched: 500, error: undefined });
});

test("says so when a count would take reading too many records, and reads them when asked", async () => {
  const start = Date.now() - 60_000;
  const records = Array.from({ length: MAX_SCANNED_UNASKED + 500 }, (_, at) =>
    orderRecord(start + at, "INFO", `Tick ${at}`),
  );
  const { view } = await open(await loadIndex("session-many", records));
  await view.setQuery({ include: [{ text: "Tick \\d*[05]\\b", isRegex: true }] });
  await soon(view.summary).toMatchObject({ index: { hits: 500, isAtLeast: true, counting: "fetched" } });
  await view.fetch("counts");
  await soon(view.summary).toMatchObject({ index: { hits: records.length / 5, isAtLeast: false, counting: "all" } });
});

test.for(["soon", "09:00", "2999-01-01"])("refuses the range %s", async (since) => {
  await expect(readIndexRequest({ address: `${clusterUrl()}/${NAME}`, since })).rejects.toThrow(since);
});
