// Names that lead nowhere or are given twice, and lines that print twice or nowhere.
import type { Edit, Problem } from "../../../model/finding.js";
import { holdsUnder, singleProfiles } from "../../../model/profiles.js";
import type { Span } from "../../../model/statement.js";
import { routingProblems } from "../routing-problems.js";
import { misspelt, nearest } from "../spelling.js";
import { type Traced, UNKNOWN } from "../traced.js";
import { appliesUnder, arbitersOf, conditionOf } from "./conditions.js";
import { appenderNodes, loggerName, loggerNodes, referencesIn, routesOf } from "./routes.js";
import type { Setup } from "./setup.js";
import { hasType, isA, nodesOf, type PluginNode, settingOf } from "./tree.js";

const NOTHING_ATTACHED = "so Log4j 2 reports an error and attaches nothing here";

/** The appender is there, but not under every profile that the reference is under. */
function profileProblems(node: PluginNode, reference: Traced, targets: readonly PluginNode[]): Problem[] {
  const own = conditionOf(node);
  const theirs = targets.map((target) => conditionOf(target));
  if (own.unknown !== undefined) return [];
  const active = singleProfiles([own, ...theirs]).find(
    (it) => holdsUnder(own, it) && !theirs.some((each) => holdsUnder(each, it)),
  );
  if (!active) return [];
  const when = active[0] === undefined ? "With no profile" : `With only the profile ${active[0]}`;
  return [
    {
      ...misspelt(reference, `${when}, no appender is named "${reference.text}", ${NOTHING_ATTACHED}.`),
      isLikely: true,
    },
  ];
}

function unresolvedProblems(setup: Setup): Problem[] {
  // One that is lost or misplaced has a finding of its own.
  const named = nodesOf(setup.root)
    .filter((node) => !node.plugin || hasType(node, "Appender"))
    .flatMap((node) => {
      const name = node.parent && setup.read(node, "name")?.text;
      return name ? [{ node, name }] : [];
    });
  const names = named.map(({ name }) => name);
  if (setup.isPartial || setup.root.isIncomplete || names.some((name) => /[\uFFFC@]/.test(name))) return [];
  return setup.nodes.flatMap((node) =>
    referencesIn(node).flatMap((setting) => {
      const reference = setup.valueOf(node, setting);
      const { text } = reference;
      if (!/^(?!__)\w[\w., -]*$/.test(text)) return [];
      const targets = named.filter(({ name }) => name === text).map((each) => each.node);
      if (targets.length > 0 && targets.every(({ lost }) => lost === "unlisted"))
        return [
          misspelt(reference, `"appenders" does not list the id of the appender "${text}", ${NOTHING_ATTACHED}.`),
        ];
      if (targets.length > 0) return setup.isWhole ? profileProblems(node, reference, targets) : [];
      const spaced = names.find((name) => name !== name.trim() && name.trim() === text);
      if (spaced)
        return [misspelt(reference, `The appender's name is "${spaced}", with a blank, ${NOTHING_ATTACHED}.`)];
      const meant = nearest(text.trim(), names);
      return meant || setup.isWhole
        ? [misspelt(reference, `No appender is named "${text}", ${NOTHING_ATTACHED}.`, meant)]
        : [];
    }),
  );
}

/** Each two in a row that have one name, with that name. */
function repeats(
  nodes: readonly PluginNode[],
  nameOf: (node: PluginNode) => string | undefined,
): [PluginNode, PluginNode, string][] {
  const seen = new Map<string, PluginNode>();
  return nodes.flatMap((node) => {
    const name = nameOf(node);
    if (name === undefined || name.includes(UNKNOWN)) return [];
    const earlier = seen.get(name);
    seen.set(name, node);
    return earlier ? [[earlier, node, name]] : [];
  });
}

const sectionOf = (node: PluginNode): PluginNode | undefined =>
  isA(node, "Loggers", "Appenders") ? node : node.parent && sectionOf(node.parent);

function repeatProblems(setup: Setup): Problem[] {
  const loggers = repeats(loggerNodes(setup), (node) => loggerName(node, setup));
  const appenders = repeats(appenderNodes(setup), (node) => setup.read(node, "name")?.text);
  return [...loggers, ...appenders].flatMap(([first, second, name]): Problem[] => {
    if (sectionOf(first) !== sectionOf(second)) return [];
    if (name === "" && appliesUnder(first, arbitersOf(second)))
      return [
        {
          span: second.typeSpan,
          message: "This is a second root logger, so Log4j 2 ignores all the loggers.",
          fixes: [],
        },
      ];
    if (name === "" || !appliesUnder(second, arbitersOf(first))) return [];
    const kind = hasType(first, "LoggerConfig") ? "logger" : "appender";
    const message = `Another ${kind} is named "${name}" too, and Log4j 2 keeps only one of them.`;
    return [{ span: settingOf(first, "name")!.span, message, fixes: [], isLikely: true }];
  });
}

function routeProblems(setup: Setup): Problem[] {
  const { nodes, writer } = setup;
  const loggers = loggerNodes(setup);
  const holderOf = (span: Span, name: string): PluginNode | undefined =>
    nodes.find((node) => settingOf(node, name)?.span === span);
  // What is misspelt in a logger, or hangs on a variable, may be the very reference or additivity that matters.
  const isUnsure = (node: PluginNode): boolean =>
    nodesOf(node).some(({ plugin, isIncomplete, lost }) => isIncomplete || lost || !plugin) ||
    node.settings.some(({ name }) => /^add(?!itivity$)/i.test(name)) ||
    [loggerName(node, setup) ?? UNKNOWN, setup.read(node, "additivity")?.text ?? ""].join().includes(UNKNOWN);
  if (setup.isPartial || setup.root.isIncomplete || loggers.some(isUnsure)) return [];
  const routes = routesOf(setup);
  const problems = routingProblems(
    { library: "log4j2", ...routes },
    {
      setAdditivity({ span }, isAdditive): Edit[] | undefined {
        const node = holderOf(span, "name");
        const setting = node && settingOf(node, "additivity");
        return setting
          ? [{ span: setting.span, text: `${isAdditive}` }]
          : node && writer.addSetting(node, "additivity", `${isAdditive}`);
      },
      removeReference({ span }) {
        const node = holderOf(span, "ref");
        return node && writer.remove?.(node);
      },
    },
  );
  // Without a root logger, Log4j makes one that prints to the console.
  const hasRoot = routes.loggers.some(({ name }) => name === "");
  if (!routes.loggers.some(({ appenders }) => appenders.length > 0) && !(hasRoot && setup.isWhole)) return [];
  return setup.isWhole ? problems : problems.map((problem) => ({ ...problem, isLikely: true }));
}

export const referenceProblems = (setup: Setup): Problem[] => [
  ...unresolvedProblems(setup),
  ...repeatProblems(setup),
  ...routeProblems(setup),
];
