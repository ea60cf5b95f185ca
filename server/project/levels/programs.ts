// Which programs run a source file, and with what on their class paths.
import { basename, join } from "node:path";
import { scopeOf } from "../../languages/build/owner.js";
import { lazy } from "../../../shared/util/lazy.js";
import { candidatesOn, LOG4J, LOG4J_STARTER, LOG4J_TO_SLF4J, PROVIDERS } from "../../languages/build/libraries.js";
import { BOOT } from "../../languages/build/spring-boot.js";
import { groupOf, type ModuleId } from "../../model/class-path.js";
import type { Backend } from "../../model/settings.js";
import type { Workspace } from "../../workspace/workspace.js";
import { backendOn } from "../backend.js";
import { classPathOf, createModules, isInside, type Module, type Scope } from "../modules.js";

export interface Program {
  /** The module's name, where it is not the source's own. */
  readonly name?: string;
  readonly folder: string;
  readonly scope: Scope;
  readonly framework?: "spring" | "quarkus";
  /** The folders of resources, in the order of the class path. */
  readonly roots: readonly string[];
  /** What stands behind SLF4J, if the build proves it. */
  readonly backend?: Backend;
  /** Those that may: `undefined` stands for a library whose configuration is not read. */
  readonly candidates: readonly (Backend | undefined)[];
  readonly libraries: readonly ModuleId[];
  /** Nothing in the workspace starts it: it is a library, and its users' configuration counts. */
  readonly isLibrary: boolean;
}

const STARTS_SPRING = /^\s*@SpringBootApplication\b|\bSpringApplication(?:\.run|Builder)?\s*\(|\brunApplication\s*</m;
const HAS_MAIN = /\bvoid\s+main\s*\(|\bfun\s+main\s*\(/;
export const SPRING_FILES = ["application.properties", "application.yml", "application.yaml"];

export const resourcesOf = (folder: string, scope: Scope): string => join(folder, "src", scope, "resources");

export const sendsLog4jToSlf4j = ({ libraries }: Program): boolean => libraries.includes(LOG4J_TO_SLF4J);
export const hasLog4j = ({ libraries }: Program): boolean =>
  libraries.includes(`${LOG4J}:log4j-core`) || libraries.includes(LOG4J_STARTER);

/** Makes a function from a source file to its module's program, or for a library, to the programs that use it. */
export function createProgramFinder(workspace: Workspace): (path: string) => Program[] {
  const modules = createModules(workspace);
  const startIn = workspace.derive((_path, text) =>
    STARTS_SPRING.test(text) ? "spring" : HAS_MAIN.test(text) ? "main" : undefined,
  );
  const exists = workspace.derive(() => true);

  return (path) => {
    const own = modules.of(path);
    if (!own) return [];
    const sources = lazy(() => {
      const all = [".java", ".kt"].flatMap((extension) => workspace.filesWithExtension(extension, path));
      // The search ends at the first find, so it starts with the likely ones.
      const isLikely = (file: string): boolean => /App|Main|Server/.test(basename(file));
      return [...all.filter(isLikely), ...all.filter((file) => !isLikely(file))];
    });
    const starts = ({ folder }: Module, how: "spring" | "main"): boolean => {
      const main = join(folder, "src", "main");
      return sources().some((file) => isInside(file, main) && startIn(file) === how);
    };
    const declares = ({ declared }: Module, group: string): boolean => declared.some((id) => groupOf(id) === group);
    const hasApplicationFile = ({ folder }: Module): boolean =>
      SPRING_FILES.some((name) => exists(join(resourcesOf(folder, "main"), name)));

    function frameworkOf(module: Module): Program["framework"] {
      if (declares(module, "io.quarkus")) return hasApplicationFile(module) ? "quarkus" : undefined;
      // A project may start Spring through a launcher of its own.
      const isLaunched = (): boolean => module.isPacked || (hasApplicationFile(module) && starts(module, "main"));
      return starts(module, "spring") || (declares(module, BOOT) && isLaunched()) ? "spring" : undefined;
    }

    function programOf(module: Module, scope: Scope, isLibrary = false): Program {
      const used = modules.usedBy(module);
      const classPath = classPathOf(module, scope);
      const isSpringTest = scope === "test" && [module, ...used].some((each) => declares(each, BOOT));
      const isQuarkus = declares(module, "io.quarkus");
      return {
        name: module.folder === own!.folder ? undefined : basename(module.folder),
        folder: module.folder,
        scope,
        framework: isQuarkus ? "quarkus" : isSpringTest ? "spring" : frameworkOf(module),
        roots: [
          ...(scope === "test" ? [resourcesOf(module.folder, "test")] : []),
          ...[module, ...used].map(({ folder }) => resourcesOf(folder, "main")),
        ],
        backend: classPath && backendOn(classPath),
        candidates: (classPath ? candidatesOn(classPath) : []).map(({ id }) => PROVIDERS.get(id)?.backend),
        libraries: [
          ...[module, ...used].flatMap(({ declared }) => declared),
          ...(classPath?.artifacts.map(({ id }) => id) ?? []),
        ],
        isLibrary,
      };
    }

    const isApplication = (module: Module): boolean => frameworkOf(module) !== undefined || module.isPacked;
    const tests = programOf(own, "test");
    if (scopeOf(path, own) === "test") return [tests];
    // A library may have a `main` to try it out, so that counts only where no application uses it.
    const users = isApplication(own)
      ? [own]
      : modules
          .all(path)
          .filter((other) => modules.usedBy(other).some(({ folder }) => folder === own.folder))
          .filter(isApplication);
    if (users.length > 0) return [...users.map((module) => programOf(module, "main")), tests];
    // Spring Boot configures nothing in a program that does not start it, so only its own files are evidence here.
    return [programOf(own, "main", !starts(own, "main") || declares(own, BOOT)), tests];
  };
}
