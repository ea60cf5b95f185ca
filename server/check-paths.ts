import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describeError } from "../shared/errors.js";
import { createAnalyzer, isCheckable } from "./analyzer.js";
import type { Finding } from "./finding.js";
import { listFiles } from "./project/walk.js";
import { projectRoot, Workspace } from "./project/workspace.js";
import type { Backend } from "./rules/dialect.js";
import { DEFAULT_SETTINGS } from "./settings.js";

export interface FileReport {
  readonly path: string;
  readonly text: string;
  readonly findings: readonly Finding[];
}

export interface CheckReport {
  readonly checked: number;
  /** Only those with findings. */
  readonly files: readonly FileReport[];
  readonly failures: readonly { readonly path: string; readonly reason: string }[];
}

/** Checks files and folders. One that cannot be read is reported, and the rest are still checked. */
export async function checkPaths(paths: readonly string[], backend?: Backend): Promise<CheckReport> {
  const workspace = new Workspace();
  const failures: { path: string; reason: string }[] = [];
  const fail = (path: string, error: unknown): void => void failures.push({ path, reason: describeError(error) });

  const sources = new Set<string>();
  for (const path of paths.map((given) => resolve(given))) {
    try {
      const isFolder = statSync(path).isDirectory();
      if (!isFolder && !isCheckable(path)) throw new Error("not a kind of file that Logwright checks");
      workspace.addRoot(projectRoot(isFolder ? path : dirname(path)));
      for (const file of isFolder ? listFiles(path, fail).filter(isCheckable) : [path]) sources.add(file);
    } catch (error) {
      fail(path, error);
    }
  }

  const analyzer = createAnalyzer(workspace, () => ({ ...DEFAULT_SETTINGS, backend }));
  const files: FileReport[] = [];
  let checked = 0;
  for (const path of sources) {
    try {
      const { findings } = await analyzer.analyze(path);
      if (findings.length > 0) files.push({ path, text: workspace.text(path), findings });
      checked++;
    } catch (error) {
      fail(path, error);
    }
  }
  return { checked, files, failures };
}
