// An application file as its framework reads it: flat keys, in documents that each apply under a condition.
import { basename } from "node:path";
import { groupBy } from "../../../../shared/util/group.js";
import { parseProperties } from "../../../../shared/util/properties.js";
import { withLineFeeds } from "../../../model/line-index.js";
import type { Condition } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import { itemsOf, join, slice, type Traced, traced, UNKNOWN } from "../traced.js";
import { parseYaml, traceScalar, type YamlFile, type YamlNode, type YamlScalar } from "../yaml.js";

export type Framework = "spring" | "quarkus";

export interface Property {
  /** The parts of its key, with their brackets or quotes, and without Quarkus's profile. */
  readonly segments: readonly Traced[];
  /** The key as the framework compares it. */
  readonly name: string;
  /** YAML's words for true, false and null are converted. */
  readonly value: Traced;
  readonly valueSpan: Span;
  /** It is written at a YAML anchor, which other keys share. */
  readonly isShared?: boolean;
}

export interface Document {
  /** Without the profile in the file's name. */
  readonly condition: Condition;
  /** Of a repeated key, the last. */
  readonly properties: readonly Property[];
  readonly root?: YamlNode;
}

export interface ApplicationFile {
  readonly path: string;
  readonly text: string;
  readonly framework: Framework;
  /** As in `application-dev.yml`. */
  readonly profile?: string;
  /** Later ones win. All of Quarkus's keys under one `%profile.` make a document. */
  readonly documents: readonly Document[];
  readonly yaml?: YamlFile;
}

interface Part {
  readonly entries: readonly Omit<Property, "name">[];
  readonly root?: YamlNode;
}

const SEGMENTS: Readonly<Record<Framework, RegExp>> = {
  spring: /\[[^\]]*\]|[^.[]+/g,
  quarkus: /"[^"]*"|\[\d+\]|[^.[]+/g,
};

/** Both frameworks read YAML 1.1, in which these are no text. */
const YAML_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:yes|Yes|YES|on|On|ON|True|TRUE)$/, "true"],
  [/^(?:no|No|NO|off|Off|OFF|False|FALSE)$/, "false"],
  [/^(?:~|null|Null|NULL)$/, ""],
  [/^[-+]?(?:0x[\da-fA-F_]+|\d+_[\d_]*)$/, UNKNOWN],
];

export const isYamlWord = (text: string): boolean => YAML_WORDS.some(([words]) => words.test(text));

export const keyOf = ({ segments }: Pick<Property, "segments">): string => segments.map(({ text }) => text).join(".");

/** Spring's relaxed binding: `date-format`, `dateFormat` and `dateformat` are one key. Quarkus's keys are exact. */
export function comparable(key: string, framework: Framework): string {
  if (framework === "quarkus") return key.replace(/"([^".]*)"/g, "$1").replace(/\.?\[(\d+)\]/g, ".$1");
  return (key.match(SEGMENTS.spring) ?? [])
    .map((segment) => (segment.startsWith("[") ? segment.slice(1, -1) : segment.toLowerCase().replace(/[^a-z\d]/g, "")))
    .filter((segment) => segment !== "")
    .join(".");
}

const split = (key: Traced, framework: Framework): Traced[] =>
  Array.from(key.text.matchAll(SEGMENTS[framework]), ({ index, 0: part }) => slice(key, index, index + part.length));

function yamlKey({ value, span, style }: YamlScalar, framework: Framework): Traced[] {
  if (framework === "spring") return split(value, framework);
  if (style === "plain" && value.text === "~") return [];
  // Quarkus takes a key with dots for one name.
  const quoteAt = (start: number): Traced => traced('"', { start, end: start });
  return value.text.includes(".") ? [join([quoteAt(span.start), value, quoteAt(span.end)])] : split(value, framework);
}

function flatten(node: YamlNode, segments: Traced[], framework: Framework, isInAlias = false): Part["entries"] {
  const isShared = isInAlias || node.alias !== undefined;
  if (node.kind === "mapping")
    return node.entries.flatMap(({ key, value }) => {
      const isMerged = key.span.start < node.span.start;
      return flatten(value, [...segments, ...yamlKey(key, framework)], framework, isShared || isMerged);
    });
  if (node.kind === "sequence")
    return node.items.flatMap((item, index) =>
      flatten(item, [...segments, traced(`[${index}]`, item.span)], framework, isShared),
    );
  const word = node.style === "plain" ? YAML_WORDS.find(([words]) => words.test(node.value.text))?.[1] : undefined;
  const value = word === undefined ? node.value : traced(word, node.span);
  return segments.length > 0 ? [{ segments, value, valueSpan: node.span, isShared }] : [];
}

/** `#---` parts documents, unless the line before it starts alike, or any other comment follows it. */
function separates(between: string): boolean {
  const lines = between.split(/\r\n?|\n/).slice(1);
  const at = lines.findLastIndex((line) => /^\s*[#!]/.test(line));
  const [before = "", last = ""] = [lines[at - 1], lines[at]];
  return /^[#!]---[ \t]*$/.test(last) && (before.trim()[0] !== last[0] || before === last);
}

function propertiesParts(text: string, framework: Framework): Part[] {
  const parts: Omit<Property, "name">[][] = [[]];
  let end = 0;
  for (const { key, keySpan, value, valueSpan } of parseProperties(text)) {
    if (framework === "spring" && end > 0 && separates(text.slice(end, keySpan.start))) parts.push([]);
    const segments = split(traceScalar(key, text, keySpan, "double"), framework);
    const entry = { segments, value: traceScalar(value, text, valueSpan, "double"), valueSpan };
    if (segments.length > 0) parts.at(-1)!.push(entry);
    end = Math.max(keySpan.end, valueSpan.end);
  }
  return parts.map((entries) => ({ entries }));
}

function named(entries: Part["entries"], framework: Framework): Property[] {
  // Loggers whose names differ only in case are not one key.
  const last = new Map(entries.map((entry) => [keyOf(entry), entry]));
  return Array.from(last, ([key, entry]) => ({ ...entry, name: comparable(key, framework) }));
}

/** Whether a property is `name`, or an item of the list `name`. */
export const isItemOf = (property: Property, name: string): boolean =>
  property.name.startsWith(name) && /^(?:\.\d+)?$/.test(property.name.slice(name.length));

function springDocument({ entries, root }: Part): Document {
  const properties = named(entries, "spring");
  const listed = (name: string): string[] =>
    properties.filter((it) => isItemOf(it, name)).flatMap(({ value }) => itemsOf(value).map(({ text }) => text));
  // `spring.profiles` is how it was written before Spring Boot 2.4.
  const any = [...listed("spring.config.activate.onprofile"), ...listed("spring.profiles")];
  const profiles = any.length > 1 ? [any.map((it) => (/[&|]/.test(it) ? `(${it})` : it)).join(" | ")] : any;
  const [platform] = listed("spring.config.activate.oncloudplatform");
  const isFilledIn = any.some((it) => /[$@]/.test(it));
  const unknown = platform ? `the cloud platform ${platform}` : isFilledIn ? `the profile ${profiles[0]}` : undefined;
  return { properties, root, condition: { profiles: isFilledIn ? [] : profiles, ...(unknown && { unknown }) } };
}

function quarkusDocuments(parts: readonly Part[]): Document[] {
  const prefixOf = ({ segments: [first] }: Part["entries"][number]): string => /^%.+/.exec(first!.text)?.[0] ?? "";
  const byPrefix = groupBy(
    parts.flatMap(({ entries }) => entries),
    (entry) => [prefixOf(entry)],
  );
  const prefixes = [...new Set(["", ...byPrefix.keys()])];
  // A key for one profile wins over a key for several.
  const rank = (prefix: string): number => (prefix === "" ? 0 : prefix.includes(",") ? 1 : 2);
  return prefixes
    .sort((left, right) => rank(left) - rank(right))
    .map((prefix) => {
      const entries = (byPrefix.get(prefix) ?? [])
        .map((entry) => ({ ...entry, segments: entry.segments.slice(prefix ? 1 : 0) }))
        .filter(({ segments }) => segments.length > 0);
      const profiles = prefix ? [prefix.slice(1).replaceAll(",", " | ")] : [];
      return { condition: { profiles }, properties: named(entries, "quarkus"), root: parts[0]?.root };
    });
}

export function parseApplicationFile(path: string, text: string, framework: Framework): ApplicationFile {
  const yaml = /\.ya?ml$/i.test(path) ? parseYaml(withLineFeeds(text)) : undefined;
  const parts =
    yaml?.documents.map((root) => ({ root, entries: flatten(root, [], framework) })) ??
    propertiesParts(text, framework);
  const documents = framework === "spring" ? parts.map(springDocument) : quarkusDocuments(parts);
  const profile = /^application-(.+)\.\w+$/.exec(basename(path))?.[1];
  return { path, text, framework, profile, documents, yaml };
}

export const isUnconditional = ({ condition }: Document): boolean =>
  condition.profiles.length === 0 && condition.unknown === undefined;

/** A file's documents that surely apply when `document` does, in their order. */
export const documentsWith = ({ documents }: ApplicationFile, document: Document): Document[] =>
  documents.filter(
    (other) => isUnconditional(other) || JSON.stringify(other.condition) === JSON.stringify(document.condition),
  );
