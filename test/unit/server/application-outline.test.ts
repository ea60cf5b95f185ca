import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../server/model/finding.js";
import { analyze } from "./support.js";

const RESOURCES = "/p/src/main/resources";
const outlineOf = async (name, text, files = {}) =>
  (await analyze(text, { path: `${RESOURCES}/${name}`, files })).facts.outline!;
const levelsOf = async (name, text, files = {}) =>
  (await outlineOf(name, text, files)).loggers.map(({ name, level, condition }) =>
    [...condition.profiles.map((it) => `[${it}]`), `${name}=${level?.level}`, level?.variable ?? []].flat().join(" "),
  );
const QUARKUS = { "/p/pom.xml": "<project><groupId>io.quarkus</groupId></project>" };

describe("levels", () => {
  // prettier-ignore
  it.each([
    ["application.properties", "logging.level.ROOT=warn\nLogging.Level.a.B=x\nlogging.level[a.B$C]=Debug ", ["=WARN", "a.B=undefined", "a.B$C=DEBUG"]],
    ["application-dev.yml", "logging:\n  level:\n    a:\n      b: off\n      c.d: no", ["[dev] a.b=OFF", "[dev] a.c.d=OFF"]],
    ["application.yml", "logging.level.a: info\n---\nspring.config.activate.onProfile: [x, y & z]\nlogging.level.a: trace", ["a=INFO", "[x | (y & z)] a=TRACE"]],
    ["application.properties", "a=1\n#---\nspring.config.activate.on-profile=!x\nlogging.level.a=info", ["[!x] a=INFO"]],
    ["application.properties", "mine=error\nlogging.level.a=${mine}\nlogging.level.b=${LEVEL:info}\nlogging.level.c=@level@", ["a=ERROR", "b=INFO LEVEL", "c=undefined"]],
    ["application.properties", '%dev,test.quarkus.log.category."a.b".level=fine\nquarkus.log.level=WARNING', ["=WARN", "[dev | test] a.b=DEBUG"]],
    ["application.yml", '"%dev":\n  quarkus:\n    log:\n      category:\n        "a.b":\n          level: ALL', ["[dev] a.b=ALL"]],
  ])("of %s: %j", async (name, text, levels) => expect(await levelsOf(name, text)).toEqual(levels));

  it("takes values from the base file and from imports", async () => {
    const files = {
      [`${RESOURCES}/application.yml`]: "one: warn\nspring.config.import: optional:classpath:more/two.properties",
      [`${RESOURCES}/more/two.properties`]: "two=trace",
    };
    const text = "logging.level.a=${one}\nlogging.level.b=${two:info}";
    expect(await levelsOf("application-x.properties", text, files)).toEqual(["[x] a=WARN", "[x] b=TRACE"]);
  });
});

it("lists groups, thresholds, imports and settings", async () => {
  const text = `spring:
  config.import: [db.yml, "configserver:"]
  profiles.active: [a, b]
logging:
  group:
    shop: [a.b, c]
    web2: d, e
  threshold.console: warn
  level: { shop: debug }
`;
  const outline = await outlineOf("application.yml", text, { [`${RESOURCES}/db.yml`]: "" });
  const written = ({ span }) => text.slice(span.start, span.end);
  expect(outline.groups!.map((it) => [written(it), ...it.members.map(written)].join())).toEqual([
    "shop,a.b,c",
    "web2,d,e",
  ]);
  expect(outline.groups!.map(({ name }) => name)).toEqual(["shop", "web2"]);
  expect(outline.appenders).toMatchObject([{ name: "console", threshold: { level: "WARN" } }]);
  expect(outline.includes.map(({ path }) => path)).toEqual([`${RESOURCES}/db.yml`, undefined]);
  expect(outline.settings).toContainEqual(expect.objectContaining({ name: "spring.profiles.active", value: "a,b" }));
});

// prettier-ignore
it.each([
  ["application.properties", "", undefined, "logging.level.a.b=DEBUG\n"],
  ["application.properties", "logging.level.c=info\r\nx=1", undefined, "logging.level.c=info\r\nlogging.level.a.b=DEBUG\r\nx=1"],
  ["application.properties", "logging.level.a.b=${L:info}", undefined, "logging.level.a.b=${L:debug}"],
  ["application.properties", "x=1\n# end", "dev", "x=1\n# end\n\n#---\nspring.config.activate.on-profile=dev\nlogging.level.a.b=DEBUG\n"],
  ["application-dev.yml", "", "dev", "logging:\n  level:\n    a.b: DEBUG\n"],
  ["application.yml", "logging:\n    level:\n        a:\n            b: WARN # why", undefined, "logging:\n    level:\n        a:\n            b: DEBUG # why"],
  ["application.yml", "logging:\n    file.name: x\nother: 1\n", undefined, "logging:\n    file.name: x\n    level:\n        a.b: DEBUG\nother: 1\n"],
  ["application.yml", "logging:\n  level:\nother: 1", undefined, "logging:\n  level:\n    a.b: DEBUG\nother: 1"],
  ["application.yml", "logging.level:\n  a.b:\n    c: info", undefined, 'logging.level:\n  a.b:\n    c: info\n  "[a.b]": DEBUG'],
  ["application.yml", "logging: {level: {c: info}}", undefined, "logging: {level: {a.b: DEBUG, c: info}}"],
  ["application.yml", "x: 1\n---\nspring.config.activate.on-profile: dev\n---\ny: 1", "dev", "x: 1\n---\nspring.config.activate.on-profile: dev\nlogging:\n  level:\n    a.b: DEBUG\n---\ny: 1"],
  ["application.yml", "spring.config.activate.on-profile: dev", undefined, "logging:\n  level:\n    a.b: DEBUG\n---\nspring.config.activate.on-profile: dev"],
  ["application.properties", "quarkus.log.level=INFO\n", "dev", 'quarkus.log.level=INFO\n%dev.quarkus.log.category."a.b".level=DEBUG\n'],
  ["application.yml", "quarkus:\n  log:\n    level: INFO\n", undefined, 'quarkus:\n  log:\n    level: INFO\n    category:\n      "a.b":\n        level: DEBUG\n'],
])("sets a level in %s: %j", async (name, text, profile, after) => {
  expect(applyEdits(text, (await outlineOf(name, text)).setLevel("a.b", "DEBUG", profile)!)).toBe(after);
  expect(await levelsOf(name, after)).toContain(`${profile ? `[${profile}] ` : ""}a.b=DEBUG${text.includes("$") ? " L" : ""}`);
});

it("knows an empty file's framework by the build", async () => {
  const edits = (await outlineOf("application.properties", "", QUARKUS)).setLevel("", "DEBUG", undefined)!;
  expect(applyEdits("", edits)).toBe("quarkus.log.level=DEBUG\n");
});

it.each([
  ["application-prod.yml", "x: 1"],
  ["application-dev.yml", "x: [1"],
  ["application-dev.yml", "base: &all {a.b: info}\nlogging.level: *all"],
])("sets no level for dev in %s: %j", async (name, text) => {
  expect((await outlineOf(name, text)).setLevel("a.b", "DEBUG", "dev")).toBeUndefined();
});

it.each([
  ["properties", "logging.level.com.sh|op", "logger com.shop"],
  ["properties", "logging.level.|=info", "logger "],
  ["properties", "logging.level.a=de|", "level de"],
  ["properties", "logging.group.g=a.b, c.|", "logger c."],
  ["properties", "logging.pattern.console=%d %-5le|", "word le"],
  ["properties", '%dev.quarkus.log.category."com.|', "logger com."],
  ["properties", "quarkus.log.min-level=|", "level "],
  ["properties", "# logging.level.a=|", undefined],
  ["properties", "server.port=|", undefined],
  ["yml", "logging:\n  level:\n    root: info\n    com.sh|\nother: 1", "logger com.sh"],
  ["yml", "logging:\n  level:\n\n    |", "logger "],
  ["yml", "logging:\n  level:\n    com:\n      shop: |", "level "],
  ["yml", "logging:\n  level:\n    com:\n      sh|", undefined],
  ["yml", "logging:\n  group:\n    g:\n    - a.|", "logger a."],
  ["yml", 'logging:\n  pattern:\n    console: "%m|', "word m"],
  ["yml", 'quarkus:\n  log:\n    category:\n      "com.|"', "logger com."],
])("finds the slot in %s: %j", async (extension, marked, expected) => {
  const text = marked.replace("|", "");
  const slot = (await outlineOf(`application.${extension}`, text)).slotAt(marked.indexOf("|"));
  expect(slot && `${slot.kind} ${text.slice(slot.span.start, slot.span.end)}`).toBe(expected);
});
