// The one tree that Log4j 2 makes of a configuration in any syntax.
import type { Suppression } from "../../../model/facts.js";
import type { Edit, Notice, Problem } from "../../../model/finding.js";
import type { Named } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import type { Traced } from "../traced.js";
import { type Plugin, pluginNamed } from "./plugins.js";

/** An attribute, however it is written. */
export interface Setting {
  readonly name: string;
  readonly nameSpan: Span;
  readonly value: Traced;
  /** That of the value. */
  readonly span: Span;
  /** Where XML repeats the name. */
  readonly endTag?: Span;
}

export interface PluginNode {
  /** As written. Empty if the file leaves it out. */
  readonly type: string;
  readonly typeSpan: Span;
  /** Where XML repeats the type. */
  endTag?: Span;
  /** Absent for the root, and for one that Log4j does not bring itself. */
  readonly plugin: Plugin | undefined;
  readonly settings: Setting[];
  readonly children: PluginNode[];
  readonly parent?: PluginNode;
  /** Set if Log4j never builds it. `unlisted` is for one that a properties file leaves out of its list. */
  lost?: "replaced" | "unlisted";
  /** It may be meant to hold more than was read, so nothing is reported for what it lacks. */
  isIncomplete?: boolean;
}

/** How one syntax makes each change. Nothing means that it cannot be made there. */
export interface Writer {
  addSetting(node: PluginNode, name: string, value: string): Edit[] | undefined;
  /** `parent` is `Loggers`, or an arbiter in it. With `profile`, the logger goes into a new `SpringProfile`. */
  addLogger(parent: PluginNode, name: string, level: string, profile?: string): Edit[] | undefined;
  remove?(node: PluginNode): Edit[] | undefined;
  /** An edit within a value, with its text as it must be written there. */
  escape?(edit: Edit): Edit;
}

export interface Include extends Named {
  readonly path?: string;
  /** The node that it stands in. */
  readonly parent: PluginNode;
  /** The spans of its nodes lie here, past the end of the including file. */
  readonly content?: Span & { readonly text: string };
}

/** What a syntax's reader makes of a file. */
export interface Source {
  readonly root: PluginNode;
  /** Those that only this syntax can have. */
  readonly problems: readonly Problem[];
  /** Set if the file cannot be parsed, or is no configuration. It is then all that is said of the file. */
  readonly faults?: { readonly configProblems?: readonly Problem[]; readonly notices?: readonly Notice[] };
  readonly suppressions: readonly Suppression[];
  readonly includes?: readonly Include[];
  /** Some of the configuration is out of sight. */
  readonly isPartial?: boolean;
  /** It is meant for inclusion, so its top may be any plugin. */
  readonly isFragment?: boolean;
  readonly writer: Writer;
}

export function newRoot(): PluginNode {
  return { type: "Configuration", typeSpan: { start: 0, end: 0 }, plugin: undefined, settings: [], children: [] };
}

export function addNode(parent: PluginNode, type: string, typeSpan: Span): PluginNode {
  const node = { type, typeSpan, plugin: pluginNamed(type), settings: [], children: [], parent };
  parent.children.push(node);
  return node;
}

export const settingOf = ({ settings }: PluginNode, name: string): Setting | undefined =>
  settings.findLast((setting) => setting.name.toLowerCase() === name.toLowerCase());

export const isA = ({ plugin }: PluginNode, ...names: string[]): boolean => names.includes(plugin?.name ?? "");
export const hasType = ({ plugin }: PluginNode, type: string): boolean => plugin?.types.includes(type) ?? false;
export const isArbiter = ({ plugin }: PluginNode): boolean => plugin?.element === "arbiter";
export const isRootLogger = (node: PluginNode): boolean => isA(node, "Root", "AsyncRoot");

/** The node, and those that it is in, nearest first. */
export function lineageOf(node: PluginNode): PluginNode[] {
  const lineage: PluginNode[] = [];
  for (let current: PluginNode | undefined = node; current; current = current.parent) lineage.push(current);
  return lineage;
}

export const isLost = (node: PluginNode): boolean => lineageOf(node).some(({ lost }) => lost);

/** The node that it belongs to once arbiters have given way to what they hold. */
export const ownerOf = (node: PluginNode): PluginNode | undefined =>
  lineageOf(node).find((each) => each !== node && !isArbiter(each));

/** Its children once arbiters have given way to what they hold, which Log4j puts last. */
export function membersOf({ children }: PluginNode): PluginNode[] {
  const kept = children.filter(({ lost }) => !lost);
  return [...kept.filter((child) => !isArbiter(child)), ...kept.filter(isArbiter).flatMap(membersOf)];
}

/** The node and all below it, in the order of the file. */
export const nodesOf = (node: PluginNode): PluginNode[] => [node, ...node.children.flatMap(nodesOf)];
