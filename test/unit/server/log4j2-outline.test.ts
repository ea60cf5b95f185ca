import { describe, expect, test } from "vitest";
import { readLog4j2 } from "../../../server/languages/logging-config/log4j2/read.js";
import { applyEdits } from "../../../server/model/finding.js";
import { holdsUnder } from "../../../server/model/profiles.js";
import { declaredPatterns } from "../../../server/project/patterns.js";
import { Workspace } from "../../../server/workspace/workspace.js";

function workspaceOf(files) {
  const workspace = new Workspace();
  for (const [name, text] of Object.entries<string>(files)) workspace.setText(`/p/${name}`, text);
  return workspace;
}
const read = (name, text, files = {}) => readLog4j2(`/p/${name}`, text, workspaceOf(files));
const levels = (name, text, active: string[] = []) =>
  Object.fromEntries(
    read(name, text)
      .outline!.loggers.filter(({ condition }) => holdsUnder(condition, active))
      .map((logger) => [logger.name, logger.level?.level]),
  );

const FILES = {
  "log4j2.xml": `<Configuration>
  <Properties><Property name="line">%p %m%n</Property></Properties>
  <Appenders>
    <Console name="OUT"><ThresholdFilter level="info"/><PatternLayout pattern="\${line}"/></Console>
  </Appenders>
  <Loggers>
    <Logger name="shop" additivity="false"><AppenderRef ref="OUT" level="warn"/></Logger>
    <Root level="\${env:LEVEL:-error}"><AppenderRef ref="OUT"/></Root>
  </Loggers>
</Configuration>`,
  "log4j2.properties": `property.line = %p \\
   %m%n
appender.a.type = Console
appender.a.name = OUT
appender.a.filter.t.type = ThresholdFilter
appender.a.filter.t.level = info
appender.a.layout.type = PatternLayout
appender.a.layout.pattern = \${line}
loggers = lift
logger.lift.name = shop
logger.lift.additivity = false
logger.lift.appenderRef.a.ref = OUT
logger.lift.appenderRef.a.level = warn
rootLogger = \${env:LEVEL:-error}, OUT`,
  "log4j2.yaml": `Configuration:
  Properties:
    Property: { name: line, value: "%p %m%n" }
  Appenders:
    Console:
      name: OUT
      ThresholdFilter: { level: info }
      PatternLayout:
        pattern: \${line}
  Loggers:
    Logger:
      name: shop
      additivity: false
      AppenderRef:
        - ref: OUT
          level: warn
    Root:
      level: \${env:LEVEL:-error}
      AppenderRef: { ref: OUT }
`,
  "log4j2.json": `{ "configuration": {
  // A comment is allowed.
  "properties": { "property": [{ "name": "line", "value": "%p %m%n" }] },
  "appenders": { "appender": [
    { "type": "Console", "name": "OUT", "ThresholdFilter": { "level": "info" }, "PatternLayout": { "pattern": "\${line}" } }
  ] },
  "loggers": {
    "logger": { "name": "shop", "additivity": false, "AppenderRef": { "ref": "OUT", "level": "warn" } },
    "root": { "level": "\${env:LEVEL:-error}", "AppenderRef": { "ref": "OUT" } }
  }
} }`,
};

describe.each(Object.entries(FILES))("%s", (name, text) => {
  test("has its outline, its previews and no fault", () => {
    const { outline, configProblems, previews } = read(name, text);
    expect(configProblems).toEqual([]);
    expect(previews!.map((preview) => preview.text)).toEqual(Array(2).fill("INFO Order 42 was paid"));
    expect(outline).toMatchObject({
      isFiltered: false,
      appenders: [{ name: "OUT", threshold: { level: "INFO" }, isFiltered: false, console: "out" }],
      loggers: [
        { name: "shop", isAdditive: false, appenders: [{ name: "OUT", threshold: { level: "WARN" } }] },
        { name: "", level: { level: "ERROR", variable: "LEVEL" }, appenders: [{ name: "OUT" }] },
      ],
    });
  });

  test("gives its pattern to the log reader", async () => {
    const patterns = await declaredPatterns(workspaceOf({ [name]: text }), "/p", () => {});
    expect(patterns).toEqual([{ pattern: "%p %m%n", dialect: "log4j2" }]);
  });

  test.each(["\n", "\r\n"])("takes one level after another, with lines that end in %j", (lineEnd) => {
    let edited = text.replaceAll("\n", lineEnd);
    for (const logger of ["shop", "", "shop.Lift", "till.Lift", "shop.Lift"])
      edited = applyEdits(edited, read(name, edited).outline!.setLevel(logger, "DEBUG", undefined)!);
    expect(levels(name, edited)).toEqual({ "": "DEBUG", shop: "DEBUG", "shop.Lift": "DEBUG", "till.Lift": "DEBUG" });
    expect(read(name, edited).configProblems).toEqual([]);
    expect(edited).toContain("${env:LEVEL:-DEBUG}");
    expect(edited.replaceAll(lineEnd, "")).not.toMatch(/[\r\n]/);
  });

  test("is read while it is being typed", () => {
    for (let end = 0; end <= text.length; end += 3) {
      const { outline, configProblems = [] } = read(name, text.slice(0, end));
      const spans = [outline!.slotAt(end), ...configProblems].flatMap((it) => it?.span ?? []);
      expect(spans.filter((span) => span.start > span.end || span.end > end)).toEqual([]);
    }
  });
});

test.each([
  ["log4j2.xml", '<Configuration><Loggers><Logger name="shop.L|i"', "logger shop.Li"],
  ["log4j2.xml", '<Configuration><Loggers><Root level="|"></Loggers>', "level "],
  ["log4j2.xml", '<Configuration><Loggers><Root level="in|\n<AppenderRef ref="A"/>', "level in"],
  ["log4j2.xml", '<Configuration><AppenderRef ref="O|"/>', "appender O"],
  ["log4j2.xml", "<Configuration><PatternLayout><Pattern>%d %-5le|v</Pattern>", "word lev"],
  ["log4j2.xml", '<Configuration><PatternLayout pattern="100%%|"/>', undefined],
  ["log4j2.xml", '<Configuration><Root level="${env:L|}"/>', undefined],
  ["log4j2.properties", "logger.a.level = |", "level "],
  ["log4j2.properties", "logger.a.name=sh|\n", "logger sh"],
  ["log4j2.properties", "rootLogger = INFO, O|", "appender O"],
  ["log4j2.yml", "Configuration:\n  Loggers:\n    Root:\n      level: |\n", "level "],
  ["log4j2.yml", "Configuration:\n  Appenders:\n    Console:\n      PatternLayout:\n        pattern: '%|'", "word "],
  ["log4j2.json", '{"configuration": {"loggers": {"logger": [{"name": "a.b|', "logger a.b"],
])("%s: the slot in %j", (name, marked, expected) => {
  const text = marked.replace("|", "");
  const slot = read(name, text).outline!.slotAt(marked.indexOf("|"));
  expect(slot && `${slot.kind} ${text.slice(slot.span.start, slot.span.end)}`).toBe(expected);
});

describe("profiles", () => {
  const NAME = "log4j2-spring.xml";
  const text = `<Configuration>
  <Properties>
    <SpringProfile name="dev"><Property name="level" value="debug"/></SpringProfile>
    <Property name="level" value="warn"/>
  </Properties>
  <SpringProfile name="prod"><Loggers><Root level="error"/></Loggers></SpringProfile>
  <Loggers>
    <SpringProfile name="dev | test"><Logger name="a" level="trace"/></SpringProfile>
    <Logger name="a" level="info"/>
    <Root level="\${level}"/>
  </Loggers>
</Configuration>`;

  test("a profile's properties, loggers and sections take the place of the plain ones", () => {
    expect(levels(NAME, text)).toEqual({ "": "WARN", a: "INFO" });
    expect(levels(NAME, text, ["dev"])).toEqual({ "": "DEBUG", a: "TRACE" });
    expect(levels(NAME, text, ["prod"])).toEqual({ "": "ERROR" });
  });

  test.each(["dev", "prod"])("a level is set under %s alone", (profile) => {
    const edited = applyEdits(text, read(NAME, text).outline!.setLevel("b", "DEBUG", profile)!);
    expect(levels(NAME, edited, [profile]).b).toBe("DEBUG");
    expect(levels(NAME, edited)).toEqual(levels(NAME, text));
  });

  test("no second root is added", () => {
    expect(read(NAME, text).outline!.setLevel("", "DEBUG", "dev")).toBeUndefined();
  });

  test("another arbiter is a condition that cannot be told", () => {
    const other = text.replace(/SpringProfile name="dev \| test"(.*)SpringProfile/, "ClassArbiter$1ClassArbiter");
    expect(read(NAME, other).outline!.loggers.findLast(({ name }) => name === "a")!.condition.unknown).toBe(
      "Log4j's ClassArbiter",
    );
  });
});

test("an outline names its includes, and each of those has its own", () => {
  const part = '<Loggers><Root level="info"/></Loggers>';
  const text = '<Configuration><xi:include href="parts/loggers.xml"/><xi:include href="gone.xml"/></Configuration>';
  const { loggers, includes } = read("log4j2.xml", text, { "parts/loggers.xml": part }).outline!;
  expect([loggers, includes.map(({ path }) => path)]).toEqual([[], ["/p/parts/loggers.xml", undefined]]);
  expect(levels("parts/loggers.xml", part)).toEqual({ "": "INFO" });
});
