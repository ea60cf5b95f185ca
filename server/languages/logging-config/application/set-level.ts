// The edits that give a logger a level in an application file.
import type { Level } from "../../../../shared/event/level.js";
import { type Edit, insert, withLineEndsOf } from "../../../model/finding.js";
import { lineEndAt, lineStartAt } from "../../../model/line-index.js";
import { extent, slice } from "../traced.js";
import type { YamlMapping, YamlNode } from "../yaml.js";
import { type ApplicationFile, comparable, type Document, type Framework, type Property } from "./documents.js";
import { loggerOf } from "./levels.js";

interface Setting {
  /** As YAML nests them. */
  readonly keys: readonly string[];
  readonly value: string;
}

function keysFor(logger: string, { framework, yaml }: ApplicationFile, profile: string | undefined): string[] {
  if (framework === "spring") return ["logging", "level", /^[\w.-]*$/.test(logger) ? logger || "root" : `[${logger}]`];
  const category = logger ? ["category", yaml ? logger : `"${logger}"`] : [];
  return [...(profile ? [`%${profile}`] : []), "quarkus", "log", ...category, "level"];
}

const yamlKey = (key: string, framework: Framework): string =>
  (framework === "spring" ? /^[\w.-]+$/ : /^[\w-]+$/).test(key) ? key : `"${key}"`;

function written({ keys, value }: Setting, { framework, yaml }: ApplicationFile, indent = "", step = "  "): string {
  if (!yaml) return `${keys.join(".").replace(".[", "[")}=${value}`;
  return `${keys.map((key, depth) => `${indent}${step.repeat(depth)}${yamlKey(key, framework)}:`).join("\n")} ${value}`;
}

/** Keeps a variable, and changes its default. */
function change({ value, valueSpan }: Property, level: Level, text: string): Edit {
  const fallback = /^(\$\{[^:{}]+:)[^{}]+\}$/.exec(value.text)?.[1];
  const span = fallback ? extent(slice(value, fallback.length, -1)) : valueSpan;
  const old = text.slice(span.start, span.end);
  const before =
    old === "" ? (/:$/.test(text[span.start - 1]!) ? " " : /[=\s"']/.test(text[span.start - 1]!) ? "" : "=") : "";
  const after = /^#/.test(text[span.end] ?? "") ? " " : /\n$/.test(old) ? "\n" : "";
  return { span, text: before + (/^[a-z]+$/.test(old) ? level.toLowerCase() : level) + after };
}

/** A new line after the last thing that is written before `end`. */
const lineAfter = (text: string, end: number, line: string): Edit =>
  insert(lineEndAt(text, text.slice(0, end).trimEnd().length), `\n${line}`);

const atEnd = (text: string, lines: string): Edit =>
  insert(text.length, `${/[^\r\n]$/.test(text) ? "\n" : ""}${lines}\n`);

const isEmpty = (node: YamlNode): boolean => node.kind === "scalar" && node.span.start === node.span.end;

function addToMapping(mapping: YamlMapping, { keys, value }: Setting, file: ApplicationFile): Edit | undefined {
  const { text, framework } = file;
  const indent = " ".repeat(mapping.span.start - lineStartAt(text, mapping.span.start));
  const step = /^ +(?=[\w"'])/m.exec(text)?.[0] ?? "  ";
  const same = (key: string, wanted: readonly string[]): boolean =>
    comparable(key, framework) === comparable(wanted.join("."), framework);
  for (const { key, value: child } of mapping.entries.toReversed()) {
    const count = keys.findIndex((_, index) => index > 0 && same(key.value.text, keys.slice(0, index)));
    if (count < 0) continue;
    const rest = { keys: keys.slice(count), value };
    if (child.alias || key.span.start < mapping.span.start) return undefined;
    if (child.kind === "mapping") return addToMapping(child, rest, file);
    if (!isEmpty(child) || mapping.isFlow) return undefined;
    return lineAfter(text, key.span.end, written(rest, file, indent + step, step));
  }
  // The name already leads to the loggers below it, and a key cannot be there twice.
  const isTaken = keys.length === 1 && mapping.entries.some(({ key }) => key.value.text === keys[0]);
  if (isTaken && framework === "quarkus") return undefined;
  const free = isTaken ? [`[${keys[0]}]`] : keys;
  if (!mapping.isFlow) return lineAfter(text, mapping.span.end, written({ keys: free, value }, file, indent, step));
  const entry = `${free.map((key) => `${yamlKey(key, framework)}: `).join("{")}${value}${"}".repeat(free.length - 1)}`;
  return insert(mapping.span.start + 1, mapping.entries.length > 0 ? `${entry}, ` : entry);
}

function addTo({ properties, root }: Document, setting: Setting, file: ApplicationFile): Edit | undefined {
  if (root?.kind === "mapping") return addToMapping(root, setting, file);
  if (root && !isEmpty(root)) return undefined;
  const neighbour =
    properties.findLast((property) => loggerOf(property, file.framework) !== undefined) ??
    properties.findLast(({ name }) => /^(?:logging|quarkus\.log)\./.test(name)) ??
    properties.at(-1);
  const line = written(setting, file);
  return neighbour ? lineAfter(file.text, neighbour.valueSpan.end, line) : atEnd(file.text, line);
}

function addDocument(setting: Setting, file: ApplicationFile, profile: string | undefined): Edit {
  const { text, yaml, documents } = file;
  const lines = written(setting, file);
  if (documents.length === 0 && !profile) return atEnd(text, lines);
  // First, so that the profiles' own levels still win.
  if (!profile && yaml) return insert(0, `${lines}\n${/^(?:#.*\s+)*---/.test(text) ? "" : "---\n"}`);
  if (!profile) return insert(extent(documents[0]!.properties[0]!.segments[0]!).start, `${lines}\n#---\n`);
  const activation = written({ keys: ["spring", "config", "activate", "on-profile"], value: profile }, file);
  return atEnd(text, `\n${yaml ? "---" : "#---"}\n${activation}\n${lines}`);
}

export function setLevel(file: ApplicationFile, logger: string, level: Level, wanted?: string): Edit[] | undefined {
  const { text, framework, documents, yaml } = file;
  if (yaml?.fault || (file.profile && wanted && wanted !== file.profile)) return undefined;
  const profile = file.profile ? undefined : wanted;
  const fitting = documents.filter(({ condition }) => !condition.unknown && condition.profiles[0] === profile);
  const existing = fitting
    .flatMap(({ properties }) => properties)
    .findLast((property) => loggerOf(property, framework) === logger);
  if (existing) return existing.isShared ? undefined : withLineEndsOf(text, [change(existing, level, text)]);
  const setting = { keys: keysFor(logger, file, profile), value: level };
  const home =
    fitting.findLast(({ properties }) => properties.some(({ name }) => name.startsWith("logging."))) ??
    fitting[0] ??
    (framework === "quarkus" ? documents[0] : undefined);
  const edit = home ? addTo(home, setting, file) : addDocument(setting, file, profile);
  return edit && withLineEndsOf(text, [edit]);
}
