import type { XmlElement, XmlValue } from "../xml.js";
import type { Traced } from "./traced.js";

/** In small letters and without a prefix. */
export const tagOf = ({ name }: XmlElement): string => name.slice(name.indexOf(":") + 1).toLowerCase();

/** `name` is in small letters, and matches in any case. */
export const attribute = ({ attributes }: XmlElement, name: string): XmlValue | undefined =>
  attributes.find((candidate) => candidate.name.toLowerCase() === name);

export const childText = ({ children }: XmlElement, tag: string): XmlValue | undefined =>
  children.findLast((child) => tagOf(child) === tag)?.text;

export function ancestor(element: XmlElement, matches: (candidate: XmlElement) => boolean): XmlElement | undefined {
  let current = element.parent;
  while (current && !matches(current)) current = current.parent;
  return current;
}

export const traceXml = ({ value, spanOf }: XmlValue): Traced => ({
  text: value,
  origins: Array.from({ length: value.length }, (_, index) => spanOf(index, index + 1)),
});
