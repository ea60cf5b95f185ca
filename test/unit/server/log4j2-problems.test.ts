import { expect, test } from "vitest";
import { analyze, check } from "./support.js";

const layout = (pattern) =>
  `<Appenders><Console name="Out"><PatternLayout pattern="${pattern}"/></Console></Appenders>`;
const loggers = (body) => `<Loggers>${body}</Loggers>`;
const root = (...names) => `<Root level="info">${names.map((name) => `<AppenderRef ref="${name}"/>`).join("")}</Root>`;
const appender = (body) => `<Appenders>${body}</Appenders>`;
const rolling = (pattern, policy) =>
  appender(`<RollingFile name="F" fileName="a" filePattern="${pattern}"><${policy}TriggeringPolicy/></RollingFile>`);
const whole = (body) => (body.startsWith("<Configuration") ? body : `<Configuration>${body}</Configuration>`);

/** Each underlined word, with a "?" if it is only likely, and what its fix writes. */
async function faults(name, text, files = {}) {
  const findings = await check(text, { path: `/p/${name}`, files });
  const fixOf = ([fix]) => (fix ? `→${fix.edits.map((edit) => edit.text).join("+")}` : "");
  return findings.map((it) => it.underlined + (it.isLikely ? "?" : "") + fixOf(it.fixes)).join(" ");
}

test.each([
  [loggers('<ROOT LEVEL="Warning"/><Logger name="a"><Level>debgu</Level></Logger>'), "Warning→WARN debgu→debug"],
  [
    `<CustomLevel name="INFO2" intLevel="1"/>${loggers('<Logger name="a" level="info2"/><Logger name="b" level="notice"/>')}`,
    "",
  ],
  [`<Properties><Property name="l">inof</Property></Properties>${loggers('<Root level="${sys:l}"/>')}`, "inof→info"],
  ['<ThresholdFilter onMatch="accept" onMismatch="DENNY"/>', "DENNY→DENY"],
  [layout("%levle %traceId %rms %nat %-level %--5p (%m) $${ctx:a} %xwException %"), "levle→level"],
  [`<Configuration packages="shop">${layout("%levle")}</Configuration>`, ""],
  [
    `<Configuration strict="true">${layout("%mesage").replace("PatternLayout", 'Layout type="PatternLayout"')}</Configuration>`,
    "mesage→message",
  ],
  [layout("%m") + loggers(root("out", "File")), "out→Out File"],
  [`${layout("%m")}<xi:include href="gone.xml"/>${loggers(root("File"))}`, ""],
  [layout("${user.name} ${project.name} ${env:A:b}"), "user.name?→sys: env:A:→-"],
  [`<Scripts><Script name="s" language="groovy">1</Script></Scripts>${layout("${server}")}`, ""],
  [appender('<Consol name="a"></Consol>'), "Consol→Console+Console"],
  [appender('<MyConsole name="a"/><Console2 name="b"/><Sentry name="c" dsn="x"><Tag/></Sentry>'), ""],
  [`<Configuration packages="shop">${appender('<Consol name="a"/>')}</Configuration>`, "Consol?→Console"],
  [appender('<Console name="a"><JsonTemplateLayout any="1"/></Console><Console name="b"><EcsLayout/></Console>'), ""],
  [appender('<JDBC name="a" tableName="t"><DataSource/><ColumnMapping name="c"/></JDBC>'), ""],
  [rolling("a-%i.log.gz", "TimeBased"), "a-%i.log.gz→-%d{yyyy-MM-dd}"],
  [rolling("${sys:name}", "TimeBased"), ""],
  [rolling("a-%d{MM-dd}.log", "SizeBased"), "a-%d{MM-dd}.log?→-%i"],
  [rolling("a-%d{YYYY-MM-dd}.log", "TimeBased"), "YYYY→yyyy"],
  [layout("%m") + loggers(`<Logger name="a"><AppenderRef ref="Out"/></Logger>${root("Out")}`), "Out→"],
  [layout("%m") + loggers(`<Logger name="a" level="info" additivity="false"/>${root("Out")}`), "a→true"],
  [appender('<SpringProfile name="dev"><Console name="A"/></SpringProfile>') + loggers(root("A")), "A?"],
  [
    appender(
      '<Select><ClassArbiter><Console name="A"/></ClassArbiter><DefaultArbiter><Null name="A"/></DefaultArbiter></Select>',
    ) + loggers(root("A")),
    "",
  ],
  [
    layout("%m") +
      loggers(["a", "!a"].map((name) => `<SpringProfile name="${name}">${root("Out")}</SpringProfile>`).join("")),
    "",
  ],
  ['<Properties/><SpringProfile name="a"><properties><Property name="b"/></properties></SpringProfile>', "properties"],
])("XML: %s", async (body, expected) => {
  expect(await faults("log4j2.xml", whole(body))).toBe(expected);
});

const YAML = "Configuration:\n  Appenders:\n    Console:\n      name: A\n      PatternLayout:";

test.each([
  ["log4j2.properties", "log4j.rootLogger = INFO, A\nlog4j.appender.A = x", "log4j.rootLogger"],
  ["log4j2-messages.properties", "a.b = c", ""],
  ["log4j2.properties", "rootLogger.level = info # usual", "info # usual→info"],
  ["log4j2.properties", "# logwright-ignore\nrootLogger.level = inof", ""],
  ["log4j2.properties", "loggers = a\nlogger.a.name = a\nlogger.b.name = b\nlogger.b.levl = x", "logger.b?→, b"],
  [
    "log4j2.properties",
    "appender.a.type = Console\nappender.a.name = A\nappender.a.layout.type = PatternLayout\nappender.a.layout.pattern = \\t\\\n  %levle",
    "levle→level",
  ],
  ["log4j2-test.yml", `${YAML} { pattern: '''%levle' }`, "levle→level"],
  ["log4j2-spring.yaml", `${YAML}\n`, "PatternLayout→: {}"],
  ["log4j2.yaml", `${YAML} &a {}\n    File: { name: B, fileName: b, PatternLayout: *a }`, "*a"],
  ["log4j2.yaml", `${YAML}\n        pattern: {{ .Values.pattern }}`, ""],
  ["log4j2-layout.json", '{ "level": { "$resolver": "level" }, "file": "a" }', ""],
  ["log4j2.jsn", '{ "loggers": { "root": {\n// logwright-ignore\n"level": "inof" } }, "status": "warn" }', ""],
  ["log4j2.json", '{ "configuration": { "loggers": { "root": { "level": "inof" }, } } }', "}"],
  ["log4j2-extra.xml", whole(layout("%m") + loggers(root("out", "File"))), "out→Out"],
])("%s: %j", async (name, text, expected) => {
  expect(await faults(name, text)).toBe(expected);
});

test("a plugin of the workspace is no slip", async () => {
  const files = { "/p/Consol.java": '@Plugin(name = "Consol", category = "Core") class Consol {}' };
  expect(await faults("log4j2.xml", whole(appender('<Consol name="a"/>')), files)).toBe("");
});

test("an included file's appenders count, and its faults are shown on the include", async () => {
  const files = { "/p/parts/a.xml": '<xi:include href="b.xml"/>', "/p/parts/b.xml": `\n${layout("%levle")}` };
  const text = whole(`<xi:include href="parts/a.xml"/>${loggers(root("Out", "Other"))}`);
  const findings = await check(text, { path: "/p/log4j2.xml", files });
  expect(findings.map(({ underlined, message }) => [underlined, message.slice(0, 24)])).toEqual([
    ["parts/a.xml", "In b.xml, line 2: %levle"],
    ["Other", 'No appender is named "Ot'],
  ]);
});

test.each(["log4j2.xml", "gone.xml", "classpath:a.xml"])(
  "an include of %s is not followed, and we say so",
  async (href) => {
    const { findings, notices } = await analyze(whole(`<xi:include href="${href}"/>`), { path: "/p/log4j2.xml" });
    expect([findings, notices.map(({ message }) => message)]).toEqual([[], [expect.stringContaining("not followed")]]);
  },
);

test.each([
  ["log4j2.xml", whole("<a>".repeat(20_000) + "</a>".repeat(20_000))],
  ["log4j2.json", "[".repeat(20_000)],
  ["log4j2.yaml", `Configuration: ${"[".repeat(5000)}`],
  ["log4j2.properties", `appender.${"a.".repeat(20_000)}type = x`],
])("%s that nests without end is read without failing", async (name, text) => {
  expect((await check(text, { path: `/p/${name}` })).length).toBeLessThanOrEqual(1);
});
