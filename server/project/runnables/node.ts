import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isObject } from "../../../shared/util/checks.js";
import { foldersFrom, isRepositoryRoot } from "../../workspace/folders.js";
import type { Launch, Surroundings } from "./runnable.js";

const LOCK_FILES = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["package-lock.json", "npm"],
] as const;

function parseManifest(text: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(text);
    return isObject(manifest) ? manifest : {};
  } catch {
    // No package manager could run it either.
    return {};
  }
}

/** A package of a monorepo has its manager named, and its lock file, further up. */
function managerOf(module: string, { files }: Surroundings): string {
  for (const folder of foldersFrom(module)) {
    const declared = files.load(join(folder, "package.json"), parseManifest)?.packageManager;
    const manager =
      /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String(declared))?.[0] ??
      LOCK_FILES.find(([name]) => existsSync(join(folder, name)))?.[1];
    if (manager) return manager;
    if (isRepositoryRoot(folder)) break;
  }
  return "npm";
}

export function nodeLaunch(path: string, surroundings: Surroundings): Launch | undefined {
  const { name, scripts } = surroundings.files.load(path, parseManifest) ?? {};
  // Where there are both, `start` tends to need a build first.
  const script = ["dev", "start"].find((each) => isObject(scripts) && typeof scripts[each] === "string");
  if (!script) return undefined;
  const folder = dirname(path);
  const commands = [[managerOf(folder, surroundings), "run", script]];
  return { name: typeof name === "string" && name ? name : basename(folder), kind: "Node", folder, commands };
}
