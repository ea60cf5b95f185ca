// What one logwright.json says to a reader of logs, to whom its other settings mean nothing.
import type { DeclaredPattern } from "../../shared/logs/parse/declared.js";
import type { TeamQueries } from "../../shared/logs/session/questions.js";
import type { NamedSource } from "../../shared/logs/source/named.js";
import { Checker } from "./checker.js";
import { readFormats } from "./formats.js";
import { readHighlights, readQueries } from "./queries.js";
import { readSources } from "./sources.js";
import { parseSettings } from "./text.js";

export interface ReadingSettings extends TeamQueries {
  readonly formats: readonly DeclaredPattern[];
  readonly sources: readonly NamedSource[];
}

export type ReadingKey = "formats" | "queries" | "highlights" | "sources";

const NOUNS: Readonly<Record<string, string>> = {
  formats: "format",
  queries: "query",
  highlights: "highlight",
  sources: "source",
};

/** `given` finds a setting by its name. `path` is that of their file. */
export function readReadingSettings(check: Checker, given: (key: ReadingKey) => unknown, path = ""): ReadingSettings {
  const saved = readQueries(check, given("queries"));
  const rules = readHighlights(check, given("highlights"), saved);
  return {
    formats: readFormats(check, given("formats")),
    saved,
    rules,
    sources: readSources(check, given("sources"), path),
  };
}

/** Reads only the `wanted` settings. `say` is told of each mistake, with its line and column. */
export function readingInFile(
  path: string,
  text: string,
  wanted: readonly ReadingKey[],
  say: (message: string) => void,
): ReadingSettings {
  const { valid, problems } = parseSettings(text, (raw) => {
    const check = new Checker();
    const given = new Map(check.entries([], raw));
    const settings = readReadingSettings(check, (key) => (wanted.includes(key) ? given.get(key) : undefined), path);
    return { settings, invalid: check.invalid };
  });
  for (const { span, message, keys: [key, item] = [] } of problems) {
    const lines = text.slice(0, span.start).split(/\r\n?|\n/);
    const all = key ?? new Intl.ListFormat("en-GB").format(wanted);
    const outcome = item === undefined ? `Its ${all} are left out.` : `That ${NOUNS[key!]} is left out.`;
    say(`${path}:${lines.length}:${lines.at(-1)!.length + 1}: ${message} ${outcome}`);
  }
  return valid?.settings ?? { formats: [], saved: {}, rules: [], sources: [] };
}
