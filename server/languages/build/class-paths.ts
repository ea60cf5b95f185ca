import { dirname, join } from "node:path";
import type { ClassPath } from "../../model/class-path.js";
import type { Workspace } from "../../workspace/workspace.js";
import { bundleBuilds, parseCatalog } from "./catalog.js";
import { type BuildFiles, buildFilesOf, type Load } from "./files.js";
import { gradleBuild } from "./gradle.js";
import { mavenBuild } from "./maven.js";
import type { Build } from "./model.js";
import { resolve } from "./resolve.js";

interface Read {
  /** One, or for a catalog one for each bundle. */
  readonly builds: readonly Build[];
  /** The values, as written here or in a file that this one builds on, that were not expanded to their end. */
  readonly cutValues: ReadonlySet<string>;
}

interface Checked extends Read {
  readonly classPaths: readonly ClassPath[];
  /** Gives the files as they were parsed for it. */
  readonly load: Load;
}

function read(path: string, files: BuildFiles): Read {
  const cutValues = new Set<string>();
  if (/\.toml$/i.test(path)) {
    const catalog = files.load(path, parseCatalog);
    return { builds: catalog ? bundleBuilds(catalog, path) : [], cutValues };
  }
  const build = (/\.xml$/i.test(path) ? mavenBuild : gradleBuild)(path, files, (value) => cutValues.add(value));
  return { builds: build ? [build] : [], cutValues };
}

/** Where a module shows that it has a provider of its own. */
const PROVIDER_SOURCES = [
  "src/main/resources/META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
  "src/main/java/org/slf4j/impl/StaticLoggerBinder.java",
  "src/main/kotlin/org/slf4j/impl/StaticLoggerBinder.kt",
];

function check(path: string, files: BuildFiles): Checked {
  const { builds, cutValues } = files.derive(path, read);
  const isOwnProvider = (): boolean =>
    PROVIDER_SOURCES.some((source) => files.load(join(dirname(path), source), String) !== undefined);
  const classPaths = builds
    .flatMap((build) => resolve(build, path, (other) => files.derive(other, read).builds[0]))
    .map((classPath) =>
      classPath.needsProvider && isOwnProvider() ? { ...classPath, needsProvider: false } : classPath,
    );
  return { builds, cutValues, classPaths, load: files.load };
}

/** Makes a function from a build file to its class paths, or to undefined when there is no such file. */
export function createClassPaths(workspace: Workspace): (path: string) => Checked | undefined {
  const files = buildFilesOf(workspace);
  return (path) => (files.exists(path) ? files.derive(path, check) : undefined);
}
