// Writes the test that an expression prints a given text. It compares texts, so it compiles whatever the type is.
import type { PrintedValue } from "../catalog/shapes.js";
import { codeOf } from "../model/effects.js";
import type { Notation } from "../model/facts.js";
import { printsAlike } from "../rules/harmless.js";

export interface Comparison extends PrintedValue {
  /** The expression, on one line. */
  readonly source: string;
  readonly text: string;
  /** The log may have lost blanks around it. */
  readonly isAtEdge: boolean;
  readonly notation: Notation;
}

const LOG4J_DATE = /^\d{4}-\d\d-\d\dT[\d:.]{12}[-+]\d{4}$/;
const ISO_DATE = /^\d{4}-\d\d-\d\dT[\d:.]{12}Z$/;
const ARRAY = /^\[.*\]$/;

/** The placeholder as it is written for a sole argument, unless it prints as `String.valueOf` does. */
function formatOf({ placeholder, value }: Comparison): string | undefined {
  if (placeholder?.syntax === "message-format")
    return value.type === "string" ? undefined : placeholder.written.replace(/\d+/, "0");
  const format = placeholder?.syntax === "printf" ? placeholder.written.replace(/\d+\$|</g, "") : "%s";
  return format === "%s" ? undefined : format;
}

export const dependsOnLocale = (comparison: Comparison): boolean => formatOf(comparison) !== undefined;

interface JvmSyntax {
  readonly array: (source: string) => string;
  readonly text: (comparison: Comparison) => string;
  readonly format: (format: string, source: string) => string;
  readonly messageFormat: (format: string, source: string) => string;
  readonly trim: (text: string) => string;
  readonly equals: (left: string, literal: string) => string;
}

function jvmComparison(comparison: Comparison, syntax: JvmSyntax): string {
  const { source, value, placeholder, notation } = comparison;
  const format = formatOf(comparison);
  const isTrimmed =
    (comparison.isAtEdge && value.type !== "primitive") || /^%\D*[1-9]/.test(format?.split(".")[0] ?? "");
  const text = isTrimmed ? syntax.trim(comparison.text) : comparison.text;
  const equals = (left: string): string => syntax.equals(isTrimmed ? `${left}.trim()` : left, notation.quote(text));
  if (format)
    return equals((format.startsWith("%") ? syntax.format : syntax.messageFormat)(notation.quote(format), source));
  // Log4j 2 has its own way with dates, also inside collections.
  const isLog4jsOwn =
    placeholder?.syntax === "log4j2" ? /^[[{]/.test(text) || LOG4J_DATE.test(text) : LOG4J_DATE.test(text);
  if (isLog4jsOwn && comparison.mayBeLog4j && !printsAlike(value))
    return equals(`org.apache.logging.log4j.message.ParameterizedMessage.format("{}", ${syntax.array(source)})`);
  if (placeholder && ARRAY.test(text) && (value.type === "array" || value.type === "unknown"))
    return syntax.equals(`java.util.Arrays.deepToString(${syntax.array(source)})`, notation.quote(`[${text}]`));
  return equals(syntax.text(comparison));
}

const JAVA: JvmSyntax = {
  array: (source) => `new Object[] {${source}}`,
  // `String.valueOf` would spell out a `char[]`, and take a generic method's result for one.
  text({ source, text, value: { type } }) {
    const mayBeChars = type === "array" || (type === "unknown" && (source.includes("(") || /^(null$|\[C@)/.test(text)));
    return mayBeChars ? `java.util.Objects.toString(${source})` : `String.valueOf(${source})`;
  },
  format: (format, source) => `String.format(${format}, new Object[] {${source}})`,
  messageFormat: (format, source) => `java.text.MessageFormat.format(${format}, new Object[] {${source}})`,
  trim: (text) => text.replace(/^[\0- ]+|[\0- ]+$/g, ""),
  equals: (left, literal) => `${left}.equals(${literal})`,
};

const KOTLIN: JvmSyntax = {
  array: (source) => `arrayOf<Any?>(${source})`,
  text: ({ source, notation }) => notation.stringify(source),
  format: (format, source) => `${format}.format(${source})`,
  messageFormat: (format, source) => `java.text.MessageFormat.format(${format}, ${source})`,
  trim: (text) => text.trim(),
  equals: (left, literal) => `${left} == ${literal}`,
};

/** A debugger runs JavaScript, so there may be no types in it. Undefined where the logger spells out an object. */
function scriptComparison({
  source: written,
  value,
  placeholder,
  text,
  isAtEdge,
  notation,
}: Comparison): string | undefined {
  const source = codeOf(written) === written ? written.replace(/(?<=[\w)\]])!(?!=)/g, "") : written;
  if (/\s(?:as|satisfies)\s|<[\w\s,[\]]*>|[\w)\]]!(?!=)/.test(codeOf(source))) return undefined;
  const equals = (left: string): string =>
    isAtEdge && value.type !== "primitive"
      ? `${left}.trim() === ${notation.quote(text.trim())}`
      : `${left} === ${notation.quote(text)}`;
  const specifier = placeholder?.syntax === "pino" ? placeholder.written : "%s";
  if (specifier === "%d" || specifier === "%f") return equals(`String(Number(${source}))`);
  if (specifier === "%j" && /^[[{]/.test(text)) return equals(`JSON.stringify(${source})`);
  if (specifier !== "%s") return undefined;
  if (!placeholder || printsAlike(value)) return equals(`String(${source})`);
  if (/^(?:[\w$]+(?:\(\d+\))? )?[[{<]|^-?\d+n$/.test(text)) return undefined;
  return equals(ISO_DATE.test(text) ? `new Date(${source}).toISOString()` : `String(${source})`);
}

/** In the language of the file at `path`. */
export function writeComparison(path: string, comparison: Comparison): string | undefined {
  if (/\.java$/i.test(path)) return jvmComparison(comparison, JAVA);
  return /\.kts?$/i.test(path) ? jvmComparison(comparison, KOTLIN) : scriptComparison(comparison);
}
