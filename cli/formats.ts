import { keepColours, strip } from "../shared/ansi/strip.js";
import { columnsLayout, type ColumnsOptions } from "../shared/layout/columns.js";
import { errorText } from "../shared/event/error.js";
import type { LogRecord } from "../shared/reader/records.js";

export const OUTPUT_FORMATS = ["pretty", "plain", "raw", "json"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** How `--format` prints a record. The text ends in a newline. */
export function recordPrinter(format: OutputFormat, options: ColumnsOptions): (record: LogRecord) => string {
  if (format === "json") return toJsonLine;
  if (format === "raw") return ({ raw }) => `${options.colour ? keepColours(raw) : strip(raw)}\n`;
  const layout = columnsLayout(format === "pretty" ? options : { colour: false });
  return ({ event }) => layout(event);
}

function toJsonLine({ line, event }: LogRecord): string {
  const { timeText, level, logger, thread, fields } = event;
  const error = event.error === undefined ? "" : strip(errorText(event.error)).replace(/^\n+/, "").trimEnd();
  // A trace that nobody logged is summed up by its first line.
  const message = strip(event.message) || (level ? "" : error.split("\n", 1)[0]);
  const record = { line, time: timeText, level, logger, thread, message, error: error || undefined };
  return `${JSON.stringify({ ...record, fields: fields && Object.fromEntries(fields) })}\n`;
}
