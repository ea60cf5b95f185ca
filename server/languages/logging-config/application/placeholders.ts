// Spring's and Quarkus's `${name:default}`.
import type { Span } from "../../../model/statement.js";
import { MAX_CONFIGURATION_REFERENCES } from "../../references.js";
import { extent, join, slice, type Traced, traced, UNKNOWN } from "../traced.js";
import { comparable, type Framework } from "./documents.js";

/** A key's value, by its comparable name. One from another file has no places in this one. */
export type Lookup = (name: string) => Traced | string | undefined;

export interface Resolved {
  /** With `UNKNOWN` where the files cannot tell. */
  readonly value: Traced;
  /** The first name that the files leave to the environment or the build. */
  readonly variable?: string;
  /** The defaults that were used. */
  readonly defaults: readonly Traced[];
  /** The references whose values are in other files. */
  readonly borrowed: readonly Span[];
  /** It is past the limit of references. */
  readonly isCut: boolean;
}

/** The system properties that Spring Boot sets for the logging library, with the key that each comes from. */
const SYSTEM_PROPERTIES = new Map([
  ["LOG_LEVEL_PATTERN", "logging.pattern.level"],
  ["LOG_DATEFORMAT_PATTERN", "logging.pattern.dateformat"],
  ["LOG_EXCEPTION_CONVERSION_WORD", "logging.exception-conversion-word"],
]);

/** What differs from run to run, whatever its default says. */
const SET_AT_START =
  /^(?:PID|(?:LOGGED_)?APPLICATION_(?:NAME|GROUP)|LOG_(?:CORRELATION_PATTERN|FILE|PATH)|random\..*)$/;

/** A reference's start, or all of what Maven's filtering or a template fills in. */
const OPENING = /\\?\$\{|@[A-Za-z][\w.-]*@|\{\{[^{}]*\}\}|#\{[^{}]*\}#?/g;

function readReference(text: string, start: number): { colon?: number; end: number } | undefined {
  let colon: number | undefined;
  for (let at = start, depth = 1; at < text.length; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return { colon, end: at + 1 };
    else if (text[at] === ":" && depth === 1) colon ??= at;
  }
  return undefined;
}

export function resolve(written: Traced, lookup: Lookup, framework: Framework): Resolved {
  const defaults: Traced[] = [];
  const borrowed: Span[] = [];
  let variable: string | undefined;
  let references = 0;

  function valueOf(name: string, fallback: Traced | undefined, span: Span, open: string[]): Traced | undefined {
    if (++references > MAX_CONFIGURATION_REFERENCES || name.includes("${") || SET_AT_START.test(name)) return undefined;
    const key = comparable(SYSTEM_PROPERTIES.get(name) ?? name, framework);
    const value = open.includes(key) ? undefined : lookup(key);
    if (typeof value === "string") {
      borrowed.push(span);
      return expand({ text: value, origins: Array.from({ length: value.length }, () => span) }, [...open, key]);
    }
    if (value) return expand(value, [...open, key]);
    variable ??= name;
    if (fallback) defaults.push(fallback);
    return fallback && expand(fallback, open);
  }

  function expand(value: Traced, open: string[]): Traced {
    const parts: Traced[] = [];
    let from = 0;
    for (const { index, 0: opening } of value.text.matchAll(OPENING)) {
      if (index < from) continue;
      const after = index + opening.length;
      const reference = opening.endsWith("${") ? readReference(value.text, after) : { end: after };
      const { colon, end = value.text.length } = reference ?? {};
      const span = extent(slice(value, index, end));
      const name = value.text.slice(after, colon ?? end - 1);
      const fallback = colon === undefined ? undefined : slice(value, colon + 1, end - 1);
      const resolved = reference && opening === "${" ? valueOf(name, fallback, span, open) : undefined;
      parts.push(slice(value, from, index), resolved ?? traced(UNKNOWN, span));
      from = end;
    }
    return join([...parts, slice(value, from)]);
  }

  const value = expand(written, []);
  return { value, variable, defaults, borrowed, isCut: references > MAX_CONFIGURATION_REFERENCES };
}
