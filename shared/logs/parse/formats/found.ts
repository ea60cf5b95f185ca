// The parts of an event, as they are taken from a line's keys one by one.
import { strip } from "../../../ansi/strip.js";
import type { Caller, Field } from "../../../event/event.js";
import { ExactNumber } from "../../../event/exact-number.js";
import type { Conventions } from "../../../event/format.js";
import { readLevel } from "../../../event/level-names.js";
import type { Level } from "../../../event/level.js";
import { Marker, parseMarkers } from "../../../event/marker.js";
import { epochTime, parseTime } from "../../../event/parse-time.js";
import { toJson } from "../../../layout/json-value.js";
import type { Role } from "./keys.js";
import { isMembers, numberOf } from "./members.js";
import { isShown, isTrace, thrownText, traceOfList } from "./thrown.js";

/** An object below this depth is one field, as JSON. */
const MAX_DEPTH = 8;
/** What is longer is no logger, thread or marker, and stays a field: names are measured, remembered and listed. */
export const MAX_NAME_LENGTH = 1000;
const MAX_PARENT_MARKERS = 100;
/** March 1973, in seconds. A smaller `time` is how long something took. */
const MIN_EPOCH = 1e8;
const MICRO_OR_NANOSECONDS = /^\d{16}(?:\d{3})?$/;
const FILE_AND_LINE = /^(.{1,1000}\.\w{1,10}):(\d{1,9})(?::\d{1,9})?$/;

type Texts = "timeText" | "logger" | "thread" | "message" | "error" | "errorType" | "errorMessage" | "origin";

export interface Found extends Record<Texts, string | undefined> {
  readonly conventions: Conventions | undefined;
  /** What a user has said that the level's values mean. */
  readonly ownLevels: ReadonlyMap<string, Level> | undefined;
  time: number | undefined;
  level: Level | undefined;
  /** A level that is a number waits for the end of the line, since a name wins over it. */
  levelNumber: Field | undefined;
  template: string | undefined;
  markers: Marker[] | undefined;
  caller: Caller | undefined;
  fields: Field[];
}

export const nothingFound = (conventions: Found["conventions"], ownLevels: Found["ownLevels"]): Found => ({
  conventions,
  ownLevels,
  time: undefined,
  timeText: undefined,
  level: undefined,
  levelNumber: undefined,
  logger: undefined,
  thread: undefined,
  message: undefined,
  template: undefined,
  error: undefined,
  errorType: undefined,
  errorMessage: undefined,
  origin: undefined,
  markers: undefined,
  caller: undefined,
  fields: [],
});

const isScalar = (value: unknown): boolean => typeof value !== "object" || value instanceof ExactNumber;

export function addField(found: Found, key: string, value: unknown, depth = 1): void {
  if (isScalar(value) || value === null) found.fields.push([key, value]);
  else if (isMembers(value) && depth < MAX_DEPTH && Object.keys(value).length > 0) {
    for (const name in value) addField(found, `${key}.${name}`, value[name], depth + 1);
  } else found.fields.push([key, Array.isArray(value) && value.every(isScalar) ? value : toJson(value)]);
}

function markersOf(value: unknown): Marker[] | undefined {
  if (typeof value === "string") return value.length <= MAX_NAME_LENGTH ? parseMarkers(value) : undefined;
  if (Array.isArray(value))
    return value.every((name) => typeof name === "string") ? value.map((name) => new Marker(name)) : undefined;
  if (!isMembers(value) || typeof value.name !== "string") return undefined;
  const parents: unknown[] = Array.isArray(value.parents) ? value.parents : [];
  if (parents.length > MAX_PARENT_MARKERS) return undefined;
  const marker = new Marker(value.name);
  for (const parent of parents)
    if (isMembers(parent) && typeof parent.name === "string") marker.add(new Marker(parent.name));
  return [marker];
}

function takeText(found: Found, part: Texts, value: unknown): boolean {
  if (typeof value !== "string" || found[part] !== undefined) return false;
  found[part] = value;
  return true;
}

/** From a count since the epoch, or from seconds and nanoseconds as Log4j 2 and Google Cloud write them. */
export function epochOf(value: unknown): number | undefined {
  if (isMembers(value)) {
    const seconds = numberOf(value.epochSecond ?? value.seconds);
    const nanoseconds = numberOf(value.nanoOfSecond ?? value.nanos) ?? 0;
    return seconds === undefined ? undefined : epochOf(seconds + Math.floor(nanoseconds / 1e6) / 1000);
  }
  const count = numberOf(value);
  if (count === undefined || count < MIN_EPOCH) return undefined;
  // Dividing would round the very end of a millisecond up to the next.
  const isLong = count >= 1e15 && MICRO_OR_NANOSECONDS.test(String(value));
  return isLong ? Number(String(value).slice(0, 13)) : epochTime(count);
}

/** `20250301090000` is a date and no count. */
const COMPACT_DATE = /^(?:19|20)\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d[0-5]\d/;

function takeTime(found: Found, value: unknown): boolean {
  if (found.time !== undefined || found.timeText !== undefined) return false;
  // MongoDB's extended JSON, and a DateTime as Monolog 1 writes it.
  if (isMembers(value) && typeof (value.$date ?? value.date) === "string") {
    const zone =
      typeof value.timezone === "string" && /^(?:UTC|[+-][\d:]+)$/.test(value.timezone) ? value.timezone : "";
    if (value.timezone !== undefined && !zone) addField(found, "timezone", value.timezone);
    return takeTime(found, `${(value.$date ?? value.date) as string} ${zone}`.trimEnd());
  }
  if (typeof value !== "string" || (numberOf(value) !== undefined && !COMPACT_DATE.test(value)))
    return (found.time = epochOf(value)) !== undefined;
  found.time = parseTime(value, found.conventions);
  return (found.time !== undefined || /\d:\d\d/.test(value)) && takeText(found, "timeText", value);
}

function takeLevel(found: Found, key: string, value: unknown): boolean {
  // winston's `colorize` colours the name before it is written as JSON.
  const named =
    (found.ownLevels && isScalar(value) ? found.ownLevels.get(String(value)) : undefined) ??
    (typeof value === "string" ? (readLevel(value) ?? readLevel(strip(value))) : undefined);
  if (named) return (found.level ??= named) === named;
  if (found.levelNumber || numberOf(value) === undefined) return false;
  found.levelNumber = [key, value];
  return true;
}

function takeError(found: Found, key: string, value: unknown): boolean {
  if (typeof value === "string") return isTrace(value) && takeText(found, "error", value.trimEnd());
  if (Array.isArray(value))
    return value.some((item) => !isScalar(item)) && takeText(found, "error", traceOfList(value));
  if (!isMembers(value) || !takeText(found, "error", thrownText(value))) return false;
  for (const name in value) if (!isShown(name, value[name])) addField(found, `${key}.${name}`, value[name]);
  return true;
}

function takeCaller(found: Found, part: keyof Caller, value: unknown): boolean {
  const own = part === "line" ? numberOf(value) : typeof value === "string" && value !== "" ? value : undefined;
  if (own === undefined || found.caller?.[part] !== undefined) return false;
  const caller: Partial<Record<keyof Caller, unknown>> = (found.caller ??= {});
  caller[part] = own;
  return true;
}

/** Whether the value was what its key promises, and the first of its kind. */
export function take(found: Found, role: Exclude<Role, "context">, key: string, value: unknown): boolean {
  switch (role) {
    case "time":
      return takeTime(found, value);
    case "level":
    case "levelNumber":
      return takeLevel(found, key, value);
    case "markers":
      return !found.markers && (found.markers = markersOf(value)) !== undefined;
    case "error":
      return takeError(found, key, value);
    case "trace": {
      if (isMembers(value)) return takeError(found, key, value);
      const trace = Array.isArray(value) ? traceOfList(value) : value;
      return typeof trace === "string" && trace !== "" && takeText(found, "error", trace.trimEnd());
    }
    case "caller": {
      const [, file, line] = (typeof value === "string" && FILE_AND_LINE.exec(value)) || [];
      return takeCaller(found, "file", file) && takeCaller(found, "line", line);
    }
    case "line":
    case "file":
    case "className":
    case "method":
      return takeCaller(found, role, value);
    case "noise":
      return true;
    case "logger":
    case "thread":
    case "origin":
      return typeof value === "string" && value.length <= MAX_NAME_LENGTH && takeText(found, role, value);
    default:
      return takeText(found, role, value);
  }
}
