// Which build a file belongs to.
import { dirname, join } from "node:path";
import type { ClassPath } from "../../model/class-path.js";
import { BUILD_FILES, foldersFrom } from "../../workspace/folders.js";
import type { Workspace } from "../../workspace/workspace.js";
import { buildFilesOf } from "./files.js";

const MODULE_FOLDER = /^(.+)[\\/]src[\\/][\w-]+[\\/](?:java|kotlin|resources)[\\/]/;
const TEST_SOURCES = /^[\\/]?(src[\\/])?(tests?|it|\w+Test|test[A-Z]\w*)[\\/]/;
const NESTED_SOURCES = /^[\\/](?!src[\\/]).+[\\/]src[\\/]/;

/** The folder above `src/main/java` and its like. */
export const moduleFolderOf = (path: string): string | undefined => MODULE_FOLDER.exec(path)?.[1];

export const scopeOf = (path: string, { folder }: { readonly folder: string }): ClassPath["scope"] =>
  TEST_SOURCES.test(path.slice(folder.length)) ? "test" : "main";

/** Makes a function from a file to the build file of its module. */
export function createBuildFileFinder(workspace: Workspace): (path: string) => string | undefined {
  const files = buildFilesOf(workspace);
  const candidates = new Map<string, string[]>();
  return (path) => {
    // Starting above the packages saves looking for a build file in each of them.
    const folder = moduleFolderOf(path) ?? dirname(path);
    const paths =
      candidates.get(folder) ?? foldersFrom(folder).flatMap((each) => BUILD_FILES.map((name) => join(each, name)));
    candidates.set(folder, paths);
    const nearest = paths.find((each) => files.exists(each));
    // Sources in a folder of their own belong to a module that is configured elsewhere.
    return nearest === undefined || NESTED_SOURCES.test(path.slice(dirname(nearest).length)) ? undefined : nearest;
  };
}
