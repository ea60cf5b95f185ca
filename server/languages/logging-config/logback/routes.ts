// The loggers and appenders that a logback configuration declares.
import type {
  ConfiguredAppender,
  ConfiguredLevel,
  ConfiguredLogger,
  LevelSetting,
  Named,
} from "../../../model/outline.js";
import type { XmlValue } from "../../xml.js";
import { attribute } from "../elements.js";
import type { Reading } from "./properties.js";
import { isLiteral } from "../spelling.js";
import { CLASSIC, CORE, type Setup } from "./setup.js";
import { branchesOf, childOf, conditionOf, type Node, placed } from "./tree.js";

export const LEVELS: readonly ConfiguredLevel[] = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF", "ALL"];
export const INHERITING = ["INHERITED", "NULL"];

export const isLogger = ({ tag, parent }: Node): boolean => (tag === "logger" || tag === "root") && !parent?.parent;

/** Empty for the root logger. */
export function loggerName(node: Node, { attributeOf }: Setup): string {
  const name = node.tag === "root" ? "" : attributeOf(node, "name").text;
  return name.toUpperCase() === "ROOT" ? "" : name;
}

/** A `<level value="…">` child wins over the attribute. */
export function writtenLevel(node: Node): XmlValue | undefined {
  const child = childOf(node, "level");
  return (child && attribute(child.element, "value")) ?? attribute(node.element, "level");
}

function levelSetting(node: Node, { span }: XmlValue, { value, variable }: Reading): LevelSetting | undefined {
  const name = value.text.toUpperCase();
  if (name === "" || INHERITING.includes(name)) return undefined;
  return { level: LEVELS.find((level) => level === name), span: placed(node, span), variable };
}

function named(node: Node, name: string, { attributeOf }: Setup): Named {
  const span = attribute(node.element, name)?.span ?? node.element.nameSpan;
  return { name: attributeOf(node, name).text, span: placed(node, span) };
}

const referencesIn = ({ children }: Node): Node[] => children.filter(({ tag }) => tag === "appender-ref");

/** Takes a node's branches to those that the reader wants to know of. */
export type Branches = (node: Node) => readonly Node[];

/** One for each branch in which the element's level or its references differ. */
export function loggersOf(node: Node, setup: Setup, branches: Branches = branchesOf): ConfiguredLogger[] {
  if (node.tag === "logger" && !attribute(node.element, "name")) return [];
  const additivity = setup.attributeOf(node, "additivity").text.toLowerCase();
  const base = {
    name: loggerName(node, setup),
    span: node.tag === "root" ? placed(node, node.element.nameSpan) : named(node, "name", setup).span,
    isAdditive: additivity !== "false",
    appenders: [],
    condition: conditionOf(branches(node)),
  };
  const written = writtenLevel(node);
  const levels = written
    ? setup.readings(node, written).map((reading) => ({
        level: levelSetting(node, written, reading),
        condition: conditionOf([...branches(node), ...reading.branches]),
      }))
    : [];
  const references = referencesIn(node);
  const appenders = references.filter(({ branch }) => branch === node.branch).map((it) => named(it, "ref", setup));
  const loggers: ConfiguredLogger[] = [
    { ...base, ...levels[0], appenders },
    ...levels.slice(1).map((level) => ({ ...base, ...level })),
    ...references
      .filter(({ branch }) => branch !== node.branch)
      .map((it) => ({ ...base, appenders: [named(it, "ref", setup)], condition: conditionOf(branches(it)) })),
  ];
  if (additivity === "" || isLiteral(additivity)) return loggers;
  return [
    ...loggers,
    { ...base, isAdditive: false, condition: { ...base.condition, unknown: "a variable in its additivity" } },
  ];
}

export function appenderOf(node: Node, setup: Setup, branches: Branches = branchesOf): ConfiguredAppender {
  const filters = node.children.filter(({ tag }) => tag === "filter");
  // An earlier filter may accept a record before the threshold is asked.
  const isThreshold = filters[0] && setup.classOf(filters[0]) === `${CLASSIC}filter.ThresholdFilter`;
  const level = isThreshold && filters[0]!.branch === node.branch ? childOf(filters[0]!, "level") : undefined;
  const [reading, ...others] = level ? setup.readings(level, level.element.text) : [];
  const threshold = level && reading && levelSetting(level, level.element.text, reading);
  const isError = setup.settingOf(node, "target").text.toLowerCase() === "system.err";
  return {
    ...named(node, "name", setup),
    appenders: referencesIn(node).map((reference) => named(reference, "ref", setup)),
    threshold: threshold && others.length > 0 ? { ...threshold, level: undefined } : threshold,
    isFiltered: filters.length > (level ? 1 : 0),
    console: setup.classOf(node) === `${CORE}ConsoleAppender` ? (isError ? "err" : "out") : undefined,
    condition: conditionOf(branches(node)),
  };
}

/** Those that a reference can name: not the ones that a sifting appender makes. */
export const isNamedAppender = ({ tag, parent }: Node): boolean => tag === "appender" && !parent?.parent;
