import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type LogRecord, recordsOf } from "../../shared/logs/parse/record.js";
import { parseExpression } from "../../shared/logs/query/syntax.js";
import { connectIndex } from "../../shared/logs/remote/connection.js";
import { type IndexOptions, type LogIndex, openIndex } from "../../shared/logs/remote/log-index.js";
import { ScanLimitError } from "../../shared/logs/remote/tally.js";
import type { Source } from "../../shared/logs/source/source.js";
import { addDocuments, admin, clusterUrl, dropIndex, loadIndex } from "../support/cluster.js";
import { START } from "./documents.js";

const MINUTE = 60_000;
const loaded = new Set<string>();
afterAll(() => Promise.all([...loaded].map((name) => dropIndex(name))));

const at = (millis: number, message: string, level = "INFO"): object => ({
  "@timestamp": new Date(START + millis).toISOString(),
  level,
  message,
});

async function indexOf(
  name: string,
  documents: object[],
  shape?: Parameters<typeof loadIndex>[2],
  options?: IndexOptions,
): Promise<LogIndex> {
  loaded.add(name);
  return openIndex(connectIndex(await loadIndex(name, documents, shape)), options);
}

async function blocksIn(source: Source): Promise<LogRecord[][]> {
  const blocks: LogRecord[][] = [];
  for await (const { block, selection } of source) if (block) blocks.push(recordsOf(block, selection));
  return blocks;
}

const messagesOf = (blocks: LogRecord[][]): string[] => blocks.flat().map(({ event }) => event.message);

describe("12,000 records, of which 10,500 have one time", () => {
  const times = Array.from({ length: 12_000 }, (_, number) => (number < 700 ? number : number < 11_200 ? 700 : number));
  const messages = times.map((_, number) => `m${number}`);
  let index: LogIndex;
  beforeAll(async () => {
    const documents = times.map((time, number) => at(time, messages[number]!, number % 4 ? "INFO" : "warning"));
    index = await indexOf("paging-ties", documents, { mappings: { properties: { message: { type: "keyword" } } } });
  });

  function expectAll(blocks: LogRecord[][]): void {
    expect(messagesOf(blocks).sort().join()).toBe(messages.toSorted().join());
    expect(
      blocks
        .flat()
        .map(({ event }) => event.time! - START)
        .join(),
    ).toBe(times.join());
  }

  test("come once each, forwards and backwards", async () => {
    expectAll(await blocksIn(index.read({})));
    expectAll((await blocksIn(index.readBack({}))).reverse());
  });

  test("come once each when the point in time runs out among them", async () => {
    const connection = connectIndex(`${clusterUrl()}/paging-ties`);
    let pages = 0;
    const requestText: typeof connection.requestText = async (method, path, body, signal) => {
      const { pit } = JSON.parse(body as string) as { pit?: { id: string } };
      if (pit && ++pages === 2) {
        const isElasticsearch = (body as string).includes("_shard_doc");
        await admin(
          "DELETE",
          isElasticsearch ? "/_pit" : "/_search/point_in_time",
          isElasticsearch ? { id: pit.id } : { pit_id: [pit.id] },
        );
      }
      return connection.requestText(method, path, body, signal);
    };
    expectAll(await blocksIn((await openIndex({ ...connection, requestText })).read({})));
    expect(pages).toBeGreaterThan(2);
  });

  test("give their last ones in one request of just that size", async () => {
    const connection = connectIndex(`${clusterUrl()}/paging-ties`);
    const sizes: number[] = [];
    const requestText: typeof connection.requestText = (method, path, body, signal) => {
      sizes.push((JSON.parse(body as string) as { size: number }).size);
      return connection.requestText(method, path, body, signal);
    };
    const counted = await openIndex({ ...connection, requestText });
    expect(messagesOf(await blocksIn(counted.read({ tail: 20 })))).toEqual(messages.slice(-20));
    expect(sizes).toEqual([20]);
  });

  test("are counted by the engine alone, where it can", async () => {
    const question = { maxScanned: 0, expression: parseExpression("level >= warn") };
    expect(await index.count(question)).toBe(3000);
    expect(await index.levels({ maxScanned: 0 })).toMatchObject({ INFO: 9000, WARN: 3000, NONE: 0 });
    const { buckets } = await index.timeline(question, { start: START, step: 5000, count: 3 });
    expect(buckets.map(({ WARN }) => WARN)).toEqual([2800, 0, 200]);
    await expect(index.count({ maxScanned: 0, expression: parseExpression('message ~ "1$"') })).rejects.toThrow(
      ScanLimitError,
    );
  });
});

test("a document is read as it was written", async () => {
  const index = await indexOf("paging-digits", [at(0, "first")], {
    mappings: { properties: { "@timestamp": { type: "date", format: "strict_date_time" } } },
  });
  const line = String.raw`{"@timestamp":"2025-03-01T09:00:01.000Z","message":"\"_source\":{ \"sort\":[1]","id":9007199254740993,"price":1.10,"7":1e2}`;
  await admin("POST", "/paging-digits/_bulk?refresh=true", `{"index":{}}\n${line}\n`);
  expect((await blocksIn(index.read({ since: START + 1 }))).flat().map(({ raw }) => raw)).toEqual([line]);
  const reopened = await openIndex(connectIndex(`${clusterUrl()}/paging-digits`));
  const countOf = (where: string): Promise<number> => reopened.count({ expression: parseExpression(where) });
  expect([await countOf("id = 9007199254740993"), await countOf("id = 9007199254740992")]).toEqual([1, 0]);
});

test("a trace that is one document a line joins its record, also across pages", async () => {
  const lines = Array.from({ length: 6 }, (_, number) => [
    `2025-03-01 09:00:0${number}.000 [main] ERROR com.acme.Till - Drawer ${number}`,
    "java.lang.IllegalStateException: jammed",
    "\tat com.acme.Till.open(Till.java:12)",
  ]).flat();
  const documents = lines.map((log, number) => ({
    "@timestamp": new Date(START + number).toISOString(),
    log,
    stream: "stdout",
  }));
  const index = await indexOf("paging-lines", documents, { settings: { max_result_window: 7 } });
  const expression = parseExpression("exception : jammed");
  expect(messagesOf(await blocksIn(index.read({ expression })))).toHaveLength(6);
  const last = await blocksIn(index.read({ expression, tail: 4 }));
  expect(messagesOf(last)).toEqual(["Drawer 2", "Drawer 3", "Drawer 4", "Drawer 5"]);
  expect(last.flat().map(({ raw }) => raw.split("\n").length)).toEqual([3, 3, 3, 3]);
});

describe("following", () => {
  /** Reads up to the next time that the source has caught up. */
  async function news(source: Source): Promise<string[]> {
    const blocks: LogRecord[][] = [];
    for (;;) {
      const next = await source.next();
      if (next.done) throw new Error("It has ended");
      const { block, selection, isCaughtUp } = next.value;
      if (block) blocks.push(recordsOf(block, selection));
      if (isCaughtUp) return messagesOf(blocks);
    }
  }

  test("gives each new record once, late ones too, and says when one came too late", async () => {
    const index = await indexOf("paging-live", [
      at(9 * MINUTE, "old", "WARN"),
      at(9 * MINUTE, "quiet"),
      at(10 * MINUTE, "last", "WARN"),
    ]);
    const [notices, stop] = [[] as string[], new AbortController()];
    const onNotice = (notice: string): number => notices.push(notice);
    const source = index.read({
      expression: parseExpression("level >= warn"),
      tail: 1,
      follow: true,
      signal: stop.signal,
      onNotice,
    });
    expect(await news(source)).toEqual(["last"]);
    await addDocuments("paging-live", [
      at(10 * MINUTE, "tie", "SEVERE"),
      at(9 * MINUTE, "late", "WARN"),
      at(11 * MINUTE, "new", "WARN"),
      at(11 * MINUTE, "quiet"),
    ]);
    expect(await news(source)).toEqual(["late", "tie", "new"]);
    expect(notices).toEqual([]);
    await addDocuments("paging-live", [at(MINUTE, "too late", "WARN")]);
    expect(await news(source)).toEqual([]);
    expect(notices).toEqual([expect.stringContaining("too late to be followed: 1")]);
    stop.abort();
    expect((await source.next()).done).toBe(true);
  });

  test("starts on an index that has no document yet", async () => {
    const source = (await indexOf("paging-empty", [])).read({
      expression: parseExpression("level = info"),
      follow: true,
    });
    expect(await news(source)).toEqual([]);
    await addDocuments("paging-empty", [at(0, "first"), at(0, "other", "WARN")]);
    expect(await news(source)).toEqual(["first"]);
    await source.return(undefined);
  });
});

test("says what is wrong with an index's fields", async () => {
  const twoDates = { began: "2025-03-01T09:00:00Z", ended: "2025-03-01T09:00:01Z", message: "done" };
  await expect(indexOf("paging-odd-a", [twoDates])).rejects.toThrow(
    "Name one of these as its time field: began, ended",
  );
  await indexOf("paging-odd-b", [at(0, "first")]);
  const open = (fields: IndexOptions["fields"]): Promise<LogIndex> =>
    openIndex(connectIndex(`${clusterUrl()}/paging-odd-*`), { fields });
  await expect(open({ time: "message" })).rejects.toThrow("message is no date field");
  expect((await open({ time: "ended", logger: "who" })).notes).toEqual([
    "left out, for having no field ended: paging-odd-b",
    "the index's mapping has no field who",
  ]);
  await expect(openIndex(connectIndex(`${clusterUrl()}/paging-none-*`))).rejects.toThrow(
    "No index is called paging-none-*",
  );
});
