// A Log4j 2 configuration in any syntax, read and ready to be asked.
import { basename } from "node:path";
import type { Notice, Problem } from "../../../model/finding.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { Libraries } from "../configuration.js";
import { librariesOf } from "../libraries.js";
import { dropReplacedSections } from "./conditions.js";
import { fromData } from "./from-data.js";
import { fromProperties } from "./from-properties.js";
import { fromXml } from "./from-xml.js";
import { isLost, nodesOf, type PluginNode, type Source } from "./tree.js";
import { type Values, valuesIn } from "./values.js";

export interface Setup extends Source, Values {
  readonly path: string;
  readonly text: string;
  readonly workspace: Workspace;
  /** Those that Log4j builds, under some condition, in the order of the file. */
  readonly nodes: readonly PluginNode[];
  /** Log4j finds it by its name, and all of it is in sight. Any other may be listed with others and merged. */
  readonly isWhole: boolean;
  /** Grows as values are read. */
  readonly notices: readonly Notice[];
  readonly libraries: () => Libraries;
}

function sourceOf(path: string, text: string, workspace: Workspace, libraries: () => Libraries): Source {
  if (/\.properties$/i.test(path)) return fromProperties(text, () => libraries().log4j);
  if (/\.ya?ml$/i.test(path)) return fromData(text, "YAML");
  return /\.jso?n$/i.test(path) ? fromData(text, "JSON") : fromXml(path, text, workspace);
}

export function setupOf(path: string, text: string, workspace: Workspace): Setup {
  let found: Libraries | undefined;
  const libraries = (): Libraries => (found ??= librariesOf(workspace, path));
  const source = sourceOf(path, text, workspace, libraries);
  const problems: Problem[] = [...source.problems, ...dropReplacedSections(source.root)];
  const notices: Notice[] = [];
  const nodes = nodesOf(source.root).filter((node) => !isLost(node));
  const isWhole = !source.isPartial && /^log4j2(?:-test)?(?:-spring)?\.\w+$/i.test(basename(path));
  const values = valuesIn(source.root, notices);
  return { ...source, ...values, path, text, workspace, problems, nodes, isWhole, notices, libraries };
}
