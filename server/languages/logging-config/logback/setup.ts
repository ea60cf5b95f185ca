import type { Libraries } from "../configuration.js";
import { attribute } from "../elements.js";
import { join, type Traced } from "../traced.js";
import { type Properties, propertiesOf } from "./properties.js";
import { childOf, type Node, type Tree } from "./tree.js";

/** A configuration with all that is needed to read its values. */
export interface Setup extends Tree, Properties {
  readonly libraries: Libraries;
  /** An attribute, with `${…}` filled in. Empty if it is not there. */
  readonly attributeOf: (node: Node, name: string) => Traced;
  /** The text of a child element, in the same way. */
  readonly settingOf: (node: Node, tag: string) => Traced;
  /** The full name of the class that an element stands for, or nothing if it names none. */
  readonly classOf: (node: Node) => string | undefined;
}

export const CORE = "ch.qos.logback.core.";
export const CLASSIC = "ch.qos.logback.classic.";

const DEFAULT_CLASSES = new Map([
  ["encoder", `${CLASSIC}encoder.PatternLayoutEncoder`],
  ["layout", `${CLASSIC}PatternLayout`],
]);

export const simpleName = (className: string): string => className.slice(className.lastIndexOf(".") + 1);

export function setupOf(tree: Tree, libraries: Libraries): Setup {
  const properties = propertiesOf(tree);
  const attributeOf: Setup["attributeOf"] = (node, name) => properties.read(node, attribute(node.element, name));
  const imported = tree.nodes.filter(({ tag }) => tag === "import").map((node) => attributeOf(node, "class").text);
  const imports = new Map(imported.map((name) => [simpleName(name), name]));
  return {
    ...tree,
    ...properties,
    libraries,
    attributeOf,
    settingOf(node, tag) {
      const child = childOf(node, tag);
      return child ? properties.read(child, child.element.text) : join([]);
    },
    classOf(node) {
      const name = attributeOf(node, "class").text;
      if (name !== "") return imports.get(name) ?? name;
      return node.parent?.tag === "appender" ? DEFAULT_CLASSES.get(node.tag) : undefined;
    },
  };
}
