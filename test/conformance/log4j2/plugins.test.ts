import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileJava } from "../../support/java.js";

// After an upgrade of Log4j, run this test with -u.
test("the table of Log4j's plugins says what their annotations do", async () => {
  const source = readFileSync(new URL("Plugins.java", import.meta.url), "utf8");
  const { status, stdout, stderr } = compileJava({ "Plugins.java": source }, ["log4j2-full"]).run("Plugins");
  expect(status, stderr).toBe(0);
  const rows = Object.entries(JSON.parse(stdout)).map(([name, row]) => `  "${name}": ${JSON.stringify(row)}`);
  await expect(`{\n${rows.join(",\n")}\n}\n`).toMatchFileSnapshot(
    "../../../server/languages/logging-config/log4j2/plugins.json",
  );
});
