import type { Level } from "../../../../shared/event/level.js";
import type { Edit } from "../../../model/finding.js";
import { contains } from "../../../model/statement.js";
import { place } from "../traced.js";
import { append, escapeXml, indentStep, insertAfter, setAttribute } from "../xml-edits.js";
import { isLogger, loggerName, writtenLevel } from "./routes.js";
import type { Setup } from "./setup.js";
import { appliesIn, branchesOf, type Node, profileOf } from "./tree.js";

function changeLevel(node: Node, level: Level, setup: Setup): Edit[] {
  const written = writtenLevel(node);
  if (!written) return [setAttribute(node.element, "level", level)];
  // Of `${LEVEL:-INFO}`, only the default changes.
  const value = setup.read(node, written);
  const span = /^\w+$/.test(value.text) ? place(value).span : undefined;
  return [{ span: span && contains(written.span, span) ? span : written.span, text: level }];
}

export function setLevel(setup: Setup, logger: string, level: Level, profile: string | undefined): Edit[] | undefined {
  const { nodes, own } = setup;
  const { text, path, document } = own;
  const takesProfiles = /-spring\b[^\\/]*$/.test(path) || nodes.some(({ tag }) => tag === "springprofile");
  if (!document.root || document.fault || (profile !== undefined && !takesProfiles)) return undefined;

  const ownBranches = (node: Node): Node[] => branchesOf(node).filter(({ source }) => source === own);
  const isInPlace = (node: Node): boolean => {
    const [branch, ...inner] = ownBranches(node);
    const matches = profile === undefined ? !branch : branch && profileOf(branch) === profile;
    return node.source === own && inner.length === 0 && matches === true;
  };
  const declarations = nodes.filter((node) => isLogger(node) && loggerName(node, setup) === logger);
  // Of two levels for one logger, the later wins.
  const isLast = (node: Node, branches: readonly Node[]): boolean =>
    !declarations.some((other) => other.order > node.order && writtenLevel(other) && appliesIn(other, branches));

  const existing = declarations.findLast(isInPlace);
  if (existing && isLast(existing, branchesOf(existing))) return changeLevel(existing, level, setup);
  const line = logger === "" ? `<root level="${level}"/>` : `<logger name="${escapeXml(logger)}" level="${level}"/>`;
  if (profile === undefined) {
    const sibling = nodes.findLast((node) => node.tag === "logger" && isLogger(node) && isInPlace(node));
    return sibling && isLast(sibling, [])
      ? insertAfter(sibling.element, [line], text)
      : append(document.root, [line], text);
  }
  const block = nodes.findLast(
    (node) => node.source === own && !node.parent?.parent && !node.branch && profileOf(node) === profile,
  );
  if (block && isLast(block, [block])) return append(block.element, [line], text);
  return append(
    document.root,
    [`<springProfile name="${escapeXml(profile)}">`, indentStep(text) + line, "</springProfile>"],
    text,
  );
}
