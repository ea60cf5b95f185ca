// Checks of values that Spring Boot and Quarkus share. `outcome` says what the framework then does.
import iconv from "iconv-lite";
import type { Problem } from "../../../model/finding.js";
import { meantSize } from "../logback/values.js";
import { misspelt, nearest, nearestLevel } from "../spelling.js";
import type { Traced } from "../traced.js";

const COMMON_CHARSETS = ["UTF-8", "UTF-16", "US-ASCII", "ISO-8859-1", "windows-1252"];
const SYNONYMS = new Map(Object.entries({ VERBOSE: "DEBUG", FINE: "DEBUG", FINER: "TRACE", FINEST: "TRACE" }));
const UTF = /^utf(?:-?8|[-_]?16|[-_](?:16[bl]e|32(?:[bl]e(?:[-_]bom)?)?))$/i;

export const likely = (problems: readonly Problem[], isLikely = true): Problem[] =>
  problems.map((problem) => (isLikely ? { ...problem, isLikely } : problem));

/** A properties file keeps the blanks and the `# comment` after a value. */
const withoutTail = (text: string): string => text.replace(/\s+(?:#|\/\/).*$|\s+$/s, "");

export function refused(value: Traced, kind: string, outcome: string, meant?: string): Problem[] {
  const hasComment = /\s#/.test(value.text);
  const hint = hasComment ? " A comment needs a line of its own." : "";
  const problem = misspelt(value, `"${value.text}" is not ${kind}, so ${outcome}.${hint}`, meant);
  // The fix would delete the comment.
  return [hasComment ? { ...problem, fixes: [] } : problem];
}

export function notALevel(value: Traced, levels: readonly string[], outcome: string): Problem[] {
  const word = withoutTail(value.text).replace(/[;,]$/, "");
  const synonym = SYNONYMS.get(word.toUpperCase());
  const level = (word === word.toLowerCase() ? synonym?.toLowerCase() : synonym) ?? nearestLevel(word, levels);
  const listed = level ? "" : `. The levels are ${levels.join(", ")}`;
  return refused(value, "a level", outcome + listed, level);
}

export function choiceProblems(value: Traced, choices: readonly string[], outcome: string): Problem[] {
  if (choices.includes(value.text.toLowerCase())) return [];
  const kind = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return refused(value, kind, outcome, nearest(withoutTail(value.text), choices));
}

export function countProblems(value: Traced, outcome: string): Problem[] {
  if (/^[-+]?\d+$/.test(value.text)) return [];
  return refused(value, "a whole number", outcome, /^\d+(?=\s*(?:d|days?)?$)/i.exec(withoutTail(value.text))?.[0]);
}

/** Spring Boot writes `10MB`, and Quarkus `10M`. */
export function notASize(value: Traced, unit: "MB" | "M", outcome: string): Problem[] {
  const meant = meantSize(withoutTail(value.text));
  return refused(value, `a size such as 10${unit}`, outcome, unit === "M" ? meant?.replace(/B$/, "") : meant);
}

/** Which charsets Java has depends on how it was built, so a name that is merely unknown is only likely to be wrong. */
export function charsetProblems(value: Traced, outcome: string): Problem[] {
  const { text } = value;
  const isLegal = /^[A-Za-z\d][\w+.:-]*$/.test(text);
  const isUtf = /^utf/i.test(text);
  if (isUtf ? UTF.test(text) : isLegal && iconv.encodingExists(text)) return [];
  const meant = nearest(withoutTail(text).replace(/^["']|["']$/g, ""), COMMON_CHARSETS);
  return likely(refused(value, "a charset", outcome, meant), isLegal && !isUtf && meant !== "UTF-8");
}
