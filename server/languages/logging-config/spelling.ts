import { distance } from "fastest-levenshtein";
import type { Problem } from "../../model/finding.js";
import { place, type Traced } from "./traced.js";

/** Other libraries' names for a level. */
const LEVEL_SYNONYMS = new Map(
  Object.entries({ WARNING: "WARN", FATAL: "ERROR", SEVERE: "ERROR", NONE: "OFF", ALL: "TRACE" }),
);

const sorted = (word: string): string => [...word].sort().join("");

/** The edits between two words, whatever their case. Two swapped letters count as half of one. */
function slips(left: string, right: string): number {
  const [from, to] = [left.toLowerCase(), right.toLowerCase()];
  const edits = distance(from, to);
  return edits === 2 && from.length > 2 && sorted(from) === sorted(to) ? 0.5 : edits;
}

/** The known word that `word` is likely a slip for. The shorter it is, the closer that must be. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const allowed = word.length <= 3 ? 0.5 : word.length <= 6 ? 1 : 2;
  return known
    .map((candidate) => ({ candidate, count: slips(word, candidate) }))
    .filter(({ count }) => count <= allowed)
    .sort((left, right) => left.count - right.count)[0]?.candidate;
}

/** `levels` are in capitals. The answer keeps to small letters if `word` does. */
export function nearestLevel(word: string, levels: readonly string[]): string | undefined {
  const name = word.replace(/^[\s"']+|[\s"'.]+$/g, "").toUpperCase();
  const level =
    nearest(name, levels) ??
    LEVEL_SYNONYMS.get(name) ??
    levels.find((known) => name.length >= 3 && known.startsWith(name));
  return word === word.toLowerCase() ? level?.toLowerCase() : level;
}

/** False for what a build or a deployment fills in: `${level}`, `@level@`, `{{ level }}`, `__LEVEL__`. */
export const isLiteral = (text: string): boolean => /^[^$@{}_%<[\uFFFC]+$/.test(text);

/** A problem on `word`, which is not empty, with a fix if something else was likely `meant`. */
export function misspelt(word: Traced, message: string, meant?: string): Problem {
  const { span, isWhole } = place(word);
  if (meant === undefined) return { span, message, fixes: [] };
  const fix = { title: `Change to "${meant}"`, edits: [{ span, text: meant }] };
  return { span, message: `${message} Did you mean "${meant}"?`, fixes: isWhole ? [fix] : [] };
}

/** A problem on `part`, which is not empty, with a fix that writes `text` in its place. */
export function rewrite(part: Traced, message: string, text: string | undefined): Problem {
  const { span, isWhole } = place(part);
  const fixes = text !== undefined && isWhole ? [{ title: `Write ${text}`, edits: [{ span, text }] }] : [];
  return { span, message, fixes };
}
