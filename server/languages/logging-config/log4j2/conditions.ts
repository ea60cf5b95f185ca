// When each part of a configuration applies, and which parts take the place of others.
import type { Problem } from "../../../model/finding.js";
import type { Condition } from "../../../model/outline.js";
import { isA, isArbiter, lineageOf, membersOf, ownerOf, type PluginNode, settingOf } from "./tree.js";

/** Of each, Log4j takes one: the first `Properties`, and the last of the others. */
const SECTIONS = ["Properties", "Appenders", "Loggers"];

export const arbitersOf = (node: PluginNode): PluginNode[] => lineageOf(node).filter(isArbiter).reverse();

function profileOf(arbiter: PluginNode): string | undefined {
  const name = isA(arbiter, "SpringProfile") ? settingOf(arbiter, "name")?.value.text.trim() : undefined;
  return name?.includes("${") ? undefined : name;
}

/** Whether `node` applies whenever all of `arbiters` hold. */
export const appliesUnder = (node: PluginNode, arbiters: readonly PluginNode[]): boolean =>
  arbitersOf(node).every((own) =>
    arbiters.some((other) => other === own || (profileOf(own) !== undefined && profileOf(own) === profileOf(other))),
  );

export function conditionUnder(arbiters: readonly PluginNode[]): Condition {
  const profiles = [...new Set(arbiters.flatMap((arbiter) => profileOf(arbiter) ?? []))];
  const other = arbiters.findLast((arbiter) => profileOf(arbiter) === undefined);
  return other ? { profiles, unknown: `Log4j's ${other.type}` } : { profiles };
}

/** A section applies only where no later one takes its place. */
export function conditionOf(node: PluginNode, more: readonly PluginNode[] = []): Condition {
  const lineage = lineageOf(node);
  const arbiters = [...arbitersOf(node), ...more];
  let { profiles, unknown } = conditionUnder(arbiters);
  const section = lineage.find((each) => isA(each, "Appenders", "Loggers"));
  const peers = section ? membersOf(lineage.at(-1)!).filter(({ plugin }) => plugin === section.plugin) : [];
  for (const later of peers.slice(peers.indexOf(section!) + 1)) {
    const rival = conditionUnder(arbitersOf(later));
    if (rival.unknown !== undefined) unknown ??= rival.unknown;
    else if (rival.profiles.length > 0)
      profiles = [...profiles, `!(${rival.profiles.map((it) => `(${it})`).join(" & ")})`];
  }
  const stranger = lineage.slice(1, -1).find(({ plugin }) => !plugin);
  unknown ??= stranger && `the plugin ${stranger.type}`;
  return unknown === undefined ? { profiles } : { profiles, unknown };
}

/** Marks the sections that Log4j never takes, and reports them. */
export function dropReplacedSections(root: PluginNode): Problem[] {
  return SECTIONS.flatMap((name) => {
    const sections = membersOf(root).filter((node) => isA(node, name) && ownerOf(node) === root);
    const winners = name === "Properties" ? sections : sections.toReversed();
    return winners.flatMap((section, index): Problem[] => {
      if (!winners.slice(0, index).some((other) => appliesUnder(other, arbitersOf(section)))) return [];
      section.lost = "replaced";
      const which = name === "Properties" ? "one outside any arbiter, or else the first" : "the last";
      const message = `Log4j 2 takes only one ${name}, which is ${which}. It ignores all that is in this one.`;
      return section.children.length === 0 ? [] : [{ span: section.typeSpan, message, fixes: [] }];
    });
  });
}
