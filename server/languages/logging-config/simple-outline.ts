import { parseProperties, type Property } from "../../../shared/util/properties.js";
import { insert, withLineEndsOf } from "../../model/finding.js";
import { lineEndAt, lineStartAt } from "../../model/line-index.js";
import type { ConfigurationOutline, ConfiguredLogger, Slot } from "../../model/outline.js";
import { isLiteral } from "./spelling.js";

const ROOT = "org.slf4j.simpleLogger.defaultLogLevel";
const LOGGER = "org.slf4j.simpleLogger.log.";
const LEVELS = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF"] as const;

export const simpleLoggerKey = (logger: string): string => (logger === "" ? ROOT : LOGGER + logger);

function loggerOf({ key, keySpan, value, valueSpan }: Property): ConfiguredLogger[] {
  if (key !== ROOT && !key.startsWith(LOGGER)) return [];
  const name = key === ROOT ? "" : key.slice(LOGGER.length);
  // SimpleLogger takes any other word for INFO.
  const level = LEVELS.find((each) => each === value.toUpperCase()) ?? (isLiteral(value) ? "INFO" : undefined);
  const span = name ? { start: keySpan.start + LOGGER.length, end: keySpan.end } : keySpan;
  return [
    { name, span, level: { level, span: valueSpan }, appenders: [], isAdditive: true, condition: { profiles: [] } },
  ];
}

function slotAt(text: string, offset: number): Slot | undefined {
  const before = text.slice(lineStartAt(text, offset), offset).trimStart();
  const end = offset + /^[\w$.]*/.exec(text.slice(offset, lineEndAt(text, offset)))![0].length;
  const [, key = "", value] = /^([\w$.]*)(?:\s*[=:]\s*(\w*))?$/.exec(before) ?? [];
  if (key !== ROOT && !key.startsWith(LOGGER)) return undefined;
  if (value !== undefined)
    return {
      kind: "level",
      span: { start: offset - value.length, end },
      choices: LEVELS.map((it) => it.toLowerCase()),
    };
  return key === ROOT ? undefined : { kind: "logger", span: { start: offset - key.length + LOGGER.length, end } };
}

/** The outline of a `simplelogger.properties`. */
export function simpleOutline(text: string): ConfigurationOutline {
  const loggers = parseProperties(text).flatMap(loggerOf);
  return {
    library: "simple",
    loggers,
    appenders: [],
    includes: [],
    slotAt: (offset) => slotAt(text, offset),
    setLevel(logger, level) {
      const span = loggers.findLast(({ name }) => name === logger)?.level?.span;
      if (span) return [{ span, text: level.toLowerCase() }];
      const line = `${/[^\r\n]$/.test(text) ? "\n" : ""}${simpleLoggerKey(logger)}=${level.toLowerCase()}\n`;
      return withLineEndsOf(text, [insert(text.length, line)]);
    },
  };
}
