// Finds and reads the logging library's own file: logback's, Log4j 2's or SimpleLogger's.
import { basename, join } from "node:path";
import type { ConfigurationOutline, ConfiguredLogger } from "../../model/outline.js";
import type { Backend } from "../../model/settings.js";
import type { Files } from "../outlines.js";
import type { Program } from "./programs.js";
import {
  type AppenderEntry,
  type Applies,
  code,
  type LoggerEntry,
  rootAt,
  type Setting,
  settingAt,
  type Setup,
} from "./setup.js";

const log4jNames = (suffix: string): string[] =>
  ["properties", "yml", "yaml", "json", "jsn", "xml"].map((extension) => `log4j2${suffix}.${extension}`);

/** In the order in which each library looks for them. */
export const OWN_NAMES: Readonly<Record<Backend, readonly string[]>> = {
  logback: ["logback-test.xml", "logback.xml"],
  log4j2: [...log4jNames("-test"), ...log4jNames("")],
  simple: ["simplelogger.properties"],
};

/** Spring Boot looks for these when the library has found none of its own. */
export const SPRING_NAMES: Readonly<Record<Backend, readonly string[]>> = {
  logback: ["logback-test-spring.xml", "logback-spring.xml"],
  log4j2: [...log4jNames("-test-spring"), ...log4jNames("-spring")],
  simple: [],
};

const DEFAULT_ROOTS: Readonly<Record<Backend, LoggerEntry>> = {
  logback: rootAt("DEBUG", "logback's default"),
  log4j2: rootAt("ERROR", "Log4j 2's default"),
  simple: rootAt("INFO", "SimpleLogger's default", "console"),
};

const BOOT_INCLUDE = /^\/?org\/springframework\/boot\/logging\/logback\/([\w-]+)\.xml$/;

export const onClassPath = (names: readonly string[], { roots }: Program, files: Files): string | undefined =>
  names.flatMap((name) => roots.map((root) => join(root, name))).find(files.exists);

/** What `logging.threshold.console` and `.file` say. They reach only the appenders that Spring Boot defines. */
export type BootThresholds = Readonly<Partial<Record<"console" | "file", Setting>>>;

export const bootAppenders = ({ console, file }: BootThresholds): AppenderEntry[] => [
  { name: "CONSOLE", threshold: console },
  { name: "FILE", threshold: file },
];

/** The appenders that an include of one of Spring Boot's own files defines. */
export function bootAppendersIn(resource: string): string[] {
  const name = BOOT_INCLUDE.exec(resource)?.[1];
  return ["CONSOLE", "FILE"].filter((each) => name === "base" || name?.endsWith(`${each.toLowerCase()}-appender`));
}

/** For a file that could not be read. */
export const unreadSetup = (library: Backend, name: string): Setup => ({
  library,
  loggers: [{ name: "", level: { level: undefined, source: name }, appenders: [{ name: "" }] }],
  appenders: [],
  doubts: [`${code(name)} configures logging, and could not be read.`],
  homes: [],
});

/** What a library does with no file. */
export function defaultSetup(library: Backend, { roots }: Program): Setup {
  const root = { ...DEFAULT_ROOTS[library], appenders: [{ name: "console" }] };
  return { library, loggers: [root], appenders: [], doubts: [], homes: [join(roots[0]!, OWN_NAMES[library].at(-1)!)] };
}

type Part = ConfiguredLogger | ConfigurationOutline["includes"][number];

/** The loggers stay in the outline's order, which need not be the file's. */
function inOrder({ loggers, includes }: ConfigurationOutline): Part[] {
  const parts: Part[] = [...loggers];
  for (const include of includes) {
    const next = parts.findIndex(({ span }) => span.start > include.span.start);
    parts.splice(next < 0 ? parts.length : next, 0, include);
  }
  return parts;
}

export function setupOfFile(
  library: Backend,
  file: string,
  files: Files,
  applies: Applies,
  thresholds: BootThresholds = {},
): Setup {
  const loggers: LoggerEntry[] = [];
  const appenders: AppenderEntry[] = [];
  const doubts: string[] = [];

  function takeBootFile(resource: string, unknown: string | undefined): void {
    if (resource.endsWith("/base.xml"))
      loggers.push({ ...rootAt("INFO", "from Spring Boot's base.xml", "CONSOLE", "FILE"), unknown });
    appenders.push(...bootAppenders(thresholds).filter(({ name }) => bootAppendersIn(resource).includes(name)));
  }

  function take(path: string, open: readonly string[], inherited: string | undefined): void {
    const outline = files.outline(path)!;
    if (outline.loggers.some(({ name, condition }) => /\$\{|\uFFFC|@/.test(name) && applies(condition)))
      doubts.push(`A logger in ${code(basename(path))} is named by a variable.`);
    if (outline.isFiltered) doubts.push(`A filter in ${code(basename(path))} is asked before any level.`);
    for (const appender of outline.appenders.filter(({ condition }) => applies(condition))) {
      const threshold = appender.threshold && settingAt(path, appender.threshold, appender.condition);
      appenders.push({ ...appender, threshold });
    }
    for (const part of inOrder(outline).filter(({ condition }) => applies(condition))) {
      const unknown = part.condition.unknown ?? inherited;
      if ("isAdditive" in part) {
        loggers.push({
          ...part,
          level: part.level && settingAt(path, part.level, part.condition),
          appenders: part.appenders.map(({ name, threshold }) => ({
            name,
            threshold: threshold && settingAt(path, threshold, part.condition),
          })),
          unknown,
        });
      } else if (BOOT_INCLUDE.test(part.name)) takeBootFile(part.name, unknown);
      else if (part.path === undefined || !files.outline(part.path) || files.isBroken(part.path))
        doubts.push(`${code(part.name)} is included, and could not be read.`);
      else if (!open.includes(part.path)) take(part.path, [...open, part.path], unknown);
    }
  }

  if (files.outline(file)?.library !== library || files.isBroken(file)) return unreadSetup(library, basename(file));
  take(file, [file], undefined);
  if (library !== "log4j2")
    return { library, loggers: [DEFAULT_ROOTS[library], ...loggers], appenders, doubts, homes: [file] };
  // In Log4j 2 a logger replaces an earlier one of its name, and a file with no root is given the default one.
  const last = loggers.filter(({ name }, at) => !loggers.slice(at + 1).some((it) => it.name === name && !it.unknown));
  const root = last.some(({ name }) => name === "") ? DEFAULT_ROOTS.log4j2 : rootAt("ERROR", "Log4j 2's default", "");
  return { library, loggers: [root, ...last], appenders, doubts, homes: [file] };
}
