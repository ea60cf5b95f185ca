import { type Edit, insert } from "../../../model/finding.js";
import { lineEndAt, lineStartAt } from "../../../model/line-index.js";
import { contains } from "../../../model/statement.js";
import type { YamlMapping, YamlScalar, YamlSequence } from "../yaml.js";
import type { PluginNode, Writer } from "./tree.js";

const columnOf = (text: string, offset: number): string => " ".repeat(offset - lineStartAt(text, offset));
const scalar = (value: string): string => (/^\w[\w.$]*$/.test(value) ? value : JSON.stringify(value));

/** Puts a member first in braces or brackets, on a line of its own if the others are. */
function prepended(text: string, node: YamlMapping | YamlSequence, member: string): Edit {
  const at = node.span.start + 1;
  const gap = /^\s*/.exec(text.slice(at))![0];
  const isEmpty = (node.kind === "mapping" ? node.entries : node.items).length === 0;
  return insert(at, isEmpty ? member : `${gap}${member},${gap === "" ? " " : ""}`);
}

function addLogger(text: string, parent: YamlMapping, name: string, level: string): Edit[] | undefined {
  const key = name === "" ? "Root" : "Logger";
  const settings = Object.entries(name === "" ? { level } : { name, level });
  const flow = `{ ${settings.map((pair) => pair.map((word) => JSON.stringify(word)).join(": ")).join(", ")} }`;
  const block = (indent: string): string =>
    settings.map(([left, right]) => `${left}: ${scalar(right)}`).join(`\n${indent}`);
  const existing = parent.entries.findLast((entry) => entry.key.value.text.toLowerCase() === key.toLowerCase());
  if (!existing) {
    if (parent.isFlow) return [prepended(text, parent, `"${key}": ${name === "" ? flow : `[${flow}]`}`)];
    const indent = columnOf(text, parent.span.start);
    const dash = name === "" ? "" : "- ";
    const inner = `${indent}  ${" ".repeat(dash.length)}`;
    return [insert(parent.span.start, `${key}:\n${indent}  ${dash}${block(inner)}\n${indent}`)];
  }
  const { value } = existing;
  const { start, end } = value.span;
  if (value.alias) return undefined;
  if (value.kind === "scalar") return start === end ? [insert(start, ` [${flow}]`)] : undefined;
  if (value.isFlow)
    return value.kind === "sequence" ? [prepended(text, value, flow)] : [insert(start, `[${flow}, `), insert(end, "]")];
  const indent = columnOf(text, start);
  const item = `- ${block(`${indent}  `)}\n${indent}`;
  if (value.kind === "sequence") return [insert(start, item)];
  // One logger becomes a list of two.
  const written = text.slice(start, end).trimEnd();
  return [{ span: { start, end: start + written.length }, text: `${item}- ${written.replace(/\n(?=.)/g, "\n  ")}` }];
}

/** Edits for YAML and JSON. What goes into braces is written as JSON, which suits both. */
export function dataWriter(
  text: string,
  mappings: ReadonlyMap<PluginNode, YamlMapping>,
  singleQuoted: readonly YamlScalar[],
): Writer {
  return {
    addSetting(node, name, value) {
      const mapping = mappings.get(node);
      if (!mapping || mapping.alias) return undefined;
      if (mapping.isFlow) return [prepended(text, mapping, `"${name}": "${value}"`)];
      const { start } = mapping.span;
      const line = `${name}: ${scalar(value)}`;
      const first = mapping.entries[0]!.value;
      const isOneLine = first.kind === "scalar" && first.span.end <= lineEndAt(text, start);
      const indent = columnOf(text, start);
      return [isOneLine ? insert(lineEndAt(text, start), `\n${indent}${line}`) : insert(start, `${line}\n${indent}`)];
    },
    addLogger(parent, name, level, profile) {
      const mapping = mappings.get(parent);
      return mapping && !mapping.alias && profile === undefined ? addLogger(text, mapping, name, level) : undefined;
    },
    escape(edit) {
      const isQuoted = singleQuoted.some(({ span }) => contains(span, edit.span));
      return isQuoted ? { ...edit, text: edit.text.replaceAll("'", "''") } : edit;
    },
  };
}
