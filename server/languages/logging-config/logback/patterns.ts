import { type Fix, insert, withLineEndsOf } from "../../../model/finding.js";
import { indentAt } from "../../../model/line-index.js";
import type { DeclaredPattern } from "../configuration.js";
import { attribute } from "../elements.js";
import { runsOwnCode } from "./references.js";
import { CLASSIC, type Setup } from "./setup.js";
import { BOOT_FOLDER } from "./spring-boot.js";
import { childOf, placed } from "./tree.js";

const PATTERN_CLASSES = [`${CLASSIC}encoder.PatternLayoutEncoder`, `${CLASSIC}PatternLayout`];

/** Gives a file Spring Boot's conversion words and patterns. */
export function includeDefaults({ own, sources, libraries }: Setup): Fix[] {
  const resource = `${BOOT_FOLDER}defaults.xml`;
  const first = own.document.root?.children[0];
  const lacksBoot = libraries.logback !== undefined && libraries.boot === undefined;
  if (!first || lacksBoot || sources.some(({ path }) => path === resource)) return [];
  const line = `<include resource="${resource}"/>\n${indentAt(own.text, first.span.start)}`;
  return [
    { title: "Include Spring Boot's defaults.xml", edits: withLineEndsOf(own.text, [insert(first.span.start, line)]) },
  ];
}

/** A pattern whose properties differ from profile to profile is listed once for each. */
export function patternsOf(setup: Setup): DeclaredPattern[] {
  const { nodes, libraries } = setup;
  const words = nodes.flatMap(({ element }) => attribute(element, "conversionword")?.value ?? []);
  const hasOtherWords = !setup.isWhole || nodes.some((node) => runsOwnCode(node, setup));
  const fixes = includeDefaults(setup);
  return nodes.flatMap((node) => {
    const pattern = ["encoder", "layout"].includes(node.tag) ? childOf(node, "pattern") : undefined;
    if (!pattern) return [];
    const className = setup.classOf(node);
    const isStandard = className === undefined ? node.tag === "encoder" : PATTERN_CLASSES.includes(className);
    // Of other classes, only one that is named as a pattern layout can be taken to read a pattern as logback does.
    if (!isStandard && !className?.includes("Pattern")) return [];
    const { text } = pattern.element;
    return setup.readings(pattern, text).map(({ value }): DeclaredPattern => ({
      dialect: "logback",
      value,
      span: placed(pattern, text.span),
      customWords: hasOtherWords || !isStandard ? "any" : words,
      libraries,
      lacksBootWords: { fixes },
    }));
  });
}
