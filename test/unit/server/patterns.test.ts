import { expect, it } from "vitest";
import { patternsInFolder } from "../../../server/project/patterns.js";
import { tempFolder } from "../../support/files.js";

const read = (files, say = expect.unreachable) => patternsInFolder(tempFolder({ ".git/HEAD": "", ...files }), say);
const texts = async (files) => (await read(files)).map(({ pattern }) => pattern);
const logback = (pattern) =>
  `<configuration><property name="P" value="%p"/><appender><encoder><pattern>${pattern}</pattern></encoder></appender></configuration>`;

it("reads logback's and Log4j 2's files, each pattern once", async () => {
  expect(
    await read({
      "src/logback.xml": logback("${P} ${HOST} %m%n"),
      "target/logback.xml": logback("${P} ${HOST} %m%n"),
      "src/logback-spring.xml": logback("${CONSOLE_LOG_PATTERN}"),
      "z/log4j2.xml": `<Configuration><Appenders><Console name="c"><PatternLayout pattern="%c|%m%n"/></Console></Appenders></Configuration>`,
      "other.xml": logback("%t %m"),
    }),
  ).toEqual([
    { pattern: "%p \uFFFC %m%n", dialect: "logback" },
    { pattern: "%c|%m%n", dialect: "log4j2" },
  ]);
});

it.each([
  ["${app.tag} %m", "shop %m"],
  ["${missing:none} %m", "none %m"],
  ["${missing} %m", "\uFFFC %m"],
  ["%d{${missing:HH:mm}} %m", "%d{HH:mm} %m"],
  ["${a:${b:%X{id}}} %m", "%X{id} %m"],
  ["${LOG_LEVEL_PATTERN:-%5p} ${PID:- } %m", "-%5p \uFFFC %m"],
  ["${loop} %m", "\uFFFC %m"],
  ["%m ${open", "%m \uFFFC"],
])("resolves Spring's %s", async (written, pattern) => {
  const file = `app.tag=shop\nloop=\${loop}\nlogging.pattern.console=${written}`;
  expect(await texts({ "application.properties": file })).toEqual([pattern]);
});

it("reads each profile of a YAML file, whatever Maven is to replace in it", async () => {
  const file = `version: @project.version@
tag: base
logging:
  pattern:
    console: "\${tag} %m%n"
---
spring.config.activate.on-profile: dev
tag: dev
logging.pattern:
  file: >-
    %p
    %m%n
`;
  expect(await texts({ "application.yml": file })).toEqual(["base %m%n", "dev %m%n", "%p %m%n"]);
});

it("puts a level's and a date's pattern into Spring Boot's own layouts", async () => {
  const file = "logging.pattern.level=%5p [%X{user}]\nlogging.pattern.date-format=HH:mm";
  expect(await texts({ "application-dev.properties": file })).toEqual([
    "%d{HH:mm} %5p [%X{user}] \uFFFC --- \uFFFC[%15.15t] \uFFFC%-40.40logger{39} : %m%n",
    "%d{HH:mm} %5p [%X{user}] \uFFFC --- [%15.15t] %-40.40logger{39} : %m%n",
  ]);
});

it("passes over broken files", async () => {
  const files = { "application.yml": "pattern: [*nowhere\n\t:", "logback.xml": "<configuration><pattern>%m" };
  expect(await read(files)).toEqual([]);
});

it("names the limits that leave a pattern out, or part of one", async () => {
  const said = [];
  const many = Array.from({ length: 65 }, (_, index) => [`m${index}/logback.xml`, logback(`${index} %m`)]);
  expect(await read(Object.fromEntries(many), (line) => said.push(line))).toHaveLength(64);
  await read({ "logback.xml": logback("${P}".repeat(201)) }, (line) => said.push(line));
  await read({ "application.properties": `logging.pattern.file=${"${a}".repeat(201)}` }, (line) => said.push(line));
  expect(said).toEqual([
    "The project declares 65 log patterns. Those past the limit of 64 are not tried.",
    expect.stringMatching(/logback.xml: .* the limit of 200/),
    expect.stringMatching(/application.properties: .* the limit of 200/),
  ]);
});
