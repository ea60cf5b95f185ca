import type { DeclaredPattern } from "../configuration.js";
import type { Setup } from "./setup.js";
import { isA, type PluginNode, type Setting, settingOf } from "./tree.js";

/** The setting of a node that holds a layout's pattern. */
export function patternSetting(node: PluginNode): Setting | undefined {
  if (isA(node, "PatternLayout", "PatternMatch")) return settingOf(node, "pattern");
  return node.plugin?.element === "patternselector" ? settingOf(node, "defaultPattern") : undefined;
}

/** A pattern that takes a property comes once for each value that an arbiter gives it. */
export function patternsOf({ root, nodes, isPartial, variants }: Setup): DeclaredPattern[] {
  const customWords = isPartial || settingOf(root, "packages")?.value.text ? "any" : [];
  return nodes.flatMap((node) => {
    const setting = patternSetting(node);
    if (!setting) return [];
    return variants(node, setting).map(({ value }) => ({ dialect: "log4j2", value, span: setting.span, customWords }));
  });
}
