// An outline is an expression for the JSON lines that have the same keys as one line, with where their values go.
import type { Field, LogEvent } from "../../../event/event.js";
import { readNumber } from "../../../event/exact-number.js";
import type { Conventions } from "../../../event/format.js";
import { parseTime } from "../../../event/parse-time.js";
import { toJson } from "../../../layout/json-value.js";
import { escapeRegex } from "../../../util/regex.js";
import { epochOf } from "./found.js";
import { keysFor, libraryOf, type Role } from "./keys.js";
import { MENDS } from "./libraries.js";
import { isMembers, type Members, numberOf } from "./members.js";

/** A value in the line. `group` is its number in the outline's expression. */
export interface Slot {
  readonly group: number;
  readonly isString: boolean;
}

type Part = "time" | "logger" | "thread" | "message";

export interface Outline {
  readonly pattern: RegExp;
  /** The text before each value, and after the last. */
  readonly between: readonly string[];
  readonly parts: Readonly<Record<Part, Slot | undefined>>;
  /** For each field of the event, the value that goes there unchanged, if one does. */
  readonly fields: readonly (Slot | undefined)[];
  /** The groups of all other values, such as a level or a caller. Only the plain path can say what they mean. */
  readonly deciding: readonly number[];
}

const STRING = String.raw`[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*`;
const FRACTION = String.raw`(?:\.\d+)?`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)${FRACTION}`;
/** A double holds every whole number of this many digits. */
const SAFE_DIGITS = 15;

const isText = (role: Role | undefined): role is Exclude<Part, "time"> =>
  role === "logger" || role === "thread" || role === "message";

/** The size of a time is a sign of the library, and so of what a level's number means. It has to stay. */
function timeSource(written: string): string | undefined {
  const [, digits] = /^1[1-9](\d+)/.exec(written) ?? [];
  return digits && String.raw`1[1-9]\d{${digits.length}}${FRACTION}`;
}

/** `event` is what the plain path made of `members`. The outline is a guess, which has to be checked against that path. */
export function outlineOf(line: string, members: Members, event: LogEvent): Outline | undefined {
  const library = libraryOf(members);
  if (library !== "usual" && MENDS[library]) return undefined;
  const { meanings } = keysFor(library, undefined);
  const space = /^\{"[^"]*": /.test(line) ? " " : "";
  const parts: Record<Part, Slot | undefined> = {
    time: undefined,
    logger: undefined,
    thread: undefined,
    message: undefined,
  };
  const fields = (event.fields ?? []).map((): Slot | undefined => undefined);
  const [between, sources, deciding]: [string[], string[], number[]] = [[""], [], []];
  let hasOtherTime = false;
  const write = (text: string): void => void (between[between.length - 1] += text);

  function addValue(value: unknown, role: Role | undefined, shown: string | undefined): void {
    const slot = { group: sources.length + 1, isString: typeof value === "string" };
    const isNumber = !slot.isString && numberOf(value) !== undefined;
    const field = event.fields?.findIndex(([name]) => name === shown) ?? -1;
    const time = role === "time" && isNumber ? timeSource(String(value)) : undefined;
    let source = slot.isString ? STRING : isNumber ? (time ?? NUMBER) : escapeRegex(toJson(value));
    if (typeof value === "boolean") source = "true|false";
    if (field >= 0 && (slot.isString || isNumber) && (!role || isText(role))) fields[field] = slot;
    else if (field < 0 && role === "time" && (slot.isString || time) && !parts.time) parts.time = slot;
    else if (field < 0 && isText(role) && slot.isString && !parts[role]) parts[role] = slot;
    else deciding.push(slot.group);
    if (role === "time" && parts.time !== slot) hasOtherTime = true;
    const quote = slot.isString ? '"' : "";
    write(quote);
    sources.push(source);
    between.push(quote);
  }

  /** `shown` goes before the keys in fields. Inside an object with a role, as an error is, no value is taken for one. */
  function addObject(object: Members, path: string, shown: string | undefined): void {
    write("{");
    Object.entries(object).forEach(([name, value], index) => {
      write(`${index > 0 ? `,${space}` : ""}${JSON.stringify(name)}:${space}`);
      const role = shown === undefined ? undefined : meanings.get(path + name)?.role;
      const own = shown === undefined ? undefined : shown + name;
      if (!isMembers(value)) addValue(value, role, own);
      else
        addObject(
          value,
          `${path}${name}.`,
          role === "context" ? "" : role || own === undefined ? undefined : `${own}.`,
        );
    });
    write("}");
  }

  addObject(members, "", "");
  // A time differs from line to line and is read by the log's conventions, so it cannot be a deciding value.
  if (hasOtherTime || (!parts.time && (event.time ?? event.timeText) !== undefined)) return undefined;
  const source = between.map((text, at) => escapeRegex(text) + (at < sources.length ? `(${sources[at]!})` : ""));
  return { pattern: new RegExp(`^${source.join("")}$`), between, parts, fields, deciding };
}

/** Short whole numbers are the usual ones, and adding up their digits is several times as quick as `Number`. */
function numberIn(text: string): unknown {
  if (text.length > SAFE_DIGITS) return readNumber(text);
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0) return readNumber(text);
    value = value * 10 + digit;
  }
  return value;
}

const stringIn = (text: string, hasEscapes: boolean): string =>
  hasEscapes && text.includes("\\") ? (JSON.parse(`"${text}"`) as string) : text;

/** `model` is the event of a line with the same deciding values. Undefined if the line's time is not plain to read. */
export function eventLike(
  model: LogEvent,
  { parts, fields }: Outline,
  match: RegExpExecArray,
  conventions: Conventions | undefined,
): LogEvent | undefined {
  const hasEscapes = match.input.includes("\\");
  let time: number | undefined;
  let timeText: string | undefined;
  if (parts.time) {
    const text = match[parts.time.group]!;
    if (!parts.time.isString) time = epochOf(numberIn(text));
    else {
      timeText = stringIn(text, hasEscapes);
      time = numberOf(timeText) === undefined ? parseTime(timeText, conventions) : undefined;
    }
    if (time === undefined) return undefined;
  }
  const own: Field[] | undefined = model.fields?.slice();
  for (let index = 0; own && index < own.length; index++) {
    const slot = fields[index];
    if (!slot) continue;
    const text = match[slot.group]!;
    own[index] = [own[index]![0], slot.isString ? stringIn(text, hasEscapes) : numberIn(text)];
  }
  return {
    time,
    timeText,
    level: model.level,
    thread: parts.thread ? stringIn(match[parts.thread.group]!, hasEscapes) : model.thread,
    logger: parts.logger ? stringIn(match[parts.logger.group]!, hasEscapes) : model.logger,
    message: parts.message ? stringIn(match[parts.message.group]!, hasEscapes) : model.message,
    fields: own,
    markers: model.markers,
    error: model.error,
    template: model.template,
    caller: model.caller,
    origin: model.origin,
  };
}
