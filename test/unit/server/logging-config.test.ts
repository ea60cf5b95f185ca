import fc from "fast-check";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../server/analysis/analyzer.js";
import { Workspace } from "../../../server/workspace/workspace.js";
import { check } from "./support.js";

const encoder = (pattern) => `<appender name="OUT"><encoder><pattern>${pattern}</pattern></encoder></appender>`;
const layout = (pattern) =>
  `<Appenders><Console name="Out"><PatternLayout pattern="${pattern}"/></Console></Appenders>`;
const whole = (body) => (/^<(?:configuration|included)/i.test(body) ? body : `<configuration>${body}</configuration>`);
const SPRING = '<include resource="org/springframework/boot/logging/logback/base.xml"/>';

/** Each underlined word, with what its fix writes. */
async function faults(name, text, files) {
  const findings = await check(text, { path: `/p/${name}`, files });
  return findings.map(({ underlined, fixes: [fix] }) => underlined + (fix ? `→${fix.edits[0].text}` : "")).join(" ");
}

test.each([
  ['<root level="warning"/><logger name="a" level="FATAL"/>', "warning→warn FATAL→ERROR"],
  ['<logger name="a" level="inherited"/><root level="${L}"/><logger level="@level@"/>', ""],
  ['<root level="${L:-INFOO}"/>', "INFOO→INFO"],
  ['<property name="L" value="EROR"/><root level="${L}"/><logger level="${L}"/>', "EROR→ERROR"],
  ['<property name="L" value="EROR"/><property file="a.properties"/><root level="${L}"/>', ""],
  ['<if><then><property name="L" value="x"/></then></if><root level="${L}"/>', "x"],
  ['<springProperty name="L" source="l" defaultValue="DEBG"/><root level="${L}"/>', "DEBG→DEBUG"],
  ['<filter class="ch.qos.logback.classic.filter.LevelFilter"><onMatch>deny</onMatch></filter>', "deny→DENY"],
  ['<filter class="shop.Own"><level>loud</level><onMatch>deny</onMatch></filter>', ""],
  [`${SPRING}<root><appender-ref ref="FILE"/><appender-ref ref="CONSOL"/></root>`, "CONSOL→CONSOLE"],
  [`<include file="more.xml"/>${encoder("%own")}<root><appender-ref ref="X"/></root>`, ""],
  [`<included>${encoder("%own")}<root><appender-ref ref="X"/></root></included>`, ""],
  [`<conversionRule conversionWord="tenant"/>${encoder("%tenant %tenent")}`, "tenent→tenant"],
  [encoder("&lt;(%p) <![CDATA[(%mesage)]]>"), ")→\\) mesage→message )→\\)"],
  [encoder("%d{yyyy-MM-ddTHH} %d{ISO8061} %d{QQ VV}"), "T→'T' ISO8061→ISO8601"],
  [encoder("${OPEN}%m) %-${W}p"), ""],
  [`<property name="P" value="(%m\\\\) \\[%p) "/>${encoder("${P}")}`, ")"],
  ['<!-- logwright-ignore invalid-logging-config --><root level="x"/><logger level="y"/>', "y"],
  ['<root level="x">', "root"],
])("logback: %s", async (body, expected) => {
  expect(await faults("logback-spring.xml", whole(body))).toBe(expected);
});

test.each([
  ["simplelogger.properties", "org.slf4j.simpleLogger.log.shop=warning", "warning→warn"],
  ["simplelogger.properties", "org.slf4j.simpleLogger.defaultLogLevel=debug \r\n", "debug →debug"],
  ["simplelogger.properties", "org.slf4j.simpleLogger.defaultLogLevel=${level}", ""],
  ["simplelogger.properties", 'org.slf4j.simpleLogger.log.a="debug"', '"debug"→debug'],
  ["simplelogger.properties", "org.slf4j.simpleLogger.log.a=warn # quiet", "warn # quiet"],
  ["simplelogger.properties", "org.slf4j.simpleLogger.showDateTime=yes", "yes→true"],
  ["simplelogger.properties", "org.slf4j.simpleLogger.dateTimeFormat=yyyyTHH", "T"],
  [
    "simplelogger.properties",
    "# logwright-ignore\r\norg.slf4j.simpleLogger.log.a=x\r\norg.slf4j.simpleLogger.log.b=y",
    "y",
  ],
  ["pl4j.properties", "pl4j.theme=emoji\npl4j.show-label=true", "emoji→emojis pl4j.show-label→pl4j.show-labels"],
  ["slf4j-tty.ini", "[log]\ndefault-level = DEBUG.", "DEBUG.→DEBUG"],
  ["slf4j-tty.ini", "[log]\ndefault-level = WARNING\noutput = SYSOUT\nown = 1", "WARNING→WARN SYSOUT→SYS_OUT"],
])("%s: %s", async (name, text, expected) => {
  expect(await faults(name, text)).toBe(expected);
});

test("a PL4J theme may be a file of the project", async () => {
  expect(await faults("pl4j.properties", "pl4j.theme=emoji", { "/p/pl4j-emoji.theme": "" })).toBe("");
});

async function previews(name, body) {
  const [workspace, text] = [new Workspace(), whole(body)];
  workspace.setText(`/p/${name}`, text);
  const { facts } = await createAnalyzer(workspace).analyze(`/p/${name}`);
  return facts.previews.map(({ span, text: line }) => [text.slice(span.start, span.end), line]);
}

test("a pattern is previewed where it is used and where it is defined", async () => {
  const pattern = "%d{HH:mm} %clr(%-5p){faint} ${APP} %C{0}:%-4L[%X{user}] %own %replace(%m){'a','b'}%n";
  const line = "09:26 INFO  … OrderService:87  [‹user›] ‹own› Order 42 was paid";
  expect(await previews("logback.xml", `<property name="P" value="${pattern}"/>${encoder("${P}")}`)).toEqual([
    ["${P}", line],
    [pattern, line],
  ]);
  expect(await previews("logback.xml", encoder("${ELSEWHERE}"))).toEqual([]);
  expect((await previews("log4j2.xml", layout("%style{%pid}{bold} %c{1.} %m")))[0][1]).toBe(
    "4711 c.e.s.OrderService Order 42 was paid",
  );
});

test("any pattern is read without failing, and its faults lie within it", async () => {
  const piece = fc.constantFrom(
    ..."% ( ) { } \\ ' , - 5 . $ ${ :- m d X p clr own replace style equals repeat".split(" "),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (pieces) => {
      const pattern = pieces.join("");
      for (const [name, body] of Object.entries({ "logback.xml": encoder(pattern), "log4j2.xml": layout(pattern) }))
        for (const { underlined } of await check(whole(body), { path: `/p/${name}` }))
          expect(pattern).toContain(underlined);
    }),
    { numRuns: 1000 },
  );
});
