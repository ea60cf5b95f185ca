// The setting `sources`. No message here repeats a value, since one that is wrong may hold a secret.
import { DECLARABLE_ROLES } from "../../shared/logs/parse/formats/own-keys.js";
import { parseDuration } from "../../shared/logs/query/moment.js";
import { QUERY_NAME, QUERY_NAME_ADVICE } from "../../shared/logs/session/questions.js";
import {
  HIDING_CHARACTER,
  MAX_COMMAND_LENGTH,
  type NamedIndex,
  type NamedSource,
} from "../../shared/logs/source/named.js";
import type { Checker, Keys } from "./checker.js";

type Place = readonly ["sources", string];

const KINDS = ["index", "files", "command"];
const INDEX_OPTIONS = ["fields", "since"];
const MAX_NAME_LENGTH = 40;
const CREDENTIAL_KEY = /user|pass|secret|token|key|auth|credential|header/i;
const CREDENTIAL_ADVICE =
  "logwright.json is shared, so it takes no credential. The editor asks for one, and the command line reads it from the environment";
const ABSOLUTE = /^(?:[\\/~]|[a-z]:)/i;

function entries(check: Checker, keys: Keys, value: unknown): [string, unknown][] {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return Object.entries(value);
  if (value !== undefined) check.report(keys, "must be an object");
  return [];
}

/** Text that is shown to someone who decides by it. */
function shownText(check: Checker, keys: Keys, value: unknown, expected: string): string | undefined {
  if (typeof value !== "string" || value.trim() === "") return void check.report(keys, `must be ${expected}`);
  const hiding = HIDING_CHARACTER.exec(value);
  if (!hiding) return value;
  const code = hiding[0].codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  const within = { start: hiding.index, end: hiding.index + hiding[0].length };
  return void check.report(keys, `has the character U+${code}, which could hide a part of it`, within);
}

function readAddress(check: Checker, keys: Keys, value: unknown): string {
  const expected = 'the address of an index, such as "https://localhost:9200/logs-*"';
  const address = shownText(check, keys, value, expected);
  if (address === undefined) return "";
  // Anywhere, since a "/" in a password would make a path of the rest.
  if (address.includes("@")) check.report(keys, `holds a user or a password. ${CREDENTIAL_ADVICE}`);
  else if (/[?#]/.test(address)) check.report(keys, `must end with the index, without ? or #. ${CREDENTIAL_ADVICE}`);
  else if (!/^https?:\/\/[^/]+\/+[^/]/.test(address) || !URL.canParse(address))
    check.report(keys, `must be ${expected}`);
  return address;
}

function readIndex(
  check: Checker,
  place: Place,
  given: ReadonlyMap<string, unknown>,
): Pick<NamedIndex, "address" | "fields" | "since"> {
  const address = readAddress(check, [...place, "index"], given.get("index"));
  const fields: Record<string, string> = {};
  for (const [role, field] of entries(check, [...place, "fields"], given.get("fields"))) {
    const keys = [...place, "fields", role];
    if (!check.isKnown(keys, "meaning", DECLARABLE_ROLES)) continue;
    if (typeof field === "string" && field !== "") fields[role] = field;
    else check.report(keys, "must be the name of a field");
  }
  const since = given.get("since");
  if (typeof since === "string" && parseDuration(since)) return { address, fields, since };
  if (since !== undefined) check.report([...place, "since"], 'must be an age, such as "15m" or "2h"');
  return { address, fields };
}

function readPatterns(check: Checker, keys: Keys, value: unknown): string[] {
  if (!Array.isArray(value) || value.length === 0) {
    check.report(keys, 'must be a list of paths, such as ["logs/*.log"]');
    return [];
  }
  return value.map((pattern: unknown, index) => {
    if (typeof pattern !== "string" || !/^[^\p{Cc}]+$/u.test(pattern)) check.report([...keys, index], "must be a path");
    else if (ABSOLUTE.test(pattern) || pattern.includes("\\"))
      check.report([...keys, index], "must start at the folder of this file, with / between its parts");
    return String(pattern);
  });
}

function readCommand(check: Checker, keys: Keys, value: unknown): string {
  const command = shownText(check, keys, value, 'a command line, such as "docker logs -f shop"') ?? "";
  if ([...command].length > MAX_COMMAND_LENGTH)
    check.report(keys, `is over ${MAX_COMMAND_LENGTH} characters long, too long to be seen whole. Put it in a script`);
  return command;
}

function readSource(check: Checker, place: Place, value: unknown, settingsPath: string): NamedSource | undefined {
  const before = check.invalid.length;
  const given = new Map(entries(check, place, value));
  for (const key of given.keys()) {
    if (CREDENTIAL_KEY.test(key)) check.reportKey([...place, key], `"${key}" is refused. ${CREDENTIAL_ADVICE}.`);
    else check.isKnown([...place, key], "option", [...KINDS, ...INDEX_OPTIONS]);
  }
  if (check.invalid.length > before) return undefined;
  const [kind, other] = KINDS.filter((each) => given.has(each));
  if (!kind || other) return void check.report(place, 'needs one of "index", "files" and "command"');
  const named = { name: place[1], settingsPath };
  if (kind === "index") return { ...named, kind, ...readIndex(check, place, given) };
  for (const key of INDEX_OPTIONS) if (given.has(key)) check.report([...place, key], 'goes only with "index"');
  return kind === "files"
    ? { ...named, kind, patterns: readPatterns(check, [...place, kind], given.get(kind)) }
    : { ...named, kind: "command", command: readCommand(check, [...place, kind], given.get(kind)) };
}

/** A source with any mistake is left out whole. */
export function readSources(check: Checker, value: unknown, settingsPath: string): NamedSource[] {
  return entries(check, ["sources"], value).flatMap(([name, each]) => {
    if (!QUERY_NAME.test(name) || [...name].length > MAX_NAME_LENGTH) {
      const advice = `${QUERY_NAME_ADVICE} It has up to ${MAX_NAME_LENGTH} characters.`;
      check.reportKey(["sources", name], `This cannot name a source. ${advice}`);
      return [];
    }
    const before = check.invalid.length;
    const source = readSource(check, ["sources", name], each, settingsPath);
    return source && check.invalid.length === before ? [source] : [];
  });
}
