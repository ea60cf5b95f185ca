import fs from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const source = (call) => `package a;\nclass Café {\n  org.slf4j.Logger log;\n  void f(String é) { ${call} }\n}\n`;
const FAULTY = source(`log.info("é %s", é);`);
const FINDING = {
  line: 4,
  column: 34,
  endLine: 4,
  endColumn: 36,
  rule: "placeholder-style",
  severity: "warning",
  message: `SLF4J fills {} and not %s: this prints "é %s".`,
};

it("exits 0 when clean and 1 with a warning", () => {
  const cwd = tempFolder({ "a/Good.java": source(`log.info("{}", é);`), "a/Bad.java": FAULTY });
  expect(runCli(["check", "a/Good.java", "--format", "json"], { cwd })).toMatchObject({ status: 0, stdout: "[]\n" });
  const { status, stdout } = runCli(["check", "--format", "json"], { cwd });
  expect([status, JSON.parse(stdout)]).toEqual([1, [{ file: "a/Bad.java", ...FINDING }]]);
  expect(runCli(["check"], { cwd }).stdout).toContain("a/Bad.java:4:34");
});

it.each([
  ["utf-8", true, "\r\n"],
  ["windows-1252", false, "\n"],
  ["utf-16le", true, "\r\n"],
  ["utf-16be", false, "\n"],
])("gives the same finding in %s", (encoding, addBOM, lineEnd) => {
  const cwd = tempFolder({});
  fs.writeFileSync(path.join(cwd, "A.java"), iconv.encode(FAULTY.replaceAll("\n", lineEnd), encoding, { addBOM }));
  expect(JSON.parse(runCli(["check", "--format=json"], { cwd }).stdout)).toEqual([{ file: "A.java", ...FINDING }]);
});

it("names a file that it cannot read, checks the rest and exits 2", () => {
  const cwd = tempFolder({ "Bad.java": FAULTY });
  fs.symlinkSync("nowhere", path.join(cwd, "Gone.java"));
  fs.symlinkSync(".", path.join(cwd, "loop"));
  const { status, stdout, stderr } = runCli(["check", "--format=json"], { cwd });
  expect([status, JSON.parse(stdout).length, stderr]).toEqual([
    2,
    1,
    "logwright: Gone.java: no such file or directory\n",
  ]);
});

it.each([[["check", "--frmat"]], [["check", "--format", "xml"]], [["check", "missing"]], [["chek"]], [["lsp"]]])(
  "refuses %j in one line",
  (args) => {
    const { status, stderr } = runCli(args, { cwd: tempFolder({}) });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^logwright: [^\n]+\n$/);
  },
);
