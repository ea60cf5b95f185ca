// What the files that Spring Boot offers for inclusion declare, as far as our checks go.
import { bootWordsOf } from "../../../../shared/pattern/words.js";
import { parseXml } from "../../xml.js";
import { bootHasWord } from "../absent-words.js";
import type { LogbackFile } from "./includes.js";

export const BOOT_FOLDER = "org/springframework/boot/logging/logback/";

const include = (name: string): string => `<include resource="${BOOT_FOLDER}${name}.xml"/>`;

/** Keeps a value that the including file has set. Boot's own value is left unknown, since it is never at fault. */
const kept = (name: string): string => `<property name="${name}" value="\${${name}}"/>`;

const defaults = (boot: string | undefined): string =>
  [
    ...bootWordsOf("logback").flatMap((word) =>
      bootHasWord(word, boot) ? `<conversionRule conversionWord="${word}"/>` : [],
    ),
    ...["CONSOLE_LOG_PATTERN", "FILE_LOG_PATTERN"].map(kept),
  ].join("");

const consoleAppender = (encoder: string): string =>
  `<appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">${encoder}</appender>`;
const fileAppender = (encoder: string): string => `<appender name="FILE">${encoder}</appender>`;
const encoderOf = (property: string): string => `<encoder><pattern>\${${property}}</pattern></encoder>`;

const BODIES = new Map<string, (boot: string | undefined) => string>(
  Object.entries({
    defaults,
    base: () =>
      ["defaults", "console-appender", "file-appender"].map(include).join("") +
      '<root level="INFO"><appender-ref ref="CONSOLE"/><appender-ref ref="FILE"/></root>',
    "console-appender": () => consoleAppender(encoderOf("CONSOLE_LOG_PATTERN")),
    "file-appender": () => fileAppender(encoderOf("FILE_LOG_PATTERN")),
    "structured-console-appender": () => consoleAppender("<encoder/>"),
    "structured-file-appender": () => fileAppender("<encoder/>"),
  }).map(([name, body]) => [`${BOOT_FOLDER}${name}.xml`, body]),
);

export const BOOT_RESOURCES = [...BODIES.keys()];

export function bootFile(resource: string, boot: string | undefined): LogbackFile | undefined {
  const body = BODIES.get(resource)?.(boot);
  if (body === undefined) return undefined;
  const text = `<included>${body}</included>`;
  return { path: resource, text, document: parseXml(text) };
}
