import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const TRACE = `java.io.IOException: disk full\n${"\tat shop.Disk.write(Disk.java:1)\n".repeat(9)}`;

/** Days go by, traces lie across every cut, and one stretch has no record's start for megabytes. */
function line(index, prefix) {
  const isError = index % 5 === 0;
  const head = `${new Date(index * 7e5).toISOString()} [main] ${isError ? "ERROR" : "INFO "} shop.Orders - order ${index} é\n`;
  const text = head + (isError ? TRACE : "") + (index === 50_001 ? "a table row\n".repeat(9000).repeat(20) : "");
  return prefix ? text.replace(/^(?=.)/gm, `web-${index % 2}  | `) : text;
}

describe.each([false, true])("a file that is read on two threads (container prefixes: %s)", (prefix) => {
  it.each([["--color=always"], ["--level=error --format=raw"], ["--grep=77 --format=plain"]])(
    "prints with %s what a pipe does",
    (flags) => {
      const text = Array.from({ length: 125_000 }, (_, index) => line(index, prefix))
        .join("")
        .trimEnd();
      const path = `${tempFolder({ "app.log": text })}/app.log`;
      expect(fs.statSync(path).size).toBeGreaterThan(16e6);
      const [split, piped] = [
        runCli(["view", ...flags.split(" "), path]),
        runCli(["view", ...flags.split(" ")], { input: text }),
      ].map(({ stdout }) => stdout.split("\n"));
      const differs = split.findIndex((row, index) => row !== piped[index]);
      expect([split.length, split[differs], piped.length > 1000]).toEqual([piped.length, piped[differs], true]);
    },
  );
});
