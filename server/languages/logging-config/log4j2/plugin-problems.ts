// Plugins and attributes that Log4j 2 does not know, that stand in the wrong place, or that are missing.
import type { Problem } from "../../../model/finding.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { isLiteral, misspelt, nearest } from "../spelling.js";
import { traced } from "../traced.js";
import { appliesUnder, arbitersOf } from "./conditions.js";
import { attributeOf, type ChildSlot, fits, type Plugin, PLUGIN_NAMES, pluginNamed } from "./plugins.js";
import type { Setup } from "./setup.js";
import { hasType, isA, isArbiter, membersOf, ownerOf, type PluginNode, type Setting, settingOf } from "./tree.js";

const AT_THE_TOP = [
  "Properties",
  "Appenders",
  "Loggers",
  "Scripts",
  "CustomLevels",
  "CustomLevel",
  "MonitorResources",
  "AsyncWaitStrategyFactory",
];

/** What holds several of a type, where a plugin takes one. */
const HOLDERS: Readonly<Record<string, string>> = { Filter: "Filters", TriggeringPolicy: "Policies" };

/** What people write for a plugin or an attribute, after its class or after logback. */
const OTHER_NAMES = new Map(
  Object.entries({
    additive: "additivity",
    file: "fileName",
    filenamepattern: "filePattern",
    maxfilesize: "size",
    conversionpattern: "pattern",
  }),
);

const pluginSources = new WeakMap<Workspace, (path: string) => string | undefined>();

/** Whether a class of the workspace is a plugin, and mentions this name. */
function isOwnPlugin(name: string, { workspace, path }: Setup): boolean {
  const sourceOf =
    pluginSources.get(workspace) ??
    workspace.derive((_, text) => (/@(?:[\w.]+\.)?Plugin\b/.test(text) ? text.toLowerCase() : undefined));
  pluginSources.set(workspace, sourceOf);
  const files = [".java", ".kt", ".groovy", ".scala"].flatMap((extension) =>
    workspace.filesWithExtension(extension, path),
  );
  return files.some((file) => sourceOf(file)?.includes(`"${name.toLowerCase()}"`));
}

/** A name that only adds to a known one, as `MyConsole` and `Console2` do, or starts otherwise, is someone's own. */
function meantPlugin(type: string): string | undefined {
  const plain = type.trim().replace(/^org\.apache\.logging\.log4j\.[\w.]+\./, "");
  const exact =
    pluginNamed(plain) ?? [plain.replace(/Appender$/, "")].map(pluginNamed).find((it) => it?.element === "appender");
  const meant =
    exact?.name ?? nearest(type, PLUGIN_NAMES) ?? nearest(type.replace(/Trigger(?=P)/, "Triggering"), PLUGIN_NAMES);
  if (exact || meant === undefined) return meant;
  const isOwn =
    type[0]!.toLowerCase() !== meant[0]!.toLowerCase() ||
    /^[A-Z\d]/.test(type.startsWith(meant) ? type.slice(meant.length) : "");
  return isOwn ? undefined : meant;
}

function unknownPluginProblems(node: PluginNode, setup: Setup): Problem[] {
  const { type, typeSpan, children } = node;
  const owner = ownerOf(node)!;
  // The children of another's plugin are likely to be its own too.
  if (!isLiteral(type) || (!owner.plugin && owner.parent)) return [];
  const word = traced(type, typeSpan);
  const named = settingOf(node, "type");
  if (named && /^(?:appender|layout|filter|policy|strategy)$/i.test(type)) {
    const where = /\.xml$/i.test(setup.path) ? 'where the configuration has strict="true"' : "in the items of a list";
    return [misspelt(word, `Log4j 2 has no plugin "${type}". It reads "type" only ${where}.`)];
  }
  const meant = meantPlugin(type);
  const takesNone = owner.plugin?.slots?.length === 0 && children.length === 0 && !isA(owner, "Route", "AppenderSet");
  if ((meant === undefined && !takesNone) || isOwnPlugin(type, setup)) return [];
  const problem = misspelt(word, `Log4j 2 has no plugin "${type}", so it reports an error and leaves this out.`, meant);
  const mayBeOwn = !takesNone && type === type.trim() && !!settingOf(setup.root, "packages")?.value.text;
  return [{ ...renamingEndTag(problem, node), isLikely: mayBeOwn }];
}

function renamingEndTag(problem: Problem, { endTag }: Pick<PluginNode, "endTag">): Problem {
  if (!endTag) return problem;
  const fixes = problem.fixes.map((fix) => ({
    ...fix,
    edits: [...fix.edits, { span: endTag, text: fix.edits[0]!.text }],
  }));
  return { ...problem, fixes };
}

function meantAttribute(plugin: Plugin, { name }: Setting): string | undefined {
  const other = OTHER_NAMES.get(name.toLowerCase());
  if (other && attributeOf(plugin, other)) return other;
  return nearest(name, plugin.attributes?.map(({ names }) => names[0]!) ?? []);
}

function attributeProblems(node: PluginNode, plugin: Plugin): Problem[] {
  const unknown = node.settings.filter(({ name }) => name !== "" && !attributeOf(plugin, name));
  const meant = unknown.map((setting) => meantAttribute(plugin, setting));
  const missing = (plugin.attributes ?? []).filter(
    ({ names: [name = ""], isRequired }) => isRequired && !settingOf(node, name) && !meant.includes(name),
  );
  return [
    ...unknown.map((setting, index) => {
      const message = `${plugin.name} has no attribute "${setting.name}", so Log4j 2 reports an error and ignores it.`;
      const name = meant[index] !== undefined && settingOf(node, meant[index]) ? undefined : meant[index];
      return renamingEndTag(misspelt(traced(setting.name, setting.nameSpan), message, name), setting);
    }),
    ...(node.isIncomplete ? [] : missing).map(({ names }) => cannotMake(node, `the attribute "${names[0]}"`)),
  ];
}

const cannotMake = ({ plugin, typeSpan }: PluginNode, lacking: string): Problem => ({
  span: typeSpan,
  message: `${plugin!.name} needs ${lacking}, so Log4j 2 reports an error and leaves it out.`,
  fixes: [],
});

const misplaced = (child: PluginNode, parent: string): Problem => ({
  span: child.typeSpan,
  message: `${child.plugin!.name} does not belong in ${parent}, so Log4j 2 reports an error and ignores it.`,
  fixes: [],
});

/** Of two that apply together, the second is left over. */
function surplusProblems(plugin: Plugin, slot: ChildSlot, taken: readonly PluginNode[]): Problem[] {
  const holder = HOLDERS[slot.type];
  const advice = holder ? ` Put them into one ${holder}.` : "";
  const message = `${plugin.name} takes one ${slot.type}, so Log4j 2 reports an error and uses only one of these.${advice}`;
  return taken
    .filter((child, index) => taken.slice(0, index).some((other) => appliesUnder(other, arbitersOf(child))))
    .map(({ typeSpan }) => ({ span: typeSpan, message, fixes: [] }));
}

function childProblems(node: PluginNode, plugin: Plugin, { isPartial }: Setup): Problem[] {
  // These build their children later, for each route or choice.
  if (!plugin.slots || isArbiter(node) || isA(node, "Route", "AppenderSet")) return [];
  const members = membersOf(node);
  let left = members.filter((child) => child.plugin);
  const isSure = left.length === members.length && !node.isIncomplete && !isPartial;
  const problems = plugin.slots.flatMap((slot) => {
    const taken = left.filter((child) => fits(child.plugin!, slot));
    left = left.filter((child) => !taken.includes(child));
    if (taken.length === 0 && slot.isRequired && isSure)
      return [cannotMake(node, `a ${slot.type} in it`.replace(/^a (?=A)/, "an "))];
    return slot.takesMany ? [] : surplusProblems(plugin, slot, taken);
  });
  return [...problems, ...left.map((child) => misplaced(child, plugin.name))];
}

export function pluginProblems(setup: Setup): Problem[] {
  const { root, nodes, isFragment } = setup;
  const strays = membersOf(root).filter((node) => node.plugin && !isA(node, ...AT_THE_TOP) && !hasType(node, "Filter"));
  return [
    ...(isFragment ? [] : strays).map((node) => misplaced(node, "Configuration itself")),
    ...nodes.slice(1).flatMap((node) => {
      const { plugin } = node;
      if (!plugin) return unknownPluginProblems(node, setup);
      return plugin.attributes ? [...attributeProblems(node, plugin), ...childProblems(node, plugin, setup)] : [];
    }),
  ];
}
