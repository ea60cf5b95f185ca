import { basename } from "node:path";
import { distinctPlaces } from "../../../model/distinct.js";
import type { Problem } from "../../../model/finding.js";
import { positionFinder } from "../../../model/line-index.js";
import type { ConfigurationOutline } from "../../../model/outline.js";
import { contains, type Span } from "../../../model/statement.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { isSurelyBefore } from "../../build/versions.js";
import type { XmlDocument } from "../../xml.js";
import type { Configuration, DeclaredPattern } from "../configuration.js";
import { attribute, tagOf } from "../elements.js";
import { librariesOf } from "../libraries.js";
import { patternProblems } from "../pattern-problems.js";
import { UNKNOWN } from "../traced.js";
import { componentProblems } from "./components.js";
import { includedFile, includerOf, type LogbackFile } from "./includes.js";
import { levelProblems } from "./levels.js";
import { outlineOf } from "./outline.js";
import { patternsOf } from "./patterns.js";
import { definedValue, DEFINITIONS } from "./properties.js";
import { referenceProblems, routeProblems } from "./references.js";
import { appenderFileProblems, collisionProblems } from "./rolling.js";
import { isNamedAppender } from "./routes.js";
import { type Setup, setupOf } from "./setup.js";
import { BOOT_RESOURCES, bootFile } from "./spring-boot.js";
import { earlySpringProblems, structureProblems } from "./structure.js";
import { placed, treeOf } from "./tree.js";
import { unsetProblems } from "./unset.js";

/** Of faults that arise only as logback makes the element. */
const NODE_CHECKS = [levelProblems, componentProblems, appenderFileProblems];

function setupFor(own: LogbackFile, workspace: Workspace | undefined): Setup {
  const { root } = own.document;
  const top = (workspace && root && tagOf(root) === "included" ? includerOf(own.path, workspace) : undefined) ?? own;
  const libraries = workspace ? librariesOf(workspace, top.path) : {};
  const tree = treeOf(
    top,
    own,
    (include, from) =>
      bootFile(attribute(include, "resource")?.value ?? "", libraries.boot) ??
      (workspace && includedFile(include, from, workspace)),
  );
  return setupOf(tree, libraries);
}

/** From 1.3 on, logback does not make an appender that nothing refers to, so its faults do no harm yet. */
function unusedAppenders({ nodes, isWhole, libraries, attributeOf }: Setup): Span[] {
  const used = nodes.filter(({ tag }) => tag === "appender-ref").map((node) => attributeOf(node, "ref").text);
  if (!isWhole || used.length === 0 || isSurelyBefore(libraries.logback, "1.3")) return [];
  if (used.some((name) => name.includes(UNKNOWN))) return [];
  return nodes
    .filter((node) => isNamedAppender(node) && !used.includes(attributeOf(node, "name").text))
    .map((node) => placed(node, node.element.span));
}

function problemsOf(setup: Setup, patterns: readonly DeclaredPattern[], workspace: Workspace | undefined): Problem[] {
  const unused = unusedAppenders(setup);
  const weighed = (problem: Problem, usedAt: Span): Problem =>
    unused.some((span) => contains(span, usedAt)) ? { ...problem, isLikely: true } : problem;
  const problems = [
    ...setup.nodes.flatMap((node) =>
      NODE_CHECKS.flatMap((check) => check(node, setup)).map((problem) =>
        weighed(problem, placed(node, node.element.nameSpan)),
      ),
    ),
    ...patterns.flatMap((pattern) => patternProblems(pattern).map((problem) => weighed(problem, pattern.span))),
    ...setup.nodes.flatMap((node) => [...structureProblems(node, setup), ...collisionProblems(node, setup)]),
    ...earlySpringProblems(setup),
    ...referenceProblems(setup),
    ...routeProblems(setup),
    ...(workspace ? unsetProblems(setup, workspace) : []),
  ];
  // A fault in a property is met once for each use, and the gravest counts.
  return distinctPlaces(problems.toSorted((left, right) => Number(left.isLikely ?? 0) - Number(right.isLikely ?? 0)));
}

/** A file that is not named as logback's is never checked by itself, so its faults are shown where it is included. */
function inOwnFile(problem: Problem, { sources, own }: Setup): Problem[] {
  const source = sources.findLast(({ base }) => base <= problem.span.start)!;
  const fixes = problem.fixes.filter(({ edits }) => edits.every(({ span }) => span.end <= own.text.length));
  if (source === own) return [{ ...problem, fixes }];
  const name = basename(source.path);
  if (/^logback/i.test(name) || BOOT_RESOURCES.includes(source.path)) return [];
  let { include } = source;
  while (include && include.source !== own) include = include.source.include;
  if (!include) return [];
  const { line } = positionFinder(source.text)(problem.span.start - source.base);
  const message = `In ${name}, line ${line + 1}: ${problem.message}`;
  return [{ ...problem, span: include.element.span, message, fixes: [] }];
}

/** Without a workspace, no other file is looked at. Only the outline is of use if the document has a fault. */
export function readLogback(
  { path, text }: Pick<LogbackFile, "path" | "text">,
  document: XmlDocument,
  workspace?: Workspace,
): Configuration & { readonly outline: ConfigurationOutline } {
  const setup = setupFor({ path, text, document }, workspace);
  const patterns = document.fault ? [] : patternsOf(setup);
  const isOwn = ({ span }: { span: Span }): boolean => span.end <= text.length;
  const definitions = setup.nodes.filter(({ source, tag }) => source === setup.own && DEFINITIONS.includes(tag));
  return {
    patterns,
    definitions: definitions.flatMap((node) => definedValue(node)?.span ?? []),
    problems: document.fault
      ? []
      : problemsOf(setup, patterns, workspace).flatMap((problem) => inOwnFile(problem, setup)),
    outline: outlineOf(setup),
    notices: setup.notices.filter(isOwn),
  };
}
