import { threadId } from "node:worker_threads";
import { errorText } from "../event/error.js";
import { formatValue, surplusLines } from "../event/value.js";
import { parseDatePattern } from "../pattern/date.js";
import { flag, onlyKeys, text, within } from "../util/setting.js";
import type { Layout } from "../event/layout.js";
import { dateFormatter } from "../pattern/print/date.js";
import { relativeTime } from "../pattern/print/fields.js";

export const SIMPLE_FLAGS = {
  showDateTime: false,
  showThreadName: true,
  showThreadId: false,
  showLogName: true,
  showShortLogName: false,
  levelInBrackets: false,
};

export const SIMPLE_TEXTS = ["dateTimeFormat", "warnLevelString"];

/** SimpleLogger's keys, without their `org.slf4j.simpleLogger.`. */
export interface SimpleOptions extends Partial<Readonly<typeof SIMPLE_FLAGS>> {
  /** Without it, `showDateTime` prints the milliseconds since the process started. */
  readonly dateTimeFormat?: string;
  readonly warnLevelString?: string;
}

/** `[main] INFO shop.Orders - message`, as SLF4J's SimpleLogger prints it. */
export function simpleLayout(options: SimpleOptions = {}): Layout {
  onlyKeys(options, [...Object.keys(SIMPLE_FLAGS), ...SIMPLE_TEXTS]);
  const shown = { ...SIMPLE_FLAGS };
  for (const key of Object.keys(shown) as (keyof typeof shown)[]) shown[key] = flag(key, options[key] ?? shown[key]);
  const warn = text("warnLevelString", options.warnLevelString ?? "WARN");
  const format = options.dateTimeFormat === undefined ? undefined : text("dateTimeFormat", options.dateTimeFormat);
  const date = format && within("dateTimeFormat", () => dateFormatter({ tokens: parseDatePattern(format) }));

  return (event) => {
    const { time, level, logger, thread, markers, fields, error } = event;
    let line = "";
    if (shown.showDateTime && time !== undefined) line += `${date ? date(time) : relativeTime(event)} `;
    else if (shown.showDateTime && event.timeText) line += `${event.timeText} `;
    if (shown.showThreadName && thread !== undefined) line += `[${thread}] `;
    if (shown.showThreadId) line += `tid=${threadId} `;
    const label = level === "WARN" ? warn : level;
    if (label) line += shown.levelInBrackets ? `[${label}] ` : `${label} `;
    if (logger !== undefined && shown.showShortLogName) line += `${logger.slice(logger.lastIndexOf(".") + 1)} - `;
    else if (logger !== undefined && shown.showLogName) line += `${logger} - `;
    if (markers?.length) line += ` ${markers.map(({ name }) => name).join(" ")} `;
    for (const [key, value] of fields ?? []) line += `${key}=${formatValue(value)} `;
    return `${line}${event.message}\n${surplusLines(event)}${error === undefined ? "" : `${errorText(error)}\n`}`;
  };
}
