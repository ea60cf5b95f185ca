import { distinctPlaces } from "../../../model/distinct.js";
import type { ConfigurationOutline } from "../../../model/outline.js";
import { attribute } from "../elements.js";
import { appenderOf, type Branches, isLogger, isNamedAppender, loggersOf } from "./routes.js";
import { setLevel } from "./set-level.js";
import type { Setup } from "./setup.js";
import { slotAt } from "./slots.js";
import { BOOT_RESOURCES } from "./spring-boot.js";
import { branchesOf, conditionOf } from "./tree.js";

/** What the file itself declares, with the values that its properties have among the files around it. */
export function outlineOf(setup: Setup): ConfigurationOutline {
  const { own } = setup;
  const branches: Branches = (node) => branchesOf(node).filter(({ source }) => source === own);
  // A file that is included twice is in the tree twice.
  const nodes = distinctPlaces(
    setup.nodes.filter(({ source }) => source === own).map((node) => ({ node, span: node.element.span })),
  ).map(({ node }) => node);
  const includes = nodes.flatMap((node) => {
    const [target] = ["resource", "file", "url"].flatMap((name) => attribute(node.element, name) ?? []);
    if (!target || !["include", "propertiesconfigurator"].includes(node.tag)) return [];
    const path = BOOT_RESOURCES.includes(target.value) ? undefined : node.included?.path;
    return [{ name: target.value, span: target.span, path, condition: conditionOf(branches(node)) }];
  });
  return {
    library: "logback",
    loggers: nodes.filter(isLogger).flatMap((node) => loggersOf(node, setup, branches)),
    appenders: nodes.filter(isNamedAppender).map((node) => appenderOf(node, setup, branches)),
    includes,
    isFiltered: nodes.some(({ tag }) => tag === "turbofilter"),
    slotAt: (offset) => slotAt(own.text, offset),
    setLevel: (logger, level, profile) => setLevel(setup, logger, level, profile),
  };
}
