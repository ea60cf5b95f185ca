import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Catalog } from "../../shared/logs/templates/catalog.js";
import { describeError } from "../../shared/util/errors.js";
import { createAnalyzer } from "../analysis/analyzer.js";
import { listCheckable } from "../analysis/checkable-files.js";
import { SETTINGS_FILE } from "../model/settings.js";
import { createSettingsFinder } from "../settings/finder.js";
import { projectRoot } from "../workspace/folders.js";
import { listingOnce } from "../workspace/walk.js";
import { Workspace } from "../workspace/workspace.js";
import { catalogOfFile, joinCatalogs } from "./catalog.js";

/** Changes when a file that `check` would cover is written, comes or goes. */
export function stampOfFolder(folder: string): string {
  const settingsFor = createSettingsFinder(new Workspace());
  const stampOf = (path: string): string => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return `${path} ${stats?.size} ${stats?.mtimeMs}`;
  };
  // Reading the folder names what cannot be listed.
  const paths = listCheckable(
    [folder],
    (file) => settingsFor.isExcluded(file),
    () => {},
  );
  return [...paths, resolve(folder, SETTINGS_FILE)].map(stampOf).join("\n");
}

/**
 * The statements in the files that `check` would cover. A file that cannot be read is reported, and the rest are read.
 * `mayRead` is asked before each file, and ends the work if it throws at once.
 */
export async function catalogOfFolder(
  folder: string,
  onError: (path: string, error: unknown) => void,
  mayRead?: (path: string) => Promise<boolean>,
): Promise<Catalog> {
  try {
    if (!statSync(folder).isDirectory()) throw new Error("not a folder");
  } catch (error) {
    throw new Error(`${folder}: ${describeError(error)}`, { cause: error });
  }
  const list = listingOnce(new Map());
  const workspace = new Workspace(list);
  workspace.addRoot(projectRoot(resolve(folder)));
  const settingsFor = createSettingsFinder(workspace);
  const analyzer = createAnalyzer(workspace, settingsFor);
  const catalogs: Catalog[] = [];
  for (const path of listCheckable([folder], (file) => settingsFor.isExcluded(file), onError, list)) {
    if (mayRead && !(await mayRead(path).catch((error: unknown) => onError(path, error)))) continue;
    await catalogOfFile(analyzer, path).then(
      (catalog) => catalogs.push(catalog),
      (error: unknown) => onError(path, error),
    );
  }
  return joinCatalogs(catalogs);
}
