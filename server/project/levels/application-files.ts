// Spring's and Quarkus's application files, in the order in which they override one another.
import { basename, extname, join } from "node:path";
import type { Condition, ConfigurationOutline } from "../../model/outline.js";
import type { Files } from "../outlines.js";
import type { Program } from "./programs.js";
import { type Applies, code, type Place } from "./setup.js";

/** The entries of one file that hold under one condition. In Spring, that is a document. */
export interface Layer extends Required<Pick<ConfigurationOutline, "loggers" | "appenders" | "groups" | "settings">> {
  readonly path: string;
  readonly condition: Condition;
}

export interface Layers {
  /** The weakest first. */
  readonly layers: readonly Layer[];
  /** The files that were read, the weakest first. */
  readonly paths: readonly string[];
  readonly doubts: readonly string[];
}

/** The weakest first. */
const EXTENSIONS = { spring: [".yaml", ".yml", ".properties"], quarkus: [".properties", ".yml", ".yaml"] };

const REMOTE = /^(?:optional:)?(?:configserver|consul|vault|nacos|zookeeper|kubernetes|https?|aws-\w+):/;
export const SERVER_DOUBT = "A configuration server may set other levels.";

const sameCondition = (left: Condition, right: Condition): boolean =>
  left.unknown === right.unknown && left.profiles.join() === right.profiles.join();

/** The folders that are searched, in groups: a later group overrides all of an earlier one. */
export function locationsOf({ roots, folder }: Program): string[][][] {
  const inside = ["", "config"].map((below) => roots.map((root) => join(root, below)));
  return [inside, [[folder], [join(folder, "config")]]];
}

function filesFor(program: Program, profiles: readonly string[], files: Files): string[] {
  const extensions = EXTENSIONS[program.framework ?? "spring"];
  const stems = ["application", ...profiles.map((profile) => `application-${profile}`)];
  // Of several files of one name on the class path, only the first is read.
  const firstIn = (folders: string[], name: string): string[] =>
    folders
      .map((folder) => join(folder, name))
      .filter(files.exists)
      .slice(0, program.framework === "quarkus" ? undefined : 1)
      .reverse();
  return locationsOf(program).flatMap((group) =>
    stems.flatMap((stem) => group.flatMap((folders) => extensions.flatMap((each) => firstIn(folders, stem + each)))),
  );
}

/** Splits a file where the condition of its entries changes. */
function partsOf(path: string, outline: ConfigurationOutline): (Layer & Pick<ConfigurationOutline, "includes">)[] {
  const { loggers, appenders, includes, groups = [], settings = [] } = outline;
  const entries = [...loggers, ...appenders, ...includes, ...groups, ...settings];
  const runs: Set<(typeof entries)[number]>[] = [];
  entries.sort((left, right) => left.span.start - right.span.start);
  entries.forEach((entry, at) => {
    if (at === 0 || !sameCondition(entry.condition, entries[at - 1]!.condition)) runs.push(new Set());
    runs.at(-1)!.add(entry);
  });
  return runs.map((run) => {
    const own = <T extends (typeof entries)[number]>(all: readonly T[]): T[] => all.filter((each) => run.has(each));
    return {
      path,
      condition: [...run][0]!.condition,
      loggers: own(loggers),
      appenders: own(appenders),
      includes: own(includes),
      groups: own(groups),
      settings: own(settings),
    };
  });
}

export function applicationLayers(
  program: Program,
  profiles: readonly string[],
  files: Files,
  applies: Applies,
): Layers {
  const [layers, doubts, seen]: [Layer[], string[], Set<string>] = [[], [], new Set()];

  function take(path: string): void {
    if (seen.has(path)) return;
    seen.add(path);
    const outline = files.outline(path);
    if (!outline || files.isBroken(path)) return void doubts.push(`${code(basename(path))} could not be read.`);
    const parts = partsOf(path, outline).filter(({ condition }) => applies(condition));
    // In Quarkus, `%dev.key` overrides `key` wherever it stands.
    if (program.framework === "quarkus")
      parts.sort((left, right) => left.condition.profiles.length - right.condition.profiles.length);
    for (const part of parts) {
      layers.push(part);
      const imported = part.includes.flatMap(({ path: each }) => each ?? []);
      for (const { name } of part.includes.filter((each) => each.path === undefined))
        doubts.push(REMOTE.test(name) ? SERVER_DOUBT : `${code(name)} is imported, and is not in the workspace.`);
      const variants = imported.flatMap((each) =>
        profiles.map((profile) => `${each.slice(0, each.length - extname(each).length)}-${profile}${extname(each)}`),
      );
      [...imported, ...variants.filter(files.exists)].forEach(take);
    }
  }

  const paths = filesFor(program, profiles, files);
  paths.forEach(take);
  return { layers, paths, doubts };
}

/** The value of a key that wins, with `${NAME:default}` replaced by its default. */
export function valueOf({ layers }: Layers, key: string): (Place & { readonly value: string }) | undefined {
  const found = layers.flatMap(({ path, settings }) =>
    settings.filter(({ name }) => name === key.toLowerCase()).map(({ span, value }) => ({ path, span, value })),
  );
  const last = found.at(-1);
  return last && { ...last, value: last.value.replace(/\$\{[^:{}]*:([^{}]*)\}/g, "$1").trim() };
}

/** Where to set a level: the strongest file that is read, or else a new one. A test's own file would hide the main one. */
export function applicationHomes({ paths }: Layers, { roots, scope }: Program): string[] {
  const isGeneral = (path: string): boolean => basename(path).startsWith("application.");
  const inside = paths.filter((path) => roots.slice(0, scope === "test" ? 2 : 1).some((root) => path.startsWith(root)));
  const general = inside.findLast(isGeneral) ?? paths.findLast(isGeneral) ?? join(roots[0]!, "application.properties");
  return [...inside.filter((path) => !isGeneral(path)).reverse(), general];
}
