import { afterAll, beforeAll, expect, test } from "vitest";
import { dropIndex, loadIndex } from "../support/cluster.js";
import { tempFolder } from "../support/files.js";
import { agentOf, dataOf } from "../support/mcp.js";

const INDEX = "agent-tools";
const COUNT = 2600;
const { start, answer, refusal } = agentOf();
let address: string;

beforeAll(async () => {
  const first = Date.now() - 20 * 60_000;
  const documents = Array.from({ length: COUNT }, (_, at) => ({
    "@timestamp": new Date(first + at * 100).toJSON(),
    level: at === 3 ? "ERROR" : "INFO",
    logger_name: "shop.Till",
    message: at === 3 ? `Drawer stuck ${"a".repeat(60)}!` : `Paid order ${at}`,
    ...(at === 3 && { stack_trace: "java.lang.IllegalStateException: jammed\n\tat shop.Till.pay(Till.java:7)" }),
  }));
  address = await loadIndex(INDEX, documents);
  const folder = tempFolder({
    "logwright.json": JSON.stringify({ sources: { prod: { index: address }, other: { index: address } } }),
  });
  await start(["--from", "prod"], folder);
});
afterAll(() => dropIndex(INDEX));

test("a summary counts the whole range, finds an old error, and says what its templates cover", async () => {
  const text = await answer("summarize_log", { log: "prod" });
  expect(text).toMatch(/^2,600 records from .*: 1 ERROR, 2,599 INFO\./);
  expect(text).toContain("1x java.lang.IllegalStateException at shop.Till.pay");
  expect(text).toContain("1x ERROR Drawer stuck");
  expect(text).toContain("note: Only records since");
  expect(text).toContain("note: Of the templates: This covers only the newest 2,000 records");
});

test("a query pages back from the newest, past what is fetched at first, and gives a record in full", async () => {
  const input = { log: "prod", where: "level = info", limit: 2 };
  expect((await answer("query_log", input)).match(/order \d+/g)).toEqual(["order 2599", "order 2598"]);
  const older = await answer("query_log", { ...input, offset: 600 });
  expect(older.match(/order \d+/g)).toEqual(["order 1999", "order 1998"]);
  expect(older).toContain("matches 601 to 602 of 2,599");
  const record = Number(/^#(\d+)/m.exec(older)![1]);
  expect(await answer("query_log", { ...input, record })).toContain('"Paid order 1999"');
});

test("statistics are of all matches", async () => {
  const text = await answer("log_statistics", { log: "prod", where: "paid", by: ["logger"] });
  expect(text).toContain("Matched: 2,599 of 2,600 records");
  expect(dataOf(text)).toContain("2,599\tshop.Till");
});

test("an index that was not allowed is not read, and none is compared", async () => {
  expect(await refusal("query_log", { log: address })).toContain("No such log is open or allowed");
  expect(await refusal("query_log", { log: "other" })).toContain('There is no "other"');
  expect(await refusal("compare_logs", { before: "prod", after: "prod" })).toContain("cannot be compared");
});

test("a regular expression that never ends is stopped, and the server goes on", async () => {
  const where = 'level = error and message ~ "(a+)+$"';
  expect(await refusal("query_log", { log: "prod", where })).toContain("The regular expression is too slow");
  expect(await answer("query_log", { log: "prod", where: "stuck" })).toContain("Matched: 1 of");
});
