import type { Problem } from "../../../model/finding.js";
import type { Span } from "../../../model/statement.js";
import { isLiteral, misspelt, nearest } from "../spelling.js";
import { type Traced, UNKNOWN } from "../traced.js";
import type { Setup } from "./setup.js";

const SIZE = /^\d+\s*(?:[kmg]b)?s?$/i;
const UNITS = ["KB", "MB", "GB", "TB"];

/** The same size as logback can read it: `1.5G` is `1536MB`. */
export function meantSize(text: string): string | undefined {
  const [, amount, letter] = /^(\d+(?:\.\d+)?)\s*([kmgt])(?:i?b)?$/i.exec(text) ?? [];
  if (!letter) return /^(\d+)\s*b(?:ytes?)?$/i.exec(text)?.[1];
  const unit = UNITS.indexOf(`${letter.toUpperCase()}B`);
  const steps = unit === 3 || !Number.isInteger(Number(amount)) ? 1 : 0;
  return `${Math.round(Number(amount) * 1024 ** steps)}${UNITS[unit - steps] ?? ""}`;
}

export function fileSizeProblems(value: Traced): Problem[] {
  if (!isLiteral(value.text) || SIZE.test(value.text)) return [];
  const message = `"${value.text}" is not a whole number of KB, MB or GB, so logback reports an error and sets no size.`;
  return [misspelt(value, message, meantSize(value.text))];
}

/** `kind` is as in the table of classes. */
export function valueProblems(value: Traced, kind: string): Problem[] {
  const { text } = value;
  if (kind === "size") return fileSizeProblems(value);
  if (!isLiteral(text)) return [];
  if (kind === "number" && !/^[+-]?\d+$/.test(text))
    return [
      misspelt(
        value,
        `"${text}" is not a whole number, so logback ignores this setting.`,
        /^\d+(?=\s*[a-z]+$)/i.exec(text)?.[0],
      ),
    ];
  if (kind === "boolean" && !/^(?:true|false)$/i.test(text))
    return [
      misspelt(
        value,
        `"${text}" is not true or false, so logback ignores this setting.`,
        nearest(text, ["true", "false"]),
      ),
    ];
  return [];
}

function textAt({ start, end }: Span, { sources }: Setup): string {
  const { text, base } = sources.findLast((source) => source.base <= start)!;
  return text.slice(start - base, end - base);
}

/** Spring writes a default as `${NAME:value}`, and Log4j 2 a lookup as `${env:NAME}`. To logback, each is one odd name. */
export function foreignReferenceProblems({ text, origins }: Traced, setup: Setup): Problem[] {
  return origins.flatMap((span, index): Problem[] => {
    const reference = text[index] === UNKNOWN ? textAt(span, setup) : "";
    const [, name, rest] = /^\$\{([\w.-]+):(?!-)((?:(?!:-).)*)\}$/s.exec(reference) ?? [];
    if (name === undefined || rest === undefined) return [];
    const meant = name === "env" || name === "sys" ? `\${${rest}}` : `\${${name}:-${rest}}`;
    const isLookup = ["ctx", "date", "spring", "main", "web", "bundle", "java", "mdc"].includes(name);
    const message = `logback takes all of "${name}:${rest}" for a variable's name, and writes it with _IS_UNDEFINED. A default follows ":-".`;
    return [{ span, message, fixes: isLookup ? [] : [{ title: `Write ${meant}`, edits: [{ span, text: meant }] }] }];
  });
}
