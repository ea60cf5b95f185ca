// From the paths and globs of a named source to the files that they stand for.
import { type Dirent, existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import ignore from "ignore";
import { describeError } from "../../util/errors.js";
import type { NamedFiles } from "./named.js";

const WILDCARD = /[*?[]/;
/** Each is kept open, to be followed. */
const MAX_FILES = 500;

async function entriesOf(folder: string): Promise<Dirent[]> {
  try {
    return await readdir(folder, { withFileTypes: true });
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw new Error(`cannot read ${folder}: ${describeError(error)}`, { cause: error });
  }
}

/** As in a shell, a wildcard leaves hidden names out, and `**` follows no link. */
async function* matches(path: string, parts: readonly string[]): AsyncGenerator<string> {
  const [part, ...rest] = parts;
  if (part === undefined) return yield* existsSync(path) ? [path] : [];
  // A folder is read with all that is below it.
  if (part === "**" && rest.length === 0) return yield* matches(path, []);
  if (!WILDCARD.test(part)) return yield* matches(join(path, part), rest);
  const entries = (await entriesOf(path)).filter(({ name }) => !name.startsWith(".") || part.startsWith("."));
  if (part === "**") {
    yield* matches(path, rest);
    for (const entry of entries)
      if (entry.isDirectory() && entry.name !== "node_modules") yield* matches(join(path, entry.name), parts);
    return;
  }
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(`/${part.normalize()}`);
  for (const { name } of entries) if (matcher.ignores(name.normalize())) yield* matches(join(path, name), rest);
}

/** Absolute paths of files and folders. `say` is told of a pattern that finds nothing; if none finds anything, it throws. */
export async function filesOf(
  { name, patterns, settingsPath }: NamedFiles,
  say?: (message: string) => void,
): Promise<string[]> {
  const folder = dirname(settingsPath);
  const found = new Set<string>();
  const unmatched: string[] = [];
  for (const pattern of patterns) {
    const own: string[] = [];
    for await (const path of matches(folder, pattern.split("/").filter(Boolean))) {
      own.push(path);
      if (found.add(path).size > MAX_FILES)
        throw new Error(`${name}: more than ${MAX_FILES} files match; name their folder instead`);
    }
    if (own.length === 0) unmatched.push(pattern);
  }
  const message = `${name}: no file matches ${unmatched.join(" or ")} in ${folder}`;
  if (found.size === 0) throw new Error(message);
  if (unmatched.length > 0) say?.(message);
  // A file in a folder that was found too would be read twice.
  const isInFound = (path: string): boolean =>
    dirname(path) !== path && (found.has(dirname(path)) || isInFound(dirname(path)));
  return [...found].filter((path) => !isInFound(path)).sort();
}
