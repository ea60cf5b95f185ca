import { realpath } from "node:fs/promises";
import { isAbsolute, relative, sep } from "node:path";

/** By their names alone. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** With all links followed. Rejects if there is nothing at the path. */
export async function isReallyInside(folders: readonly string[], path: string): Promise<boolean> {
  const real = await realpath(path);
  const roots = await Promise.all(folders.map((folder) => realpath(folder).catch(() => undefined)));
  return roots.some((root) => root !== undefined && isInside(root, real));
}
