// A check for a coding agent: within the workspace, as plain data, and a file to a turn of the event loop.
import { join } from "node:path";
import type { Findings } from "../../shared/agents/surroundings.js";
import { describeError } from "../../shared/util/errors.js";
import { isReallyInside } from "../../shared/util/inside.js";
import { createAnalyzer } from "../analysis/analyzer.js";
import { listCheckable } from "../analysis/checkable-files.js";
import { positionFinder } from "../model/line-index.js";
import { SETTINGS_FILE } from "../model/settings.js";
import { createSettingsFinder, type SettingsFile, type SettingsFinder } from "../settings/finder.js";
import { projectRoot } from "../workspace/folders.js";
import { Workspace } from "../workspace/workspace.js";
import { type FileCoverage, totalCoverage } from "./coverage.js";
import { checkFile } from "./job.js";
import type { FileReport } from "./report.js";

type Entry = Findings["entries"][number];

export interface Checker {
  readonly workspace: Workspace;
  readonly settings: SettingsFinder;
  isExcluded(path: string): boolean;
  check(path: string): Promise<FileReport>;
}

/** For the files as they are on disk now. */
export function checkerOf(folder: string): Checker {
  const workspace = new Workspace();
  workspace.addRoot(projectRoot(folder));
  const settings = createSettingsFinder(workspace);
  const analyzer = createAnalyzer(workspace, settings);
  return {
    workspace,
    settings,
    isExcluded: (path) => settings.isExcluded(path),
    check: (path) => checkFile(analyzer, path),
  };
}

function entriesOf({ path, text, findings, notices }: FileReport): Entry[] {
  if (findings.length + notices.length === 0) return [];
  const positionAt = positionFinder(text);
  return [
    ...findings.map(({ span, severity, message, rule, fixes }): Entry => {
      return { path, line: positionAt(span.start).line + 1, kind: severity, message, rule, fix: fixes[0]?.title };
    }),
    ...notices.map(({ span, message }): Entry => {
      return { path, line: positionAt(span.start).line + 1, kind: "not checked", message };
    }),
  ];
}

/** `throwIfCancelled` is called before each file. */
export async function findingsIn(
  { workspace, settings, isExcluded, check }: Checker,
  { paths, folders }: { readonly paths: readonly string[]; readonly folders: readonly string[] },
  throwIfCancelled: () => void,
): Promise<Findings> {
  const entries: Entry[] = [];
  const seen: FileCoverage[] = [];
  const fail = (path: string, error: unknown): void =>
    void entries.push({ path, kind: "not checked", message: describeError(error) });
  const sources = listCheckable(paths, isExcluded, fail);
  for (const path of sources) {
    throwIfCancelled();
    try {
      if (!(await isReallyInside(folders, path))) throw new Error("a link leads from here out of the workspace");
      const report = await check(path);
      entries.push(...entriesOf(report));
      seen.push(report.coverage);
    } catch (error) {
      fail(path, error);
    }
  }
  const governed = [...folders.map((folder) => join(folder, SETTINGS_FILE)), ...sources];
  const files = new Map<string, SettingsFile>();
  for (const file of governed.flatMap((path) => settings.filesAbove(path))) files.set(file.path, file);
  for (const { path, problems } of files.values())
    if (problems[0] && !entries.some((entry) => entry.path === path))
      entries.push({ path, kind: "error", message: problems[0].message });
  const { checked, unrecognised, advice } = totalCoverage(seen, workspace, folders[0] ?? "");
  return { files: seen.length, calls: checked, unrecognised, advice, entries };
}
