import { expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";
import { isRunning } from "../support/process.js";
import { terminalShell } from "../support/shell.js";

const line = (second, message) => `2026-01-02 12:00:0${second}.000 [main] INFO  shop.Orders - ${message}\n`;
const FILES = {
  "a.log": line(1, "first") + line(3, "third"),
  "b.log": line(2, "second"),
  "preload.cjs": `if (require("node:worker_threads").isMainThread) {
    require("node:fs").writeFileSync("pid", String(process.pid));
    process.on("SIGUSR2", () => { throw new Error("out of order"); });
  }`,
};

const shell = () => terminalShell(FILES);

it("refuses in one line without a terminal", () => {
  expect(runCli(["view", "--interactive", "a.log"], { cwd: tempFolder(FILES) })).toEqual({
    status: 2,
    stdout: "",
    stderr: "logwright: --interactive needs a terminal, and standard output is not one\n",
  });
});

it("has a file's marks again on the next visit", async () => {
  const { type, shows, endsWith } = await shell();
  type("logwright view --interactive a.log\n");
  await shows("third");
  type("jalook here\r");
  await shows("◆ look here third");
  type("q");
  await endsWith(0);
  type("clear; ls state/logwright/viewer; cat b.log >> a.log\n");
  await shows(/\w{32}\.json/);
  type("logwright view --interactive ./a.log\n");
  await shows(/◆ look here third[^]*second/);
});

it("merges files in the first tab, and has a tab for each", async () => {
  const { type, shows, endsWith } = await shell();
  type("logwright view --interactive a.log b.log\n");
  await shows(/All files +a.log +b.log[^]*first[^]*second[^]*third/);
  type("[");
  await shows(/second[^]* 1\/1/);
  type("q");
  await endsWith(0);
});

it.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
  ["SIGINT", 130],
  ["SIGUSR2", 1],
])("restores the terminal after %s", async (signal, status) => {
  const { type, shows, pid, endsWith } = await shell();
  type("logwright view --interactive a.log\n");
  await shows("third");
  process.kill(pid(), signal);
  if (signal === "SIGUSR2") await shows("Error: out of order");
  await endsWith(status);
});

it("reads keys from the terminal while a log is piped in, through Ctrl+Z and fg", async () => {
  const { type, shows, endsWith } = await shell();
  type("cat a.log | logwright view --interactive\n");
  await shows(/standard input[^]*third/);
  type("\x1a");
  await endsWith(148);
  type("fg\n");
  await shows("third");
  type("/first\r");
  await shows("1/1 of 2");
  type("\x03");
  await endsWith(0);
});

it("shows a command's ending, and exits as it did", async () => {
  const { type, shows, endsWith } = await shell();
  type("logwright run --interactive -- sh -c 'cat a.log; exit 3'\n");
  await shows(/\[exit 3\][^]*third/);
  type("q");
  await endsWith(3);
});

it.each(["quitting", "SIGTERM", "closing the terminal"])("stops its command on %s", async (way) => {
  const { type, shows, pid, close, endsWith } = await shell();
  type("logwright run --interactive -- sh -c 'echo $$ >child; cat a.log; exec sleep 600'\n");
  await shows("third");
  if (way === "quitting") {
    type("q");
    await endsWith(130);
  } else if (way === "SIGTERM") {
    process.kill(pid(), way);
    await endsWith(143);
  } else close();
  await expect.poll(() => [pid(), pid("child")].filter(isRunning), { timeout: 60_000 }).toEqual([]);
});

it.each([
  ["view --interactive none.log", "cannot read none.log: no such file or directory", 2],
  ["view --interactive", "view needs a file", 2],
  ["run --interactive -- no-such-program", "cannot run no-such-program: command not found", 127],
])("refuses `%s`", async (args, message, status) => {
  const { type, shows, endsWith } = await shell();
  type(`logwright ${args}\n`);
  await shows(`logwright: ${message}`);
  await endsWith(status);
});

it("shows a record's statement with --source", async () => {
  const folder = tempFolder({
    "pay.js": 'import pino from "pino";\npino().info("Order %s is overdue", order.id);',
    "pay.log": '{"level":30,"time":0,"msg":"Order 4711 is overdue"}\n',
  });
  const { type, shows } = await shell();
  type(`logwright view --interactive --source ${folder} ${folder}/pay.log\n`);
  await shows(/Order 4711 is overdue/);
  type("\r");
  await shows(/statement +\S+pay\.js:2[^]*order\.id +4711/);
});

it("starts with a named query and its context, highlights by logwright.json, and compares with a file", async () => {
  const folder = tempFolder({
    "logwright.json": JSON.stringify({
      queries: { late: "third" },
      highlights: [{ where: "@late", colour: "green" }],
    }),
    "c.log": line(1, "first") + line(2, "second") + line(3, "third"),
  });
  const { type, shows } = await shell();
  type(`logwright view -i --where @late -C 1 ${folder}/c.log\n`);
  await shows(/second\n┆.*third[^]*1\/2 of 3 {2}@late {2}context 1/);
  type("cDa.log\r");
  await shows(/Changes since a.log[^]*new .*second/);
});
