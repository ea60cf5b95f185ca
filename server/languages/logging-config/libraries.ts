import { dirname } from "node:path";
import { groupOf } from "../../model/class-path.js";
import type { Workspace } from "../../workspace/workspace.js";
import { createClassPaths } from "../build/class-paths.js";
import { candidatesOn, certainOn, LOG4J, LOGBACK, PROVIDERS } from "../build/libraries.js";
import { createBuildFileFinder, scopeOf } from "../build/owner.js";
import { BOOT } from "../build/spring-boot.js";
import type { Libraries } from "./configuration.js";

/** The versions that read a configuration file, by the build file of its module. */
export function librariesOf(workspace: Workspace, path: string): Libraries {
  const buildFile = createBuildFileFinder(workspace)(path);
  if (buildFile === undefined) return {};
  const found = createClassPaths(workspace)(buildFile)!;
  const scope = scopeOf(path, { folder: dirname(buildFile) });
  const classPath = found.classPaths.find((candidate) => candidate.scope === scope);
  const dependencies = found.builds.flatMap((build) => build.dependencies);
  const versionIn = (group: string): string | undefined =>
    dependencies.find(({ id, version }) => groupOf(id) === group && version)?.version;
  const [backend, ...others] = new Set(
    classPath && candidatesOn(classPath).map(({ id }) => PROVIDERS.get(id)?.backend),
  );
  // A library that is out of sight may bring logback, and the build still decides which version.
  const managed = found.builds[0]?.managed(LOGBACK)?.version;
  return {
    backend: others.length === 0 ? backend : undefined,
    isAllInSight: found.builds.every(({ unread }) => !unread) && classPath?.unknown.every((it) => !it.isInHouse),
    logback: (classPath && certainOn(classPath, LOGBACK)?.version) ?? managed,
    log4j: versionIn(LOG4J),
    boot: versionIn(BOOT),
  };
}
