import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/model/finding.js";
import { analyze, check } from "./support.js";

const FOLDER = "/p/src/main/resources";
const BOOT = "org/springframework/boot/logging/logback";
const ref = (name) => `<appender-ref ref="${name}"/>`;
const out = (pattern = "%m", name = "OUT") =>
  `<appender name="${name}" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>${pattern}</pattern></encoder></appender>`;
const root = (name = "OUT") => `<root level="INFO">${ref(name)}</root>`;
const profile = (name, body) => `<springProfile name="${name}">${body}</springProfile>`;
const boot = (name) => `<include resource="${BOOT}/${name}.xml"/>`;
const whole = (body) => (/^<(?:configuration|included)/.test(body) ? body : `<configuration>${body}</configuration>`);
const bootPom = (version) => ({
  "/p/pom.xml": `<project><parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId>
    <version>${version}</version><relativePath/></parent><artifactId>shop</artifactId><dependencies><dependency>
    <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter</artifactId></dependency></dependencies></project>`,
});
const inFolder = (files = {}, name = "logback-spring.xml") => ({ path: `${FOLDER}/${name}`, files });

/** What is underlined, with "?" after what is only likely. */
async function faults(body, files?, name?) {
  const findings = await check(whole(body), inFolder(files, name));
  return findings.map(({ underlined, severity }) => underlined + (severity === "warning" ? "" : "?")).join(" ");
}

const outlineOf = async (body, files?, name?) => (await analyze(whole(body), inFolder(files, name))).facts.outline!;

test.each([
  [boot("defaults") + out("%clr(%p)") + root(), ""],
  [out("%clr(%p)") + root(), "clr"],
  [`<property name="CONSOLE_LOG_PATTERN" value="%mesage"/>${boot("base")}`, "mesage"],
  [`${boot("base")}<logger name="shop">${ref("FILE")}</logger>`, "FILE"],
  [boot("base") + out() + root(), "OUT?"],
  [out() + out("%mesage", "SPARE") + root(), "mesage?"],
  [out("%d{hh:mm} %d{hh:mm a} %d{YYYY-ww}") + root(), "hh?"],
  [`${out()}<logger name="shop" additivity="false"/>${root()}`, "shop?"],
  [`${out()}<logger name="shop" level="OFF" additivity="false"/>${root()}`, ""],
  [`${out()}<logger name="shop" additivity="\${ADD}">${ref("OUT")}</logger>${root()}`, ""],
  [out() + profile("dev", `<logger name="shop">${ref("OUT")}</logger>`) + profile("!dev", root()), ""],
  [
    out() + profile("dev", `<logger name="shop">${ref("OUT")}</logger>`) + profile("dev | test", root()),
    "springProfile? OUT",
  ],
  [`${out()}<if><then><logger name="shop">${ref("OUT")}</logger></then><else>${root()}</else></if>`, ""],
  [profile("prod", out()) + profile("dev", root()), "springProfile? OUT?"],
  [out() + profile("dev", root()), "springProfile?"],
  [out() + profile("dev | default", root()), ""],
  [out("${CONSOLE_LOG_PATTERN}") + root(), "${CONSOLE_LOG_PATTERN}?"],
  [out("${CONSOLE_LOG_PATTERN:-%m}") + root(), ""],
  [boot("console-appender") + root("CONSOLE"), `${boot("console-appender")}?`],
  [boot("defaults") + boot("console-appender") + root("CONSOLE"), ""],
  ['<springProperty name="app" value="spring.application.name"/>', "value"],
  ['<logger name="shop" level="DEBUG"/>', "shop?"],
  ['<logger name="shop" level="ERROR"/>', ""],
  [`${out()}<logger name="shop" levle="INFO"/>${root()}`, "levle"],
  [`${out()}<root level="\${LEVEL:INFO}">${ref("OUT")}</root>`, "${LEVEL:INFO}"],
  ['<appender name="A" class="shop.ConsoleAppender"><anything/></appender>' + root("A"), ""],
])("%s", async (body, expected) => {
  expect(await faults(body)).toBe(expected);
});

test("Spring's elements are early in logback.xml", async () => {
  expect(await faults(out() + profile("dev", root()), {}, "logback.xml")).toBe("springProfile?");
});

test.each([
  ["2.7.18", "kvp esb applicationName springProfile?"],
  ["3.3.5", "esb springProfile"],
  ["3.5.0", "springProfile"],
  ["4.2.0", "applicationName springProfile"],
])("the build's Spring Boot %s decides", async (version, expected) => {
  const body = `${boot("defaults")}${out("%kvp %esb(a) %applicationName")}<root>${profile("dev", ref("OUT"))}</root>`;
  expect(await faults(body, bootPom(version))).toBe(expected);
});

describe("included files", () => {
  const included = (body) => `<included>${body}</included>`;

  test("lend their appenders, words and properties", async () => {
    const shared = included(
      `<conversionRule conversionWord="own"/><property name="L" value="INFO"/>${out("%m", "SHARED")}`,
    );
    const body = `<include resource="logging/shared.xml"/>${out("%own %owm")}<root level="\${L}">${ref("OUT")}${ref("SHARDE")}</root>`;
    expect(await faults(body, { [`${FOLDER}/logging/shared.xml`]: shared })).toBe("owm SHARDE");
    expect(await faults(body)).toBe("");
  });

  test("have their faults shown at the include, unless they are checked by themselves", async () => {
    const files = {
      [`${FOLDER}/more.xml`]: included(`\n${out("%mesage")}`),
      [`${FOLDER}/logback-more.xml`]: included(out("%mesage")),
    };
    expect(await check(whole(`<include resource="more.xml"/>${root()}`), inFolder(files))).toMatchObject([
      {
        underlined: '<include resource="more.xml"/>',
        message: expect.stringMatching(/^In more.xml, line 2: %mesage/),
        fixes: [],
      },
    ]);
    expect(await faults(`<include resource="logback-more.xml"/>${root()}`, files)).toBe("");
  });

  test("are judged within the one file that includes them", async () => {
    const files = { [`${FOLDER}/logback.xml`]: whole(`${out()}<include resource="logback-more.xml"/>`) };
    expect(await faults(included(root("OUTT")), files, "logback-more.xml")).toBe("OUTT");
    expect(await faults(included(root("OUTT")), {}, "logback-more.xml")).toBe("");
  });

  test("may include each other", async () => {
    const twice = (name) => `<include resource="${name}"/>`.repeat(2);
    const files = { [`${FOLDER}/a.xml`]: included(twice("b.xml")), [`${FOLDER}/b.xml`]: included(twice("a.xml")) };
    expect(await faults(twice("a.xml") + root(), files)).toBe("");
  });
});

describe("the outline", () => {
  test("has each logger's level under each profile", async () => {
    const { loggers, includes } = await outlineOf(
      `${boot("base")}<property name="L" value="\${LEVEL:-WARN}"/>${profile("dev", '<property name="L" value="debug"/>')}` +
        '<logger name="shop" level="${L}"/><logger name="shop.Till" level="INHERITED"/><if><then><root level="OFF"/></then></if>',
    );
    expect(loggers).toMatchObject([
      { name: "shop", level: { level: "WARN", variable: "LEVEL" }, condition: { profiles: [] } },
      { name: "shop", level: { level: "DEBUG", variable: undefined }, condition: { profiles: ["dev"] } },
      { name: "shop.Till", level: undefined },
      { name: "", level: { level: "OFF" }, condition: { unknown: "an <if>" } },
    ]);
    expect(includes).toMatchObject([{ name: `${BOOT}/base.xml`, path: undefined }]);
  });

  test.each([
    ['<logger name="shop.or|ders', "logger shop.orders"],
    ['<logger name="a" level="|"/>', "level "],
    ['<root level="${L:-IN|}">', "level IN"],
    ['<root level="${L|}">', undefined],
    ["<filter><level>WA|</level>", "level WA"],
    ["<root><appender-ref ref='O|", "appender O"],
    ["<pattern>%d %-5le|v %m", "word lev"],
    ["<pattern><![CDATA[<%|]]>", "word "],
    ["<pattern>%d te|xt", undefined],
    ['<!-- <logger name="|', undefined],
  ])("offers a slot in %s", async (marked, expected) => {
    const text = `<configuration>${marked.replace("|", "")}`;
    const slot = (await outlineOf(text)).slotAt("<configuration>".length + marked.indexOf("|"));
    expect(slot && `${slot.kind} ${text.slice(slot.span.start, slot.span.end)}`).toBe(expected);
  });

  const lines = (...body) => ["<configuration>", ...body.map((line) => `  ${line}`), "</configuration>"].join("\r\n");
  const DEBUG = '<logger name="shop" level="DEBUG"/>';
  const INFO = '<logger name="shop" level="INFO"/>';
  const DEV = ['<springProfile name="dev">', `  ${DEBUG}`, "</springProfile>"];

  test.each([
    [[INFO], undefined, [DEBUG]],
    [['<logger name="shop"/>'], undefined, [DEBUG]],
    [['<logger name="shop" level="${L:-INFO}"/>'], undefined, ['<logger name="shop" level="${L:-DEBUG}"/>']],
    [['<logger name="a"/>', "<root/>"], undefined, ['<logger name="a"/>', DEBUG, "<root/>"]],
    [[INFO], "dev", [INFO, ...DEV]],
    [['<springProfile name="dev"/>'], "dev", DEV],
    [[...DEV, INFO], "dev", [...DEV, INFO, ...DEV]],
  ])("sets a level in %j under %s", async (before, under, after) => {
    const text = lines(...before);
    expect(applyEdits(text, (await outlineOf(text)).setLevel("shop", "DEBUG", under)!)).toBe(lines(...after));
  });

  test("adds no profile to a file that Spring Boot does not own", async () => {
    expect((await outlineOf(root(), {}, "logback.xml")).setLevel("shop", "DEBUG", "dev")).toBeUndefined();
  });
});

test("any nesting of logback's elements is read, and its findings and fixes lie within the file", async () => {
  const tags =
    "appender logger root appender-ref springProfile if then include encoder pattern rollingPolicy fileNamePattern file property";
  const attributes = [
    ...["", 'name="A"', 'ref="A"', 'name=""', 'level="x"', 'name="A" value="${A}%"', `resource="${BOOT}/base.xml"`],
    ...["RollingFileAppender", "SizeAndTimeBasedRollingPolicy"].map(
      (name) => `class="ch.qos.logback.core.rolling.${name}"`,
    ),
  ];
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom(...tags.split(" ")),
        fc.constantFrom(...attributes),
        fc.oneof(
          { maxDepth: 4 },
          fc.constantFrom("", "/", "%d{,}", "${A}", "%i"),
          fc.array(tie("element"), { maxLength: 4 }).map((it) => it.join("")),
        ),
      )
      .map(([tag, attribute, body]) => `<${tag} ${attribute}>${body}</${tag}>`),
  }));
  await fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 4 }), async (elements) => {
      const text = whole(elements.join(""));
      for (const { span, fixes } of await check(text, inFolder()))
        for (const { end } of [span, ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.span))])
          expect(end).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 500 },
  );
});

test("what an application file sets is not missed", async () => {
  const body = out("${CONSOLE_LOG_PATTERN}") + profile("dev", root());
  const withFile = (text) => faults(body, { [`${FOLDER}/application.properties`]: text });
  expect(await withFile("spring.profiles.active=dev")).toBe("${CONSOLE_LOG_PATTERN}?");
  expect(await withFile("logging.pattern.console=%m%n")).toBe("springProfile?");
});

test("an appender that is reached directly and through another names both", async () => {
  const later = `<appender name="LATER" class="ch.qos.logback.classic.AsyncAppender">${ref("OUT")}</appender>`;
  const [finding] = await check(whole(`${out()}${later}<root>${ref("OUT")}${ref("LATER")}</root>`), inFolder());
  expect(finding.message).toContain('"LATER" hands them to "OUT", which has them already');
});
