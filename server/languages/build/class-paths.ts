import type { Workspace } from "../../project/workspace.js";
import { bundleBuilds, parseCatalog } from "./catalog.js";
import type { ClassPath } from "./class-path.js";
import type { Load, OnCut } from "./files.js";
import { gradleBuild } from "./gradle.js";
import { mavenBuild } from "./maven.js";
import { type Build, resolve } from "./resolve.js";

interface Version {
  readonly text: string;
  readonly parsed: Map<unknown, unknown>;
}

interface Resolved {
  readonly classPaths: readonly ClassPath[];
  /** The values, as written here or in a file that this one builds on, that were not expanded to their end. */
  readonly cutValues: ReadonlySet<string>;
  /** Gives the files as they were parsed for it. */
  readonly load: Load;
}

function buildsOf(path: string, load: Load, onCut: OnCut): Build[] {
  if (/\.toml$/i.test(path)) {
    const catalog = load(path, parseCatalog);
    return catalog ? bundleBuilds(catalog, path) : [];
  }
  const build = (/\.xml$/i.test(path) ? mavenBuild : gradleBuild)(path, load, onCut);
  return build ? [build] : [];
}

/**
 * Makes a function from a build file to its class paths, or to undefined when there is no such file. An answer is kept
 * until one of the files read for it changes, appears or goes.
 */
export function createClassPaths(workspace: Workspace): (path: string) => Resolved | undefined {
  const versionOf = workspace.derive((_path, text): Version => ({ text, parsed: new Map() }));
  const answers = new Map<string, Resolved & { inputs: [string, Version | undefined][] }>();
  return (path) => {
    if (!versionOf(path)) return undefined;
    const known = answers.get(path);
    if (known?.inputs.every(([input, version]) => versionOf(input) === version)) return known;
    const inputs = new Map<string, Version | undefined>();
    const load: Load = <T>(input: string, parse: (text: string) => T): T | undefined => {
      const version = versionOf(input);
      inputs.set(input, version);
      if (version && !version.parsed.has(parse)) version.parsed.set(parse, parse(version.text));
      return version?.parsed.get(parse) as T | undefined;
    };
    const cutValues = new Set<string>();
    const classPaths = buildsOf(path, load, (value) => cutValues.add(value)).flatMap((build) => resolve(build, path));
    answers.set(path, { inputs: [...inputs], classPaths, cutValues, load });
    return answers.get(path);
  };
}
