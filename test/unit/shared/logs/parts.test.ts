import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { recordsOf } from "../../../../shared/logs/parse/record.js";
import { openLog } from "../../../../shared/logs/session/log.js";
import { openFiles } from "../../../../shared/logs/source/files.js";
import { outputPart } from "../../../../shared/logs/source/output-part.js";
import { tempFolder } from "../../../support/files.js";

const line = (second: number) => `2025-03-01 09:00:0${second}.000 INFO [main] shop.Till - at ${second}\n`;
const local = () => ({ name: "local", files: [path.join(tempFolder({ "a.log": line(1) + line(4) }), "a.log")] });

it("merges files and commands in a session, each record under its source's name", async () => {
  const commands = ["a", "b"].map((name) => ({ kind: "command", name }) as const);
  const log = openLog({ parts: [{ kind: "files", ...local() }, ...commands] });
  onTestFinished(log.close);
  const view = await log.openView(() => {});
  void log.write("stdout", Buffer.from(line(3) + line(5)), "a");
  void log.write("stderr", Buffer.from(line(2)), "b");
  await Promise.all([log.end("a"), log.end("b")]);
  await expect.poll(view.summary).toMatchObject({ matched: 5, progress: undefined });
  const rows = (await view.rows(0, 5)).map(({ origin, message }) => `${origin} ${message}`);
  expect(rows).toEqual(["local at 1", "b at 2", "a at 3", "local at 4", "a at 5"]);
});

it("goes on without a silent command, and says so when it prints after all", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  let print = () => {};
  const slow = outputPart("slow", (output) => {
    print = () => void (output.write("stdout", Buffer.from(line(2))), output.end());
    setImmediate(() => vi.advanceTimersByTime(5_000));
  });
  const seen: string[] = [];
  for await (const { block } of openFiles([], { parts: [local(), slow], onNotice: (text) => seen.push(text) })) {
    seen.push(...(block ? recordsOf(block) : []).map(({ event }) => event.message));
    if (seen.length === 2) print();
  }
  expect(seen).toEqual([
    "at 1",
    "at 4",
    "slow was silent for 5 seconds, so its later records may be out of order",
    "at 2",
  ]);
});
