// Writes the same settings in the many ways that an application file allows.
import fc from "fast-check";
import type { Case } from "./frameworks.js";

export type Entry = readonly [key: string, value: string];

/** A wrong entry, and the one that was meant. `needs` are entries without which it has no effect. */
export interface Fault {
  readonly wrong: Entry;
  readonly right: Entry;
  readonly needs?: readonly Entry[];
}

export const styles = fc.record({
  syntax: fc.constantFrom("properties", "properties", "nested", "nested", "flat"),
  value: fc.constantFrom("plain", "plain", "default", "reference"),
  quote: fc.constantFrom('"', "'"),
  isRelaxed: fc.boolean(),
  profile: fc.constantFrom(undefined, "document", "file"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
});
export type Style = typeof styles extends fc.Arbitrary<infer T> ? T : never;

function scalar(value: string, { quote }: Style): string {
  if (/^[\w$][\w${}:./-]*$/.test(value)) return value;
  return quote === '"' ? JSON.stringify(value) : `'${value.replaceAll("'", "''")}'`;
}

function nested(entries: readonly (readonly [string[], string])[], indent: string): string[] {
  return [...new Set(entries.map(([[first]]) => first!))].flatMap((first) => {
    const below = entries.filter(([[key]]) => key === first).map(([keys, value]) => [keys.slice(1), value] as const);
    const key = `${indent}${/^[%[]/.test(first) ? `"${first}"` : first}`;
    // A key cannot have both a value and keys below it.
    if (below.some(([keys]) => keys.length === 0))
      return below.map(([keys, value]) => `${[key, ...keys].join(".")}: ${value}`);
    return [`${key}:`, ...nested(below, `${indent}  `)];
  });
}

function lines(entries: readonly Entry[], style: Style): string[] {
  if (style.syntax === "properties") return entries.map(([key, value]) => `${key}=${value.replaceAll("\\", "\\\\")}`);
  if (style.syntax === "flat") return entries.map(([key, value]) => `${key}: ${scalar(value, style)}`);
  return nested(
    entries.map(([key, value]) => [key.match(/"[^"]*"|\[.*\]|[^.]+/g)!, scalar(value, style)]),
    "",
  );
}

/** `planted` comes after `others`, under the profile if the style has one. */
export function write(others: readonly Entry[], planted: Entry, chosen: Style): Case {
  const isQuarkus = planted[0].startsWith("quarkus");
  const style = isQuarkus && chosen.syntax === "flat" ? { ...chosen, syntax: "nested" as const } : chosen;
  const key = style.isRelaxed && !isQuarkus ? planted[0].replace(/-(\w)/g, (_, it) => it.toUpperCase()) : planted[0];
  // Quarkus needs no braces to be paired in a default, and YAML's words are converted only where they stand alone.
  const form = /[{}\\]|^(?:on|no|off)$/i.test(planted[1]) ? "plain" : style.value;
  const value = { plain: planted[1], default: `\${UNSET:${planted[1]}}`, reference: "${app.value}" }[form]!;
  const base: Entry[] = [...others.filter(([other]) => other !== planted[0]), ["app.value", planted[1]]];
  const extension = style.syntax === "properties" ? "properties" : "yml";
  const activation: Entry = ["spring.config.activate.on-profile", "qa | dev"];
  const parts: Entry[][] =
    style.profile !== "document" ? [[...base, [key, value]]]
    : isQuarkus ? [[...base, [`%dev.${key}`, value]]]
    : [base, [activation, [key, value]]]; // prettier-ignore
  const separator = extension === "yml" ? "---" : "#---";
  const text = parts.flatMap((part, index) => [...(index > 0 ? [separator] : []), ...lines(part, style)]);
  return {
    name: `application${style.profile === "file" ? "-dev" : ""}.${extension}`,
    text: text.join(style.lineEnd) + style.lineEnd,
    profile: style.profile && "dev",
  };
}
