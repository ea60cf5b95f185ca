import { type Artifact, type ClassPath, excludes, groupOf, type ModuleId, type Site } from "./class-path.js";
import {
  API,
  BOOT,
  broughtBy,
  compareVersions,
  generationOf,
  isFeatureStarter,
  isLoggingLibrary,
  isNearStarter,
  LOG4J_STARTER,
  STARTER,
  bootManagedVersion,
} from "./libraries.js";

export interface Dependency {
  readonly id: ModuleId;
  /** After properties and management. */
  readonly version?: string;
  /** `main` is on the tests' class path too. */
  readonly scope: ClassPath["scope"];
  readonly isCertain: boolean;
  readonly exclusions: readonly ModuleId[];
  readonly site?: Site;
  /** Another module of the same project, whose own exclusions may decide. */
  readonly isSibling?: boolean;
}

/** An exclusion from a whole class path. */
export interface Ban {
  readonly id: ModuleId;
  readonly scope: ClassPath["scope"];
  readonly isCertain: boolean;
}

/** What Maven's and Gradle's files both come down to. */
export interface Build {
  /** Maven takes the nearest declaration of a module, with its exclusions; Gradle the union, at the highest version. */
  readonly tool: "maven" | "gradle";
  readonly dependencies: readonly Dependency[];
  readonly bans: readonly Ban[];
  /** What management says of a module. Undefined when it says nothing; without a version when that is unknown. */
  readonly managed: (id: ModuleId) => Managed | undefined;
  /** Some of the build is not at hand, and may exclude what a dependency brings. */
  readonly isPartial: boolean;
}

export interface Managed {
  readonly version?: string;
  readonly exclusions?: readonly ModuleId[];
  readonly scope?: Dependency["scope"];
  /** A Gradle platform only raises versions. */
  readonly isFloor?: boolean;
}

/** One way to a module, from a declared dependency (first) to that module (last). */
interface Route {
  readonly from: Dependency;
  readonly chain: readonly ModuleId[];
  readonly isExcluded: boolean;
}

function routesFrom(from: Dependency, build: Build): Route[] {
  const routes: Route[] = [{ from, chain: [from.id], isExcluded: false }];
  for (const { chain, isExcluded } of routes) {
    for (const next of broughtBy(chain.at(-1)!, from.version)) {
      if (build.tool === "maven" && build.dependencies.some(({ id, isCertain }) => id === next && isCertain)) continue;
      const patterns = [...from.exclusions, ...chain.slice(1).flatMap((id) => build.managed(id)?.exclusions ?? [])];
      routes.push({ from, chain: [...chain, next], isExcluded: isExcluded || excludes(patterns, next) });
    }
  }
  return routes;
}

/** Maven follows one path to spring-boot-starter, so an exclusion on that path counts for all the others. */
function survivesMediation(route: Route, rivals: readonly Route[], { dependencies }: Build): boolean | undefined {
  if (route.chain.indexOf(STARTER) < 1) return true;
  const mayInterfere = ({ id, exclusions, isSibling }: Dependency): boolean =>
    !isFeatureStarter(id) && (isSibling === true || route.chain.slice(2).some((step) => excludes(exclusions, step)));
  const paths = rivals.filter(({ chain, from }) => chain.indexOf(STARTER) > 0 && !excludes(from.exclusions, STARTER));
  const first = paths[0] ?? route;
  // Boot 4 split its starters, and changed which depend on which.
  const isBeforeBoot4 = compareVersions(first.from.version ?? "4", "4") < 0;
  const isNearest = isNearStarter(first.from.id) && first.from.isCertain && isBeforeBoot4;
  if (isNearest && first.isExcluded) return false;
  const contenders = isNearest ? dependencies.slice(0, dependencies.indexOf(first.from)) : dependencies;
  if (contenders.some(mayInterfere)) return undefined;
  return isNearest || paths.every(({ isExcluded }) => !isExcluded) ? true : undefined;
}

function highest(versions: readonly (string | undefined)[]): string | undefined {
  const known = versions.filter((version) => version !== undefined);
  return known.length === versions.length ? known.toSorted(compareVersions).at(-1) : undefined;
}

function versionOf(id: ModuleId, routes: readonly Route[], build: Build): string | undefined {
  const managed = build.managed(id);
  const declared = routes.filter(({ chain }) => chain.length === 1).map(({ from }) => from.version);
  if (build.tool === "maven" || (managed && !managed.isFloor)) {
    if (declared.length > 0) return declared.every((version) => version === declared[0]) ? declared[0] : undefined;
    if (managed || id === API) return managed?.version;
  }
  const asked = routes.map(({ from, chain }) => {
    if (chain.length === 1) return from.version;
    if (groupOf(from.id) === BOOT) return bootManagedVersion(id, from.version, () => undefined);
    const generation = generationOf(from);
    return generation && { "1.5": "1.5.x", "1.7": "1.7.x", "2": "2.0.x" }[generation];
  });
  const version = highest(managed ? [...asked, managed.version] : asked);
  // Any library may raise the API further, so only the newest line is sure.
  return id === API && !version?.startsWith("2.") ? undefined : version;
}

function artifactOf(id: ModuleId, rivals: readonly Route[], scope: ClassPath["scope"], build: Build): Artifact[] {
  const bans = build.bans.filter((ban) => ban.scope === scope);
  const live = rivals.flatMap((route) => {
    const { from, chain } = route;
    const scopes = [from.scope, ...chain.slice(1).map((step) => build.managed(step)?.scope ?? "main")];
    if (route.isExcluded || scopes.some((each) => each !== "main" && each !== scope)) return [];
    const banned = bans.filter((ban) => chain.some((step) => excludes([ban.id], step)));
    const survives = build.tool === "gradle" || survivesMediation(route, rivals, build);
    if (survives === false || banned.some(({ isCertain }) => isCertain)) return [];
    const isHidden =
      chain.length > 1 &&
      (build.isPartial ||
        from.exclusions.some((other) => other !== from.id && isFeatureStarter(other) && !isNearStarter(from.id)));
    return [{ ...route, isCertain: from.isCertain && survives === true && banned.length === 0 && !isHidden }];
  });
  const certain = live.filter(({ isCertain }) => isCertain);
  const candidates = certain.length > 0 ? certain : live;
  const best = candidates.find(({ chain }) => chain.length === 1) ?? candidates[0];
  if (!best || (id === LOG4J_STARTER && best.from.version !== undefined)) return [];
  const version = versionOf(id, live, build);
  const isSettled = certain.length === 0 || version === versionOf(id, certain, build);
  const { id: declaredAs, site } = best.from;
  return [{ id, version: isSettled ? version : undefined, isCertain: best.isCertain, declaredAs, site }];
}

/** The logging libraries on the main class path and on the tests', with sites in the file `path` alone. */
export function resolve(build: Build, path: string): ClassPath[] {
  const routesTo = new Map<ModuleId, Route[]>();
  for (const route of build.dependencies.flatMap((dependency) => routesFrom(dependency, build))) {
    const id = route.chain.at(-1)!;
    if (isLoggingLibrary(id)) routesTo.set(id, [...(routesTo.get(id) ?? []), route]);
  }
  return (["main", "test"] as const).map((scope) => ({
    scope,
    artifacts: [...routesTo]
      .flatMap(([id, routes]) => artifactOf(id, routes, scope, build))
      .map((artifact) => (artifact.site?.path === path ? artifact : { ...artifact, site: undefined })),
  }));
}
