import { simpleLoggerKey } from "../../languages/logging-config/simple-outline.js";
import { escapeXml } from "../../languages/logging-config/xml-edits.js";
import type { Call } from "./decide.js";
import type { Setup } from "./setup.js";

const key = (text: string): string => text.replace(/[\\\s=:]/g, "\\$&");

/** A program's first configuration file: it keeps what the library does with none, and gives one logger a level. */
export function firstConfiguration(kind: Setup["library"] | "spring", logger: string, { level }: Call): string {
  switch (kind) {
    case "spring":
      return `logging.level.${key(logger) || "root"}=${level}\n`;
    case "quarkus":
      return `quarkus.log.${logger && `category."${key(logger)}".`}level=${level}\n`;
    case "simple":
      return `${simpleLoggerKey(key(logger))}=${level.toLowerCase()}\n`;
    case "logback":
      return `<configuration>
  <appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} [%thread] %-5level %logger{36} - %msg%n</pattern>
    </encoder>
  </appender>
${logger && `  <logger name="${escapeXml(logger)}" level="${level}"/>\n`}  <root level="${logger ? "DEBUG" : level}">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>
`;
    case "log4j2":
      return `<Configuration>
  <Appenders>
    <Console name="Console">
      <PatternLayout pattern="%d{HH:mm:ss.SSS} [%t] %-5level %logger{36} - %msg%n"/>
    </Console>
  </Appenders>
  <Loggers>
${logger && `    <Logger name="${escapeXml(logger)}" level="${level}"/>\n`}    <Root level="${logger ? "ERROR" : level}">
      <AppenderRef ref="Console"/>
    </Root>
  </Loggers>
</Configuration>
`;
  }
}
