// Date formats that Java refuses, and those that it takes and that print a wrong date.
import { isNamedFormat, PLAIN_LETTERS } from "../../../shared/pattern/date.js";
import type { Conversion } from "../../../shared/pattern/tree.js";
import type { Problem } from "../../model/finding.js";
import { isSurelyBefore } from "../build/versions.js";
import type { DeclaredPattern } from "./configuration.js";
import { misspelt, nearest, rewrite } from "./spelling.js";
import { place, slice, type Traced, UNKNOWN } from "./traced.js";
import { zoneProblems } from "./zone-problems.js";

export const SIMPLE_DATE_FORMAT_LETTERS = "GyYMLwWDdFEuaHkKhmsSzZX";
export const DATE_TIME_FORMATTER_LETTERS = `${SIMPLE_DATE_FORMAT_LETTERS}QqecBAnNVvOxpg`;

/** How often DateTimeFormatter lets a letter be repeated. */
const MAX_WIDTHS = new Map(
  Object.entries({ 1: "aWF", 2: "dHkKhmswV", 3: "D", 4: "zO", 5: "GMLEecQqXxZB", 9: "S" }).flatMap(([width, letters]) =>
    Array.from(letters, (letter) => [letter, Number(width)]),
  ),
);

/** A run of one letter, outside quotes. */
export interface DateField extends Traced {
  readonly letter: string;
  /** What stands between it and the field before. */
  readonly separator: string;
}

export function dateFields(format: Traced): DateField[] {
  let end = 0;
  return [...format.text.matchAll(/'[^']*'?|([A-Za-z])\1*/g)].flatMap(({ 0: run, 1: letter, index }) => {
    if (!letter) return [];
    const separator = format.text.slice(end, index);
    end = index + run.length;
    return [{ ...slice(format, index, end), letter, separator }];
  });
}

/** The first run of a letter that is not among `letters`. */
export const strayDateLetters = (format: Traced, letters: string): Traced | undefined =>
  dateFields(format).find(({ letter }) => !letters.includes(letter));

/** Letters that were surely meant as others, such as `YYYY-MM-DD`. The format must be made of letters, and not be a name. */
export function misleadingDateProblems(format: Traced): Problem[] {
  const fields = dateFields(format);
  const has = (letters: string): boolean => fields.some(({ letter }) => letters.includes(letter));
  return fields.flatMap((field, index): Problem[] => {
    const { letter, text, separator } = field;
    const follows = (letters: string): boolean => letters.includes(fields[index - 1]?.letter ?? "?");
    const precedes = (letters: string): boolean => letters.includes(fields[index + 1]?.letter ?? "?");
    const slip = (meant: string, reason: string): Problem[] => [
      rewrite(field, `"${text}" is ${reason}.`, meant.repeat(text.length)),
    ];
    if (letter === "Y" && !has("w") && has("MLdD"))
      return slip("y", "the year that the week belongs to, so dates around New Year print a year off");
    if (letter === "D" && has("ML") && !has("d"))
      return slip("d", "the day of the year, so 1 February prints as day 32");
    const isMonthsPlace =
      (follows("yY") && !precedes("s")) || (follows("dD") && precedes("yY")) || (index === 0 && precedes("dD"));
    if (letter === "m" && isMonthsPlace) return slip("M", "the minute, and here stands in the month's place");
    if (text === "MM" && follows("HhKk") && (separator === ":" || precedes("sS")))
      return slip("m", "the month, and here stands in the minute's place");
    if (text === "SS" && follows("mM") && has("HhKk") && !has("s"))
      return slip("s", "a fraction of a second, and here stands in the second's place");
    if (letter === "s" && follows("s")) return slip("S", "the second again, and not a fraction of it");
    if (letter !== "h" || has("aBHk")) return [];
    return [{ ...slip("H", "the hour from 1 to 12, so morning and afternoon print alike")[0]!, isLikely: true }];
  });
}

/** What makes Java throw. `letters` are those that the formatter knows, and `outcome` is what its caller then does. */
export function refusedDateProblem(format: Traced, letters: string, outcome: string): Problem | undefined {
  const { text } = format;
  const stray = strayDateLetters(format, letters);
  if (stray && /^[A-Za-z]{3}\w+$/.test(text) && !/(.)\1.*(.)\2/.test(text))
    return misspelt(format, `"${text}" is no date format, so ${outcome}.`, nearest(text, ["ISO8601"]));
  if (stray) {
    const message = `"${stray.text[0]}" is not a date letter, so ${outcome}. Text goes in single quotes.`;
    return rewrite(stray, message, stray.text === "T" ? "'T'" : undefined);
  }
  if (text.split("'").length % 2 === 1) return undefined;
  const quote = text.lastIndexOf("'");
  return misspelt(slice(format, quote, quote + 1), `This quote is never closed, so ${outcome}.`);
}

/** What DateTimeFormatter refuses and SimpleDateFormat took. */
export function overlongDateProblem(format: Traced, outcome: string): Problem | undefined {
  const field = dateFields(format).find(({ letter, text }) => text.length > (MAX_WIDTHS.get(letter) ?? Infinity));
  if (!field) return undefined;
  const meant = field.text.slice(0, MAX_WIDTHS.get(field.letter));
  return rewrite(field, `"${field.text}" has too many letters, so ${outcome}.`, meant);
}

function formatProblems(format: Traced, { dialect, libraries }: DeclaredPattern): Problem[] {
  const { text } = format;
  // Log4j 2 keeps adding names such as `ISO8601_PERIOD`.
  const mayBeName = dialect === "log4j2" && /^[A-Z\d]+_[A-Z\d_]+$/.test(text);
  const isName = isNamedFormat(text, dialect) && !(text === "STRICT" && isSurelyBefore(libraries?.logback, "1.5.7"));
  if (mayBeName || isName || text.includes("\\") || text.includes(UNKNOWN)) return [];
  const isOld = dialect === "logback" && isSurelyBefore(libraries?.logback, "1.3");
  const letters = (isOld ? SIMPLE_DATE_FORMAT_LETTERS : DATE_TIME_FORMATTER_LETTERS) + PLAIN_LETTERS[dialect];
  const outcome =
    dialect === "logback"
      ? "logback uses its default date format instead"
      : "Log4j 2 prints it as text, or before 2.25 uses its default date format";
  const refused = refusedDateProblem(format, letters, outcome);
  if (refused) return [refused];
  const overlong = dialect === "logback" && !isOld ? overlongDateProblem(format, outcome) : undefined;
  return [...misleadingDateProblems(format), ...(overlong ? [overlong] : [])];
}

const LIKE_DATE_FORMAT = /^(?:S+(?![A-Za-z])|S{3}|(?:yy|YY|MM|dd|HH|hh|mm|ss))/;

/** In `%d{HH:mm:ss,SSS}`, the comma ends the format, and logback takes `SSS` for the time zone. */
function splitDateProblem({ options }: Conversion, value: Traced, outcome: string): Problem | undefined {
  const [format, zone] = options;
  if (!format || !zone || !LIKE_DATE_FORMAT.test(zone.text)) return undefined;
  const last = options.findLast(({ text }) => LIKE_DATE_FORMAT.test(text))!;
  const whole = slice(value, format.start, last.end);
  const message = `The comma ends the date format, so logback takes "${zone.text}" for a time zone, and ${outcome}.`;
  // Single quotes, since double ones could end the XML attribute that holds the pattern.
  const problem = rewrite(
    whole,
    `${message} Put the format in quotes.`,
    /['"\uFFFC]/.test(whole.text) ? undefined : `'${whole.text}'`,
  );
  const quoting = problem.fixes.map((fix) => ({ ...fix, title: "Put the date format in quotes" }));
  if (value.text.slice(format.end, zone.start + 1) !== ",S") return { ...problem, fixes: quoting };
  const { span } = place(slice(value, format.end, zone.start));
  return {
    ...problem,
    fixes: [...quoting, { title: 'Change "," to "."', edits: [{ span, text: "." }] }],
  };
}

/** The format and the zone of a layout's `%d`. */
export function dateProblems(node: Conversion, pattern: DeclaredPattern): Problem[] {
  const { value, dialect, libraries } = pattern;
  const [format, zone] = node.options.map(({ start, end }) => slice(value, start, end));
  const problems = format?.text ? formatProblems(format, pattern) : [];
  if (!zone) return problems;
  if (dialect === "log4j2") return [...problems, ...zoneProblems(zone, "TimeZone", "Log4j 2 prints the time in GMT")];
  const isOld = isSurelyBefore(libraries?.logback, "1.3");
  const outcome = isOld ? "prints the time in GMT" : "from 1.3 on fails to start the appender";
  const split = splitDateProblem(node, value, outcome);
  return [...problems, ...(split ? [split] : zoneProblems(zone, isOld ? "TimeZone" : "ZoneId", `logback ${outcome}`))];
}
