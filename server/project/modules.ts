import { basename, dirname, sep } from "node:path";
import { createClassPaths } from "../languages/build/class-paths.js";
import { createBuildFileFinder, moduleFolderOf } from "../languages/build/owner.js";
import type { ClassPath, ModuleId } from "../model/class-path.js";
import { BUILD_FILES } from "../workspace/folders.js";
import type { Workspace } from "../workspace/workspace.js";

export type Scope = ClassPath["scope"];

const GRADLE_PROJECT = /\bproject\s*\(\s*(?:path\s*[:=]\s*)?["'][^"']*?([^"':]+)["']|\bprojects(?:\.(\w+))+/g;

/** A part of a Maven or Gradle project that has a build file of its own, or at least a `src` folder. */
export interface Module {
  readonly folder: string;
  readonly buildFile?: string;
  readonly classPaths: readonly ClassPath[];
  /** The libraries that its build file names. */
  readonly declared: readonly ModuleId[];
  /** Its build makes a program to run. */
  readonly isPacked: boolean;
}

export interface Modules {
  of(path: string): Module | undefined;
  /** The project's modules that it depends on, directly or not, the nearest first. */
  usedBy(module: Module): Module[];
  all(near: string): Module[];
}

export const classPathOf = ({ classPaths }: Module, wanted: Scope): ClassPath | undefined =>
  classPaths.find(({ scope }) => scope === wanted);

export const isInside = (path: string, folder: string): boolean => path.startsWith(folder + sep);

/** Gradle's `projects.orderApi` is the folder `order-api`. */
const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

export function createModules(workspace: Workspace): Modules {
  const classPathsOf = createClassPaths(workspace);
  const buildFileOf = createBuildFileFinder(workspace);
  const gradleProjectsIn = workspace.derive((_path, text) =>
    text
      .split("\n")
      .filter((line) => /^\s*(?:api|implementation|compile|runtimeOnly)\b/.test(line))
      .flatMap((line) => Array.from(line.matchAll(GRADLE_PROJECT), ([, path, accessor]) => plain(path ?? accessor!))),
  );

  function builtBy(buildFile: string): Module | undefined {
    const read = classPathsOf(buildFile);
    if (!read) return undefined;
    const [build] = read.builds;
    return {
      folder: dirname(buildFile),
      buildFile,
      classPaths: read.classPaths,
      declared: build?.dependencies.map(({ id }) => id) ?? [],
      isPacked: build?.isApplication === true,
    };
  }

  const buildFiles = (near: string): string[] => BUILD_FILES.flatMap((name) => workspace.filesNamed(name, near));

  function directlyUsedBy(buildFile: string): string[] {
    if (buildFile.endsWith(".xml")) {
      const dependencies = classPathsOf(buildFile)?.builds[0]?.dependencies ?? [];
      return dependencies.flatMap(({ modulePath, scope }) => (scope === "main" && modulePath) || []);
    }
    const names = gradleProjectsIn(buildFile) ?? [];
    const scripts = names.length > 0 ? buildFiles(buildFile).filter((path) => !path.endsWith(".xml")) : [];
    return names.flatMap((name) => scripts.find((path) => plain(basename(dirname(path))) === name) ?? []);
  }

  return {
    of(path) {
      const buildFile = buildFileOf(path);
      if (buildFile !== undefined) return builtBy(buildFile);
      const folder = moduleFolderOf(path);
      return folder === undefined ? undefined : { folder, classPaths: [], declared: [], isPacked: false };
    },
    usedBy({ buildFile }) {
      const reached = new Set(buildFile === undefined ? [] : [buildFile]);
      for (const each of reached) for (const next of directlyUsedBy(each)) reached.add(next);
      return [...reached].slice(1).flatMap((each) => builtBy(each) ?? []);
    },
    all: (near) => buildFiles(near).flatMap((each) => builtBy(each) ?? []),
  };
}
