import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";
import { isRunning } from "../support/process.js";
import { answerOnTerminal } from "../support/named-sources.js";

const line = (second: number, level = "INFO") =>
  `2025-03-01 09:00:0${second}.000 ${level} [main] shop.Till - at ${second}\n`;

function project(script: string) {
  const cwd = tempFolder({ "out/a.log": line(1), "out/b.log": line(4), "pod.sh": `echo $$ >> runs\n${script}` });
  const name = (command: string) =>
    fs.writeFileSync(
      path.join(cwd, "logwright.json"),
      JSON.stringify({ sources: { local: { files: ["out/*.log"] }, pod: { command } } }),
    );
  name("sh pod.sh");
  const runs = () => fs.readFileSync(path.join(cwd, "runs"), { encoding: "utf8", flag: "a+" }).match(/\d+/g) ?? [];
  return { name, runs, place: { cwd, env: { XDG_STATE_HOME: tempFolder() } } };
}

const origins = (json: string) =>
  json
    .trim()
    .split("\n")
    .map((text) => JSON.parse(text))
    .map(({ origin, message }) => `${origin} ${message}`);

test("a command runs only after a yes on a terminal, for exactly that command in that folder", () => {
  const { name, runs, place } = project(`printf '${line(2)}'`);
  const view = ["view", "--from", "pod"];
  const piped = runCli(view, { ...place, input: "y\n" });
  expect(piped).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/ {2}sh pod\.sh\n.*your yes/s) });
  expect(answerOnTerminal("", view, place)).toMatchObject({ status: 2, stdout: expect.stringContaining("not run") });
  expect(runs()).toEqual([]);

  expect(answerOnTerminal("y", view, place).stdout).toMatch(/sh pod\.sh.*\[y\/N\].*at 2/s);
  expect(runCli(view, { ...place, cwd: path.join(place.cwd, "out") })).toMatchObject({ status: 0, stderr: "" });
  expect(runs()).toHaveLength(2);

  expect(runCli(view, { ...place, cwd: project("").place.cwd }).status).toBe(2);
  name("sh pod.sh now");
  expect(runCli(view, place)).toMatchObject({ status: 2, stderr: expect.stringContaining("sh pod.sh now") });
  expect(runs()).toHaveLength(2);
});

test("files and a slow command are merged by time, and the command's failure is told", () => {
  const { place } = project(`sleep 0.3; printf '${line(2)}'; sleep 0.3; printf '${line(3, "WARN")}' >&2; exit 3`);
  const from = ["--from", "local", "--from", "pod"];
  answerOnTerminal("y", ["view", ...from], place);
  const { status, stdout, stderr } = runCli(["view", ...from, "--format", "json"], place);
  expect(origins(stdout)).toEqual(["local at 1", "pod at 2", "pod at 3", "local at 4"]);
  expect([status, stderr]).toEqual([2, "logwright: pod: the command exited with code 3\n"]);
  expect(origins(runCli(["view", ...from, "--format", "json", "--level", "warn"], place).stdout)).toEqual(["pod at 3"]);
  expect(runCli(["stats", ...from, "--by", "origin"], place).stdout).toMatch(/pod +2\b/);
  expect(origins(runCli(["view", "--from", "local", "--format", "json"], place).stdout)).toEqual([
    "a.log at 1",
    "b.log at 4",
  ]);
});

test("a command that is followed ends with the reader", async () => {
  const { place, runs } = project(`printf '${line(2)}'; [ ! -e stay ] || exec sleep 600; touch stay`);
  answerOnTerminal("y", ["view", "--from", "pod"], place);
  const child = startCli(["view", "-f", "--from", "local", "--from", "pod", "--format", "raw"], place);
  let printed = "";
  child.stdout.on("data", (bytes) => (printed += bytes));
  await expect.poll(() => printed, { timeout: 60_000 }).toBe(line(1) + line(2) + line(4));
  child.kill("SIGINT");
  await once(child, "exit");
  await expect.poll(() => isRunning(Number(runs()[1])), { timeout: 60_000 }).toBe(false);
});
