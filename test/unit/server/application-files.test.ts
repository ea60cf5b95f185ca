// What test/conformance/application cannot show: other releases, other files, and how sure a finding is.
import fc from "fast-check";
import { expect, it } from "vitest";
import { analyze, check } from "./support.js";

const RESOURCES = "/p/src/main/resources";
const boot = (version, starter = "logging") => ({
  "/p/pom.xml": `<project><dependencies><dependency><groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-${starter}</artifactId><version>${version}</version></dependency></dependencies></project>`,
});
const BOOT = boot("4.2.0");
const beside = (name, text) => ({ ...BOOT, [`${RESOURCES}/${name}`]: text });
const where = (text, files) => ({
  path: `${RESOURCES}/application.${/^[^=]*:(?:\s|$)/.test(text) ? "yml" : "properties"}`,
  files,
});
const found = async (text, files) =>
  (await check(text, where(text, files))).map(({ severity, underlined }) => `${severity} ${underlined}`).join("; ");

// prettier-ignore
it.each([
  ["logging.file=a.log", boot("2.2.13.RELEASE"), ""],
  ["logging.path=logs", boot("2.3.0.RELEASE"), "warning path"],
  ["logging.file=a.log", {}, "information file"],
  ["logging.file=a.log", beside("logback-spring.xml", '<springProperty source="logging.file"/>'), ""],
  ["logging.path=logs\nlogging.file.name=${logging.path}/a.log", BOOT, ""],
  ["logging.file.max-size=1MB", boot("4.0.0"), ""],
  ["logging.file.max-size=1MB", boot("4.1.0"), "warning file.max-size"],
  ["logging.structured.format.console=ecs", boot("3.3.13"), "warning logging.structured.format.console"],
  ["logging.logback.rollingpolicy.max-history=x", boot("4.2.0", "log4j2"), "warning logging.logback.rollingpolicy.max-history"],
  ["logging.logback.rollingpolicy.max-history=x", BOOT, "information x"],
  ["logging.file.max-file-size=1MB", BOOT, "warning file"],
  ["logging.org.example=debug", BOOT, "warning org"],
  ["logging.logstash.enabled=true\nlogging.loki.url=x\nlogin.level.a=info\nspring.cloud.gcp.logging.enabled=true", BOOT, ""],
  ["logging.level=info\nlogging.level.a=info", BOOT, "warning level"],
  ["logging.level.*=info", BOOT, "warning *"],
  ["logging.level.a.*=info\nlogging.level.b=\nlogging.level.c=${L}\nlogging.level.d=@level@\nlogging.level.e={{ level }}", BOOT, ""],
  ["logging.level.a.B$C=info", BOOT, "warning a.B$C"],
  ["logging.level.a=loud\n#---\nlogging.level.a=info", BOOT, ""],
  ["# logwright-ignore\nlogging.level.a=loud", BOOT, ""],
  ["logging:\n  level:\n    - a: info", BOOT, "warning a"],
  ["logging:\n  level.a: info\nlogging:\n  level.b: info", BOOT, "warning logging"],
  ["logging:\n  level: INFO", { "/p/pom.xml": "<project>io.dropwizard</project>" }, ""],
  ["logging.pattern.console=(%p) %m%n", BOOT, "warning )"],
  ["logging.pattern.console=(%p) %m%n", {}, "information )"],
  ["logging.pattern.console=(%p) %m%n", boot("4.2.0", "log4j2"), ""],
  ["logging.pattern.console=%user %m%n", beside("logback-spring.xml", '<conversionRule conversionWord="user"/>'), ""],
  ["logging.pattern.console=%user %m%n", beside("logback-spring.xml", "<configuration/>"), "information user"],
  ["logging.pattern.level=%5p [${app:-},${PID:-}]", BOOT, ""],
  ["logging.config=classpath:logback-qa.xml", beside("logback-qa.xml", ""), ""],
  ["logging.config=classpath:logbak-qa.xml", beside("logback-qa.xml", ""), "warning logbak-qa.xml"],
  ["logging.config=classpath:logback-qa.xml", {}, "information logback-qa.xml"],
  ["logging.config=logback-qa.xml", beside("logback-qa.xml", ""), "information logback-qa.xml"],
  ["logging.config=/etc/shop/logback.xml", BOOT, ""],
  ["quarkus.log.level: DEBUG", {}, "warning quarkus.log.level"],
  ["quarkus.log.level=TRACE\n%prod.quarkus.log.min-level=TRACE", {}, ""],
  ["quarkus.log.file.format=%y", {}, "information y"],
  ["quarkus.log.console.json=false\nquarkus.log.handler.gelf.level=x\nquarkus.log.sentry=true", {}, ""],
])("%j", async (text, files, expected) => expect(await found(text, files)).toBe(expected));

// prettier-ignore
it.each([
  ["logging:\n  file: a.log", "logging:\n  file.name: a.log"],
  ["logging:\n  level:\n    a:debug", "logging:\n  level:\n    a: debug"],
  ["logging:\n  pattern:\n    console: %p %m%n # short", 'logging:\n  pattern:\n    console: "%p %m%n" # short'],
  ["logging.pattern.dateformat: HH:mm:ss,SSS", `logging.pattern.dateformat: "'HH:mm:ss,SSS'"`],
  ["logging.pattern.console=(%p) %m", "logging.pattern.console=(%p\\\\) %m"],
  ["logging.level.a.B$C=info", "logging.level.[a.B$C]=info"],
  ["quarkus:\n  log:\n    level: OFF", 'quarkus:\n  log:\n    level: "OFF"'],
  ["quarkus.log.level=TRACE", "quarkus.log.level=TRACE\nquarkus.log.min-level=TRACE"],
  ["logging:\n  levels:\n    a: info\n  level:\n    b: info", undefined],
  ["logging.level.a=info # why", undefined],
  ["logging:\n  level:\n    .: error\n    a: info", undefined],
  ["logging:\n  file:\n    name: a.log\n    max-file-size: 1MB", undefined],
])("fixes %j", async (text, fixed) => {
  const files = text.startsWith("quarkus") ? {} : BOOT;
  expect((await check(text, where(text, files))).map((finding) => finding.fixed)).toEqual([fixed]);
});

it("shows what is wrong in another file where it is used, and leaves that place alone", async () => {
  const files = beside("more.yml", "mine: infoo\nlogging.level.b: loud");
  const text = "spring.config.import=more.yml\nlogging.level.a=${mine}";
  expect(await check(text, where(text, files))).toMatchObject([
    { underlined: "more.yml", message: expect.stringMatching(/^more.yml:2: "loud" is not a level/), fixes: [] },
    { underlined: "${mine}", fixes: [] },
  ]);
});

it("says when broken YAML hides logging settings, and nothing of other files", async () => {
  const noticesIn = async (text) => (await analyze(text, where(text, BOOT))).notices;
  expect(await noticesIn("a: [\nlogging:\n  level.a: loud")).toMatchObject([{ isSyntaxError: true }]);
  expect(await noticesIn("a: [\ncatalog: 1")).toEqual([]);
});

it("previews a pattern, and leaves another program's keys alone", async () => {
  const text = "logging.pattern.console=%p %m%n";
  expect((await analyze(text, where(text, BOOT))).facts.previews).toMatchObject([{ text: "INFO Order 42 was paid" }]);
  expect(await check("logging:\n  level: INFO\n  file: a.log", { path: "/q/application.yml" })).toEqual([]);
});

it("stays within any half-typed file", async () => {
  const keys = ["logging.level", "logging.level.a", "logging.group.g", "logging.pattern.console", "logging.pattern.dateformat", "logging.config", "logging.charset.console", "logging.file", "logging.logback.rollingpolicy.file-name-pattern", "spring.config.import", "spring.config.activate.on-profile", "quarkus.log.level", "quarkus.log.category.", "quarkus.log.file.format", "quarkus.log.file.rotation.file-suffix", "logging:\n  level", "quarkus:\n  log:\n    category", "%dev."]; // prettier-ignore
  const bits = fc.constantFrom(...'.":[]{},%\\ \n'.split(""), "${", "${a:", "%d{", "---\n", "#---\n", "- ", "a", "trace", "off", "classpath:"); // prettier-ignore
  const scrap = fc.string({ unit: bits, maxLength: 3 });
  const line = fc.tuple(fc.constantFrom(...keys), fc.oneof(fc.constant(""), scrap), fc.constant(": "), scrap);
  const texts = fc.array(line, { maxLength: 3 }).map((lines) => lines.map((it) => it.join("")).join("\n"));
  await fc.assert(
    fc.asyncProperty(texts, fc.constantFrom("yml", "properties"), fc.nat(), async (text, extension, offset) => {
      const { findings, facts } = await analyze(text, { path: `${RESOURCES}/application.${extension}` });
      const edits = [undefined, "dev"].flatMap((profile) => facts.outline?.setLevel("a", "INFO", profile) ?? []);
      const slot = facts.outline?.slotAt(offset % (text.length + 1)) ?? [];
      const fixes = findings.flatMap((finding) => finding.fixes.flatMap((fix) => fix.edits));
      for (const { span } of [findings, fixes, edits, slot].flat())
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
    }),
  );
});

it.each([
  ["logging.com.shop.level=DEBUG", "Did you mean logging.level.com.shop?", "logging.level.com.shop=DEBUG"],
  ["logging.file.name=C:\\logs\\a.log", "another file", "logging.file.name=C:/logs/a.log"],
  ["logging.file.path=C:\\users", "does not start", "logging.file.path=C:/users"],
  ["logging:\n  level:\n    file:\n      name: a.log", "Did you mean logging.file.name?", undefined],
])("says what was meant by %j", async (text, words, fixed) => {
  const findings = await check(text, where(text, BOOT));
  expect(findings.map((it) => [it.message, it.fixed])).toEqual([[expect.stringContaining(words), fixed]]);
});

it("accepts the escapes of a path that are meant", async () =>
  expect(await found("logging.file.name=C\\:\\\\logs\\\\caf\\u00e9\\ \\\n  a.log", BOOT)).toBe(""));
