import fs from "node:fs";
import { join } from "node:path";
import type { Names, Place } from "./names.js";

export interface Archive extends Place {
  readonly path: string;
  readonly isCompressed: boolean;
}

function filesBelow(folder: string, depth: number): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (depth === 0) return entry.isFile() ? [entry.name] : [];
      if (!entry.isDirectory()) return [];
      return filesBelow(join(folder, entry.name), depth - 1).map((name) => `${entry.name}/${name}`);
    });
  } catch (error) {
    // A folder that is closed to us, such as lost+found, holds nothing of ours.
    if (["ENOENT", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw error;
  }
}

/** The files that the pattern could have named, the newest first. Links are not followed. */
export function listArchives(names: Names): Archive[] {
  return filesBelow(names.folder, names.depth)
    .flatMap((name) => {
      const isCompressed = names.isCompressed && name.endsWith(".gz");
      const place = names.placeOf(isCompressed ? name.slice(0, -".gz".length) : name);
      return place ? [{ ...place, path: join(names.folder, name), isCompressed }] : [];
    })
    .sort((one, other) => other.period - one.period || other.index - one.index);
}
