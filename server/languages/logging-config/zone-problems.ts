// Java has two readers of a time zone's name: ZoneId throws on one that it does not know, and TimeZone falls back on GMT.
import { findZone } from "../../../shared/pattern/zone.js";
import type { Problem } from "../../model/finding.js";
import { isLiteral, misspelt, nearest } from "./spelling.js";
import type { Traced } from "./traced.js";

export type ZoneReader = "ZoneId" | "TimeZone";

/** Only TimeZone knows these. Each has the zone that Java takes it for, where that is not open to doubt. */
const ABBREVIATIONS = new Map<string, string | undefined>([
  ..."ACT AET AGT ART AST BET BST CAT CNT CST EAT ECT IET IST MIT NET NST PLT PNT PRT SST VST"
    .split(" ")
    .map((name): [string, undefined] => [name, undefined]),
  ...Object.entries({
    CTT: "Asia/Shanghai",
    EST: "-05:00",
    HST: "-10:00",
    JST: "Asia/Tokyo",
    MST: "-07:00",
    PST: "America/Los_Angeles",
  }),
]);

const OFFSETS: Readonly<Record<ZoneReader, RegExp>> = {
  ZoneId: /^(?:Z|UT|(?:GMT|UTC?)?[+-](?:\d|(?:0\d|1[0-7])(?:(?::[0-5]\d){1,2}|(?:[0-5]\d){1,2})?|18(?::?00)?))$/,
  // What it does not know is GMT, which is right for an offset of nothing.
  TimeZone: /^(?:z|ut|utc|gmt|(?:gmt|utc?)?[+-][0:]+)$/i,
};
const GMT_OFFSET = /^GMT[+-](?:[01]?\d|2[0-3])(?::?[0-5]\d|(?::[0-5]\d){2})?$/;
const LIKE_OFFSET = /^(?:GMT|UTC?)?\s*([+-])(\d\d?)(?::?([0-5]\d))?$/i;

/** JavaScript takes a zone's name in any case, and Java does not. Nothing if there is no such zone. */
function properName(name: string): string | undefined {
  if (!/^[A-Za-z]/.test(name) || LIKE_OFFSET.test(name) || !findZone(name)) return undefined;
  if (/^[a-z]{3}$/i.test(name)) return name.toUpperCase();
  const { timeZone } = new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions();
  // JavaScript answers for an alias with another name, which tells nothing of the alias's case.
  return timeZone.toLowerCase() === name.toLowerCase()
    ? timeZone
    : name.replace(/(?<=^|\/)[a-z]/g, (it) => it.toUpperCase());
}

function isKnown(name: string, reader: ZoneReader): boolean {
  if (OFFSETS[reader].test(name)) return true;
  if (reader === "TimeZone" && GMT_OFFSET.test(name)) return true;
  return ABBREVIATIONS.has(name) ? reader === "TimeZone" : name !== "Z" && properName(name) === name;
}

function meantZone(name: string): string | undefined {
  const [, sign, hours = "", minutes = "00"] = LIKE_OFFSET.exec(name) ?? [];
  if (sign) return Number(hours) < 18 ? `GMT${sign}${hours.padStart(2, "0")}:${minutes}` : undefined;
  if (ABBREVIATIONS.has(name.toUpperCase())) return ABBREVIATIONS.get(name.toUpperCase());
  return properName(name) ?? nearest(name, ["UTC", "GMT", ...Intl.supportedValuesOf("timeZone")]);
}

/** `outcome` ends the sentence, as in "logback prints GMT". */
export function zoneProblems(zone: Traced, reader: ZoneReader, outcome: string): Problem[] {
  const name = zone.text;
  if (!isLiteral(name.replaceAll("_", "-")) || isKnown(name, reader)) return [];
  const meant = meantZone(name);
  const fault = ABBREVIATIONS.has(name) ? "is an abbreviation and no time zone's ID" : "is not a time zone to Java";
  const problem = misspelt(zone, `"${name}" ${fault}, so ${outcome}.`, meant);
  // Java's list of places may be newer than ours.
  return [meant === undefined && /^[A-Z]\w+\/[A-Z]/.test(name) ? { ...problem, isLikely: true } : problem];
}
