import type { Problem } from "../../../model/finding.js";
import type { XmlValue } from "../../xml.js";
import { attribute } from "../elements.js";
import { isLiteral, misspelt, nearest, nearestLevel } from "../spelling.js";
import type { Traced } from "../traced.js";
import { INHERITING, LEVELS } from "./routes.js";
import type { Setup } from "./setup.js";
import { childOf, type Node } from "./tree.js";
import { foreignReferenceProblems } from "./values.js";

const REPLIES = ["ACCEPT", "NEUTRAL", "DENY"];

function levelProblem(level: Traced, others: readonly string[] = []): Problem[] {
  if (!isLiteral(level.text) || [...LEVELS, ...others].includes(level.text.toUpperCase())) return [];
  return [misspelt(level, `"${level.text}" is not a level, so logback uses DEBUG.`, nearestLevel(level.text, LEVELS))];
}

function replyProblem(reply: Traced): Problem[] {
  if (!isLiteral(reply.text) || REPLIES.includes(reply.text)) return [];
  const message = `"${reply.text}" is not ACCEPT, NEUTRAL or DENY, so logback keeps the filter's default reply.`;
  return [misspelt(reply, message, nearest(reply.text, REPLIES))];
}

function additivityProblem(value: Traced): Problem[] {
  if (!isLiteral(value.text) || /^(?:true|false)$/i.test(value.text)) return [];
  const meant = /^(?:no|off|0)$/i.test(value.text) ? "false" : nearest(value.text, ["true", "false"]);
  return [misspelt(value, `"${value.text}" is not true or false, so logback leaves additivity on.`, meant)];
}

/** The levels of loggers and filters, and the other words that decide whether a line gets through. */
export function levelProblems(node: Node, setup: Setup): Problem[] {
  const { readings, classOf } = setup;
  const { tag, element } = node;
  const values = (value: XmlValue | undefined): Traced[] => (value ? readings(node, value).map((it) => it.value) : []);
  if (tag === "logger" || tag === "root") {
    const child = childOf(node, "level");
    const levels = [attribute(element, "level"), child && attribute(child.element, "value")].flatMap(values);
    return [
      ...levels.flatMap((level) => [...levelProblem(level, INHERITING), ...foreignReferenceProblems(level, setup)]),
      ...values(tag === "logger" ? attribute(element, "additivity") : undefined).flatMap(additivityProblem),
    ];
  }
  // Any other class decides for itself what its settings mean.
  if (!tag.endsWith("filter") || !classOf(node)?.startsWith("ch.qos.logback.")) return [];
  const settings = (...names: string[]): Traced[] => names.flatMap((name) => values(childOf(node, name)?.element.text));
  return [
    ...settings("level", "defaultthreshold").flatMap((level) => levelProblem(level)),
    ...settings("onmatch", "onmismatch", "onhigherorequal", "onlower").flatMap(replyProblem),
  ];
}
