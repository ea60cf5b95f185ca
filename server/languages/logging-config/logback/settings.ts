// How logback takes a child element for a setting of the class around it.
import { nearest } from "../spelling.js";
import { DEFINITIONS } from "./properties.js";
import { type Node, WRAPPERS } from "./tree.js";

/** Elements that logback handles itself, in whatever they stand. */
export const NO_SETTINGS = [
  ...WRAPPERS,
  ...DEFINITIONS,
  "condition",
  "param",
  "appender",
  "appender-ref",
  "sift",
  "newrule",
];

/** logback changes only a name's first letter, and not even that if the second is a capital. */
export const settingName = (tag: string): string =>
  /^.[A-Z]/.test(tag) ? tag[0]!.toUpperCase() + tag.slice(1) : tag[0]!.toLowerCase() + tag.slice(1);

/** Settings that are known by another name, from Log4j or from logback before 1.0. */
export const SYNONYMS = new Map(
  Object.entries({ encoding: "charset", filename: "file", conversionpattern: "pattern" }),
);

/** Whether a setting is surely not given: not by a `<param>`, nor under a misspelt name, which is reported by itself. */
export const lacks = ({ children }: Node, setting: string): boolean =>
  !children.some(
    ({ tag, element }) =>
      tag === "param" || tag === "include" || SYNONYMS.get(tag) === setting || nearest(element.name, [setting]),
  );
