import fs from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { openLog } from "../../../../../shared/logs/session/log.js";
import { tempFolder } from "../../../../support/files.js";

const START = Date.UTC(2025, 2, 1);
const SLOW = { timeout: 60_000 };
const isError = (index) => index % 97 === 0;

function entry(index) {
  const head = `${new Date(START + index * 1000).toISOString()} [w-${index % 3}] ${isError(index) ? "ERROR" : "INFO "} shop.C${index % 5} - order ${index} é\n`;
  return isError(index) ? `${head}java.io.IOException: disk full\n\tat shop.Disk.write(Disk.java:${index})\n` : head;
}
const entries = (from, to) => Array.from({ length: to - from }, (_, index) => entry(from + index)).join("");

async function open(options) {
  const log = openLog(options);
  onTestFinished(() => log.close());
  const view = await log.openView(() => {});
  const settled = async () => {
    await expect.poll(async () => (await view.summary()).progress, SLOW).toBeUndefined();
    return view.summary();
  };
  await settled();
  const orders = async () => (await view.rows(0, Infinity)).map(({ message }) => Number(/\d+/.exec(message)[0]));
  return { log, view, settled, orders };
}

const fileOf = (content, name = "app.log") => `${tempFolder({ [name]: content })}/${name}`;
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

describe.each([
  ["a plain file", (text) => [fileOf(text)]],
  ["gzip", (text) => [fileOf(gzipSync(text), "app.log.gz")]],
  ["UTF-16 with CRLF", (text) => [fileOf(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))]],
])("%s of many blocks", (_name, filesOf) => {
  it("gives every record once, with its line, its trace and its counts", async () => {
    const { view, orders } = await open({ files: filesOf(entries(0, 60_000)) });
    expect(await orders()).toEqual(range(0, 60_000));
    expect(await view.summary()).toMatchObject({
      total: 60_000,
      levels: { ERROR: 619, INFO: 59_381, NONE: 0 },
      isLive: false,
    });
    const [row] = await view.rows(97 * 600, 1);
    expect(row).toMatchObject({
      line: 97 * 600 + 1201,
      message: "order 58200 é",
      error: expect.stringContaining("Disk.java:58200"),
    });
    expect((await view.facets()).threads).toEqual([
      ["w-0", 20_000],
      ["w-1", 20_000],
      ["w-2", 20_000],
    ]);
  });
});

it("filters as a plain search of all records does, and finds its way in the result", async () => {
  const { view, settled, orders } = await open({ files: [fileOf(entries(0, 8000))] });
  const choice = fc.record({
    errors: fc.boolean(),
    logger: fc.option(fc.nat(4)),
    text: fc.option(fc.nat(99)),
    since: fc.nat(8000),
    id: fc.nat(8000),
  });
  await fc.assert(
    fc.asyncProperty(choice, async ({ errors, logger, text, since, id }) => {
      await view.setQuery({
        levels: errors ? ["ERROR"] : undefined,
        loggers: logger === null ? [] : [`shop.C${logger}`],
        include: text === null ? [] : [{ text: `ORDER ${text}` }],
        since: START + since * 1000,
      });
      await settled();
      const wanted = range(since, 8000).filter(
        (n) => (!errors || isError(n)) && (logger ?? n % 5) === n % 5 && `${n}`.startsWith(`${text ?? ""}`),
      );
      expect(await orders()).toEqual(wanted);
      const index = wanted.filter((n) => n < id).length;
      expect(await view.indexOf(id)).toBe(index);
      expect(await view.indexAt(START + id * 1000)).toBe(Math.max(0, Math.min(index, wanted.length - 1)));
      const [next, previous] = [
        wanted.findIndex((n, at) => at > index && isError(n)),
        wanted.findLastIndex((n, at) => at < index && isError(n)),
      ];
      expect([(await view.findError(index, 1)) ?? -1, (await view.findError(index, -1)) ?? -1]).toEqual([
        next,
        previous,
      ]);
      const { buckets } = await view.timeline(50);
      expect([buckets.length <= 50, buckets.reduce((sum, { INFO, ERROR }) => sum + INFO + ERROR, 0)]).toEqual([
        true,
        wanted.length,
      ]);
    }),
    { numRuns: 25 },
  );
});

it("highlights, exports what matches, and never writes over the log", async () => {
  const path = fileOf(entries(0, 200));
  const { view } = await open({ files: [path] });
  await view.setQuery({ include: [{ text: "disk full" }], exclude: [{ text: "order 0" }] });
  expect(await view.exportTo(`${path}.out`, "raw")).toBe(2);
  expect(fs.readFileSync(`${path}.out`, "utf8")).toBe(entry(97) + entry(194));
  expect((await view.rows(0, 1))[0].highlights).toEqual({ message: [], error: [[21, 30]] });
  await expect(view.exportTo(path, "raw")).rejects.toThrow("is the log that is being read");
});

it("cancels an export, leaves no part of a file, and can export again", async () => {
  const path = fileOf(entries(0, 20_000));
  const { view } = await open({ files: [path] });
  const saving = view.exportTo(`${path}.out`, "raw");
  await view.cancelExports();
  await expect(saving).rejects.toThrow("cancelled, and no file was written");
  expect(fs.readdirSync(dirname(path))).toEqual(["app.log"]);
  expect(await view.exportTo(`${path}.out`, "raw")).toBe(20_000);
  expect((await view.summary()).exported).toBeUndefined();
});

it("gives up a regular expression that never ends, and goes on with the next query", async () => {
  const { view, settled } = await open({ files: [fileOf(`${"a".repeat(60)}!\n`)] });
  await expect(view.setQuery({ include: [{ text: "(", isRegex: true }] })).rejects.toThrow("not a regular expression");
  await view.setQuery({ include: [{ text: "^(a+)+$", isRegex: true }] });
  expect((await settled()).error).toContain("over 2 seconds");
  await view.setQuery({});
  expect(await settled()).toMatchObject({ matched: 1, error: undefined });
});

it("cuts a huge line for the screen, and keeps all of it", async () => {
  const { view } = await open({ files: [fileOf(`${"é".repeat(5_000_000)}\n${entry(1)}`)] });
  const rows = await view.rows(0, 10);
  expect(rows.slice(0, -1).reduce((sum, { message, cut }) => sum + message.length + cut, 0)).toBe(5_000_000);
  expect(rows.at(-1)).toMatchObject({ line: 2, message: "order 1 é" });
});

describe("a record that is too long for one", () => {
  const [BYTES, LINES, LINE] = [
    /a record of more than .* 4 MiB/,
    /more than 10,000 lines/,
    /a line of more than 4 MiB/,
  ];
  const noted = (limit) => expect.stringMatching(limit);
  const frames = (count) => "\tat a.B.c(B.java:1)\n".repeat(count);
  const limitsOf = async (view) => (await view.rows(0, Infinity)).map(({ overflow }) => overflow);

  it.each([
    ["a long line", `${entry(2).trim()}${"x".repeat(9e6)}\n`, LINE, 3],
    ["a message of long lines", entry(2) + `${"x".repeat(1000)}\n`.repeat(5000), BYTES, 2],
    ["a trace of many lines", entry(97) + frames(19_000), LINES, 2],
  ])("in a file, as %s, names the limit on each piece and nowhere else", async (_name, text, limit, pieces) => {
    // So many follow that the pieces have to be read from the file again.
    const { view } = await open({ files: [fileOf(entry(1) + text + entries(1, 60_000))] });
    const limits = await limitsOf(view);
    expect(limits.slice(0, pieces + 2)).toEqual([undefined, ...Array(pieces).fill(noted(limit)), undefined]);
    expect(limits.filter(Boolean)).toHaveLength(pieces);
  });

  it("keeps the pieces after one that a filter keeps", async () => {
    const { view, settled } = await open({ files: [fileOf(entry(97) + frames(12_000))] });
    await view.setQuery({ levels: ["ERROR"] });
    await settled();
    expect(await limitsOf(view)).toEqual([noted(LINES), noted(LINES)]);
  });

  it("names the limit in a program's output and in merged files", async () => {
    const text = `${entry(1)}${entry(2).trim()}${"x".repeat(5e6)}\n${entry(3)}`;
    const [live, merged] = [await open({}), await open({ files: [fileOf(text), fileOf("", "b.log")] })];
    await live.log.write("stdout", Buffer.from(text));
    await live.log.end();
    await live.settled();
    for (const { view } of [live, merged])
      expect(await limitsOf(view)).toEqual([undefined, noted(LINE), noted(LINE), undefined]);
  });

  it("is not what a long file with carriage returns alone has", async () => {
    const { view, orders } = await open({ files: [fileOf(entries(1, 97).repeat(800).replaceAll("\n", "\r"))] });
    expect(await orders()).toEqual(Array(800).fill(range(1, 97)).flat());
    expect((await limitsOf(view)).filter(Boolean)).toEqual([]);
  });
});

it.each([
  [5000, []],
  [5001, ["threads"]],
])("of %i threads lists 5,000, and says which lists lack names", async (count, incomplete) => {
  const lines = range(0, count).map((index) => `09:00:00.000 [t-${index}] INFO a.B - hello\n`);
  const facets = await (await open({ files: [fileOf(lines.join(""))] })).view.facets();
  expect([facets.threads.length, facets.incomplete]).toEqual([5000, incomplete]);
});

it.each([
  [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 3, 0, 0xfe, 1, 0, 5]), /app\.log.*binary/],
  [undefined, /app\.log.*no such file/],
])("names a file that it cannot read (%#)", async (content, reason) => {
  const { view } = await open({ files: [content ? fileOf(content) : `${tempFolder()}/app.log`] });
  expect((await view.summary()).error).toMatch(reason);
});

it("follows a file across rotation and truncation, and joins a late trace to its record", async () => {
  const path = fileOf(entries(0, 3000));
  const { view, orders } = await open({ files: [path], follow: true });
  const reaches = (total) => expect.poll(async () => (await view.summary()).total, SLOW).toBe(total);
  fs.appendFileSync(path, entries(3000, 3010));
  fs.renameSync(path, `${path}.1`);
  fs.writeFileSync(path, entries(3010, 6000));
  await reaches(6000);
  fs.writeFileSync(path, entries(6000, 6002));
  await reaches(6002);
  const { revision } = await view.summary();
  fs.appendFileSync(path, "java.lang.Error: late\n\tat a.B.c(B.java:1)\n");
  await expect.poll(async () => (await view.rows(6001, 1))[0].error, SLOW).toContain("late");
  expect((await view.summary()).revision).not.toBe(revision);
  expect(await orders()).toEqual(range(0, 6002));
});

it("merges files by time", async () => {
  const half = (parity) =>
    range(0, 30_000)
      .filter((n) => n % 2 === parity)
      .map(entry)
      .join("");
  const { view, orders } = await open({ files: [fileOf(half(0), "a.log"), fileOf(half(1), "b.log")] });
  expect(await orders()).toEqual(range(0, 30_000));
  expect((await view.rows(0, 2)).map(({ origin }) => origin)).toEqual(["a.log", "b.log"]);
});

it("keeps the newest records of a live source, and counts those it dropped", async () => {
  const { log, view, orders, settled } = await open({ maxRecords: 1000 });
  await view.setQuery({ levels: ["ERROR"] });
  for (let from = 0; from < 5000; from += 125) await log.write("stdout", Buffer.from(entries(from, from + 125)));
  await log.end();
  const { total, dropped, dropCause, droppedMatches, isLive, rate } = await settled();
  expect(dropCause).toBe("limit: 1,000 records");
  expect([total <= 1000, total > 900, total + dropped, isLive, rate.reduce((sum, count) => sum + count)]).toEqual([
    true,
    true,
    5000,
    false,
    5000,
  ]);
  expect([await orders(), droppedMatches]).toEqual([
    range(dropped, 5000).filter(isError),
    range(0, dropped).filter(isError).length,
  ]);
});

it("names a file in a notice without its folder", async () => {
  const { view } = await open({
    files: [fileOf("01/03/2025 09:50:01 | ERROR | gate-1 | h.Agent | failed\n".repeat(5))],
  });
  expect((await view.summary()).notice).toMatch(/^app\.log: .*01\/03\/2025/);
});
