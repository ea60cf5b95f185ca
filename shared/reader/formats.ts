import type { Field, LogEvent } from "../event/event.js";
import { parseLevel } from "../event/level.js";

/** A way of writing the first line of a record. */
export interface LogFormat {
  readonly name: string;
  /** Reads a line without escapes. The event's message is the end of that line. */
  readonly parse: (line: string) => LogEvent | undefined;
}

type Groups = Readonly<Record<string, string | undefined>>;

const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?`;
const DATE_TIME = String.raw`\d{4}-\d\d-\d\d[T ]${CLOCK}(?:Z|[+-]\d\d(?::?\d\d)?)?`;
const LEVEL = "(?<level>TRACE|DEBUG|INFO|WARN|ERROR|FATAL)";
// A thread's name may hold anything, brackets too. The bounds keep a long line that does not match cheap.
const THREAD = String.raw`\[(?<thread>.{0,300}?)\]`;
const LOGGER = String.raw`(?<logger>\S.{0,300}?)`;

const CORRELATION = String.raw`\[(?:(?<traceId>[\da-f]{16,32}) *- *(?<spanId>[\da-f]{16})| {49})\] `;

/** The layouts that libraries use when nobody configures them. */
export const DEFAULT_FORMATS: readonly LogFormat[] = [
  regexFormat(
    "Spring Boot",
    String.raw`(?<time>${DATE_TIME}) +${LEVEL} +(?:\d+ +)?--- (?:\[[^\[\]]{1,100}\] ){0,2}(?!${unnamed(CORRELATION)})` +
      String.raw`\[ *(?<thread>.{0,300}?)\] (?:${CORRELATION})?(?<logger>[^\s\[].{0,39}?|\[.{39}) +:(?: |$)`,
  ),
  regexFormat(
    "logback and Log4j 2",
    String.raw`(?<time>${DATE_TIME}|${CLOCK}) ${THREAD} +${LEVEL} +${LOGGER} +-(?:-|(?<pairs>[^\s="]+=".{0,4000}?")-)?(?: |$)`,
  ),
  regexFormat("slf4j-simple", String.raw`${THREAD} ${LEVEL} ${LOGGER} -(?: |$)`),
  regexFormat(
    "Log4j 2 without a configuration",
    String.raw`(?<time>\d{4}-\d\d-\d\dT${CLOCK}Z) (?<thread>[^\s\[]\S{0,300}) ${LEVEL}(?: |$)`,
  ),
];

const PAIRS = /[^\s="]+=".*?"(?= [^\s="]+="|$)/g;

export function parseHeader(line: string, formats: readonly LogFormat[]): LogEvent | undefined {
  for (const format of formats) {
    const event = format.parse(line);
    if (event) return event;
  }
  return undefined;
}

/** `header` matches all that comes before the message, and its named groups are the parts of the event. */
function regexFormat(name: string, header: string): LogFormat {
  const pattern = new RegExp(`^${header}`);
  return {
    name,
    parse(line) {
      const match = pattern.exec(line);
      if (!match) return undefined;
      const groups: Groups = match.groups!;
      return {
        time: parseTime(groups.time),
        timeText: groups.time,
        level: parseLevel(groups.level!),
        thread: groups.thread,
        logger: groups.logger,
        message: line.slice(match[0].length),
        fields: parseFields(groups),
      };
    },
  };
}

function unnamed(source: string): string {
  return source.replace(/\?<\w+>/g, "?:");
}

/** A time with no date names no instant. One with no zone is taken as local. */
function parseTime(text: string | undefined): number | undefined {
  if (text?.[4] !== "-") return undefined;
  const time = Date.parse(
    text
      .replace(" ", "T")
      .replace(",", ".")
      .replace(/[+-]\d\d$/, "$&:00"),
  );
  return Number.isNaN(time) ? undefined : time;
}

function parseFields({ pairs, traceId, spanId }: Groups): Field[] | undefined {
  if (traceId) return Object.entries({ traceId, spanId });
  return pairs?.match(PAIRS)?.map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 2, -1)]);
}
