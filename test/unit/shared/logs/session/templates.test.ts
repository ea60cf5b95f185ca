import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import type { LogOptions, LogView } from "../../../../../shared/logs/session/api.js";
import { openLog } from "../../../../../shared/logs/session/log.js";
import type { Work } from "../../../../../shared/logs/session/questions.js";
import { StatementMatcher } from "../../../../../shared/logs/templates/statements.js";
import { chunkSizes, chunksOf, fewerRuns } from "../../../../support/logs.js";
import { fits, messageLists } from "../../../../support/messages.js";

const PATIENT = { interval: 2, timeout: 30_000 };

const line = (message: string, level = "INFO") => `09:00:00.000 [main] ${level} shop.Orders - ${message}\n`;
const lines = (...messages: string[]) => messages.map((message) => line(message)).join("");
const trace = (type: string, method: string) => `java.lang.${type}: no\n\tat shop.Till.${method}(Till.java:12)\n`;
const json = (members: object) => `${JSON.stringify(members)}\n`;

/** Logs that can be compared, as those of one worker can. */
function host() {
  const [statements, openLogs] = [new StatementMatcher(), new Map()];
  let lastId = 0;
  async function live(options: LogOptions = {}) {
    const log = openLog(options, statements, ++lastId, openLogs);
    onTestFinished(() => log.close());
    const write = (text: string | Uint8Array) => log.write("stdout", Buffer.from(text));
    return { log, write, view: await log.openView(() => {}) };
  }
  async function open(...chunks: (string | Uint8Array)[]) {
    const opened = await live();
    for (const chunk of chunks) await opened.write(chunk);
    await opened.log.end();
    return opened;
  }
  return { statements, openLogs, live, open };
}

async function finished<T extends Work>(ask: () => Promise<T>): Promise<T> {
  await expect.poll(async () => (await ask()).done, PATIENT).toBe(1);
  return ask();
}

const ranking = async (view: LogView) => (await finished(() => view.templates(Infinity))).rows;
const counts = async (view: LogView) => (await ranking(view)).map(({ template, count }) => [template, count]);

async function rowsOf(view: LogView) {
  await expect.poll(async () => (await view.summary()).progress, PATIENT).toBeUndefined();
  return view.rows(0, Infinity);
}

async function picked(view: LogView, where: string) {
  await view.setQuery({ where });
  return rowsOf(view);
}

const PAID = { key: "paid", path: "/p/Orders.java", line: 7, endLine: 7, logger: { name: "shop.Orders" } };
const CATALOG = { statements: [{ ...PAID, shapes: [{ literals: ["Paid by ", ""], names: ["who"] }] }], classes: [] };

test("ranks statements and mined templates together, also when the catalog comes late", async () => {
  const { statements, open } = host();
  const { view } = await open(lines("Paid by ann", "Paid by bob", "Pool has 3 idle"), line("Pool has 0 idle", "WARN"));
  expect(await counts(view)).toEqual([
    ["Pool has {} idle", 2],
    ["Paid by ann", 1],
    ["Paid by bob", 1],
  ]);
  statements.setCatalog(CATALOG);
  expect(await ranking(view)).toMatchObject([
    { template: "Paid by {}", count: 2, level: "INFO", statement: { key: "paid", line: 7 } },
    { template: "Pool has {} idle", level: "WARN", statement: undefined, where: 'template = "Pool has {} idle"' },
  ]);
  expect(await view.templates(1)).toMatchObject({
    rows: { length: 1 },
    groups: 2,
    records: (await view.summary()).total,
  });
});

test("takes the template that a log gives, unless that is the message with its values in it", async () => {
  const serilog = (template: string, values = {}) => json({ "@t": "2025-03-01T09:00:00Z", "@mt": template, ...values });
  const { view } = await host().open(
    serilog("Hello {Name}, {{you}} took {Elapsed:0.0}", { Name: "Ann", Elapsed: 1 }),
    serilog("Order 1 paid"),
    serilog("Order 2 paid"),
  );
  expect(await counts(view)).toEqual([
    ["Order {} paid", 2],
    ["Hello {}, {you} took {}", 1],
  ]);
});

test("mines nothing until it is asked, and each log by itself", async () => {
  const { open, openLogs } = host();
  const [first, second] = [await open(lines("Signed in as ann")), await open(lines("Signed in as 17"))];
  await picked(first.view, "level = info");
  expect(openLogs.get(first.log.id).templates.miner.shapes).toEqual([]);
  expect(await counts(second.view)).toEqual([["Signed in as {}", 1]]);
  expect(await counts(first.view)).toEqual([["Signed in as ann", 1]]);
});

test("a mute holds while its template widens", async () => {
  const { log, view, write } = await host().live();
  await write(lines("Signed in as ann", "Ready", "Ready"));
  await expect.poll(async () => (await ranking(view)).length, PATIENT).toBe(2);
  const { where } = (await ranking(view)).find(({ template }) => template === "Signed in as ann")!;
  await view.setQuery({ where: `not ${where}` });
  await write(lines("Signed in as bob", "Signed in as cy", "Signed in as dee", "Signed in as ann"));
  await log.end();
  expect(await counts(view)).toContainEqual(["Signed in as {}", 5]);
  expect((await rowsOf(view)).map(({ id }) => id)).toEqual([1, 2, 3, 4, 5]);
});

test("queries, columns, highlight rules and statistics follow the final templates", async () => {
  const { log, view, write } = await host().live();
  await write(lines("Signed in as ann", "Ready"));
  await view.setLook({ columns: ["template"], rules: [{ where: 'template : "as {}"', colour: "red" }] });
  await view.setQuery({ where: 'template ~ "as ..$"' });
  const statistics = () => finished(() => view.statistics({ by: ["template"], measures: [], maxRows: 9 }));
  expect((await statistics()).rows).toEqual([]);
  await write(lines("Signed in as bob", "Signed in as cy", "Signed in as dee"));
  await log.end();
  expect((await statistics()).rows).toMatchObject([{ values: ["Signed in as {}"], count: 4 }]);
  expect(await rowsOf(view)).toMatchObject(Array(4).fill({ cells: ["Signed in as {}"], colour: "red" }));
});

test("a ranking's counts are the rows that their `where` picks, however the log was cut", async () => {
  const property = fc.asyncProperty(messageLists, chunkSizes, async (messages, sizes) => {
    const { open } = host();
    const bytes = Buffer.from(lines(...messages));
    const [{ view }, cut] = [await open(bytes), await open(...chunksOf(bytes, sizes))];
    const rows = await ranking(view);
    expect(await ranking(cut.view)).toEqual(rows);
    for (const { template, count, where } of rows) {
      const records = await picked(view, where);
      expect(records.map(({ message }) => fits(template, message))).toEqual(Array(count).fill(true));
    }
  });
  await fc.assert(property, fewerRuns());
});

test("the counts of a change are the rows that its `where` picks in each log", async () => {
  const endings = fc.infiniteStream(fc.constantFrom("", "", trace("Error", "open"), trace("Error", "shut")));
  const levels = fc.infiniteStream(fc.constantFrom("INFO", "WARN", "ERROR"));
  const logs = fc
    .tuple(messageLists, levels, endings)
    .map(([messages, level, ending]) => messages.map((each) => line(each, level.next().value) + ending.next().value));
  const property = fc.asyncProperty(logs, logs, async (first, second) => {
    const { open } = host();
    const [before, after] = [await open(first.join("")), await open(second.join(""))];
    expect((await finished(() => after.view.changes(after.log.id))).rows).toEqual([]);
    for (const row of (await finished(() => after.view.changes(before.log.id))).rows) {
      const found = [await picked(before.view, row.where), await picked(after.view, row.where)];
      expect([row.where, ...found.map(({ length }) => length)]).toEqual([row.where, row.before, row.after]);
    }
  });
  await fc.assert(property, fewerRuns());
});

test("changes lead to statements, tell errors apart, and keep to the query", async () => {
  const { statements, open } = host();
  statements.setCatalog(CATALOG);
  const failure = (type: string) => line("Could not charge", "ERROR") + trace(type, "open");
  const before = await open(lines("Signed in as ann", "Cache is warm"), failure("Error"));
  const after = await open(
    lines("Signed in as bob", "Signed in as cy", "Signed in as dee", "Paid by bob"),
    failure("Error") + failure("NullPointerException"),
  );
  const changes = async () => (await finished(() => after.view.changes(before.log.id))).rows;
  const error = { cause: "java.lang.NullPointerException", frame: "shop.Till.open" };
  expect(await changes()).toMatchObject([
    { kind: "new", template: "Could not charge", level: "ERROR", before: 0, after: 1, error },
    { kind: "new", template: "Paid by {}", statement: { key: "paid" } },
    { kind: "gone", template: "Cache is warm", before: 1, after: 0 },
  ]);
  await after.view.setQuery({ where: 'template : "cache"' });
  expect(await changes()).toMatchObject([{ template: "Cache is warm" }]);
  await before.log.close();
  await expect(after.view.changes(before.log.id)).rejects.toThrow("The log to compare with is closed.");
});

test("cancelling stops the mining, unless another view waits for it", async () => {
  const { open, openLogs } = host();
  const { log, view } = await open(lines("Order 1 paid", "Order 2 paid", "Till closed"));
  await view.templates(10);
  await view.cancelWork();
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  expect(openLogs.get(log.id).templates.miner.shapes).toHaveLength(0);

  const other = await log.openView(() => {});
  await view.templates(10);
  await other.setQuery({ where: 'template = "Order {} paid"' });
  await view.cancelWork();
  expect(await rowsOf(other)).toHaveLength(2);
});
