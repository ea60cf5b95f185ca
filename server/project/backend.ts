import { scopeOf } from "../languages/build/owner.js";
import { API, candidatesOn, LOG4J, PROVIDERS } from "../languages/build/libraries.js";
import type { ClassPath } from "../model/class-path.js";
import type { Backend, LoggerLibrary } from "../model/settings.js";
import type { Workspace } from "../workspace/workspace.js";
import { classPathOf, createModules } from "./modules.js";

export function backendOn(classPath: ClassPath): Backend | undefined {
  const providers = candidatesOn(classPath);
  const [backend, ...others] = new Set(providers.map(({ id }) => PROVIDERS.get(id)?.backend));
  return others.length === 0 && providers.some(({ isCertain }) => isCertain) ? backend : undefined;
}

/** Makes a function from a source file to what stands behind SLF4J by its nearest build file, or to undefined when unsure. */
export function createBackendFinder(workspace: Workspace): (path: string) => Backend | undefined {
  const modules = createModules(workspace);
  return (path) => {
    const module = modules.of(path);
    const classPath = module && classPathOf(module, scopeOf(path, module));
    return classPath && backendOn(classPath);
  };
}

/** Makes a function from a source file to the APIs that a new logger there can have, the likeliest first. */
export function createLibraryFinder(workspace: Workspace): (path: string) => LoggerLibrary[] {
  const modules = createModules(workspace);
  return (path) => {
    const module = modules.of(path);
    const classPath = module && classPathOf(module, scopeOf(path, module));
    if (!classPath) return ["slf4j", "log4j2", "jul"];
    if (classPath.artifacts.some(({ id, isCertain }) => id === API && isCertain)) return ["slf4j"];
    if (module.declared.some((id) => id === `${LOG4J}:log4j-api` || id === `${LOG4J}:log4j-core`)) return ["log4j2"];
    // Only the JDK's is sure to compile, but a library or a parent that is not at hand may bring SLF4J.
    return ["jul", "slf4j"];
  };
}
