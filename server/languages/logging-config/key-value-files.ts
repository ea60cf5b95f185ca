import { THEME_NAMES } from "../../../shared/layout/pl4j/themes.js";
import { SIMPLE_FLAGS, SIMPLE_TEXTS } from "../../../shared/layout/simple.js";
import { type IniEntry, parseIni } from "../../../shared/layout/slf4j-tty/ini.js";
import { checkOutputEntry, iniKey, SECTIONS } from "../../../shared/layout/slf4j-tty/keys.js";
import { parseProperties, type Property } from "../../../shared/util/properties.js";
import { SettingError } from "../../../shared/util/setting.js";
import type { Suppression } from "../../model/facts.js";
import type { Problem } from "../../model/finding.js";
import { ignoredRules } from "../suppressions.js";
import { SIMPLE_DATE_FORMAT_LETTERS, strayDateLetters } from "./date-problems.js";
import { isLiteral, misspelt, nearest, nearestLevel } from "./spelling.js";
import { traced } from "./traced.js";

const SIMPLE = "org.slf4j.simpleLogger.";
const SIMPLE_SWITCHES = [...Object.keys(SIMPLE_FLAGS), "cacheOutputStream"];
const SIMPLE_KEYS = [...SIMPLE_SWITCHES, ...SIMPLE_TEXTS, "defaultLogLevel", "logFile"];
const LEVELS = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF"];

const PL4J = "pl4j.";
const PL4J_SWITCHES = ["show-labels", "show-symbols", "bold", "underline", "uppercase-label", "use-markers"];
const PL4J_KEYS = [...PL4J_SWITCHES, "prefix-format", "theme"];

/** Of a repeated key, the last. */
const effective = (text: string): Property[] => [...new Map(parseProperties(text).map((it) => [it.key, it])).values()];

function keyProblem({ key, keySpan }: Property, prefix: string, known: readonly string[], library: string): Problem[] {
  const name = nearest(key.slice(prefix.length), known);
  if (name === undefined || key === prefix + name || !key.toLowerCase().startsWith(prefix.toLowerCase())) return [];
  return [misspelt(traced(key, keySpan), `${library} has no such key, so it ignores this line.`, prefix + name)];
}

function switchProblem({ value, valueSpan }: Property, library: string): Problem[] {
  if (!isLiteral(value) || /^true$|^\W*(?:false|no|off|0)\b/i.test(value)) return [];
  const meant = /^(?:yes|on|1)$/i.test(value) ? "true" : nearest(value.trim(), ["true", "false"]);
  return [misspelt(traced(value, valueSpan), `"${value}" is not "true", so ${library} reads it as false.`, meant)];
}

function simpleProblem(property: Property): Problem[] {
  const { key, value, valueSpan } = property;
  const name = key.startsWith(SIMPLE) ? key.slice(SIMPLE.length) : "";
  if (SIMPLE_SWITCHES.includes(name)) return switchProblem(property, "SimpleLogger");
  if (name === "dateTimeFormat") {
    const stray = /\$\{|@/.test(value)
      ? undefined
      : strayDateLetters(traced(value, valueSpan), SIMPLE_DATE_FORMAT_LETTERS);
    const outcome = "so SimpleLogger prints the milliseconds since start-up instead";
    return stray ? [misspelt(stray, `"${stray.text[0]}" is not a date letter, ${outcome}.`)] : [];
  }
  if (name !== "defaultLogLevel" && !name.startsWith("log."))
    return keyProblem(property, SIMPLE, SIMPLE_KEYS, "SimpleLogger");
  if (!isLiteral(value) || LEVELS.includes(value.toUpperCase()) || /^info *$/i.test(value)) return [];
  const message = `"${value}" is not a level, so SimpleLogger uses INFO.`;
  return [misspelt(traced(value, valueSpan), message, nearestLevel(value, LEVELS))];
}

export const simpleLoggerProblems = (text: string): Problem[] => effective(text).flatMap(simpleProblem);

/** A theme may come from any jar, so only a slip for a built-in one is reported. */
export function pl4jProblems(text: string, hasFile: (name: string) => boolean): Problem[] {
  return effective(text).flatMap((property) => {
    const { key, value, valueSpan } = property;
    if (PL4J_SWITCHES.some((name) => key === PL4J + name)) return switchProblem(property, "PL4J");
    if (key !== "pl4j.theme") return keyProblem(property, PL4J, PL4J_KEYS, "PL4J");
    const meant = nearest(value, THEME_NAMES);
    if (meant === undefined || meant === value.trim().toLowerCase() || hasFile(`pl4j-${value}.theme`)) return [];
    return [misspelt(traced(value, valueSpan), `There is no theme "${value}", so PL4J throws.`, meant)];
  });
}

/** The words that an entry may hold, if it holds none of them. */
function missedChoices({ section, key, value }: IniEntry): string[] | undefined {
  if (key === "default-level") return [...LEVELS, "ALL", "FATAL"].includes(value.toUpperCase()) ? undefined : LEVELS;
  if (!["output", "format", "alignment", "type"].includes(key)) return undefined;
  try {
    checkOutputEntry(section, key, value);
    return undefined;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    return /^expected one of (.*), not /.exec(error.reason)?.[1]!.split(", ");
  }
}

export function ttyProblems(text: string): Problem[] {
  return parseIni(text).entries.flatMap((entry) => {
    const { section, key, keySpan, value, valueSpan } = entry;
    const keys = Object.keys(SECTIONS.get(section) ?? {}).map(iniKey);
    if (!keys.includes(key)) {
      const meant = nearest(key, keys);
      if (meant === undefined || meant === key.toLowerCase()) return [];
      return [misspelt(traced(key, keySpan), `[${section}] has no such key, so slf4j-tty ignores this line.`, meant)];
    }
    const choices = /^[\p{L}\d_.]+$/u.test(value) ? missedChoices(entry) : undefined;
    if (!choices) return [];
    const meant = choices === LEVELS ? nearestLevel(value.toUpperCase(), LEVELS) : nearest(value, choices);
    const message = `"${value}" is not one of ${choices.join(", ")}, so slf4j-tty cannot read it.`;
    return [misspelt(traced(value, valueSpan), message, meant)];
  });
}

/** A `# logwright-ignore` line silences the next entry, with the lines that continue it. */
export function lineSuppressions(text: string): Suppression[] {
  const comments = text.matchAll(
    /^[ \t]*[#!;][ \t]*logwright-ignore\b(.*)(?=((?:\s+[#!;].*)*\s+(?:.*\\(?:\r\n?|\n))*.*))/gm,
  );
  return Array.from(comments, ({ index, 0: comment, 1: rest = "", 2: next = "" }) => ({
    span: { start: index, end: index + comment.length + next.length },
    rules: ignoredRules(rest),
  }));
}
