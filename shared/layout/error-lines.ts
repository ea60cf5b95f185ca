import { keepColours, strip } from "../ansi/strip.js";
import { errorText } from "../event/error.js";
import { isFromLogger, type LogEvent } from "../event/event.js";
import { colourTrace } from "./trace.js";
import { unforgedTrace } from "./unforged.js";

/** What was thrown, as whole lines that are safe for a terminal, or nothing. */
export function errorLines(event: LogEvent, colour: boolean): string {
  if (event.error === undefined) return "";
  const trace = isFromLogger(event) ? unforgedTrace(errorText(event.error)) : errorText(event.error);
  return `${colour ? colourTrace(keepColours(trace)) : strip(trace)}\n`;
}
