// From the keys of a JSON object or a row of pairs to an event. What has no role stays a field.
import type { Field, LogEvent } from "../../../event/event.js";
import type { Conventions } from "../../../event/format.js";
import type { Level } from "../../../event/level.js";
import { addField, type Found, nothingFound, take } from "./found.js";
import { type Keys, keysFor, libraryOf, type Meaning, type OwnKeys } from "./keys.js";
import { isNumberOf, levelOfNumber, scaleOfLine } from "./level-numbers.js";
import { MENDS } from "./libraries.js";
import { isMembers, type Members, numberOf } from "./members.js";
import { thrownText } from "./thrown.js";

/** What a user has declared of a format. */
export interface OwnMeanings {
  readonly keys: OwnKeys;
  readonly levels: ReadonlyMap<string, Level> | undefined;
}

/** A spare key. It is `count` of the fields, starting at `from`, until it gets a role. */
interface Spare {
  readonly meaning: Meaning;
  readonly key: string;
  readonly value: unknown;
  from: number;
  readonly count: number;
}

interface Reading {
  readonly found: Found;
  readonly keys: Keys;
  readonly spares: Spare[];
}

/** `path` is what goes before each key to look it up, and `shown` what goes before it in a field. */
function collect(reading: Reading, members: Members, path: string, shown: string): void {
  const { found, keys, spares } = reading;
  for (const name in members) {
    const key = path === "" ? name : path + name;
    const value = members[name];
    const meaning = keys.meanings.get(key);
    if (meaning && meaning.rank === undefined && takeSure(reading, meaning, key, value)) continue;
    const from = found.fields.length;
    if (isMembers(value) && keys.parents.has(key) && !isEmpty(value))
      collect(reading, value, `${key}.`, `${shown}${name}.`);
    else addField(found, shown === "" ? name : shown + name, value);
    if (meaning?.rank !== undefined) spares.push({ meaning, key, value, from, count: found.fields.length - from });
  }
}

const isEmpty = (members: Members): boolean => Object.keys(members).length === 0;

function takeSure(reading: Reading, { role }: Meaning, key: string, value: unknown): boolean {
  if (value === null) return true;
  if (role !== "context") return take(reading.found, role, key, value);
  // logback writes its key-value pairs as a list of objects.
  const groups: unknown[] = key === "kvpList" && Array.isArray(value) ? value : [value];
  if (!groups.every(isMembers)) return false;
  for (const group of groups) collect(reading, group, `${key}.`, "");
  return true;
}

function takeSpare(found: Found, { meaning: { role }, key, value }: Spare): boolean {
  // A spare key's number is more likely the program's own data than a level.
  if (role === "context" || (role === "level" && (found.level || numberOf(value) !== undefined))) return false;
  return take(found, role, key, value);
}

/** In place and with no copy, since every line of a pino or bunyan log comes here for its `name`. */
function takeSpares({ found, spares }: Reading): void {
  const { fields } = found;
  if (spares.length > 1) spares.sort((left, right) => left.meaning.rank! - right.meaning.rank!);
  for (const spare of spares) {
    if (!takeSpare(found, spare)) continue;
    const { from, count } = spare;
    for (let at = from + count; at < fields.length; at++) fields[at - count] = fields[at]!;
    for (let left = count; left > 0; left--) fields.pop();
    for (const other of spares) if (other.from > from) other.from -= count;
  }
}

/** A number that cannot be read as a level, or says something else than the level's name, stays a field. */
function settleLevel(found: Found, members: Members, field: Field): void {
  const value = numberOf(field[1])!;
  const { level: named } = found;
  // A line that is read alone has no log to decide by. `msg` then speaks for pino.
  const ofLog = found.conventions?.levelScale ?? (members.msg !== undefined && value >= 10 ? "pino" : "unknown");
  found.level ??= levelOfNumber(value, scaleOfLine(members, field[0], value) ?? ofLog);
  const isTold = named ? isNumberOf(named, value) : found.level;
  if (!isTold) found.fields.unshift(field);
}

/** ECS and others give an error's type, message and trace a key each. */
function settleError(found: Found): void {
  const { errorType: type, errorMessage: message, error: stack } = found;
  found.error = thrownText({ type, message, stack });
  for (const [key, text] of [
    ["error.type", type],
    ["error.message", message],
  ] as const)
    if (text && !found.error?.includes(text)) found.fields.push([key, text]);
}

/** The event in a JSON object or a row of pairs. Data that a program merely printed lacks two of time, level and message. */
export function structuredEvent(members: Members, conventions?: Conventions, own?: OwnMeanings): LogEvent | undefined {
  const library = libraryOf(members);
  const found = nothingFound(conventions, own?.levels);
  const reading: Reading = { found, keys: keysFor(library, own?.keys), spares: [] };
  collect(reading, members, "", "");
  if (reading.spares.length > 0) takeSpares(reading);
  MENDS[library]?.(found, members);
  if (found.levelNumber) settleLevel(found, members, found.levelNumber);
  if (found.errorType ?? found.errorMessage) settleError(found);
  const { time, timeText, level, logger, thread, message, template, error, origin, markers, caller, fields } = found;
  const hasTime = time !== undefined || timeText !== undefined;
  const hasLevel = level !== undefined || found.levelNumber !== undefined;
  if (Number(hasTime) + Number(hasLevel) + Number(message !== undefined) < (own ? 1 : 2)) return undefined;
  return {
    time,
    timeText,
    level,
    thread,
    logger,
    message: message ?? "",
    fields: fields.length > 0 ? fields : undefined,
    markers: markers?.length ? markers : undefined,
    error,
    template,
    caller,
    origin,
  };
}
