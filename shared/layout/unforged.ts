// A value with a line break in it could pass for a further record. Events that were read from a log are left as they are:
// their lines are the log's own.
import { type Field, isFromLogger, type LogEvent } from "../event/event.js";
import { cutText, MAX_VALUE } from "../event/limits.js";

/** Starts each further line of a value. Blanks would not do: many formats allow them before a record. */
export const GUTTER = "    ┆ ";

export const LINE_BREAK = /\r\n|[\n\v\f\r\x85\u2028\u2029]/;
const LINE_BREAKS = new RegExp(LINE_BREAK, "g");
const ODD_BREAK = /[\v\f\r\x85\u2028\u2029]/;
const NAMES_ERROR = /^[\w$.]*[a-z][\w$.]*(?: \[\w+\])?(?:: |$)/;
/** A frame names at most a function before its place. A message's line may start with "at" too. */
const OF_A_TRACE =
  /^(?:\s+at (?:async |new |get |set )*(?:[^\s(]+(?: \[as [^\]]+\])? ?\(.*\)(?: ~?\[.*\])?$|\S+$|(?:\/|[A-Z]:\\).*:\d+$)|\s+\.\.\. \d+ (?:more|common frames omitted)$|\s+(?:Suppressed: |Properties: \{)|\s*Caused by: )/;

const isLong = ([, value]: Field): boolean => typeof value === "string" && value.length > MAX_VALUE;
const cutField = (field: Field): Field => (isLong(field) ? [field[0], cutText(field[1] as string)] : field);

/** The event with a gutter before each further line of its message, and with no field longer than a value may be. */
export function unforged(event: LogEvent): LogEvent {
  if (!isFromLogger(event)) return event;
  const { message, fields } = event;
  const marked = LINE_BREAK.test(message) ? { ...event, message: message.replace(LINE_BREAKS, `\n${GUTTER}`) } : event;
  return fields?.some(isLong) ? { ...marked, fields: fields.map(cutField) } : marked;
}

/** Puts the gutter before each line that a stack trace would not have by itself. */
export function unforgedTrace(trace: string): string {
  const isOwn = (line: string, index: number): boolean => (index === 0 ? NAMES_ERROR : OF_A_TRACE).test(line);
  const hasOddBreaks = ODD_BREAK.test(trace);
  const lines = hasOddBreaks ? trace.split(LINE_BREAK) : trace.split("\n");
  if (!hasOddBreaks && lines.every(isOwn)) return trace;
  return lines.map((line, index) => (isOwn(line, index) ? line : GUTTER + line)).join("\n");
}
