// Configurations put together from parts. No part is labelled: the real logback says which are faulty.
import fc from "fast-check";

const CORE = "ch.qos.logback.core";
const CLASSIC = "ch.qos.logback.classic";
const BOOT = "org/springframework/boot/logging/logback";

const tag = (name: string, text: string): string => `<${name}>${text}</${name}>`;
const ref = (name: string): string => `<appender-ref ref="${name}"/>`;
const FILE = tag("file", "${DIR:-logs}/shop.log");
const SIZE = tag("maxFileSize", "1MB");
const TRIGGER = `<triggeringPolicy class="${CORE}.rolling.SizeBasedTriggeringPolicy">${SIZE}</triggeringPolicy>`;
const ENCODER = "<encoder><pattern>%msg%n</pattern></encoder>";

const policy = (name: string, files: string, rest = ""): string =>
  `<rollingPolicy class="${CORE}.rolling.${name}RollingPolicy">${files && tag("fileNamePattern", `\${DIR:-logs}/${files}`)}${rest}</rollingPolicy>`;
const byTime = (files: string, rest = ""): string => FILE + policy("TimeBased", files, rest);
const byBoth = (files: string, rest = SIZE): string => FILE + policy("SizeAndTimeBased", files, rest);

/** The first choice of each part is the usual one. */
const PARTS = {
  top: [
    "",
    '<property name="W" value="%level"/><property name="W" value="[${W}]"/>',
    '<property name="W" value="%levle"/>',
    '<property name="A" value="%level"/><property name="W" value="${A}"/><property name="A" value="%nothing"/>',
    '<proprety name="X" value="1"/>',
    `<statusListener class="${CORE}.status.NopStatusListener"/>`,
    `<statusListener class="${CORE}.NopStatusListener"/>`,
    `<turboFilter class="${CLASSIC}.turbo.MarkerFilter"><Marker>A</Marker><OnMatch>DENY</OnMatch></turboFilter>`,
    `<turboFilter class="${CLASSIC}.filter.ThresholdFilter"><level>INFO</level></turboFilter>`,
  ],
  consoleClass: [
    `${CORE}.ConsoleAppender`,
    `${CORE}.ConsoleApender`,
    `${CLASSIC}.ConsoleAppender`,
    "ch.qos.logbak.core.ConsoleAppender",
    "ConsoleAppender",
    `${CLASSIC}.PatternLayout`,
  ],
  consoleSetting: [
    "",
    ...["true", "FALSE", "yes"].map((value) => tag("immediateFlush", value)),
    ...["Target", "targt", "TARGET"].map((name) => tag(name, "System.out")),
    tag("encoding", "UTF-8"),
    '<param name="target" value="System.out"/>',
    ...["filter.ThresholdFilter", "filter.TresholdFilter", "ThresholdFilter"].map(
      (name) => `<filter class="${CLASSIC}.${name}"><level>INFO</level></filter>`,
    ),
    `<filter class="${CLASSIC}.filter.ThresholdFilter"><level>INFO</level><onMatch>ACCEPT</onMatch></filter>`,
  ],
  encoder: [
    "<encoder><pattern>@</pattern></encoder>",
    "<encoder><Pattern>@</Pattern><charset>UTF-8</charset></encoder>",
    "<encoder><patern>@</patern></encoder>",
    "<encoder><pattern>@</pattern><encoding>UTF-8</encoding></encoder>",
    "<encoder/>",
    "",
    `<encoder class="${CLASSIC}.encoder.PatternLayoutEncoder"><pattern>@</pattern></encoder>`,
    `<encoder class="${CLASSIC}.PatternLayout"><pattern>@</pattern></encoder>`,
    `<encoder class="${CORE}.encoder.LayoutWrappingEncoder"><layout class="${CLASSIC}.PatternLayout"><pattern>@</pattern></layout></encoder>`,
    `<encoder><layout class="${CLASSIC}.PatternLayout"><pattern>@</pattern></layout></encoder>`,
  ],
  word: [
    "%level",
    ..."%logger{20} %ep %kvp %maskedKvp{a} %ms %lsn %prefix(%p) %clr(%p) %wEx %correlationId %esb(a) %applicationName".split(
      " ",
    ),
    ...[
      "ISO8601",
      "HH:mm:ss.SSS",
      "'HH:mm:ss,SSS'",
      "yyyy-MM-ddTHH",
      "HH'h",
      "uuuu",
      "QQ",
      "ddd",
      "EEEE",
      "ABSOLUTE",
      "STRICT",
    ].map((format) => `%d{${format}}`),
    ...["UTC", "Europe/Paris", "GMT+8", "GMT+08:00"].map((zone) => `%d{HH:mm, ${zone}}`),
  ],
  rolling: [
    byTime("shop.%d.log"),
    ...[
      ..."%d{yyyy-MM} %d{yyyy-ww} %d{yyyy-MM-dd_HH} %d{yyyyMMddHHmm} %d{yyyy/MM,aux}/%d %d{yyyy-MM-dd,UTC} (%d)".split(
        " ",
      ),
      ..."%d{yyyy} %d{MM-dd} %d{yyyy-dd} %d{yyyy-MM-dd_hh} %d{EEE} %d{yyyy-MM-ddTHH} %d{yyyy-MM,aux}".split(" "),
      ..."%d.%i %i %date %d{yyyy old %d{yyyy-MM-ddd}".split(" "),
    ].map((name) => byTime(`shop.${name}.log`)),
    byTime(""),
    byTime("shop.%d.log", SIZE),
    ...["7", "7d", "seven"].map((value) => byTime("shop.%d.log", tag("maxHistory", value))),
    byTime("shop.%d.log", tag("MaxHistory", "7") + tag("totalSizeCap", "1GB")),
    byTime("shop.%d.log", tag("maxhistory", "7")),
    byTime("shop.%d.log", tag("totalSizeCap", "1GB")),
    byTime("shop.%d.log", tag("maxHistory", "${KEPT:-7}")),
    byTime("shop.%d.log", tag("maxHistory", "${KEPT:7}")),
    ...["shop.%d.%i.log.gz", "%d/shop-%i.log", "shop.%d.log", "shop.%i.log"].map((files) => byBoth(files)),
    ...["10 mb", "1024", "10M", "1.5GB", "1TB"].map((size) => byBoth("shop.%d.%i.log", tag("maxFileSize", size))),
    byBoth("shop.%d.%i.log", ""),
    policy("TimeBased", "shop.%d.log"),
    policy("TimeBased", "shop.%d.log") + FILE,
    tag("prudent", "true") + policy("TimeBased", "shop.%d.log"),
    tag("prudent", "true") + policy("TimeBased", "shop.%d.log.gz"),
    FILE,
    FILE + TRIGGER,
    FILE + tag("maxHistory", "7") + policy("TimeBased", "shop.%d.log"),
    FILE + policy("FixedWindow", "shop.%i.log") + TRIGGER,
    FILE + policy("FixedWindow", "shop.%i.log"),
    FILE + policy("FixedWindow", "shop.old.log") + TRIGGER,
    FILE + policy("FixedWindow", "shop.%i.log", tag("maxHistory", "7")) + TRIGGER,
    policy("FixedWindow", "shop.%i.log") + TRIGGER,
  ],
  otherFile: ["${DIR:-logs}/other.log", "${DIR:-logs}/shop.log"],
  loggers: [
    "",
    '<logger name="shop" level="DEBUG"/>',
    ...["", ' additivity="false"', ' additivity="no"', ' additive="false"'].flatMap((additivity) => [
      `<logger name="shop" level="INFO"${additivity}>${ref("OUT")}</logger>`,
    ]),
    '<logger name="shop" level="INFO" additivity="false"/>',
    `<logger name="shop" additivity="false">${ref("OUT")}</logger><logger name="shop.Till">${ref("OUT")}</logger>`,
    `<logger name="shop.Till" additivity="false">${ref("OUT")}</logger>`,
    `<logger name="ROOT">${ref("OUT")}</logger>`,
    `<logger name="shop">${ref("OUTT")}</logger>`,
    '<logger name="shop"><appenderRef ref="OUT"/></logger>',
    `<logger name="shop"><filter class="${CLASSIC}.filter.ThresholdFilter"/></logger>`,
    '<loger name="shop" level="INFO"/>',
    ...[ref("OUT"), ref("OUT") + ref("ROLL"), ""].flatMap((references) =>
      ["true", "false"].map(
        (additivity) =>
          `<appender name="LATER" class="${CLASSIC}.AsyncAppender">${references}</appender><logger name="shop" additivity="${additivity}">${ref("LATER")}</logger>`,
      ),
    ),
  ],
};

type Parts = Record<keyof typeof PARTS, string[]>;

/** What only the current logback, or only Spring Boot, can read, or what 1.2 gets wrong without a word. */
export const CURRENT_PARTS: Partial<Parts> = {
  top: [
    `<include resource="${BOOT}/defaults.xml"/>`,
    `<include resource="${BOOT}/default.xml"/>`,
    `<import class="${CORE}.ConsoleAppender"/>`,
    '<springProperty name="W" source="word" defaultValue="%thread"/>',
    '<springProfile name="dev"><property name="W" value="%thred"/></springProfile>',
  ],
  word: [
    "%logger{1.}",
    "%C{short}",
    ...["HH:mm:ss,SSS", "MMM dd, yyyy", "HH, PST", "HH, GMT+8:00", "HH, utc", "HH, Europe/Pariss", "ss.sss"].map(
      (options) => `%d{${options}}`,
    ),
  ],
  rolling: [byTime("shop.%d{yyyy-MM-dd, CST}.log"), byTime("shop.%d.log") + TRIGGER],
  loggers: [
    `<springProfile name="dev"><logger name="shop">${ref("OUT")}</logger></springProfile>`,
    `<springProfile name="!prod"><logger name="shop" additivity="false">${ref("OUT")}</logger></springProfile>`,
    `<logger name="shop"><springProfile name="dev">${ref("ROLL")}</springProfile></logger>`,
  ],
};

function write({
  top,
  consoleClass,
  consoleSetting,
  encoder,
  word,
  rolling,
  otherFile,
  loggers,
}: Record<keyof Parts, string>): string {
  return `<configuration>
  ${top}
  <appender name="OUT" class="${consoleClass}">${consoleSetting}${encoder.replace("@", () => `${word} \${W:-.} %msg%n`)}</appender>
  <appender name="ROLL" class="${CORE}.rolling.RollingFileAppender">${rolling}${ENCODER}</appender>
  <appender name="OTHER" class="${CORE}.FileAppender">${tag("file", otherFile)}${ENCODER}</appender>
  ${loggers}
  <root level="INFO">${ref("OUT")}${ref("ROLL")}${ref("OTHER")}</root>
</configuration>`;
}

/** Each choice among the usual ones, each word after the first of `more.top`, and `mixed` random ones. */
export function configurations(more: Partial<Parts>, mixed: number, seed: number): string[] {
  const names = Object.keys(PARTS) as (keyof Parts)[];
  const choicesOf = (name: keyof Parts): string[] => [...PARTS[name], ...(more[name] ?? [])];
  const usual = Object.fromEntries(names.map((name) => [name, PARTS[name][0]])) as Record<keyof Parts, string>;
  const change = fc
    .constantFrom(...names)
    .chain((name) => fc.constantFrom(...choicesOf(name)).map((choice) => ({ [name]: choice })));
  const changes = [
    ...names.flatMap((name) => choicesOf(name).map((choice) => [{ [name]: choice }])),
    ...(more.top?.slice(0, 1) ?? []).flatMap((top) => choicesOf("word").map((word) => [{ top, word }])),
    ...fc.sample(fc.array(change, { minLength: 2, maxLength: 3 }), { numRuns: mixed, seed }),
  ];
  return [...new Set(changes.map((each) => write(Object.assign({}, usual, ...each))))];
}
