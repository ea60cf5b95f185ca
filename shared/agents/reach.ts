// Which files the tools may read, and what they call them.
import { existsSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { describeError } from "../util/errors.js";
import { isInside, isReallyInside } from "../util/inside.js";
import { clip, Refusal } from "./answer.js";

/** From the workspace's folder, where there is only one. */
export function shownPath(folders: readonly string[], path: string): string {
  const [folder] = folders;
  return folders.length === 1 && isInside(folder!, path) ? relative(folder!, path).replaceAll(sep, "/") || "." : path;
}

/** The absolute path of a file or folder that really lies in the workspace. */
export async function pathInWorkspace(folders: readonly string[], given: string): Promise<string> {
  const name = JSON.stringify(clip(given, 200));
  const outside = new Refusal(
    `${name} is outside the workspace. The user has to open such a log in Logwright, or name it to "logwright mcp".`,
  );
  // By name first, so that the answer does not tell what exists elsewhere.
  const paths = folders.map((each) => resolve(each, given)).filter((path) => folders.some((f) => isInside(f, path)));
  if (paths.length === 0) throw outside;
  const path = paths.find((each) => existsSync(each));
  if (path === undefined) throw new Refusal(`There is no ${name} in the workspace.`);
  if (!(await isReallyInside(folders, path))) throw outside;
  return path;
}

/** The files and links below a folder, the nearest first. As for the engine, hidden names and node_modules are left out. */
export async function* filesBelow(
  root: string,
  signal: AbortSignal,
  onFailure: (message: string) => void,
): AsyncIterable<string> {
  const folders = [root];
  for (const folder of folders) {
    signal.throwIfAborted();
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
      onFailure(`${folder}: ${describeError(error)}`);
      return [];
    });
    for (const entry of entries) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else yield join(folder, entry.name);
    }
  }
}

/**
 * Changes when the log at a path does. Rejects if reading it would wait for a pipe, or follow a link out of both that
 * path and the workspace.
 */
export async function stampOf(path: string, folders: readonly string[], signal: AbortSignal): Promise<string> {
  const own = await stat(path);
  if (own.isFile()) return `${own.ino} ${own.size} ${own.mtimeMs}`;
  if (!own.isDirectory()) throw new Refusal("That log is neither a file nor a folder.");
  const stamps: string[] = [];
  // The engine names what cannot be read.
  for await (const file of filesBelow(path, signal, () => {})) {
    const stats = await stat(file).catch(() => undefined);
    if (!stats?.isFile()) continue;
    if (!(await isReallyInside([path, ...folders], file)))
      throw new Error(`${shownPath(folders, file)} is a link out of the workspace: name the folder's files one by one`);
    stamps.push(`${file} ${stats.size} ${stats.mtimeMs}`);
  }
  return stamps.join("\n");
}
