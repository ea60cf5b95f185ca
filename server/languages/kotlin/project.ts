import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { lazy } from "../../../shared/lazy.js";
import { listFiles } from "../../project/walk.js";
import { projectRoot, type Workspace } from "../../project/workspace.js";
import { type JavaFile, readFile as readJavaFile, settle, type TypeDeclaration } from "../java/declarations.js";
import { lombokSettingsFinder } from "../java/lombok.js";
import { skeletonOf } from "../java/skeleton.js";
import type { FindType } from "../java/types.js";
import type { Parse } from "../parser.js";
import { readFile, TOP_LEVEL } from "./declarations.js";
import { unparsableSpans } from "./repair.js";

export interface Project {
  readonly findType: FindType;
  /** The top levels of the other files of a package that may declare `name`. */
  readonly findTopLevels: (packageName: string, name: string) => TypeDeclaration[];
}

const PACKAGE = /^package[ \t]+([\w.`]+)/m;
const DECLARED_NAME =
  /\b(?:class|interface|object|typealias)\s+(\w+)|^(?:[\w@][^\n(=]*? )?(?:fun|va[lr])\b[^\n(=]*?(\w+)\s*(?:[(=]|:[^\n>]*(?:<|$)|\b(?:by|get)\b|$)/gm;
const TOP_LEVEL_FUNCTION = /^[\w@][^\n]*?(\w+)\s*\(/gm;

/** Any Kotlin file can declare any name. This tells, with no parsing, which files are worth parsing for one. */
function outline(text: string): { packageName: string; names: Set<string> } {
  const matches = [...text.matchAll(DECLARED_NAME), ...text.matchAll(TOP_LEVEL_FUNCTION)];
  return {
    packageName: PACKAGE.exec(text)?.[1]?.replaceAll("`", "") ?? "",
    names: new Set(matches.map((match) => match[1] ?? match[2]!)),
  };
}

/** Makes the function that gives the Kotlin and Java declarations around a file, as they are at that moment. */
export function projectFinder(workspace: Workspace, parse: Parse, parseJava: Parse): (path: string) => Project {
  const lombokFor = lombokSettingsFinder(workspace);
  const outlineOf = workspace.derive((_path, text) => outline(text));
  const kotlinFile = workspace.derive((path, text) =>
    parse(text, (root) => settle(readFile(path, root)), unparsableSpans(text)),
  );
  const javaFile = workspace.derive((path, text) => {
    const { cuts, imports } = skeletonOf(text, []);
    return parseJava(text, (root) => settle(readJavaFile(path, root, imports, lombokFor)), cuts);
  });
  const sourcesByRoot = new Map<string, Set<string>>();

  /** A file that is created later joins the list when it is first checked. */
  function sourcesAround(path: string): Set<string> {
    const root = projectRoot(dirname(path));
    const listed = (): string[] => (existsSync(root) ? listFiles(root, () => {}) : []);
    const sources = sourcesByRoot.get(root) ?? new Set(listed().filter((file) => file.endsWith(".kt")));
    sourcesByRoot.set(root, sources.add(path));
    return sources;
  }

  return (path) => {
    const sources = sourcesAround(path);
    const byPackage = lazy(() => {
      const packages = new Map<string | undefined, string[]>();
      for (const source of sources) {
        const name = outlineOf(source)?.packageName;
        if (!packages.get(name)?.push(source)) packages.set(name, [source]);
      }
      return packages;
    });

    function* filesDeclaring(packageName: string, name: string): Generator<JavaFile> {
      for (const source of new Set([
        ...workspace.filesNamed(`${name}.kt`, path),
        ...(byPackage().get(packageName) ?? []),
      ])) {
        const { packageName: declared, names } = outlineOf(source) ?? {};
        const file = declared === packageName && names?.has(name) ? kotlinFile(source) : undefined;
        if (file) yield file;
      }
    }

    const findType: FindType = (packageName, name, from) => {
      if (from.packageName === packageName && from.types.has(name)) return from.types.get(name);
      for (const file of filesDeclaring(packageName, name)) if (file.types.has(name)) return file.types.get(name);
      const files = workspace.filesNamed(`${name}.java`, from.path).map(javaFile);
      return files.find((file) => file?.packageName === packageName)?.types.get(name);
    };
    return {
      findType,
      findTopLevels: (packageName, name) =>
        [...filesDeclaring(packageName, name)].map(({ types }) => types.get(TOP_LEVEL)!),
    };
  };
}
