// Changes to a file, laid out as the file is.
import { removalOf } from "../../../model/class-path.js";
import { type Edit, type Fix, insert, type Problem, withLineEndsOf } from "../../../model/finding.js";
import { indentAt, lineStartAt } from "../../../model/line-index.js";
import type { XmlElement } from "../../xml.js";
import { attribute } from "../elements.js";
import { type Node, placed } from "./tree.js";

export function setAttribute(element: XmlElement, name: string, value: string): Edit {
  const present = attribute(element, name);
  if (present) return { span: present.span, text: value };
  const last = element.attributes.at(-1);
  return insert(last ? last.span.end + 1 : element.nameSpan.end, ` ${name}="${value}"`);
}

export function removal(node: Node): Fix {
  const { span, text } = removalOf(node.source.text, node.element.span);
  const edit: Edit = { span: placed(node, span), text };
  return { title: `Remove <${node.element.name}>`, edits: [edit] };
}

/** A problem on an element's name, with a fix that gives both its tags the name that was `meant`. */
export function renaming(node: Node, message: string, meant: string): Problem {
  const { span, nameSpan, name } = node.element;
  const closing = node.source.text.lastIndexOf(`</${name}`, span.end - 1) + 2;
  const spans = [nameSpan, ...(closing > nameSpan.end ? [{ start: closing, end: closing + name.length }] : [])];
  const edits = spans.map((each) => ({ span: placed(node, each), text: meant }));
  return {
    span: edits[0]!.span,
    message: `${message} Did you mean "${meant}"?`,
    fixes: [{ title: `Change to "${meant}"`, edits }],
  };
}

export function moveBefore(node: Node, sibling: Node): Edit[] {
  const { text } = node.source;
  const { start, end } = node.element.span;
  const moved = `${text.slice(start, end)}\n${indentAt(text, sibling.element.span.start)}`;
  return [
    ...withLineEndsOf(text, [insert(placed(sibling, sibling.element.span).start, moved)]),
    ...removal(node).edits,
  ];
}

/** One step of the file's indentation. */
export const indentStep = (text: string): string => /^[ \t]+(?=<)/m.exec(text)?.[0] ?? "  ";

/** Puts lines after an element, as its siblings. */
export function insertAfter({ span }: XmlElement, lines: readonly string[], text: string): Edit[] {
  const indent = indentAt(text, span.start);
  return withLineEndsOf(text, [insert(span.end, lines.map((line) => `\n${indent}${line}`).join(""))]);
}

/** Puts lines at the end of an element. */
export function append(element: XmlElement, lines: readonly string[], text: string): Edit[] {
  const { span, name, children } = element;
  const outer = indentAt(text, span.start);
  const sibling = children.findLast((child) => lineStartAt(text, child.span.start) > span.start);
  const indent = sibling ? indentAt(text, sibling.span.start) : outer + indentStep(text);
  const body = lines.map((line) => `\n${indent}${line}`).join("");
  if (text[span.end - 2] === "/")
    return withLineEndsOf(text, [
      { span: { start: span.end - 2, end: span.end }, text: `>${body}\n${outer}</${name}>` },
    ]);
  const endTag = text.lastIndexOf("</", span.end - 1);
  const end = text.slice(0, endTag).trimEnd().length;
  return withLineEndsOf(text, [insert(end, /[\r\n]/.test(text.slice(end, endTag)) ? body : `${body}\n${outer}`)]);
}
