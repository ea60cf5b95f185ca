import { statSync } from "node:fs";
import { basename } from "node:path";
import { FileChangeType, type FileEvent } from "vscode-languageserver";
import { isCheckable } from "../analyzer.js";
import { listFiles } from "../project/walk.js";
import { SETTINGS_FILE } from "../settings-finder.js";
import { pathOf } from "./conversions.js";
import type { Problems } from "./problems.js";
import type { Project } from "./project.js";

const SOURCE = /\.(java|kt|[cm]?[jt]sx?)$/i;
const NEVER_CHECKED = /[\\/](node_modules|\.git)([\\/]|$)/;

/** Has the files checked again that a file's new text bears on. A build or settings file bears on all. */
export function textChanged(project: Project, problems: Problems, path: string): void {
  const readers = SOURCE.test(path) ? [path, ...project.engine.workspace.readersOf(path)] : problems.covered;
  problems.refreshLater(readers);
  if (basename(path) === SETTINGS_FILE) problems.relistLater();
}

function filesIn(path: string): string[] {
  try {
    return statSync(path).isDirectory() ? listFiles(path, () => {}) : [];
  } catch {
    // It is gone again, and that has its own event.
    return [];
  }
}

export function diskChanged(project: Project, problems: Problems, event: FileEvent): void {
  const { workspace } = project.engine;
  const changed = pathOf(event);
  if (NEVER_CHECKED.test(changed)) return;
  if (basename(changed) === ".gitignore") problems.relistLater();

  // A folder that comes or goes is reported without its files.
  const isEdit = event.type === FileChangeType.Changed;
  const below = isEdit ? [] : event.type === FileChangeType.Created ? filesIn(changed) : workspace.knownBelow(changed);
  for (const path of [changed, ...below]) {
    if (!isCheckable(path) && !workspace.wasAskedFor(path)) continue;
    if (!isEdit) problems.relistLater();
    if (project.isOpen(path)) continue;
    workspace.fileChanged(path);
    project.forgetAnalyses();
    textChanged(project, problems, path);
  }
}
