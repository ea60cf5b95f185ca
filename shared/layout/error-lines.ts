import { keepColours, strip } from "../ansi/strip.js";
import { errorText } from "../event/error.js";
import type { LogEvent } from "../event/event.js";
import { colourTrace } from "./trace.js";

/** What was thrown, as whole lines that are safe for a terminal, or nothing. */
export function errorLines({ error }: LogEvent, colour: boolean): string {
  if (error === undefined) return "";
  return `${colour ? colourTrace(keepColours(errorText(error))) : strip(errorText(error))}\n`;
}
