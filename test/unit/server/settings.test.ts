import fs from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import prettier from "prettier";
import { expect, it } from "vitest";
import { BACKENDS, LOGGER_STYLES, SCRIPT_STYLES } from "../../../server/model/settings.js";
import { Workspace } from "../../../server/workspace/workspace.js";
import { RULES } from "../../../server/rules/index.js";
import { createSettingsFinder } from "../../../server/settings/finder.js";
import { validateSettings } from "../../../server/settings/validation.js";
import { KNOWN_SCALES } from "../../../shared/logs/parse/formats/level-numbers.js";
import { DECLARABLE_ROLES } from "../../../shared/logs/parse/formats/own-keys.js";
import { HIGHLIGHT_COLOURS, MAX_HIGHLIGHTS } from "../../../shared/logs/session/questions.js";
import { root, tempFolder } from "../../support/files.js";

const schemaPath = path.join(root, "schemas/logwright.schema.json");
const readSchema = () => JSON.parse(fs.readFileSync(schemaPath, "utf8"));

it("has a schema that lists every rule (vitest -u rewrites it)", async () => {
  const schema = readSchema();
  schema.properties.rules.properties = Object.fromEntries(
    RULES.map(({ id, summary, severity }) => [
      id,
      { description: summary, default: severity, $ref: "#/definitions/level" },
    ]),
  );
  const options = { ...(await prettier.resolveConfig(schemaPath)), parser: "json" };
  await expect(await prettier.format(JSON.stringify(schema, undefined, 2), options)).toMatchFileSnapshot(schemaPath);
});

it("accepts exactly what the schema accepts", () => {
  const validate = new Ajv({ strict: false }).compile(readSchema());
  const good = [
    { $schema: "x", exclude: ["a"], rules: { "placeholder-count": "off" } },
    ...["auto", ...BACKENDS].map((backend) => ({ backend })),
    ...LOGGER_STYLES.map((style) => ({ loggerTypes: { "a.Log": style } })),
    { formats: [{ pattern: "%d %p %m%n" }, { keys: { level: "sev" }, levels: { 1: "INFO", bad: "ERROR" } }] },
    { formats: [{ keys: Object.fromEntries(DECLARABLE_ROLES.map((role) => [role, `my.${role}`])) }] },
    ...KNOWN_SCALES.map((levels) => ({ formats: [{ keys: { level: "l" }, levels }] })),
    ...SCRIPT_STYLES.map((style) => ({ loggerTypes: { "src/log#Log": style } })),
    { queries: { slow: "millis > 500", "größer-1.x": "@slow" }, highlights: [{ where: "@slow", colour: "red" }] },
    ...HIGHLIGHT_COLOURS.map((color) => ({ highlights: [{ where: "a", color }] })),
    { sources: { a: { files: ["../logs/*.log"] }, b: { command: "docker logs -f größe" } } },
    { sources: { a: { index: "http://localhost:9200/logs-*", since: "2h" } } },
    {
      sources: {
        a: { index: "https://h/i", fields: Object.fromEntries(DECLARABLE_ROLES.map((role) => [role, role])) },
      },
    },
  ];
  const bad = [
    ...[[], { "a:b": { command: "x" } }, { ["a".repeat(41)]: { command: "x" } }].map((sources) => ({ sources })),
    ...[
      ...["x", {}, { command: "x", files: ["a"] }, { command: "x", since: "1h" }, { command: "x", cwd: "a" }],
      ...["", ["x"], "a\nb", "a".repeat(501)].map((command) => ({ command })),
      ...["a", [], [1], ["/a"], ["C:/a"], ["a\\b"]].map((files) => ({ files })),
      ...["logs", "http://h", "ftp://h/i", "http://u:p@h/i", "http://h/i?a"].map((index) => ({ index })),
      ...[{ password: "p" }, { since: "now" }, { fields: { msg: "m" } }].map((more) => ({
        index: "http://h/i",
        ...more,
      })),
    ].map((a) => ({ sources: { a } })),
    ...[[], { "a b": "x" }, { "@a": "x" }, { a: 1 }, { a: " " }].map((queries) => ({ queries })),
    ...[{ highlights: {} }, { highlights: Array(MAX_HIGHLIGHTS + 1).fill({ where: "a", colour: "red" }) }],
    ...[
      ...["a", { where: "a" }, { colour: "red" }, { where: "a", colour: "pink" }, { where: 1, colour: "red" }],
      ...[
        { where: "a", colour: "red", color: "red" },
        { where: "a", colour: "red", bold: true },
      ],
    ].map((rule) => ({ highlights: [rule] })),
    ...[[], null, { rule: {} }, { rules: [] }, { rules: { x: "off" } }, { rules: { "placeholder-count": "warn" } }],
    ...[{ backend: "x" }, { exclude: "a" }, { exclude: [1] }, { loggerTypes: { a: true } }],
    ...[{ loggerTypes: { "a.Log": "pino" } }, { loggerTypes: { "src/log#Log": "jul" } }],
    ...[{ formats: {} }, { formats: Array(65).fill({ pattern: "%p %m" }) }],
    ...[
      ...[
        "%p %m",
        null,
        {},
        { json: {} },
        { pattern: 1 },
        { pattern: "(.*)" },
        { pattern: "%p %m", keys: { time: "t" } },
      ],
      ...[{ pattern: "%p %m", levels: {} }, { keys: [] }, { keys: { logger: "l" } }, { keys: { time: "" } }],
      ...[{ keys: { msg: "m" } }, ...["java", [], { 1: "LOUD" }].map((levels) => ({ keys: { level: "l" }, levels }))],
    ].map((format) => ({ formats: [format] })),
  ];
  for (const raw of good) expect([validate(raw), validateSettings(raw).invalid]).toEqual([true, []]);
  for (const raw of bad) expect([validate(raw), validateSettings(raw).invalid.length]).toEqual([false, 1]);
});

it("lays the nearest file over the base, and follows edits", () => {
  const folder = tempFolder({
    "logwright.json": `{ "backend": "simple", "exclude": ["./a/gen"] }`,
    "a/logwright.json": `\ufeff// Ours\r\n{ "rules": { "eager-message": "off", }, }`,
  });
  const workspace = new Workspace();
  const find = createSettingsFinder(workspace, () => ({ rules: { "eager-message": "error", "spread-array": "hint" } }));
  const file = path.join(folder, "a/b/A.java");
  expect(find(file)).toEqual({ rules: { "eager-message": "off", "spread-array": "hint" }, loggerTypes: {} });
  expect([find.isExcluded(file), find.isExcluded(path.join(folder, "a/gen/A.java"))]).toEqual([false, true]);
  workspace.setText(path.join(folder, "a/b/logwright.json"), `{ "backend": "log4j2" }`);
  expect(find(file)).toMatchObject({ backend: "log4j2", rules: { "eager-message": "error" } });
});

it.each([
  ["NFC", "NFD"],
  ["NFD", "NFC"],
])("excludes an accented folder written in %s and named in %s", (written, named) => {
  const folder = tempFolder({ "logwright.json": `{ "exclude": ["café/"] }`.normalize(written) });
  const file = path.join(folder, "café".normalize(named), "A.java");
  expect(createSettingsFinder(new Workspace()).isExcluded(file)).toBe(true);
});
