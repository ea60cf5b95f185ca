import { describe, expect, test } from "vitest";
import { BOOT_MAIN, BOOT_STARTER, levelsIn, PLAIN_MAIN, pom } from "../../support/levels.js";

const TILL = "src/main/java/com/shop/pay/Till.java";
const RESOURCES = "src/main/resources/";
const till = (level = "debug", logger = "Till.class") => `package com.shop.pay;
class Till { org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(${logger}); void f() { log.${level}("x"); } }`;
const inResources = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [RESOURCES + name, text]));

async function callIn(files, source = TILL) {
  const [call] = await levelsIn(files)(source);
  return call;
}
const boot = (resources, more = {}, source = TILL) =>
  callIn(
    {
      "pom.xml": pom("app", [BOOT_STARTER]),
      "src/main/java/com/shop/App.java": BOOT_MAIN,
      [TILL]: till(),
      ...inResources(resources),
      ...more,
    },
    source,
  );
const plain = (libraries, resources, more = {}) =>
  callIn({
    "pom.xml": pom("app", libraries),
    "src/main/java/com/shop/App.java": PLAIN_MAIN,
    [TILL]: till(),
    ...inResources(resources),
    ...more,
  });
const hoverOf = async (call) => (await call).hover();
const offersOf = async (call) => (await call).offers();

const LOGBACK = ["ch.qos.logback:logback-classic:1.5.18"];
const LOG4J = ["org.apache.logging.log4j:log4j-slf4j2-impl:2.25.1", "org.apache.logging.log4j:log4j-core:2.25.1"];
const logback = (body, filter = "") => `<configuration>
<appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">${filter}<encoder><pattern>%m%n</pattern></encoder></appender>
${body}
</configuration>`;
const root = (level) => `<root level="${level}"><appender-ref ref="CONSOLE"/></root>`;
const threshold = (level) =>
  `<filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>${level}</level></filter>`;

describe("Spring Boot", () => {
  test("with no configuration, names the default and the variable, and offers a first file", async () => {
    const call = await boot({});
    expect(await call.hover()).toBe(
      "Going by your files, **DEBUG is off** for `com.shop.pay.Till`: the root logger is at INFO, Spring Boot's default.\n\n" +
        "`LOGGING_LEVEL_COM_SHOP_PAY` can override this at start-up.",
    );
    expect(await call.offers()).toEqual({
      "Turn on DEBUG for Till in a new application.properties": {
        [`${RESOURCES}application.properties`]: "logging.level.com.shop.pay.Till=DEBUG\n",
      },
    });
  });

  test("folds the profiles that agree", async () => {
    const call = await boot({
      "application.properties": "spring.profiles.active=local\nlogging.level.com.shop=warn\n",
      "application-dev.yml": "logging:\n  level:\n    com.shop.pay: debug\n",
      "application-local.properties": "server.port=8080\n",
      "application-prod.properties": "server.port=80\n",
    });
    expect((await call.hover()).split("\n").slice(0, 4)).toEqual([
      "Going by your files, **DEBUG** for `com.shop.pay.Till` is:",
      "",
      "- **Off** with `local` (active) or `prod`: `com.shop` is at WARN in [application.properties:2].",
      "- **On** with `dev`: `com.shop.pay` is at DEBUG in [application-dev.yml:3].",
    ]);
    expect(Object.keys(await call.offers())).toEqual([
      "Turn on DEBUG for Till in application.properties",
      "Turn on DEBUG for Till in application-local.properties",
    ]);
  });

  test("is one sentence where every profile prints it", async () => {
    const files = { "application.yml": "logging.level.com: trace", "application-dev.yml": "logging.level.com: debug" };
    expect((await hoverOf(boot(files))).split("\n")[0]).toBe(
      "Going by your files, **DEBUG is on** for `com.shop.pay.Till` in every profile, by [application.yml:1] and [application-dev.yml:1].",
    );
  });

  test("gives a `springProperty` the value of the application files", async () => {
    const property = '<springProperty name="LEVEL" source="shop.level" defaultValue="INFO"/>';
    const files = {
      "logback-spring.xml": logback(property + root("${LEVEL}")),
      "application.properties": "shop.level=DEBUG",
    };
    expect(await hoverOf(boot(files))).toMatch(
      /^Going by your files, \*\*DEBUG is on.*at DEBUG in \[application.properties:1/,
    );
  });

  test("follows a property that a profile sets anew", async () => {
    const hover = await hoverOf(
      boot({
        "application.properties": "shop.log-level=WARN\nlogging.level.com.shop=${shop.log-level}",
        "application-dev.yml": "shop:\n  logLevel: debug",
      }),
    );
    expect(hover).toContain("- **Off** with no profile: `com.shop` is at WARN in [application.properties:1].");
    expect(hover).toContain("- **On** with `dev`: `com.shop` is at DEBUG in [application-dev.yml:2].");
  });

  test("names a group, a variable, and the argument that alone can name a class", async () => {
    const properties = "logging.group.money=com.shop.pay.Till\nlogging.level.money=${MONEY:info}\n";
    expect(await hoverOf(boot({ "application.properties": properties }))).toBe(
      "Going by your files, **DEBUG is off** for `com.shop.pay.Till`: the group `money` is at INFO in [application.properties:2].\n\n" +
        "`MONEY` or `--logging.level.com.shop.pay.Till` can override this at start-up.",
    );
  });

  test.each([
    [
      "a variable with no default",
      "logging.level.com.shop=${LEVEL}",
      /^Going by your files, \*\*DEBUG is not known\*\*.*`LEVEL` or/s,
    ],
    ["a value that the build fills in", "logging.level.root=@level@", /^Going by your files, \*\*DEBUG is not known/],
    [
      "a file outside the workspace",
      "logging.config=/etc/shop.xml",
      /not known.*`\/etc\/shop.xml` configures logging/s,
    ],
    ["a configuration server", "spring.config.import=configserver:x", /is likely off.*A configuration server may/s],
  ])("does not claim to know past %s", async (_, properties, expected) => {
    expect(await hoverOf(boot({ "application.properties": properties }))).toMatch(expected);
  });

  test("offers to lower a threshold that stands in the way too", async () => {
    const offers = await offersOf(boot({ "application.properties": "logging.threshold.console=WARN\n" }));
    expect(Object.values(offers)).toEqual([
      {
        [`${RESOURCES}application.properties`]:
          "logging.threshold.console=DEBUG\nlogging.level.com.shop.pay.Till=DEBUG\n",
      },
    ]);
  });

  test.each([
    [
      { "application.properties": "logging.level.com=INFO\n", "application-qa.yml": "logging.level.com.shop: trace\n" },
      "application.properties, and keep TRACE in application-qa.yml",
    ],
    [
      {
        "application.yml":
          "logging.level.com: info\n---\nspring.config.activate.on-profile: qa\nlogging.level.com.shop: trace\n",
      },
      "application.yml, and keep TRACE for qa",
    ],
    [
      {
        "logback-spring.xml": logback(
          `${root("INFO")}\n<springProfile name="qa"><logger name="com" level="ALL"/></springProfile>`,
        ),
      },
      "logback-spring.xml, and keep TRACE for qa",
    ],
  ])("turning DEBUG on leaves a profile its TRACE: %#", async (files, ending) => {
    const offers = await offersOf(boot(files));
    expect(Object.keys(offers)).toEqual([`Turn on DEBUG for Till in ${ending}`]);
    const changed = Object.values<object>(offers)[0];
    expect(await hoverOf(boot(files, changed))).toContain("**DEBUG is on**");
    expect(await hoverOf(boot(files, { ...changed, [TILL]: till("trace") }))).toMatch(
      /Off\*\* with no profile.*\n.*On\*\* with `qa`/,
    );
  });

  test("says so where a profile's TRACE cannot be kept", async () => {
    const qa = '<springProfile name="qa"><logger name="com.shop" level="TRACE"/></springProfile>';
    const files = { "application.yml": "logging.level.com: info\n", "logback-spring.xml": logback(root("INFO") + qa) };
    expect(Object.keys(await offersOf(boot(files)))).toEqual([
      "Turn on DEBUG for Till in application.yml (hides its TRACE lines where they print now)",
    ]);
  });

  test("tells of tests only where their own files decide", async () => {
    expect(await hoverOf(boot({}, { "src/test/resources/application.properties": "a=b" }))).not.toContain("tests");
    const hover = await hoverOf(boot({}, { "src/test/resources/logback-test.xml": logback(root("TRACE")) }));
    expect(hover).toContain("- **Off** in the application: the root logger is at INFO, Spring Boot's default.");
    expect(hover).toContain("- **On** in tests: the root logger is at TRACE in [logback-test.xml:3].");
    const ofProfile = await hoverOf(boot({}, { "src/test/resources/application-it.yml": "logging.level.com: debug" }));
    expect(ofProfile).toContain("- **On** in Spring tests with `it`: `com` is at DEBUG");
  });

  test("in a test, tells those that start Spring from the others", async () => {
    const source = TILL.replace("main", "test");
    expect(await hoverOf(boot({}, { [source]: till() }, source))).toMatch(
      /Off\*\* in Spring tests.*\n.*On\*\* in tests without Spring/,
    );
    const starting = till().replace("\n", "\nimport org.springframework.boot.test.context.SpringBootTest;\n");
    expect(await hoverOf(boot({}, { [source]: starting }, source))).toMatch(/^Going by your files, \*\*DEBUG is off/);
  });
});

describe("a library module", () => {
  const core = { [`core/${TILL}`]: till() };
  const application = (name, level) => ({
    [`${name}/src/main/java/com/shop/App.java`]: BOOT_MAIN,
    [`${name}/${RESOURCES}application.properties`]: `logging.level.com.shop=${level}`,
  });
  const both = /Off\*\* in `batch`: `com.shop` is at WARN.*\n.*On\*\* in `web`: `com.shop` is at DEBUG/;

  test("has the answers of the Maven applications that use it", async () => {
    const modules = ["core", "web", "batch", "other"].map((name) => `<module>${name}</module>`).join("");
    const parent = "<parent><groupId>shop</groupId><artifactId>all</artifactId><version>1</version></parent>";
    const child = (name, dependencies) => pom(name, dependencies).replace("<project>", `<project>${parent}`);
    const files = {
      "pom.xml": pom("all", [BOOT_STARTER], `<packaging>pom</packaging><modules>${modules}</modules>`),
      "core/pom.xml": child("core", []),
      "web/pom.xml": child("web", ["shop:core:1"]),
      "batch/pom.xml": child("batch", ["shop:core:1"]),
      "other/pom.xml": child("other", []),
    };
    const applications = {
      ...application("web", "debug"),
      ...application("batch", "warn"),
      ...application("other", "off"),
    };
    const hover = await hoverOf(callIn({ ...files, ...core, ...applications }, `core/${TILL}`));
    expect(hover).toMatch(both);
    expect(hover).not.toContain("other");
  });

  test("has those of the Gradle applications that use it", async () => {
    const script = (used) => `dependencies {\n implementation(${used})\n implementation("${BOOT_STARTER}:3.5.0")\n}`;
    const files = {
      "settings.gradle.kts": 'include("core", "web", "batch")',
      "core/build.gradle.kts": "",
      "web/build.gradle.kts": script('project(":core")'),
      "batch/build.gradle.kts": script("projects.core"),
    };
    const applications = { ...application("web", "debug"), ...application("batch", "warn") };
    expect(await hoverOf(callIn({ ...files, ...core, ...applications }, `core/${TILL}`))).toMatch(both);
  });

  test("that nothing uses has no default put in its mouth", async () => {
    const call = await callIn({ "pom.xml": pom("core", LOGBACK), [TILL]: till() });
    expect(await call.hover()).toMatch(/^This module has no logging configuration of its own/);
    expect(await call.offers()).toEqual({});
  });
});

describe("logback alone", () => {
  const hoverWith = (body, filter = "") => hoverOf(plain(LOGBACK, { "logback.xml": logback(body, filter) }));

  test("names the threshold, the missing appender and the filter", async () => {
    expect(await hoverWith(root("DEBUG"), threshold("INFO"))).toBe(
      "Going by your files, **DEBUG is off** for `com.shop.pay.Till`: the root logger is at DEBUG in [logback.xml:3], " +
        "but `CONSOLE` has the threshold INFO in [logback.xml:2].",
    );
    expect(await hoverWith(`<logger name="com.shop" additivity="false"/>${root("DEBUG")}`)).toContain(
      "no appender gets",
    );
    expect(await hoverWith(root("DEBUG"), '<filter class="com.shop.Mine"/>')).toContain("A filter may still drop");
  });

  test("says when a condition decides, and only then", async () => {
    const under = (level) =>
      `<if condition='isDefined("X")'><then><logger name="com.shop" level="${level}"/></then></if>`;
    expect(await hoverWith(under("DEBUG") + root("INFO"))).toMatch(/^Going by your files, \*\*DEBUG is not known/);
    expect(await hoverWith(under("WARN") + root("INFO"))).toMatch(
      /^Going by your files, \*\*DEBUG is off.*may set another level, to the same/,
    );
  });

  test("doubts a logger whose name is a variable, and a framework's own file", async () => {
    expect(await hoverWith('<logger name="${BASE}" level="DEBUG"/>' + root("INFO"))).toMatch(
      /likely off.*named by a variable/s,
    );
    expect(await hoverOf(plain(LOGBACK, { "application.yml": "logger.levels.com: WARN" }))).toMatch(
      /likely on.*`application.yml`/s,
    );
  });

  test("knows nothing of a file that does not parse", async () => {
    expect(await hoverWith("<root>")).toMatch(/not known.*`logback.xml` configures logging, and could not be read/s);
  });

  test("doubts the default when a file lies in another folder", async () => {
    expect(await hoverOf(plain(LOGBACK, {}, { "conf/logback.xml": logback("") }))).toMatch(
      /likely on.*`conf\/logback.xml`/s,
    );
  });

  test("says nothing of a logger whose name is not known", async () => {
    expect(await hoverOf(plain(LOGBACK, {}, { [TILL]: till("debug", "name()") }))).toBeUndefined();
  });
});

test.each([
  [LOGBACK, "logback.xml", "DEBUG, logback's default"],
  [LOG4J, "log4j2.xml", "ERROR, Log4j 2's default"],
  [["org.slf4j:slf4j-simple:2.0.17"], "simplelogger.properties", "INFO, SimpleLogger's default"],
])("with %s and no file, creates %s", async (libraries, name, byDefault) => {
  const call = await plain(libraries, {}, { [TILL]: till("trace") });
  expect(await call.hover()).toContain(
    `Going by your files, **TRACE is off** for \`com.shop.pay.Till\`: the root logger is at ${byDefault}.`,
  );
  expect(Object.keys(await call.offers())).toEqual([`Turn on TRACE for Till in a new ${name}`]);
});

test("Quarkus has its profiles and its least level", async () => {
  const quarkus = (properties, level) =>
    plain(["io.quarkus:quarkus-arc:3.20.0"], { "application.properties": properties }, { [TILL]: till(level) });
  const hover = await hoverOf(quarkus('%dev.quarkus.log.category."com.shop".level=DEBUG\n', "debug"));
  expect(hover).toContain("- **On** with `dev`: `com.shop` is at DEBUG in [application.properties:1].");
  expect(hover).toContain("- **Off** with `prod`: the root logger is at INFO, Quarkus's default.");
  expect(hover).toContain("`QUARKUS_LOG_CATEGORY__COM_SHOP_PAY__LEVEL`");
  expect(await hoverOf(quarkus("quarkus.log.level=TRACE\n", "trace"))).toMatch(/is off.*`min-level` is DEBUG/);
});

test("a Kotlin call has an answer too", async () => {
  const source = "src/main/kotlin/Till.kt";
  const text = `package com.shop.pay
import io.github.oshai.kotlinlogging.KotlinLogging
private val log = KotlinLogging.logger {}
class Till { fun f() { log.debug { "x" } } }`;
  const hover = await hoverOf(boot({ "application.yml": "logging.level.com.shop: debug" }, { [source]: text }, source));
  expect(hover).toMatch(/^Going by your files, \*\*DEBUG is on\*\* for `com.shop.pay.Till`/);
});
