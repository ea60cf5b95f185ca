import { type Conversion, type Dialect, type Option, PatternError } from "./tree.js";

/** The letters of SimpleDateFormat, and those of DateTimeFormatter that logs use. */
const LETTERS = "GyYuMLwWDdFEaHkKhmsSnzZXxV";

export type DateToken =
  | { readonly kind: "literal"; readonly text: string }
  /** A run of one letter: `yyyy` is `y` with a width of 4. */
  | { readonly kind: "field"; readonly letter: string; readonly width: number }
  | { readonly kind: "epoch"; readonly unit: "seconds" | "milliseconds" };

export interface DateFormat {
  readonly tokens: readonly DateToken[];
  /** The local zone if there is none. */
  readonly zone?: Option;
}

const DEFAULT = "yyyy-MM-dd HH:mm:ss,SSS";
const ISO = "yyyy-MM-dd'T'HH:mm:ss,SSS";

const NAMED: Readonly<Record<Dialect, ReadonlyMap<string, string>>> = {
  logback: new Map(Object.entries({ ISO8601: DEFAULT, STRICT: ISO })),
  log4j2: new Map(
    Object.entries({
      DEFAULT,
      DEFAULT_MICROS: `${DEFAULT}SSS`,
      DEFAULT_NANOS: `${DEFAULT}SSSSSS`,
      DEFAULT_PERIOD: "yyyy-MM-dd HH:mm:ss.SSS",
      ISO8601: ISO,
      ISO8601_PERIOD: "yyyy-MM-dd'T'HH:mm:ss.SSS",
      ISO8601_PERIOD_MICROS: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
      ISO8601_BASIC: "yyyyMMdd'T'HHmmss,SSS",
      ISO8601_BASIC_PERIOD: "yyyyMMdd'T'HHmmss.SSS",
      ISO8601_OFFSET_DATE_TIME_HH: `${ISO}x`,
      ISO8601_OFFSET_DATE_TIME_HHMM: `${ISO}xx`,
      ISO8601_OFFSET_DATE_TIME_HHCMM: `${ISO}xxx`,
      ABSOLUTE: "HH:mm:ss,SSS",
      ABSOLUTE_MICROS: "HH:mm:ss,SSSSSS",
      ABSOLUTE_NANOS: "HH:mm:ss,SSSSSSSSS",
      ABSOLUTE_PERIOD: "HH:mm:ss.SSS",
      COMPACT: "yyyyMMddHHmmssSSS",
      DATE: "dd MMM yyyy HH:mm:ss,SSS",
      DATE_PERIOD: "dd MMM yyyy HH:mm:ss.SSS",
      // The day comes first, in spite of these names.
      US_MONTH_DAY_YEAR2_TIME: "dd/MM/yy HH:mm:ss.SSS",
      US_MONTH_DAY_YEAR4_TIME: "dd/MM/yyyy HH:mm:ss.SSS",
    }),
  ),
};

/** Whether it is a name such as `ISO8601`, and not made of date letters. */
export const isNamedFormat = (text: string, dialect: Dialect): boolean =>
  NAMED[dialect].has(text) || (dialect === "log4j2" && /^UNIX(?:_MILLIS)?$/.test(text));

/** Log4j 2.25 and later print the `T` in `yyyy-MM-ddTHH` as it is, with no need for quotes. */
export const PLAIN_LETTERS: Readonly<Record<Dialect, string>> = { logback: "", log4j2: "T" };

/** `offset` is where `text` starts in the pattern, for the position of a `PatternError`. */
export function parseDatePattern(text: string, offset = 0, plainLetters = ""): DateToken[] {
  return Array.from(text.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')*)'|[^A-Za-z']+|'/g), (match): DateToken => {
    const [written, letter, quoted] = match;
    const start = offset + match.index;
    if (written === "'") throw new PatternError("this quote in the date format is never closed", start);
    if (letter === undefined) return { kind: "literal", text: (quoted ?? written).replaceAll("''", "'") };
    if (plainLetters.includes(letter)) return { kind: "literal", text: written };
    if (LETTERS.includes(letter)) return { kind: "field", letter, width: written.length };
    throw new PatternError(
      `unknown date letter "${letter}": text goes in single quotes`,
      start,
      start + written.length,
    );
  });
}

/** What the options of a `%d` say. */
export function dateFormatOf({ options: [format, zone] }: Conversion, dialect: Dialect): DateFormat {
  const text = format?.text || DEFAULT;
  if (dialect === "log4j2" && (text === "UNIX" || text === "UNIX_MILLIS"))
    return { tokens: [{ kind: "epoch", unit: text === "UNIX" ? "seconds" : "milliseconds" }] };
  return { tokens: parseDatePattern(NAMED[dialect].get(text) ?? text, format?.start, PLAIN_LETTERS[dialect]), zone };
}
