// A logback configuration as one tree, with each included file in the place of its `<include>`.
import type { Condition } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import type { XmlElement, XmlValue } from "../../xml.js";
import { attribute, tagOf } from "../elements.js";
import { type Traced, traced } from "../traced.js";
import type { LogbackFile } from "./includes.js";

/** Offsets in the tree run on through all files. The file being checked comes first, so its offsets are its own. */
export interface Source extends LogbackFile {
  readonly base: number;
  /** The element that first took it in. */
  readonly include?: Node;
}

export interface Node {
  readonly element: XmlElement;
  readonly tag: string;
  readonly source: Source;
  /** Its index among the tree's nodes. */
  readonly order: number;
  /** What it configures: the nearest element around it that is no branch and no include. */
  readonly parent?: Node;
  readonly children: Node[];
  /** The nearest `<springProfile>`, `<then>` or `<else>` around it. */
  readonly branch?: Node;
  /** For an `<include>` that was followed. */
  included?: Source;
}

export interface Tree {
  /** In the order in which logback reads them. */
  readonly nodes: readonly Node[];
  readonly sources: readonly Source[];
  readonly own: Source;
  /** No part of the configuration is out of sight. */
  readonly isWhole: boolean;
}

const BRANCHES = ["springprofile", "then", "else"];
export const WRAPPERS = [...BRANCHES, "if", "include"];
/** Files that include each other twice would double the tree at each step. The rest count as unseen. */
const MAX_INCLUDES = 100;

/** `top` is `own`, or the file that includes it. */
export function treeOf(
  top: LogbackFile,
  own: LogbackFile,
  follow: (include: XmlElement, from: string) => LogbackFile | undefined,
): Tree {
  const nodes: Node[] = [];
  const sources: Source[] = [{ ...own, base: 0 }];
  let includes = 0;

  function sourceOf(file: LogbackFile, include?: Node): Source {
    const known = sources.find(({ path }) => path === file.path);
    const last = sources.at(-1)!;
    return known ?? sources[sources.push({ ...file, base: last.base + last.text.length + 1, include }) - 1]!;
  }

  function add(source: Source, include: Node | undefined, open: readonly string[]): void {
    const byElement = new Map<XmlElement | undefined, Node | undefined>([[undefined, include]]);
    for (const element of source.document.elements) {
      const around = byElement.get(element.parent);
      if (include && !element.parent) {
        byElement.set(element, include);
        continue;
      }
      const parent = around && WRAPPERS.includes(around.tag) ? around.parent : around;
      const branch = around && BRANCHES.includes(around.tag) ? around : around?.branch;
      const node: Node = { element, tag: tagOf(element), source, order: nodes.length, parent, children: [], branch };
      nodes.push(node);
      parent?.children.push(node);
      byElement.set(element, node);
      const file = node.tag === "include" && !parent?.parent && follow(element, source.path);
      if (!file || open.includes(file.path) || ++includes > MAX_INCLUDES) continue;
      node.included = sourceOf(file, node);
      add(node.included, node, [...open, file.path]);
    }
  }

  add(sourceOf(top), undefined, [top.path]);
  const isWhole =
    nodes[0]?.tag === "configuration" &&
    !nodes.some(isUnseen) &&
    !sources.some(({ text }) => text.includes("<!ENTITY"));
  return { nodes, sources, own: sources[0]!, isWhole };
}

export const isUnseen = ({ tag, parent, included }: Node): boolean => tag === "include" && !parent?.parent && !included;

export const placed = ({ source: { base } }: Node, { start, end }: Span): Span => ({
  start: base + start,
  end: base + end,
});

/** A value of the node, as it is written. */
export const written = (node: Node, { value, spanOf }: XmlValue): Traced => ({
  text: value,
  origins: Array.from({ length: value.length }, (_, index) => placed(node, spanOf(index, index + 1))),
});

export const tagName = (node: Node): Traced => traced(node.element.name, placed(node, node.element.nameSpan));

/** The last one, which is the one that counts. `tag` is in small letters. */
export const childOf = ({ children }: Node, tag: string): Node | undefined =>
  children.findLast((child) => child.tag === tag);

/** Outermost first. */
export function branchesOf(node: Node): Node[] {
  const branches: Node[] = [];
  for (let { branch } = node; branch; branch = branch.branch) branches.push(branch);
  return branches.reverse();
}

export const profileOf = ({ tag, element }: Node): string | undefined =>
  tag === "springprofile" ? (attribute(element, "name")?.value.trim() ?? "") : undefined;

export function conditionOf(branches: readonly Node[]): Condition {
  const expressions = branches.flatMap((branch) => profileOf(branch) ?? []);
  const profiles = expressions.filter((expression) => !expression.includes("${"));
  if (profiles.length === branches.length) return { profiles };
  return { profiles, unknown: expressions.length < branches.length ? "an <if>" : "a variable in a profile's name" };
}

/** Whether `node` applies wherever all of `branches` are taken. */
export const appliesIn = (node: Node, branches: readonly Node[]): boolean =>
  branchesOf(node).every((needed) =>
    branches.some((taken) => taken === needed || (profileOf(needed) && profileOf(needed) === profileOf(taken))),
  );
