// References to appenders, and where they lead.
import { removalOf } from "../../../model/class-path.js";
import type { Problem } from "../../../model/finding.js";
import { holdsUnder, singleProfiles } from "../../../model/profiles.js";
import { contains, type Span } from "../../../model/statement.js";
import { isSurelyBefore } from "../../build/versions.js";
import { attribute } from "../elements.js";
import { routingProblems } from "../routing-problems.js";
import { misspelt, nearest } from "../spelling.js";
import { UNKNOWN } from "../traced.js";
import { setAttribute } from "../xml-edits.js";
import { appenderOf, isLogger, isNamedAppender, loggersOf } from "./routes.js";
import type { Setup } from "./setup.js";
import { branchesOf, conditionOf, type Node, written } from "./tree.js";

/** A profile under which the reference applies and none of the appenders does. */
function profileWithout(reference: Node, appenders: readonly Node[]): string | undefined {
  const own = conditionOf(branchesOf(reference));
  const conditions = appenders.map((appender) => conditionOf(branchesOf(appender)));
  if (own.unknown) return undefined;
  const lacking = singleProfiles([own]).find(
    (active) => holdsUnder(own, active) && !conditions.some((condition) => holdsUnder(condition, active)),
  );
  return lacking && (lacking[0] === undefined ? "with no profile" : `under the profile ${lacking[0]}`);
}

export function referenceProblems(setup: Setup): Problem[] {
  const appenders = setup.nodes
    .filter(({ tag }) => tag === "appender")
    .map((node) => ({ node, name: setup.attributeOf(node, "name").text }));
  const names = appenders.map(({ name }) => name);
  if (!setup.isWhole || names.some((name) => name.includes(UNKNOWN))) return [];
  return setup.nodes.flatMap((node): Problem[] => {
    const value = node.tag === "appender-ref" ? attribute(node.element, "ref") : undefined;
    if (!value || !/^\w[\w. -]*$/.test(value.value)) return [];
    const [reference, name] = [written(node, value), value.value.trim()];
    const declared = appenders.filter((appender) => appender.name === name).map((appender) => appender.node);
    if (declared.length === 0)
      return [
        misspelt(reference, `No appender is named "${name}", so logback attaches nothing here.`, nearest(name, names)),
      ];
    if (isSurelyBefore(setup.libraries.logback, "1.3") && declared.every(({ order }) => order > node.order))
      return [misspelt(reference, `"${name}" is declared further down, so logback before 1.3 attaches nothing here.`)];
    const when = profileWithout(node, declared);
    // The program may always be run with the other profile too.
    const message = `"${name}" is not declared ${when}, so logback then attaches nothing here.`;
    return when ? [{ ...misspelt(reference, message), isLikely: true }] : [];
  });
}

/** A listener or a rule of the project's own runs as logback starts, and may add words and appenders. */
export const runsOwnCode = (node: Node, { classOf }: Setup): boolean =>
  ["contextlistener", "statuslistener", "newrule", "define"].includes(node.tag) &&
  !classOf(node)?.startsWith("ch.qos.logback.");

export function routeProblems(setup: Setup): Problem[] {
  const { nodes, own } = setup;
  if (!setup.isWhole) return [];
  const ownNode = (span: Span, matches: (node: Node) => boolean): Node | undefined =>
    nodes.find((node) => node.source === own && matches(node) && contains(node.element.span, span));
  const problems = routingProblems(
    {
      library: "logback",
      loggers: nodes.filter(isLogger).flatMap((node) => loggersOf(node, setup)),
      appenders: nodes.filter(isNamedAppender).map((node) => appenderOf(node, setup)),
    },
    {
      setAdditivity({ span }, isAdditive) {
        const node = ownNode(span, isLogger);
        return node && [setAttribute(node.element, "additivity", `${isAdditive}`)];
      },
      removeReference({ span }) {
        const node = ownNode(span, ({ tag }) => tag === "appender-ref");
        return node && [removalOf(own.text, node.element.span)];
      },
    },
  );
  const mayChange = nodes.some((node) => node.tag === "contextlistener" && runsOwnCode(node, setup));
  return mayChange ? problems.map((problem) => ({ ...problem, isLikely: true })) : problems;
}
