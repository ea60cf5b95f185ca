// The choices of profile that are worth an answer each.
import { basename, dirname } from "node:path";
import { distinctBy } from "../../model/distinct.js";
import type { Condition } from "../../model/outline.js";
import { holdsUnder, profileNames } from "../../model/profiles.js";
import type { Files } from "../outlines.js";
import { applicationLayers, type Layers, locationsOf, valueOf } from "./application-files.js";
import type { Program } from "./programs.js";

export interface Choice {
  /** What the person chooses. Empty for no profile. */
  readonly chosen: readonly string[];
  /** With the members of groups and those that are always included, the weakest first. */
  readonly active: readonly string[];
  /** The files choose it, so it is what runs unless the person says otherwise. */
  readonly isPreset?: boolean;
}

const PROFILE_FILE = /^application-(.+)\.(?:properties|ya?ml)$/;
const NAME = /^[\p{L}\d][\p{L}\d_.+-]*$/u;

/** A name that the build or the environment fills in is left out. */
const listIn = (layers: Layers, key: string): string[] =>
  (valueOf(layers, key)?.value.split(",") ?? []).map((name) => name.trim()).filter((name) => NAME.test(name));

/** Those of the files and of all that they include. */
export function conditionsIn(paths: readonly string[], files: Files): Condition[] {
  const reached = new Set(paths);
  const conditions: Condition[] = [];
  for (const path of reached) {
    const { loggers = [], appenders = [], includes = [], groups = [], settings = [] } = files.outline(path) ?? {};
    conditions.push(...[...loggers, ...appenders, ...includes, ...groups, ...settings].map((it) => it.condition));
    for (const include of includes) if (include.path !== undefined) reached.add(include.path);
  }
  return conditions;
}

export function profilesOfFiles(program: Program, paths: readonly string[]): string[] {
  const folders = new Set(locationsOf(program).flat(2));
  return paths.flatMap((path) => (folders.has(dirname(path)) && PROFILE_FILE.exec(basename(path))?.[1]) || []);
}

/** Each profile alone, and those that a condition needs together, as in `cloud & eu`. */
function combinations(names: readonly string[], conditions: readonly Condition[]): string[][] {
  const namesIn = ({ profiles }: Condition): string[] => [...new Set(profiles.flatMap(profileNames))];
  const together = conditions
    .filter((condition) => !namesIn(condition).some((name) => holdsUnder(condition, [name])))
    .map(namesIn)
    .filter((all) => all.length > 1);
  const alone = [...names, ...conditions.flatMap(namesIn)].sort().map((name) => [name]);
  return [...alone, ...together].filter((all) => all.every((name) => NAME.test(name)));
}

export function choicesOf(
  program: Program,
  named: readonly string[],
  conditions: readonly Condition[],
  files: Files,
): Choice[] {
  if (program.framework === "quarkus") {
    const all = program.scope === "test" ? [["test"]] : [["dev"], ["prod"], ...combinations(named, conditions)];
    const choices = distinctBy(all, String).filter(([name]) => (name === "test") === (program.scope === "test"));
    return choices.map((chosen) => ({ chosen, active: chosen }));
  }
  const general = applicationLayers(program, [], files, ({ profiles }) => profiles.length === 0);
  function expanded(names: readonly string[], found = new Set<string>()): string[] {
    for (const name of names)
      if (found.size < found.add(name).size) expanded(listIn(general, `spring.profiles.group.${name}`), found);
    return [...found];
  }
  function choose(chosen: readonly string[]): Choice {
    const given = [...listIn(general, "spring.profiles.include"), ...chosen];
    const fallback = listIn(general, "spring.profiles.default");
    return { chosen, active: expanded(given.length > 0 ? given : fallback.length > 0 ? fallback : ["default"]) };
  }
  const preset = listIn(general, "spring.profiles.active");
  const groups = general.layers
    .flatMap(({ settings }) => settings)
    .flatMap(({ name }) => /^spring\.profiles\.group\.(.+)/.exec(name)?.[1] ?? []);
  const others = combinations([...named, ...groups], conditions).filter((chosen) => chosen.join() !== "default");
  return distinctBy([{ ...choose(preset), isPreset: preset.length > 0 }, ...others.map(choose)], ({ active }) =>
    active.join(),
  );
}
