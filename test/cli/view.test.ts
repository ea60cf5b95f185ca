import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const RECORDS = [
  "2025-03-01 09:00:00.120 [main] INFO  com.example.Shop - Started\n",
  "2025-03-01 23:30:00.000 [main] WARN  com.example.Stock - Stock is low\n",
  "2025-03-02 00:10:00.000 [main] ERROR org.db.Pool - Save failed\njava.lang.IllegalStateException: no\n" +
    "\tat org.db.Pool.save(Pool.java:1)\nCaused by: java.io.IOException: disk full\n",
];
const cwd = tempFolder({ "app.log": RECORDS.join(""), "big.log": RECORDS.join("").repeat(20_000) });
const view = (args: string[], input?: string | Uint8Array) => runCli(["view", ...args], { cwd, input });
const viewJson = (input: string, ...args: string[]) =>
  view(["--format", "json", ...args], input)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function outputOf(child: ReturnType<typeof startCli>) {
  let text = "";
  child.stdout.on("data", (bytes) => (text += bytes));
  return expect.poll(() => text, { timeout: 60_000 });
}

test.for<[string[], number[]]>([
  [
    ["--level", "warning"],
    [1, 2],
  ],
  [
    ["--logger", "org.", "--logger", "com.example.Sh"],
    [0, 2],
  ],
  [["--grep", "DISK FULL"], [2]],
  [["--grep", "example", "--grep", "main", "--exclude", "started", "--exclude", "nothing"], [1]],
  [["--grep", "st.*d"], []],
  [
    ["--regex", "--grep", "started$|low$"],
    [0, 1],
  ],
  [["--since", "2025-03-02"], [2]],
  [
    ["--until", "2025-03-01"],
    [0, 1],
  ],
  [["--since", "2025-03-01 09:01", "--until", "2025-03-01T23:30:00"], [1]],
  [
    ["--since", "23:00", "--until", "1:00"],
    [1, 2],
  ],
  [["--since", "15m"], []],
  [
    ["--until", "1h30m"],
    [0, 1, 2],
  ],
])("%j keeps the whole records %j", ([options, kept]) => {
  const stdout = kept.map((index) => RECORDS[index]).join("");
  expect(view(["--format", "raw", "app.log", ...options])).toEqual({ status: 0, stdout, stderr: "" });
});

test.for([
  ["--level", "loud"],
  ["--since", "2025-02-30"],
  ["--until", "soon"],
  ["--encoding", "utf-9"],
  ["--pattern", "x"],
  ["--pattern", "%d %"],
  ["--regex", "--grep", "("],
])("%s %s is refused in one line", (options) => {
  expect(view(["app.log", ...options])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^logwright: .+\n$/),
  });
});

test("colour codes are not shown or searched", () => {
  const log =
    "\x1b[2m2025-03-01 09:00:00.120\x1b[0;39m \x1b[33m WARN\x1b[0;39m \x1b[35m81\x1b[0;39m --- [  main] c.e.Shop : Stock is low\n";
  expect(viewJson(log, "--grep", "WARN 81")).toMatchObject([
    { level: "WARN", logger: "c.e.Shop", message: "Stock is low" },
  ]);
  expect(view(["--grep", "39m"], log).stdout).toBe("");
});

test("a trace joins the record of its own container, and JSON is read among plain lines", () => {
  const log =
    "orders-1  | 09:00:01.000 ERROR c.e.Orders - Save failed\ncart-1  | booting\n" +
    'orders-1  | java.sql.SQLException: locked\ncart-1  | {"level":30,"msg":"ready"}\n';
  expect(viewJson(log)).toMatchObject([
    { origin: "orders-1", level: "ERROR", error: "java.sql.SQLException: locked" },
    { origin: "cart-1", message: "booting" },
    { origin: "cart-1", level: "INFO", message: "ready" },
  ]);
});

test("line ends in a JSON field are shown as lines", () => {
  const log = `${JSON.stringify({ level: 50, msg: "lost", detail: "Error: closed\n    at flush (sync.js:12:9)" })}\n`;
  expect(view([], log).stdout).toMatch(/Error: closed\n +at flush \(sync.js:12:9\)\n/);
});

test("a pattern names the parts, the marker among them", () => {
  const options = ["--pattern", "%marker~%level~%logger~%msg%n", "--marker", "AUDIT"];
  expect(viewJson("AUDIT~INFO~shop~paid\nOTHER~INFO~shop~seen\n", ...options)).toMatchObject([
    { message: "paid", markers: ["AUDIT"] },
  ]);
});

test("a guessed encoding is named", () => {
  expect(view(["-"], iconv.encode("订单保存失败\r\n", "gbk"))).toEqual({
    status: 0,
    stdout: "订单保存失败\n",
    stderr: "logwright: reading standard input as GBK; if that is wrong, use --encoding\n",
  });
});

test("a bad file does not stop the others", () => {
  expect(view(["--format", "raw", "gone.log", "app.log"])).toEqual({
    status: 2,
    stdout: RECORDS.join(""),
    stderr: "logwright: cannot read gone.log: no such file or directory\n",
  });
});

test("a live pipe's record is shown without waiting for the next", async () => {
  const child = startCli(["view", "--format", "raw"]);
  child.stdin.write(RECORDS[2]);
  await outputOf(child).toBe(RECORDS[2]);
});

test("following goes on across a rotation", async () => {
  const file = path.join(tempFolder({ "app.log": RECORDS[0]! }), "app.log");
  const output = outputOf(startCli(["view", "--follow", "--format", "raw", file]));
  await output.toBe(RECORDS[0]);
  fs.appendFileSync(file, RECORDS[1]!);
  fs.renameSync(file, `${file}.1`);
  fs.writeFileSync(file, RECORDS[2]!);
  await output.toBe(RECORDS.join(""));
});

test("a reader that leaves ends it quietly", async () => {
  const child = startCli(["view", "--follow", "big.log", "app.log"], { cwd });
  let stderr = "";
  child.stderr.on("data", (bytes) => (stderr += bytes));
  child.stdout.once("data", () => child.stdout.destroy());
  expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
});

test("run takes the same options", () => {
  const program = [
    process.execPath,
    "-e",
    'process.stdout.write(require("fs").readFileSync("app.log", "utf8"), "utf16le")',
  ];
  const run = (format: string) =>
    runCli(["run", "--level", "error", "--encoding", "utf-16le", "--format", format, "--", ...program], { cwd }).stdout;
  expect(run("raw")).toBe(RECORDS[2]);
  expect(run("html")).toMatch(/^<!doctype html>[^]*Save failed[^]*<\/html>\n$/);
});
