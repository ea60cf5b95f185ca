import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../../../server/rules/index.js";
import { check } from "./support.js";

const FOLDER = join(import.meta.dirname, "../../../docs/rules");
const EXAMPLE = /^(Wrong|Right)\b[^\n]*:\n+```(\w+)(?: (\S+))?\n([^]*?)^```/gm;
const FILE_NAMES = { java: "Lift.java", kotlin: "Lift.kt", ts: "lift.ts" };

function wholeJavaFile(code) {
  const imports = "import org.slf4j.*;\nimport org.fusesource.jansi.Ansi;\n";
  if (/^(\w+ )*class /m.test(code)) return `${imports}${code}\nclass Door {}\n`;
  return `${imports}class Lift {
  private static final Logger log = LoggerFactory.getLogger(Lift.class);
  void run(String door, int floor, Exception exception, String[] doors) {\n${code}}\n}\n`;
}

/** A fence that names a file holds all of it. */
async function rulesBroken([, , language, name, code], id) {
  const text = language === "java" && !name ? wholeJavaFile(code) : code;
  const files = { "/p/src/main/java/com/example/rooms/DoorService.java": "package com.example.rooms;" };
  const findings = await check(text, { path: `/p/${name ?? FILE_NAMES[language]}`, files, rules: { [id]: "warning" } });
  return [...new Set(findings.map(({ rule }) => rule))];
}

describe.each(RULES)("$id", ({ id, severity }) => {
  const path = join(FOLDER, `${id}.md`);
  const page = existsSync(path) ? readFileSync(path, "utf8") : "";

  test("has a page and a row in the table, with its default", () => {
    expect(page).toMatch(new RegExp(`^# ${id}\n[^]*Default:\\s${severity}\\b`));
    expect(readFileSync(join(FOLDER, "README.md"), "utf8")).toContain(`| [${id}](${id}.md) | ${severity} |`);
  });

  test.each(["Wrong", "Right"])("judges the example after %s as the page does", async (heading) => {
    const examples = [...page.matchAll(EXAMPLE)].filter((match) => match[1] === heading);
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      const broken = await rulesBroken(example, id);
      if (heading === "Wrong") expect(broken).toContain(id);
      else expect(broken).toEqual([]);
    }
  });
});
