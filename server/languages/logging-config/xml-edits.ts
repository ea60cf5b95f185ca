// Changes to an XML file, laid out as the file is.
import { type Edit, insert, withLineEndsOf } from "../../model/finding.js";
import { indentAt, lineStartAt } from "../../model/line-index.js";
import type { Span } from "../../model/statement.js";
import type { XmlElement } from "../xml.js";
import { attribute } from "./elements.js";

/** For an attribute in double quotes. */
export const escapeXml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** The name in the end tag, if the element has one. */
export function endTagOf({ name, span }: XmlElement, text: string): Span | undefined {
  const start = text.endsWith("/>", span.end) ? 0 : text.lastIndexOf("</", span.end - 1) + 2;
  return start > span.start ? { start, end: start + name.length } : undefined;
}

export function setAttribute(element: XmlElement, name: string, value: string): Edit {
  const present = attribute(element, name.toLowerCase());
  if (present) return { span: present.span, text: value };
  const last = element.attributes.at(-1);
  return insert(last ? last.span.end + 1 : element.nameSpan.end, ` ${name}="${value}"`);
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
