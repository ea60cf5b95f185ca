import { types } from "node:util";
import { numberText } from "../event/digits.js";
import { MembersBuilder } from "../event/distinct-keys.js";
import { errorText } from "../event/error.js";
import { ExactNumber } from "../event/exact-number.js";
import { cutMark, cutText, MAX_DEPTH, TOO_DEEP } from "../event/limits.js";
import {
  describesItself,
  FAILED,
  isError,
  isList,
  keysOf,
  type Members,
  memberOf,
  standIn,
  withoutExchange,
} from "../event/stand-in.js";
import { remembered } from "../util/remember.js";
import { flat } from "../util/flat.js";

/** Besides what JSON demands: a terminal would obey the C1 controls, and some readers end a line at a separator. */
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/;
const LEFT_BY_JSON = /[\x7f-\x9f\u2028\u2029]/g;
/** Enough for a cut's mark and the quotes. */
const SLACK = 64;

/** JSON leaves the 8-bit controls and Unicode's line separators as they are. */
export const escapeControls = (json: string): string =>
  json.replace(LEFT_BY_JSON, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const quote = (text: string): string =>
  NEEDS_ESCAPE.test(text) ? escapeControls(JSON.stringify(text)) : `"${text}"`;

/** A JSON string of about `room` characters at most, escapes included. */
export function quoteWithin(text: string, room: number): string {
  let kept = Math.max(room, SLACK);
  let json = quote(cutText(text, kept));
  while (json.length > room + SLACK && kept > SLACK) json = quote(cutText(text, (kept >>= 1)));
  return json;
}

/** The same without the quotes, for a caller that has them in the pieces around it. */
export const escapeWithin = (text: string, room: number): string =>
  text.length <= room && !NEEDS_ESCAPE.test(text) ? text : quoteWithin(text, room).slice(1, -1);

export const memberKey = remembered((key) => flat(quote(key), ":"));
const firstKey = remembered((key) => flat("{", quote(key), ":"));
const laterKey = remembered((key) => flat(",", quote(key), ":"));

function listJson(items: Iterable<unknown>, size: number, room: number, enclosing: object[]): string {
  let json = "";
  let count = 0;
  for (const item of items) {
    if (count > 0) json += ",";
    if (json.length >= room) return `[${json}"${cutMark(size - count, "members")}"]`;
    json += toJson(item, room - json.length, enclosing);
    count++;
  }
  return `[${json}]`;
}

function membersJson(members: object, room: number, enclosing: object[]): string {
  const keys = keysOf(members);
  if (typeof keys.at(-1) === "symbol") {
    // Two symbols may have one description.
    const named = new MembersBuilder();
    for (const key of keys) named.add(String(key), memberOf(members, key));
    return membersJson(named.members, room, enclosing);
  }
  let json = "";
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const member = memberOf(members, key);
    if (member === undefined) continue;
    if (json.length + key.length >= room)
      return `${json}${json ? "," : "{"}"[cut]":"${cutMark(keys.length - index, "members")}"}`;
    json += json ? laterKey(key) : firstKey(key);
    json += toJson(member, room - json.length, enclosing);
  }
  return json ? `${json}}` : "{}";
}

/** An object where its keys allow that, and otherwise a list of pairs. */
function mapJson(map: ReadonlyMap<unknown, unknown>, room: number, enclosing: object[]): string {
  const members = Object.create(null) as Record<string, unknown>;
  for (const [key, value] of map) {
    const isName = Object(key) !== key && !(String(key) in members);
    if (!isName) return listJson(map, map.size, room, enclosing);
    members[String(key)] = value ?? null;
  }
  return membersJson(members, room, enclosing);
}

function objectJson(value: object, room: number, enclosing: object[]): string {
  if (value instanceof ExactNumber) return value.text;
  const isBare = Object.getPrototypeOf(value) === Object.prototype && !describesItself(value);
  if (!isBare && isError(value)) return quoteWithin(errorText(value), room);
  if (enclosing.includes(value)) return '"[Circular]"';
  if (enclosing.length >= MAX_DEPTH) return `"${TOO_DEEP}"`;
  enclosing.push(value);
  try {
    if (isBare) return membersJson(withoutExchange(value as Members), room, enclosing);
    const shown = standIn(value, "json");
    if (shown !== value) return toJson(shown, room, enclosing);
    if (isList(value)) return listJson(value, value.length, room, enclosing);
    if (types.isSet(value)) return listJson(value, value.size, room, enclosing);
    return types.isMap(value) ? mapJson(value, room, enclosing) : membersJson(value, room, enclosing);
  } finally {
    enclosing.pop();
  }
}

/**
 * `JSON.stringify` that never throws and loses less: cycles, BigInts, Errors, Maps and Sets all get a value. What does not
 * fit in about `room` characters is cut, with a mark.
 */
export function toJson(value: unknown, room = Infinity, enclosing?: object[]): string {
  if (typeof value === "string") return quoteWithin(value, room);
  if (Number.isFinite(value)) return numberText(value as number);
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (value === null || value === undefined) return "null";
  if (typeof value === "number" || typeof value === "symbol") return quoteWithin(String(value), room);
  try {
    return objectJson(value, room, enclosing ?? []);
  } catch {
    return `"${FAILED}"`;
  }
}
