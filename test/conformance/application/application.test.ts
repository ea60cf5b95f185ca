import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../../server/model/finding.js";
import { analyze, check } from "../../unit/server/support.js";
import { type Case, type Outcome, runBoot, runQuarkus } from "./frameworks.js";
import { type Entry, type Fault, styles, write } from "./generated.js";

const value = (key: string, wrong: string, right: string, ...needs: Entry[]): Fault => ({
  wrong: [key, wrong],
  right: [key, right],
  needs,
});
const key = (wrong: string, right: string, text: string, ...needs: Entry[]): Fault => ({
  wrong: [wrong, text],
  right: [right, text],
  needs,
});

const FILE: Entry = ["logging.file.name", "${DIR}/shop.log"];
const ROLLING = "logging.logback.rollingpolicy";
const CONSOLE = "logging.pattern.console";

const BOOT = [
  value("logging.level.shop", "verbose", "trace"),
  value("logging.level.root", "WARNING", "WARN"),
  value("logging.level.shop.Till", "on", "off"),
  value("logging.level.shop", "ALL", "Trace"),
  value("logging.level.shop", "debug # why", "debug "),
  key("logging.levels.shop", "logging.level.shop", "error"),
  key("logging.level", "logging.level.root", "error"),
  value(CONSOLE, "%p %mesage%n", "%p %message%n"),
  value(CONSOLE, "${TAG:-%p} %m%n", "${TAG:%p} %m%n"),
  value("logging.threshold.console", "WARNING", "WARN"),
  value("logging.charset.console", "UFT-8", "UTF-8"),
  value("logging.structured.format.console", "ecss", "ECS"),
  value("logging.console.enabled", "flase", "no"),
  value("logging.config", "classpath:no-such.xml", " "),
];

const LOGBACK = [
  key("loging.level.shop", "logging.level.shop", "error"),
  key("spring.logging.level.root", "logging.level.root", "error"),
  key("logging.patern.console", CONSOLE, "%m%n"),
  key("logging.console.pattern", CONSOLE, "%m%n"),
  key("logging.file", "logging.file.name", FILE[1]),
  value(CONSOLE, "(%p) %m%n", "(%p\\) %m%n"),
  value(CONSOLE, "%d{HH:mm:ss,SSS} %m%n", "%d{'HH:mm:ss,SSS'} %m%n"),
  value(CONSOLE, "%clr(%p %m%n", "%clr(%p){faint} %m%n"),
  value("logging.pattern.file", "%thred %m%n", "%thread %m%n", FILE),
  value("logging.pattern.level", "%5lvel", "%5level"),
  value("logging.pattern.date-format", "HH:mm:ss,SSS", "'HH:mm:ss,SSS'"),
  value("logging.pattern.dateformat", "yyyy-MM-ddTHH", "yyyy-MM-dd'T'HH"),
  value("logging.threshold.file", "FATAL", "ERROR", FILE),
  value("logging.charset.file", "utf8mb4", "utf8", FILE),
  value("logging.structured.format.file", "json", "logstash", FILE),
  value("logging.include-application-name", "maybe", "yes"),
  value(`${ROLLING}.max-file-size`, "10M", "10 mb"),
  value(`${ROLLING}.total-size-cap`, "1.5GB", "1TB", FILE),
  value(`${ROLLING}.max-history`, "7d", "7", FILE),
  value(`${ROLLING}.file-name-pattern`, "${DIR}/old.%d.log", "${DIR}/old.%d.%i.log", FILE),
  value(`${ROLLING}.file-name-pattern`, "${DIR}/old.%i.log", "${LOG_FILE}.%d{yyyy-MM}.%i.gz", FILE),
];

const LOG4J = [
  value(CONSOLE, "%d{HH:mm:ss,SSS} %levle (%t) %m%n", "%d{HH:mm:ss,SSS} %level (%t) %m%n"),
  value("logging.threshold.console", "INFOO", "FATAL"),
  value("logging.log4j2.rollingpolicy.max-file-size", "10mb", "10MB"),
  value("logging.log4j2.rollingpolicy.time-interval", "1d", "1"),
];

const HANDLER: Entry[] = [["quarkus.log.file.enabled", "true"], ["quarkus.log.file.path", "${DIR}/shop.log"]]; // prettier-ignore
const CATEGORY = 'quarkus.log.category."shop.Till"';
const FORMAT = "quarkus.log.console.format";
const QUARKUS = [
  value("quarkus.log.level", "verbose", "fine"),
  value(`${CATEGORY}.level`, "debug ", "debug"),
  value(`${CATEGORY}.min-level`, "NONE", "inherit"),
  value("quarkus.log.console.level", "EROR", "SEVERE"),
  { wrong: [`${CATEGORY}.level`, "TRACE"], right: [`${CATEGORY}.level`, "ERROR"] },
  value(`${CATEGORY}.level`, "TRCAE", "TRACE", ["quarkus.log.category.shop.min-level", "TRACE"]),
  key("quarkus.log.category.shop.Till.level", `${CATEGORY}.level`, "error"),
  key(CATEGORY, `${CATEGORY}.level`, "error"),
  key("quarkus.log.consol.level", "quarkus.log.console.level", "error"),
  value(FORMAT, "%p %msg%n", "%p %s%n"),
  value(FORMAT, "%y %s%n", "%d{HH:mm:ss,SSS} %-5p [%c{2.}] (%t) %s%e%n"),
  value(FORMAT, "%d{yyyyTHH} %s%n", "%d{yyyy'T'HH} %s%n"),
  value(FORMAT, "%d{ISO8601} %s%n", "%d %s 5%%%n"),
  value("quarkus.log.console.enabled", "ture", "true"),
  value("quarkus.log.console.darken", "x", "1"),
  value("quarkus.log.file.rotation.max-file-size", "10MB", "10m"),
  value("quarkus.log.file.encoding", "UFT-8", "UTF-8", ...HANDLER),
  value("quarkus.log.file.rotation.file-suffix", ".yyyy-MM-dd.log", ".yyyy-MM-dd.gz", ...HANDLER),
  value("quarkus.log.file.rotation.file-suffix", ".yyyy-MM-dd-ss", ".yyyy-MM-dd", ...HANDLER),
] as Fault[];

const HARMLESS: Record<string, Entry[]> = {
  spring: [["spring.application.name", "till"], ["logging.level.org.example", "Fatal"], ["logging.group.g", "a,b"], ["logging.own.key", "x"]],
  quarkus: [["quarkus.http.port", "0"], ['quarkus.log.category."org.example".level', "WARNING"], ["quarkus.log.own.key", "x"]],
}; // prettier-ignore

const pom = (starter: string): string => `<project><dependencies><dependency><groupId>org.springframework.boot</groupId>
  <artifactId>spring-boot-starter-${starter}</artifactId><version>4.2.0</version></dependency></dependencies></project>`;

const RUNS = Number(process.env.RUNS ?? 1);

test.each([
  {
    name: "Spring Boot with logback",
    faults: [...BOOT, ...LOGBACK],
    build: pom("logging"),
    run: (cases) => runBoot(cases, "boot-logback"),
  },
  {
    name: "Spring Boot with Log4j 2",
    faults: [...BOOT.slice(7), ...LOG4J],
    build: pom("log4j2"),
    run: (cases) => runBoot(cases, "boot-log4j2"),
  },
  { name: "Quarkus", faults: QUARKUS, build: "<project><groupId>io.quarkus</groupId></project>", run: runQuarkus },
])("$name: we warn exactly where it fails or misreads, and our edits work", async ({ faults, build, run }) => {
  const where = ({ name }: Case) => ({ path: `/p/src/main/resources/${name}`, files: { "/p/pom.xml": build } });
  const harmless = fc.subarray(HARMLESS[faults === QUARKUS ? "quarkus" : "spring"]!);
  const cases: Case[] = [];
  const checks: ((outcomeOf: (of: Case) => Outcome) => void)[] = [];

  for (const [index, fault] of faults.entries()) {
    const seed = fc.readConfigureGlobal().seed! + index;
    for (const [others, style] of fc.sample(fc.tuple(harmless, styles), { numRuns: RUNS, seed })) {
      const [right, wrong] = [fault.right, fault.wrong].map((it) =>
        write([...others, ...(fault.needs ?? [])], it, style),
      );
      expect.soft(await check(right.text, where(right)), right.text).toEqual([]);
      const findings = await check(wrong.text, where(wrong));
      expect
        .soft(
          findings.map(({ severity }) => severity),
          wrong.text,
        )
        .toEqual(["warning"]);
      const fixed = { ...wrong, text: findings[0]?.fixed ?? right.text };
      expect.soft(await check(fixed.text, where(fixed)), fixed.text).toEqual([]);
      cases.push(right, wrong, fixed);
      checks.push((outcomeOf) => {
        expect.soft(outcomeOf(right).failure + outcomeOf(fixed).failure, right.text + fixed.text).toBe("");
        expect.soft(outcomeOf(wrong), wrong.text).not.toEqual(outcomeOf(right));
        expect.soft(outcomeOf(wrong), fixed.text).not.toEqual(outcomeOf(fixed));
      });
      if (!/\.level\./.test(fault.right[0]) && !fault.right[0].startsWith(CATEGORY)) continue;
      const edits = (await analyze(right.text, where(right))).facts.outline!.setLevel(
        "shop.Till",
        "WARN",
        right.profile,
      );
      const quieter = { ...right, text: applyEdits(right.text, edits!) };
      cases.push(quieter);
      checks.push((outcomeOf) =>
        expect.soft(outcomeOf(quieter).console.match(/<.>/g), quieter.text).toEqual(["<w>", "<e>"]),
      );
    }
  }

  const distinct = new Map(cases.map((each) => [JSON.stringify(each), each]));
  const outcomes: Outcome[] = run([...distinct.values()]);
  const keys = [...distinct.keys()];
  for (const verify of checks) verify((each) => outcomes[keys.indexOf(JSON.stringify(each))]!);
});
