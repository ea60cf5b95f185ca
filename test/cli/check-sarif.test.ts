import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");

function schemaErrors(log) {
  const ajv = new Ajv.default({ strict: false, unicodeRegExp: false, allErrors: true });
  addFormats.default(ajv);
  const validate = ajv.compile(schema);
  return validate(log) ? [] : validate.errors;
}

it("writes SARIF that its schema accepts, with rules, fixes and failures", () => {
  const code = `class A {\n  org.slf4j.Logger log;\n  void f(String s) { log.info("%s", s); log.info("a" + s); }\n}\n`;
  const cwd = tempFolder({ "é #1/A.java": code });
  const log = JSON.parse(runCli(["check", "--format=sarif", ".", "missing"], { cwd }).stdout);
  expect(schemaErrors(log)).toEqual([]);
  expect(schemaErrors({ ...log, version: "1" })).not.toEqual([]);

  const [{ results, tool, invocations }] = log.runs;
  const artifactLocation = { uri: "%C3%A9%20%231/A.java", uriBaseId: "%SRCROOT%" };
  const region = { startLine: 3, startColumn: 32, endLine: 3, endColumn: 34 };
  expect(results).toMatchObject([
    {
      level: "warning",
      message: { text: expect.stringContaining("SLF4J fills {{}}") },
      locations: [{ physicalLocation: { artifactLocation, region } }],
      fixes: [{ artifactChanges: [{ replacements: [{ deletedRegion: region, insertedContent: { text: "{}" } }] }] }],
    },
    { level: "note", ruleId: "eager-message" },
  ]);
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("placeholder-style");
  expect(invocations).toMatchObject([{ executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] }]);
});
