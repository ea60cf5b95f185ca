import { distance } from "fastest-levenshtein";
import { nearest } from "../languages/logging-config/spelling.js";
import { distinctPlaces } from "../model/distinct.js";
import type { Problem } from "../model/finding.js";
import type { Named } from "../model/outline.js";
import type { Span } from "../model/statement.js";
import type { OwnNames } from "../project/own-names.js";
import type { Rule } from "./rule.js";

/** Many unrelated projects are named right below these, and some differ by a letter. */
const SHARED_PREFIX =
  /^(?:[a-z]{2,3}|org\.(?:apache(?:\.commons)?|eclipse|jboss|codehaus|glassfish|springframework)|com\.(?:google|alibaba|sun)|(?:io|com)\.git(?:hub|lab))$/;

const letters = (word: string): string => [...word.toLowerCase()].sort().join("");

interface Slip {
  /** The name up to and with the part that is wrong. */
  readonly written: string;
  readonly part: string;
  readonly meant: string;
  readonly corrected: string;
}

/** A library's name can be as near to the workspace's as a typo is, so the less else agrees, the nearer it must be. */
function isTelling(parent: string, part: string, meant: string, agreeing: number): boolean {
  // `v1` and `v2`, or `lang` and `lang3`.
  if (part.replace(/\d/g, "") === meant.replace(/\d/g, "")) return false;
  if (letters(part) === letters(meant)) return true;
  if (parent === "") return agreeing >= 2;
  if (SHARED_PREFIX.test(parent)) return agreeing >= 1 && distance(part, meant) === 1;
  return agreeing >= 1 || distance(part, meant) === 1;
}

function slipIn(name: string, { all }: OwnNames): Slip | undefined {
  // What follows a `$` is a nested class, and those are not listed.
  const [outer = "", nested = ""] = name.split(/(?=\$)(.*)/);
  const parts = outer.split(".");
  const at = parts.findIndex((_, index) => !all.has(parts.slice(0, index + 1).join(".")));
  const parent = parts.slice(0, at).join(".");
  const above = all.get(parent);
  if (at < 0 || parts.length < 2 || above?.kind !== "package") return undefined;
  const part = parts[at]!;
  const withPart = (other: string): string => parts.with(at, other).join(".");
  const meant = nearest(
    part,
    [...above.children].filter((child) => all.has(withPart(child))),
  );
  if (meant === undefined || !isTelling(parent, part, meant, parts.length - at - 1)) return undefined;
  return { written: parts.slice(0, at + 1).join("."), part, meant, corrected: withPart(meant) + nested };
}

/** Where a part of a name is written: in the name's span, or in YAML on a line above it. */
function placeOf({ part, written }: Slip, { name, span }: Named, text: string): Span | undefined {
  const end = span.end - (name.length - written.length);
  if (end - part.length >= span.start && text.slice(span.start, span.end) === name.slice(span.start - span.end))
    return { start: end - part.length, end };
  if (!name.endsWith(`.${text.slice(span.start, span.end)}`)) return undefined;
  const key = new RegExp(`(?<=^[ \\t]*(?:[\\w.-]+\\.)?)${part.replace(/\W/g, "\\$&")}(?=[\\w.-]*:\\s)(?!\\w)`, "gm");
  const start = [...text.slice(0, span.start).matchAll(key)].at(-1)?.index;
  return start === undefined ? undefined : { start, end: start + part.length };
}

function typoIn(logger: Named, names: OwnNames, text: string): Problem[] {
  const slip = slipIn(logger.name, names);
  if (!slip || names.mayBeGroup(logger.name) || names.isMentioned(slip.written)) return [];
  const span = placeOf(slip, logger, text);
  const message = `No package or class in the workspace is called "${logger.name}". Did you mean "${slip.corrected}"?`;
  const fixes = span ? [{ title: `Change to "${slip.meant}"`, edits: [{ span, text: slip.meant }] }] : [];
  return [{ span: span ?? logger.span, message, fixes }];
}

function wildcardIn({ name, span }: Named, { all }: OwnNames, text: string): Problem[] {
  const [, meant = ""] = /^(.+)\.\*{1,2}$/.exec(name) ?? [];
  if (!meant || !all.has(meant) || text.slice(span.start, span.end) !== name) return [];
  const message = `A logger's name has no wildcards, so this names no class. "${meant}" covers all below it.`;
  return [{ span, message, fixes: [{ title: `Change to "${meant}"`, edits: [{ span, text: meant }] }] }];
}

export const misspeltLogger: Rule = {
  id: "misspelt-logger",
  summary: "A logger in a configuration misses one of the workspace's packages or classes by a typo.",
  severity: "information",
  check({ outline }, { ownNames, text }) {
    if (!outline || !ownNames) return [];
    const { loggers, groups = [], library } = outline;
    const named = [
      ...loggers.filter(({ name }) => !groups.some((group) => group.name === name)),
      ...groups.flatMap(({ members }) => members),
    ].filter(({ name }) => name.includes("."));
    const check = (logger: Named): Problem[] => [
      ...typoIn(logger, ownNames(), text),
      // Spring drops the star from a key.
      ...(library === "spring" ? [] : wildcardIn(logger, ownNames(), text)),
    ];
    return distinctPlaces(named.flatMap(check));
  },
};
