import { describe, expect, it, onTestFinished, vi } from "vitest";
import { runInTerminal } from "../../extension/terminal/session.js";
import { strip } from "../../shared/ansi/strip.js";
import { startLogHost } from "../../shared/logs/session/host.js";
import { root, tempFolder } from "../support/files.js";

const LINES = "09:00:00.000 [main] INFO a.B - one\n09:00:01.000 [main] ERROR a.B - two\n";

/** The real worker, which also exits when it is asked for the text of record -1. */
function mortalWorker(exitsEveryTime) {
  const script = `const fs = require("node:fs");
    require("node:worker_threads").parentPort.on("message", ({ args }) => {
      if (args?.[0] !== -1 || (!${exitsEveryTime} && fs.existsSync(__filename + ".died"))) return;
      fs.writeFileSync(__filename + ".died", "");
      process.exit(1);
    });
    require(${JSON.stringify(`${root}/dist/session-worker.cjs`)});`;
  const host = startLogHost(`${tempFolder({ "worker.cjs": script })}/worker.cjs`);
  onTestFinished(() => host.close());
  return host;
}

it("loses neither a file nor a live log, nor their queries, when the worker dies", async () => {
  const host = mortalWorker(false);
  const [file, live] = await Promise.all([
    host.open({ files: [`${tempFolder({ "a.log": LINES })}/a.log`] }),
    host.open({}),
  ]);
  await live.write("stdout", Buffer.from(LINES));
  await live.end();
  const views = await Promise.all([file, live].map((log) => log.openView(() => {})));
  for (const view of views) await view.setQuery({ levels: ["ERROR"] });
  const { revision, statementsRevision } = await views[1].summary();

  expect(await views[1].text(-1)).toBeUndefined();
  for (const view of views)
    await expect.poll(() => view.rows(0, 9), { timeout: 60_000 }).toMatchObject([{ id: 1, message: "two" }]);
  expect((await views[1].summary()).revision).not.toBe(revision);
  expect((await views[1].summary()).statementsRevision).not.toBe(statementsRevision);
});

it("says how much of a long live log outlasts the worker", async () => {
  const live = await mortalWorker(false).open({});
  const megabyte = Buffer.from(`09:00:00.000 [main] INFO a.B - ${"x".repeat(1 << 20)}\n`);
  for (let count = 0; count < 17; count++) await live.write("stdout", megabyte);
  await live.end();
  const view = await live.openView(() => {});
  await view.text(-1);
  await expect.poll(() => view.text(0), { timeout: 60_000 }).toContain("before the last 8 to 16 MB is lost");
});

it("gives up on a worker that keeps dying, and says so", async () => {
  const summaries = [];
  const view = await (await mortalWorker(true).open({})).openView((summary) => summaries.push(summary));
  await expect.poll(() => summaries.length, { timeout: 60_000 }).toBeGreaterThan(0);
  await expect(view.text(-1)).rejects.toThrow("The log reader keeps failing");
  expect(summaries.at(-1).error).toContain("keeps failing");
});

describe("a program's terminal", () => {
  const record = (message) => `09:00:00.000 [main] INFO shop.Cart - ${message}\n`;

  function run(host) {
    let [surface, shown] = [undefined, ""];
    const program = { description: "app", attach: (given) => (surface = given), start() {}, write: vi.fn() };
    const port = { write: (data) => (shown += data), size: () => ({ columns: 120, rows: 24 }), ended: vi.fn() };
    const look = { layout: "columns", patterns: [] };
    return {
      ...runInTerminal(program, port, (listener) => host.openTerminal(look, 120, listener)),
      program,
      print: (text) => surface.output("stdout", Buffer.from(text)),
      end: () => surface.end({ code: 0, message: "Ended" }),
      shows: (pattern) => expect.poll(() => strip(shown), { timeout: 60_000 }).toMatch(pattern),
    };
  }

  const kill = async (host) => (await (await host.open({})).openView(() => {})).text(-1);

  it("shows prompts, follows the width, and ends after the last record", async () => {
    const host = mortalWorker(false);
    const { print, type, resize, end, shows } = run(host);
    print(`${record("wide")}Name: `);
    await shows(/shop\.Cart +- wide\nName: $/);
    type("ada\r");
    resize({ columns: 40, rows: 24 });
    print(record("one two three four five six"));
    end();
    await shows(/Name: ada\n.*INFO {2}one two three four\n +five six\nEnded\n$/);
    expect(await host.recordsWithRow(`${" ".repeat(19)}five six`)).toEqual([expect.stringContaining("four five")]);
  });

  it("goes on at its width when the worker dies, and says so", async () => {
    const host = mortalWorker(false);
    const { print, resize, end, shows } = run(host);
    resize({ columns: 60, rows: 24 });
    const view = await (await host.open({})).openView(() => {});
    void view.text(-1);
    print(record("unanswered"));
    end();
    await shows(/reader was restarted.*\n09:00:00.000 INFO {2}unanswered\nEnded\n$/);
  });

  it("shows the text as it comes, less what a terminal would obey, once the worker is given up", async () => {
    const host = mortalWorker(true);
    const { print, type, end, shows, program } = run(host);
    await expect(kill(host)).rejects.toThrow("keeps failing");
    print(`${record("raw")}\x1b]0;title\x07Name: `);
    await shows(/shown as it comes.*keeps failing.*\n09:00:00.000 \[main\] INFO shop.Cart - raw\nName: $/);
    type("ada\r");
    end();
    await shows(/Name: ada\nEnded\n$/);
    expect(program.write).toHaveBeenCalledWith("ada\n");
  });
});
