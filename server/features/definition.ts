// Where a name in a logging configuration leads.
import { basename } from "node:path";
import type { Named } from "../model/outline.js";
import type { Span } from "../model/statement.js";
import type { Configuration } from "../project/configuration-files.js";
import type { Place } from "../project/levels/setup.js";
import type { OwnNames } from "../project/own-names.js";
import { touches } from "./cursor.js";

export interface Definitions {
  /** The name that leads there. */
  readonly span: Span;
  readonly places: readonly Place[];
}

/** An editor lists a package's files to choose from. */
const MAX_FILES = 50;
const START: Span = { start: 0, end: 0 };

function declarationIn(text: string, keyword: string, name: string, from = 0): Span | undefined {
  const pattern = new RegExp(`^[^*/\\n"]*?\\b(?:${keyword})\\s+${name.replace(/\W/g, "\\$&")}(?![\\w$])`, "gm");
  pattern.lastIndex = from;
  return pattern.exec(text) ? { start: pattern.lastIndex - name.length, end: pattern.lastIndex } : undefined;
}

function placeOfClass(path: string, text: string, names: readonly string[]): Place[] {
  let span: Span | undefined;
  for (const name of names) {
    span = declarationIn(text, "class|interface|enum|record|object", name, span?.end);
    // Kotlin's `FileKt` is declared nowhere.
    if (!span) return names.length === 1 ? [{ path, span: START }] : [];
  }
  return [{ path, span: span! }];
}

/** A package that has no files of its own leads to those of the packages nearest below it. */
function filesOfPackage(name: string, { all }: OwnNames): string[] {
  for (let level = [name]; level.length > 0;) {
    const paths = level.flatMap((each) => all.get(each)!.paths);
    const info = paths.filter((path) => basename(path) === "package-info.java");
    if (paths.length > 0) return level.length === 1 && info.length > 0 ? info : paths.slice(0, MAX_FILES);
    level = level.flatMap((each) => [...all.get(each)!.children].map((child) => `${each}.${child}`));
  }
  return [];
}

function placesOfLogger(name: string, { ownNames, textOf }: Configuration): Place[] {
  const names = ownNames();
  if (name !== "" && names.all.get(name)?.kind === "package")
    return filesOfPackage(name, names).map((path) => ({
      path,
      span: declarationIn(textOf(path) ?? "", "package", name) ?? START,
    }));
  const parts = name.split(/[.$]/);
  const at = parts.findIndex((_, index) => names.all.get(parts.slice(0, index + 1).join("."))?.kind === "class");
  const paths = at < 0 ? [] : names.all.get(parts.slice(0, at + 1).join("."))!.paths;
  return paths.flatMap((path) => placeOfClass(path, textOf(path) ?? "", parts.slice(at)));
}

export function definitionsAt(configuration: Configuration, offset: number): Definitions | undefined {
  const { loggers, appenders, includes, groups = [] } = configuration.outline;
  const here = <T extends Named>(all: readonly T[]): T | undefined => all.find(({ span }) => touches(span, offset));

  const include = here(includes);
  if (include) return { span: include.span, places: include.path ? [{ path: include.path, span: START }] : [] };
  const reference = here([...loggers, ...appenders].flatMap((owner) => owner.appenders));
  if (reference) {
    const places = configuration.appenders().flatMap(({ name, place }) => (name === reference.name && place) || []);
    return { span: reference.span, places };
  }
  const logger = here([...loggers, ...groups.flatMap(({ members }) => members)]);
  if (!logger) return undefined;
  const group = configuration.groups().filter(({ name }) => name === logger.name);
  return { span: logger.span, places: group.length > 0 ? group : placesOfLogger(logger.name, configuration) };
}
