import { candidatesOn, PROVIDERS } from "../languages/build/libraries.js";
import type { ClassPath } from "../model/class-path.js";
import type { Backend } from "../model/settings.js";
import type { Workspace } from "../workspace/workspace.js";
import { classPathOf, createModules, scopeOf } from "./modules.js";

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
