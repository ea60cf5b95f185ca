import { once } from "node:events";
import path from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { startCli } from "../support/cli.js";
import { addDocuments, clusterUrl, loadIndex } from "../support/cluster.js";
import { tempFolder } from "../support/files.js";
import { forward, sendJson, serve } from "../support/http.js";
import type { RunOptions, RunResult } from "../support/process.js";

const START = Date.parse("2025-03-01T09:00:00Z");
const ALL = ["--since", "2025-03-01"];

const record = (time: number, message: string, level = "INFO", logger = "shop.Till") => ({
  "@timestamp": new Date(time).toISOString(),
  level,
  logger_name: logger,
  message,
});

/** Twenty minutes, with a new error in the second half. */
const documents = Array.from({ length: 1200 }, (_, at) => ({
  ...(at > 600 && at % 50 === 0
    ? record(START + at * 1000, `Drawer ${at} stuck`, "ERROR")
    : record(START + at * 1000, `Order ${at} paid`, at % 7 ? "INFO" : "DEBUG", `shop.Service${at % 3}`)),
  millis: at % 90,
}));
const asLines = (some: object[]): string => some.map((each) => `${JSON.stringify(each)}\n`).join("");
const folder = tempFolder({
  "all.log": asLines(documents),
  "first.log": asLines(documents.slice(0, 600)),
  "second.log": asLines(documents.slice(600)),
  "local.log": asLines([record(START + 500, "From a file")]),
});

/** Not `runCli`, which would block the servers that this process runs. */
async function logwright(args: string[], { cwd = folder, env }: RunOptions = {}): Promise<RunResult> {
  const child = startCli(args, { cwd, env: { TZ: "UTC", ...env } });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status: child.exitCode, stdout, stderr };
}

const workspaceWith = (sources: object): string => tempFolder({ "logwright.json": JSON.stringify({ sources }) });

let url: string;
beforeAll(async () => {
  url = await loadIndex("from-shop", documents);
});

test.each([
  "view --format raw",
  "view --format plain --level error -C 2",
  "view --format plain --where millis>85 --tail 7",
  "view --format plain --templates --grep drawer",
  "stats --by logger,level --format json",
  "stats --every 5m --measure p95(millis) --format csv",
  "stats --by template --format json",
])("%s prints the same for an index as for a file", async (line) => {
  const args = [...line.split(" "), ...ALL];
  const [ofFile, ofIndex] = await Promise.all([logwright([...args, "all.log"]), logwright([...args, "--from", url])]);
  expect(ofFile.stdout).not.toBe("");
  expect(ofIndex).toEqual({ ...ofFile, stderr: `logwright: reading ${url}: from 2025-03-01T00:00:00Z on\n` });
});

test("diff compares two spans, or a file and a span, as it does two files", async () => {
  const [first, second] = ["2025-03-01T09:00..2025-03-01T09:10", "2025-03-01T09:10..now"];
  const [ofFiles, ...others] = await Promise.all([
    logwright(["diff", "first.log", "second.log"]),
    logwright(["diff", "--from", url, first, second]),
    logwright(["diff", "--from", url, "first.log", second]),
  ]);
  expect(ofFiles.stdout).toContain("Drawer {} stuck");
  for (const other of others) expect(other).toMatchObject({ status: 1, stdout: ofFiles.stdout });
  expect(others[0].stderr).toContain(`before is ${url} from 2025-03-01T09:00:00Z to 2025-03-01T09:09:59.999Z`);
});

test("the default range is recent and is stated, and a named index may have its own", async () => {
  const ago = (minutes: number) => record(Date.now() - minutes * 60_000, `${minutes} minutes ago`);
  const index = await loadIndex("from-recent", [ago(200), ago(90), ago(20)]);
  const cwd = workspaceWith({ prod: { index, since: "2h" } });
  const [byAddress, byName, changes] = await Promise.all([
    logwright(["view", "--from", index]),
    logwright(["view", "--from", "prod"], { cwd }),
    logwright(["diff", "--from", index]),
  ]);
  expect(byAddress.stdout.match(/\d+ minutes/g)).toEqual(["20 minutes"]);
  expect(byAddress.stderr).toMatch(/the last 1h, from .*Z on; --since reads further back/);
  expect(byName.stdout.match(/\d+ minutes/g)).toEqual(["90 minutes", "20 minutes"]);
  expect(byName.stderr).toContain("reading prod: the last 2h");
  expect(changes.stderr).toMatch(/before is .* from .* to .*\n.*after is /);
});

test("an index is merged with a file by time", async () => {
  const args = ["view", path.join(folder, "local.log"), "--from", "prod", ...ALL, "--until", "2025-03-01T09:00:01"];
  const { stdout } = await logwright([...args, "--format", "json"], { cwd: workspaceWith({ prod: { index: url } }) });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line): unknown => JSON.parse(line)),
  ).toMatchObject([
    { message: "Order 0 paid", origin: "prod" },
    { message: "From a file", origin: "local.log" },
    { message: "Order 1 paid", origin: "prod" },
  ]);
});

test("--follow goes on after the tail, with a record that arrives late", async () => {
  const now = Date.now();
  const index = await loadIndex("from-live", [record(now - 9000, "one"), record(now - 5000, "two")]);
  const child = startCli(["view", "--from", index, "--follow", "--tail", "1", "--format", "raw"]);
  let printed = "";
  child.stdout.on("data", (chunk) => (printed += String(chunk)));
  const messages = () => printed.match(/(?<="message":")\w+/g);
  await expect.poll(messages, { timeout: 60_000 }).toEqual(["two"]);
  await addDocuments("from-live", [record(now - 7000, "late")]);
  await expect.poll(messages, { timeout: 60_000 }).toEqual(["two", "late"]);
});

test("a misspelt key or index does not look like an answer", async () => {
  const [key, index] = await Promise.all([
    logwright(["view", "--from", url, ...ALL, "--where", "milis > 5"]),
    logwright(["stats", "--from", `${url}p`]),
  ]);
  expect(key.stderr).toContain("no field or argument named milis");
  expect(index).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("has no index from-shopp") });
});

describe("through a proxy", () => {
  test("credentials reach their own origin, and not one that a workspace names", async () => {
    const guarded = () =>
      serve((response, request) =>
        request.authorization ? forward(clusterUrl(), response, request) : sendJson(response, 401, {}),
      );
    const [own, other] = [await guarded(), await guarded()];
    const env = { LOGWRIGHT_INDEX_ORIGIN: own.url, LOGWRIGHT_INDEX_USER: "reader", LOGWRIGHT_INDEX_PASSWORD: "s3cret" };
    const cwd = workspaceWith({ own: { index: `${own.url}/from-shop` }, other: { index: `${other.url}/from-shop` } });
    const withUser = `${own.url.replace("//", "//reader:s3cret@")}/from-shop`;
    const [allowed, ...refused] = await Promise.all(
      [["--from", "own"], ["--from", "other"], ["--from", withUser], [withUser]].map((args) =>
        logwright(["stats", ...ALL, "--format", "csv", ...args], { cwd, env }),
      ),
    );
    expect(allowed!.stdout).toMatch(/^count\s+1200\s+$/);
    expect(refused.map(({ status }) => status)).toEqual([2, 2, 2]);
    expect(refused[0]!.stderr).toContain("so they were not sent");
    expect(other.seen.filter((each) => each.authorization)).toEqual([]);
    expect(JSON.stringify([allowed, refused])).not.toContain("s3cret");
  });

  test("a busy engine and a cut answer lose nothing", async () => {
    let pages = 0;
    const proxy = await serve((response, request) => {
      const page = request.body.includes("search_after") ? ++pages : 0;
      if (page === 1) return sendJson(response, 429, {});
      return page === 2
        ? response.write('{"hits":', () => response.destroy())
        : forward(clusterUrl(), response, request);
    });
    const result = await logwright(["view", "--from", `${proxy.url}/from-shop`, ...ALL, "--format", "raw"]);
    expect(result).toMatchObject({ status: 0, stdout: asLines(documents) });
    expect(pages).toBeGreaterThan(2);
  });

  test("a failure after the first page is told, and no figures are printed", async () => {
    const proxy = await serve((response, request) =>
      request.body.includes("search_after") ? sendJson(response, 401, {}) : forward(clusterUrl(), response, request),
    );
    const run = (...args: string[]) => logwright([...args, "--from", `${proxy.url}/from-shop`, ...ALL]);
    const [view, ...counts] = await Promise.all([
      run("view"),
      run("stats", "--measure", "p50(millis)"),
      run("stats", "--by", "template"),
      run("diff", "first.log", "2025-03-01..now"),
    ]);
    expect(view).toMatchObject({ status: 2, stderr: expect.stringMatching(/the output is incomplete: .*401/) });
    for (const each of counts)
      expect(each).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("401") });
  });
});
