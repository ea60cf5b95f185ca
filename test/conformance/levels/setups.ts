// Makes small projects whose files compete to set the levels of a few loggers.
import fc from "fast-check";

export const LOGGERS = ["com.shop.pay.Till", "com.shop.pay.Till$Drawer", "com.shop.App", "com.shopping.Cart"];
export type Kind = "boot-logback" | "boot-log4j2" | "logback" | "log4j2-slf4j" | "simple";

const level = fc.constantFrom("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF");
const name = fc.constantFrom("com", "com.shop", "com.shop.pay", "com.shop.pay.Till");
const expression = fc.constantFrom("dev", "prod", "!prod", "dev | eu", "prod & eu", "default");
const sometimes = <T>(value: fc.Arbitrary<T>, one = 3) =>
  fc.oneof({ arbitrary: value, weight: 1 }, { arbitrary: fc.constant(undefined), weight: one - 1 });
const present = (files) => Object.fromEntries(Object.entries(files).filter(([, text]) => text !== undefined));
const someOf = (files: Record<string, fc.Arbitrary<string>>, one = 3) =>
  fc.record(Object.fromEntries(Object.entries(files).map(([file, text]) => [file, sometimes(text, one)]))).map(present);

const logger = fc.record({
  name,
  level: fc.option(level, { nil: undefined }),
  isAdditive: fc.constantFrom(true, true, true, false),
  hasAppender: fc.boolean(),
  threshold: sometimes(level, 4),
});
const loggers = fc.uniqueArray(logger, { selector: (each) => each.name, maxLength: 3 });
const attribute = (key, value) => (value === undefined ? "" : ` ${key}="${value}"`);
const escaped = (text) => text.replace("&", "&amp;");

const logbackLoggers = loggers.map((all) =>
  all
    .map(
      (it) =>
        `<logger name="${it.name}"${attribute("level", it.level)}${it.isAdditive ? "" : ' additivity="false"'}>` +
        `${it.hasAppender ? '<appender-ref ref="OTHER"/>' : ""}</logger>`,
    )
    .join("\n"),
);

const logbackAppender = (id, threshold) =>
  `<appender name="${id}" class="ch.qos.logback.core.ConsoleAppender">
${threshold ? `<filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>${threshold}</level></filter>` : ""}
<encoder><pattern>%m%n</pattern></encoder></appender>`;

const BOOT_CONSOLE = ["defaults", "console-appender"]
  .map((file) => `<include resource="org/springframework/boot/logging/logback/${file}.xml"/>`)
  .join("");

const logback = (isSpring = false) =>
  fc
    .record({
      body: logbackLoggers,
      root: fc.option(level, { nil: undefined }),
      thresholds: fc.tuple(sometimes(level), sometimes(level)),
      include: fc.constantFrom("before", "after", "never"),
      profile: fc.tuple(expression, logbackLoggers),
      isBoots: fc.boolean(),
    })
    .map(({ body, root, thresholds, include, profile, isBoots }) => {
      const included = (place) => (include === place ? '<include resource="levels.xml"/>' : "");
      return `<configuration>
${isSpring && isBoots ? BOOT_CONSOLE : logbackAppender("CONSOLE", thresholds[0])}
${logbackAppender("OTHER", thresholds[1])}
${isSpring ? '<springProperty name="SHOP" source="shop.level" defaultValue="WARN"/><logger name="com.shop.App" level="${SHOP}"/>' : ""}
${included("before")}${body}${included("after")}
${isSpring ? `<springProfile name="${escaped(profile[0])}">${profile[1]}</springProfile>` : ""}
<root${attribute("level", root && `\${SHOP_LEVEL:-${root}}`)}><appender-ref ref="CONSOLE"/></root>
</configuration>`;
    });

const log4jXml = (isSpring = false) =>
  fc
    .tuple(loggers, sometimes(level), fc.option(level), sometimes(expression))
    .map(([all, threshold, root, profile]) => {
      const written = all.map(
        (it) =>
          `<Logger name="${it.name}"${attribute("level", it.level)} additivity="${it.isAdditive}">` +
          `${it.hasAppender ? `<AppenderRef ref="Out"${attribute("level", it.threshold)}/>` : ""}</Logger>`,
      );
      if (isSpring && profile && written[0])
        written[0] = `<SpringProfile name="${escaped(profile)}">${written[0]}</SpringProfile>`;
      return `<Configuration><Appenders><Console name="Out"><PatternLayout pattern="%m%n"/>
${threshold ? `<ThresholdFilter level="${threshold}"/>` : ""}</Console></Appenders>
<Loggers>${written.join("\n")}
${root ? `<Root level="${root}"><AppenderRef ref="Out"/></Root>` : ""}</Loggers></Configuration>`;
    });

const log4jProperties = fc
  .tuple(loggers, level)
  .map(([all, root]) =>
    [
      "appender.out.type=Console\nappender.out.name=Out\nappender.out.layout.type=PatternLayout\nappender.out.layout.pattern=%m%n",
      `rootLogger.level=${root}\nrootLogger.appenderRef.out.ref=Out`,
      ...all.map((it, at) => `logger.l${at}.name=${it.name}\n${it.level ? `logger.l${at}.level=${it.level}` : ""}`),
    ].join("\n"),
  );

type Entry = [key: string, value: string];
const entries = fc.uniqueArray(
  fc.oneof(
    { arbitrary: fc.tuple(name.map((it) => `logging.level.${it}`), level), weight: 5 },
    fc.tuple(fc.constantFrom("logging.level.root", "logging.level.money", "logging.threshold.console"), level),
    fc.tuple(fc.constant("logging.level.com.shopping"), fc.constant("${shop.level:ERROR}")),
    fc.tuple(fc.constant("shop.level"), level),
    fc.tuple(fc.constant("logging.group.money"), fc.constantFrom("com.shop.pay", "com.shop,com.shopping")),
  ),
  { selector: ([key]) => key, minLength: 1, maxLength: 3 },
) as fc.Arbitrary<Entry[]>; // prettier-ignore

const ONLY_IN_GENERAL: Entry[] = [
  ["spring.profiles.active", "dev"],
  ["spring.profiles.include", "eu"],
  ["spring.profiles.default", "prod"],
  ["spring.profiles.group.prod", "eu"],
  ["spring.config.import", "classpath:more.properties"],
];

const applicationFile = (isYaml: boolean, general: Entry[] = []) =>
  fc
    .tuple(
      entries,
      fc.subarray(general, { maxLength: Math.min(2, general.length) }),
      sometimes(fc.tuple(expression, entries), 2),
    )
    .map(([first, more, second]) => {
      const lines = (all: Entry[]) =>
        all.map(([key, value]) => (isYaml ? `${key}: "${value}"\n` : `${key}=${value}\n`)).join("");
      const under = second && lines([["spring.config.activate.on-profile", second[0]], ...second[1]]);
      return lines([...first, ...more]) + (under ? `${isYaml ? "" : "#"}---\n${under}` : "");
    });

const springFiles = (custom: string) =>
  fc
    .tuple(
      someOf(
        {
          "main/application.properties": applicationFile(false, [
            ...ONLY_IN_GENERAL,
            ["logging.config", `classpath:${custom}`],
          ]),
          "main/application.yml": applicationFile(true, ONLY_IN_GENERAL.slice(0, -1)),
          "main/application-dev.yml": applicationFile(true),
          "main/application-prod.properties": applicationFile(false),
        },
        2,
      ),
      someOf(
        {
          "main/application.yaml": applicationFile(true),
          "main/config/application.properties": applicationFile(false),
          "main/application-eu.properties": applicationFile(false),
          "main/more-dev.properties": applicationFile(false),
          "test/application.properties": applicationFile(false),
        },
        4,
      ),
      applicationFile(false),
    )
    .map(([common, rare, more]) => ({ ...common, ...rare, "main/more.properties": more }));

const joined = (...parts: fc.Arbitrary<object>[]) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const included = fc.record({
  "main/levels.xml": fc
    .tuple(name, level)
    .map(([it, at]) => `<included><logger name="${it}" level="${at}"/></included>`),
});
const simple = fc
  .tuple(fc.array(fc.tuple(name, level), { maxLength: 3 }), sometimes(level, 2))
  .map(([all, root]) =>
    [...all.map(([it, at]) => `log.${it}=${at}`), ...(root ? [`defaultLogLevel=${root}`] : [])]
      .map((line) => `org.slf4j.simpleLogger.${line}\n`)
      .join(""),
  );

/** By `SCOPE/NAME`, the resources of a project. */
export const RESOURCES: Record<Kind, fc.Arbitrary<Record<string, string>>> = {
  "boot-logback": joined(
    springFiles("custom.xml"),
    included,
    fc.record({ "main/custom.xml": logback(true) }),
    someOf({ "main/logback-spring.xml": logback(true) }, 2),
    someOf({ "main/logback.xml": logback(), "test/logback-test.xml": logback() }, 5),
  ),
  "boot-log4j2": joined(
    springFiles("custom.xml"),
    fc.record({ "main/custom.xml": log4jXml(true) }),
    someOf({ "main/log4j2-spring.xml": log4jXml(true) }, 2),
    someOf({ "main/log4j2.xml": log4jXml(), "test/log4j2-test.properties": log4jProperties }, 5),
  ),
  logback: joined(
    included,
    someOf({ "main/logback.xml": logback() }, 2),
    someOf({ "main/logback-spring.xml": logback(), "test/logback.xml": logback(), "test/logback-test.xml": logback() }),
  ),
  "log4j2-slf4j": joined(
    someOf({ "main/log4j2.xml": log4jXml() }, 2),
    someOf({
      "main/log4j2.properties": log4jProperties,
      "test/log4j2.xml": log4jXml(),
      "test/log4j2-test.xml": log4jXml(),
    }),
  ),
  simple: someOf({ "main/simplelogger.properties": simple, "test/simplelogger.properties": simple }, 2),
};
