import { expect, test } from "vitest";
import { LIBRARIES } from "../../../scripts/lib/java-libraries.mjs";
import { applyEdits } from "../../../server/model/finding.js";
import type { Library } from "../../support/java.js";
import { check } from "../../unit/server/support.js";
import { configurations, CURRENT_PARTS } from "./generated.js";
import { askLogback, type Outcome } from "./real-logback.js";

/** A build that names the same versions as the JVM has. */
function pomOf(libraries: readonly Library[]): string {
  const dependencies = libraries
    .flatMap((name) => LIBRARIES[name])
    .map((coordinates) => {
      const [group, artifact, version] = coordinates.split(":");
      return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
    });
  return `<project><artifactId>shop</artifactId><dependencies>${dependencies.join("")}</dependencies></project>`;
}

/** What logback remarks on, and works well with. */
const HARMLESS = /not referenced|is deprecated|codes.html#param/;

const isContent = ({ complaints, printed }: Outcome): boolean =>
  complaints.every((complaint) => HARMLESS.test(complaint)) &&
  printed.match(/jammed/g)?.length === 1 &&
  !printed.includes("PARSER_ERROR");

test.each([
  { libraries: ["logback", "boot-logback"] satisfies Library[], more: CURRENT_PARTS },
  { libraries: ["logback-1.2"] satisfies Library[], more: {} },
])("under $libraries, we warn where logback fails and never where it is content", async ({ libraries, more }) => {
  const options = { path: "/p/src/main/resources/logback-spring.xml", files: { "/p/pom.xml": pomOf(libraries) } };
  const warningsOn = async (text: string) =>
    (await check(text, options)).filter(({ severity }) => severity === "warning");
  const cases = [];
  for (const text of configurations(more, 150, 15)) cases.push({ text, warnings: await warningsOn(text) });
  // What a fix leaves is one more case, and must have fewer faults.
  for (const { text, warnings } of [...cases])
    for (const { edits, title } of warnings.length === 1 ? warnings[0]!.fixes : []) {
      const fixed = applyEdits(text, edits);
      cases.push({ text: fixed, warnings: await warningsOn(fixed) });
      expect
        .soft(
          cases.at(-1)!.warnings.map(({ message }) => message),
          `${title} in ${text}`,
        )
        .not.toContain(warnings[0]!.message);
    }

  const outcomes = askLogback(
    libraries,
    cases.map(({ text }) => text),
  );
  const disagreements = cases.flatMap(({ text, warnings }, index) => {
    const outcome = outcomes[index]!;
    return isContent(outcome) === (warnings.length === 0)
      ? []
      : [{ text, ours: warnings.map(({ message }) => message), ...outcome }];
  });
  expect(disagreements).toEqual([]);
  expect(outcomes.filter(isContent).length).toBeGreaterThan(60);
  expect(outcomes.filter((outcome) => !isContent(outcome)).length).toBeGreaterThan(100);
});
