// The workspace's own packages and classes, after which its loggers are named.
import { basename } from "node:path";
import { lazy } from "../../shared/util/lazy.js";
import { isApplicationFile } from "../languages/logging-config/file-names.js";
import { BUILD_FILES } from "../workspace/folders.js";
import { isMissing } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { classesIn, PACKAGE } from "./classes.js";

export interface OwnName {
  readonly kind: "package" | "class";
  /** A class's files, or those right in a package. The nearest come first. */
  readonly paths: readonly string[];
  /** The last parts of the names below it. A class's nested classes are not listed. */
  readonly children: ReadonlySet<string>;
}

export interface OwnNames {
  /** By qualified name. The empty name is the top. */
  readonly all: ReadonlyMap<string, OwnName>;
  /** Whether a source or a build file has this name, as it would a library's package or a logger named by a string. */
  isMentioned(name: string): boolean;
  /** Whether another application file may make it one of Spring's groups. */
  mayBeGroup(name: string): boolean;
}

/** In this layout a Java file's path is its class's name, so it need not be read. */
const BY_PATH = /[\\/]src[\\/][\w-]+[\\/]java[\\/]((?:[\p{L}\d_$]+[\\/])+)([\p{L}\d_$]+|package-info)\.java$/u;

/** Kotlin's functions outside any class are in the class `FileKt`. */
function declaredIn(path: string, text: string): { packageName: string; classes: string[] } {
  const packageName = PACKAGE.exec(text)?.[1] ?? "";
  const below = classesIn(text).map(({ name }) => name.slice(packageName ? packageName.length + 1 : 0));
  const facade = path.endsWith(".kt") && /^(?:\w+ )*(?:fun|val) /m.test(text) ? [`${basename(path, ".kt")}Kt`] : [];
  return { packageName, classes: [...below.filter((name) => !name.includes(".")), ...facade] };
}

/** Makes a function from a configuration file to the names in its workspace. */
export function createOwnNames(workspace: Workspace): (near: string) => OwnNames {
  const read = workspace.derive(declaredIn);
  const exists = workspace.derive(() => true);
  const filesWith = (extensions: string[], near: string): string[] =>
    extensions.flatMap((extension) => workspace.filesWithExtension(extension, near));

  function textOf(path: string): string {
    try {
      return workspace.text(path);
    } catch {
      // Checking the file is what reports it.
      return "";
    }
  }

  function list(near: string): OwnNames["all"] {
    const all = new Map<string, { kind: OwnName["kind"]; paths: string[]; children: Set<string> }>();
    function add(name: string, kind: OwnName["kind"]): string[] {
      const known = all.get(name);
      if (known) return known.paths;
      all.set(name, { kind, paths: [], children: new Set() });
      const dot = name.lastIndexOf(".");
      const parent = name.slice(0, Math.max(dot, 0));
      add(parent, "package");
      if (name) all.get(parent)!.children.add(name.slice(dot + 1));
      return all.get(name)!.paths;
    }
    for (const path of filesWith([".java", ".kt"], near)) {
      const [, folders, stem] = BY_PATH.exec(path) ?? [];
      const found =
        folders === undefined || (isMissing(path) && !exists(path))
          ? read(path)
          : { packageName: folders.slice(0, -1).replace(/[\\/]/g, "."), classes: stem!.includes("-") ? [] : [stem!] };
      if (!found) continue;
      add(found.packageName, "package").push(path);
      for (const name of found.classes) add([found.packageName, name].filter(Boolean).join("."), "class").push(path);
    }
    return all;
  }

  let last: { near: string; changes: number; names: OwnNames } | undefined;
  return (near) => {
    const changes = workspace.changesBesides(near);
    if (last?.near === near && last.changes === changes) return last.names;
    const mentions = new Map<string, boolean>();
    const others = lazy(() =>
      filesWith([".properties", ".yml", ".yaml"], near).filter((path) => path !== near && isApplicationFile(path)),
    );
    const names: OwnNames = {
      all: list(near),
      isMentioned(name) {
        const pattern = new RegExp(`(?<![\\w.])${name.replace(/\W/g, "\\$&")}(?!\\w)`);
        const files = (): string[] => filesWith([".java", ".kt", ".toml", ...BUILD_FILES], near);
        if (!mentions.has(name))
          mentions.set(
            name,
            files().some((path) => pattern.test(textOf(path))),
          );
        return mentions.get(name)!;
      },
      mayBeGroup: (name) =>
        others().some((path) =>
          new RegExp(`\\bgroup\\b[^]*${name.replace(/\W/g, "\\$&")}["\\]]*\\s*[=:[]`).test(textOf(path)),
        ),
    };
    last = { near, changes, names };
    return names;
  };
}
