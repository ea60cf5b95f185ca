// Elements and attributes that logback does not know, or not in the place where they stand.
import { basename } from "node:path";
import type { Fix, Problem } from "../../../model/finding.js";
import { isSurelyBefore } from "../../build/versions.js";
import { attribute } from "../elements.js";
import { misspelt, nearest } from "../spelling.js";
import { traced } from "../traced.js";
import { indentStep, insertAfter } from "../xml-edits.js";
import { removal, renaming } from "./edits.js";
import { isLogger } from "./routes.js";
import { NO_SETTINGS } from "./settings.js";
import type { Setup } from "./setup.js";
import { BOOT_FOLDER, BOOT_RESOURCES } from "./spring-boot.js";
import { type Node, placed, tagName, written } from "./tree.js";

const TOP_ELEMENTS = (
  "appender logger root include import property variable springProfile springProperty conversionRule contextName " +
  "contextListener statusListener turboFilter shutdownHook timestamp define if"
).split(" ");

/** Besides its own two, those that set a property of logback's `Logger`. */
const LOGGER_ELEMENTS = ["appender-ref", "level", "additive"];

const ATTRIBUTES = new Map(
  Object.entries({
    logger: ["name", "level", "additivity"],
    root: ["level"],
    appender: ["name", "class"],
    "appender-ref": ["ref"],
    springprofile: ["name"],
    springproperty: ["name", "source", "defaultValue", "scope"],
  }),
);

function elementProblems(node: Node): Problem[] {
  const { parent, tag, element } = node;
  if (!parent || NO_SETTINGS.includes(tag) || element.name.includes(":")) return [];
  const message = `logback knows no <${element.name}> in <${parent.element.name}>, and ignores it.`;
  if (isLogger(parent) && !LOGGER_ELEMENTS.includes(tag)) {
    const meant = nearest(element.name, LOGGER_ELEMENTS);
    if (meant) return [renaming(node, message, meant)];
    return [misspelt(tagName(node), tag === "filter" ? `${message} A filter goes in an appender.` : message)];
  }
  const meant = parent.parent ? undefined : nearest(element.name, TOP_ELEMENTS);
  return meant && meant.toLowerCase() !== tag ? [renaming(node, message, meant)] : [];
}

function attributeProblems(node: Node): Problem[] {
  const known = ATTRIBUTES.get(node.tag) ?? [];
  const { attributes } = node.element;
  const unused = known.filter((name) => !attributes.some((it) => it.name === name));
  return attributes.flatMap(({ name, nameSpan, value }) => {
    const meant = known.includes(name) ? undefined : nearest(name.replace(/^addit\w*/, "additivity"), unused);
    // Additivity is on in any case.
    if (!meant || (meant === "additivity" && value === "true")) return [];
    const message = `<${node.element.name}> has no attribute "${name}", so logback ignores it.`;
    return [misspelt(traced(name, placed(node, nameSpan)), message, meant)];
  });
}

/** Turns a logger with a profile in it into a profile with the logger in it. logback adds the two declarations up. */
function hoisting(profile: Node, logger: Node): Fix[] {
  const { text, base } = profile.source;
  const name = attribute(profile.element, "name");
  if (!name || base > 0 || !isLogger(logger) || profile.element.parent !== logger.element) return [];
  const source = ({ start, end }: { start: number; end: number }): string => text.slice(start, end);
  const loggerName = attribute(logger.element, "name");
  const step = indentStep(text);
  const lines = [
    `<springProfile name="${source(name.span)}">`,
    `${step}<${logger.element.name}${loggerName ? ` name="${source(loggerName.span)}"` : ""}>`,
    ...profile.element.children.map((child) => step + step + source(child.span)),
    `${step}</${logger.element.name}>`,
    "</springProfile>",
  ];
  const edits = [...removal(profile).edits, ...insertAfter(logger.element, lines, text)];
  return [{ title: `Put <${logger.element.name}> in the profile instead`, edits }];
}

function nestingProblems(node: Node, { libraries }: Setup): Problem[] {
  if ((node.tag !== "springprofile" && node.tag !== "if") || isSurelyBefore(libraries.logback, "1.3")) return [];
  let outer = node.parent;
  while (outer?.parent?.parent) outer = outer.parent;
  if (!outer?.parent || !["appender", "logger", "root"].includes(outer.tag)) return [];
  const who = node.tag === "if" ? "logback 1.3 and later do" : "Spring Boot 3 and later do";
  const message = `${who} not support <${node.element.name}> inside <${outer.element.name}>, and warn of it at every start.`;
  if (node.tag === "springprofile") return [{ ...misspelt(tagName(node), message), fixes: hoisting(node, outer) }];
  // Most files with such an <if> were written for 1.2, where it is in order.
  return [{ ...misspelt(tagName(node), message), isLikely: libraries.logback === undefined }];
}

function includeProblems(node: Node): Problem[] {
  const resource = node.tag === "include" && !node.included ? attribute(node.element, "resource") : undefined;
  const meant = resource?.value.startsWith(BOOT_FOLDER.slice(0, 15))
    ? nearest(resource.value, BOOT_RESOURCES)
    : undefined;
  if (!resource || !meant || meant === resource.value) return [];
  return [misspelt(written(node, resource), "Spring Boot has no such file, so logback includes nothing.", meant)];
}

function sourceProblems(node: Node): Problem[] {
  const { tag, element } = node;
  if (tag !== "springproperty" || attribute(element, "source") || attributeProblems(node).length > 0) return [];
  const message = `<${element.name}> needs a "source" that names the key to read, or Spring Boot does not start.`;
  const value = element.attributes.find(({ name }) => name === "value");
  return [
    value
      ? misspelt(traced(value.name, placed(node, value.nameSpan)), message, "source")
      : misspelt(tagName(node), message),
  ];
}

export const structureProblems = (node: Node, setup: Setup): Problem[] => [
  ...elementProblems(node),
  ...attributeProblems(node),
  ...nestingProblems(node, setup),
  ...includeProblems(node),
  ...sourceProblems(node),
];

/** Spring Boot reads such a file again with its own elements, so they do work in the end. */
export function earlySpringProblems({ nodes }: Setup): Problem[] {
  const name = basename(nodes[0]?.source.path ?? "");
  const first = nodes.find(({ tag }) => tag === "springprofile" || tag === "springproperty");
  if (!first || !/^logback(?:-test)?\.xml$/.test(name)) return [];
  const message =
    `logback reads ${name} before Spring Boot starts, and complains of <${first.element.name}>. ` +
    `Name the file ${name.replace(".xml", "-spring.xml")}.`;
  return [{ ...misspelt(tagName(first), message), isLikely: true }];
}
