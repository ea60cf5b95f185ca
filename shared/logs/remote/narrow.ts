// Queries that keep every document in which a text or a value may be. The ordinary filter finishes what they leave.
import type { Operand, ValueComparison } from "../query/expression.js";
import { valueNumber } from "../query/keys.js";
import { ALL, allOf, among, anyOf, type Dsl, exists, noneOf, NOTHING } from "./dsl.js";
import type { IndexField, Mapping } from "./mapping.js";
import type { Survey } from "./survey.js";

const MAX_WORDS = 2;
/** The engines allow 1,024 clauses in a query. */
const MAX_SEARCHED_FIELDS = 60;
const MAX_TERM_LENGTH = 200;
/** The standard analyser cuts a longer word, perhaps through the one that is wanted. */
const CUT_WORD = ".{255}";
const HAS_NO_WORDS =
  /^(?:long|integer|short|byte|double|float|half_float|scaled_float|unsigned_long|boolean|date|date_nanos)$/;
/** What JSON spells without quotes, and what the reader writes into a trace that it puts together. */
const UNINDEXED_WORDS = "true false null caused suppressed unknown source common frames omitted causes more than";
/** By type, the size up to which a bound is safe to send. */
const NUMBER_LIMITS: Readonly<Record<string, number>> = {
  long: 9e18,
  integer: 2e9,
  short: 32_000,
  byte: 120,
  double: 1e300,
  float: 1e38,
};
/** `200.0`, `2e2`, `0200` and `+200`. */
const OTHER_SPELLINGS = "[\\-+0-9]*[.eE][\\-+0-9.eE]*|-?0[0-9]*|[+][0-9]+";

/** An analyser may join a run of letters to its neighbours, but never parts it. So each is looked for inside words. */
const runsOf = (text: string): string[] =>
  (text.match(/[A-Za-z]+/g) ?? []).map((run) => run.slice(0, 30).toLowerCase());

const longest = (words: readonly string[]): string[] =>
  [...new Set(words)]
    .filter(({ length }) => length >= 3)
    .sort((left, right) => right.length - left.length)
    .slice(0, MAX_WORDS);

function withWord({ path, type, hasWords, keyword, isSearchable }: IndexField, word: string): Dsl {
  const within = (field: string): Dsl => ({ wildcard: { [field]: { value: `*${word}*`, case_insensitive: true } } });
  if (hasWords)
    return anyOf([{ wildcard: { [path]: { value: `*${word}*` } } }, { regexp: { [path]: { value: CUT_WORD } } }]);
  if (!keyword) return type === "wildcard" && isSearchable ? within(path) : ALL;
  return anyOf([within(keyword.path), keyword.limit === Infinity ? NOTHING : noneOf([exists(keyword.path)])]);
}

/** The documents whose message may have all of these texts, in any letter case. */
export function withLiterals(survey: Survey, literals: readonly string[]): Dsl {
  const words = longest(literals.flatMap(runsOf));
  const lacking = survey
    .part("message")
    .carriers.map(({ field, where }) => allOf([where, noneOf([allOf(words.map((word) => withWord(field, word)))])]));
  return noneOf(lacking);
}

/** The documents that may have a text anywhere, as a search of their lines would find it: in a key too. */
export function withText(mapping: Mapping, { keyText }: Survey, text: string): Dsl {
  const fields = [...mapping.fields.values()].filter(({ type }) => !HAS_NO_WORDS.test(type ?? ""));
  const isAllIndexed = fields.every(({ hasWords, keyword }) => hasWords || keyword?.limit === Infinity);
  if (mapping.hides() || !isAllIndexed || fields.length > MAX_SEARCHED_FIELDS) return ALL;
  // In a line, a run may start with the end of an escape: `\nat`, `\u00e9t`.
  const runs = runsOf(text).map((run) => run.replace(/^(?:[nrt]|u?[a-f]{0,4})/, ""));
  const words = longest(runs.filter((run) => !keyText.includes(run) && !UNINDEXED_WORDS.includes(run)));
  const malformed = exists("_ignored");
  return allOf(words.map((word) => anyOf([malformed, ...fields.map((field) => withWord(field, word))])));
}

function equalTo(field: IndexField, { text, isQuoted }: Operand): Dsl {
  const { keyword, hasWords, path } = field;
  // A list or an object is compared as its text.
  if (/^[[{]/.test(text) || text.length > MAX_TERM_LENGTH) return ALL;
  if (valueNumber(text) === undefined || isQuoted) {
    // A number that was written without quotes may be indexed in another spelling.
    if (valueNumber(text) !== undefined && !/^[1-9]\d*$/.test(text)) return ALL;
    if (keyword && text.length <= keyword.limit) return among(keyword.path, [text]);
    return hasWords ? { match: { [path]: { query: text, operator: "and", zero_terms_query: "all" } } } : ALL;
  }
  if (!keyword || !/^-?\d+$/.test(text) || text.length > keyword.limit) return ALL;
  return anyOf([
    among(keyword.path, [String(BigInt(text))]),
    { regexp: { [keyword.path]: { value: OTHER_SPELLINGS } } },
  ]);
}

/** It is a little wider than asked, since a field for whole numbers indexes 12.7 as 12, and a float rounds. */
function inRange({ path, type }: IndexField, operator: string, { text }: Operand): Dsl {
  const value = valueNumber(text);
  if (value === undefined || !(Math.abs(value) < NUMBER_LIMITS[type!]!)) return ALL;
  const slack = 1 + Math.abs(value) * (type === "float" ? 1e-6 : 1e-15);
  const gte = operator.startsWith("<") ? undefined : String(BigInt(Math.floor(value - slack)));
  const lte = operator.startsWith(">") ? undefined : String(BigInt(Math.ceil(value + slack)));
  return anyOf([{ range: { [path]: { gte, lte } } }, among("_ignored", [path])]);
}

/** The documents whose value in a field may pass a comparison. */
export function withValue(field: IndexField, { operator, values }: ValueComparison): Dsl {
  if (!field.isSearchable || operator === "has" || operator === "~" || operator === "!=") return ALL;
  if (operator === ":") {
    const runs = runsOf(values[0]!.text).filter((run) => !UNINDEXED_WORDS.includes(run));
    return allOf(longest(runs).map((word) => withWord(field, word)));
  }
  if (Object.hasOwn(NUMBER_LIMITS, field.type ?? ""))
    return anyOf(values.map((operand) => inRange(field, operator, operand)));
  return operator === "=" ? anyOf(values.map((operand) => equalTo(field, operand))) : ALL;
}
