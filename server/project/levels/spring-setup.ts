// What Spring Boot does at start-up: it has the library read its file, and then sets the levels of `logging.level`.
import { isAbsolute, join } from "node:path";
import { distinctBy } from "../../model/distinct.js";
import type { Backend } from "../../model/settings.js";
import type { Files } from "../outlines.js";
import { applicationHomes, type Layers, SERVER_DOUBT, valueOf } from "./application-files.js";
import {
  bootAppenders,
  type BootThresholds,
  onClassPath,
  OWN_NAMES,
  setupOfFile,
  SPRING_NAMES,
  unreadSetup,
} from "./library-setup.js";
import type { Program } from "./programs.js";
import { type Applies, type LoggerEntry, rootAt, type Setting, settingAt, type Setup } from "./setup.js";
import { withProperty } from "./spring-properties.js";

export const BUILT_IN_GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "web",
    [
      "org.springframework.core.codec",
      "org.springframework.http",
      "org.springframework.web",
      "org.springframework.boot.actuate.endpoint.web",
      "org.springframework.boot.web.servlet.ServletContextInitializerBeans",
    ],
  ],
  ["sql", ["org.springframework.jdbc.core", "org.hibernate.SQL", "org.jooq.tools.LoggerListener"]],
]);

/** What `trace=true` and `debug=true` turn on. The first that is set hides the other. */
const SWITCHES = [
  ["TRACE", ["org.springframework", "org.apache.tomcat", "org.apache.catalina", "org.eclipse.jetty", "org.hibernate.tool.hbm2ddl"]],
  ["DEBUG", ["sql", "web", "org.springframework.boot"]],
] as const; // prettier-ignore

function switchedOn(layers: Layers): LoggerEntry[] {
  for (const [level, names] of SWITCHES) {
    const source = valueOf(layers, level);
    if (source && source.value !== "false") return names.map((name) => ({ name, level: { level, source } }));
  }
  return [];
}

function levelsIn(all: Layers): LoggerEntry[] {
  const groups = new Map(BUILT_IN_GROUPS);
  for (const { name, members } of all.layers.flatMap((layer) => layer.groups))
    groups.set(
      name,
      members.map((member) => member.name),
    );
  const entries = all.layers.map(({ path, loggers }) =>
    loggers.map(({ name, level, condition }) => ({
      name,
      level: level && settingAt(path, level, condition),
      unknown: condition.unknown,
    })),
  );
  // Spring sets the strongest file's keys first, so a weaker file's group can undo a level.
  const names = distinctBy(entries.toReversed().flat(), ({ name }) => name).map(({ name }) => name);
  const ordered = names.flatMap((name) => entries.flat().filter((entry) => entry.name === name));
  return [...switchedOn(all), ...ordered].flatMap((entry: LoggerEntry) => {
    const members = groups.get(entry.name);
    if (!members?.length) return [entry];
    return members.map((name) => ({ ...entry, name, level: entry.level && { ...entry.level, group: entry.name } }));
  });
}

function thresholdsIn({ layers }: Layers): BootThresholds {
  const thresholds = layers.flatMap(({ path, appenders }) =>
    appenders.flatMap(({ name, threshold, condition }): [string, Setting][] =>
      threshold ? [[name, settingAt(path, threshold, condition)]] : [],
    ),
  );
  return Object.fromEntries(thresholds);
}

function locate(location: string, program: Program, files: Files): string | undefined {
  if (location.startsWith("classpath:")) return onClassPath([location.slice("classpath:".length)], program, files);
  const path = location.replace(/^file:/, "");
  return isAbsolute(path) ? undefined : [join(program.folder, path)].find(files.exists);
}

/** The library's file, if it has one. `missing` is a `logging.config` that is not in the workspace. */
export function libraryFile(
  library: Backend,
  program: Program,
  layers: Layers,
  files: Files,
): { readonly path?: string; readonly missing?: string } {
  const location = valueOf(layers, "logging.config")?.value;
  if (!location) return { path: onClassPath([...OWN_NAMES[library], ...SPRING_NAMES[library]], program, files) };
  const path = locate(location, program, files);
  return path === undefined ? { missing: location } : { path };
}

export function springSetup(library: Backend, program: Program, layers: Layers, files: Files, applies: Applies): Setup {
  const thresholds = thresholdsIn(layers);
  const { path, missing } = libraryFile(library, program, layers, files);
  const hasFile = ["logging.file.name", "logging.file.path"].some((key) => valueOf(layers, key)?.value);
  const standard = {
    loggers: [rootAt("INFO", "Spring Boot's default", "CONSOLE", ...(hasFile ? ["FILE"] : []))],
    appenders: bootAppenders(thresholds),
    doubts: [],
  };
  const own =
    missing !== undefined
      ? unreadSetup(library, missing)
      : path === undefined
        ? standard
        : setupOfFile(library, path, files, applies, thresholds);
  const inRun = (setting: Setting | undefined): Setting | undefined => setting && withProperty(setting, layers, files);
  const hasServer = program.libraries.some((id) => /:spring-cloud-starter-.*config$/.test(id));
  return {
    library,
    loggers: [...own.loggers, ...levelsIn(layers)].map((entry) => ({ ...entry, level: inRun(entry.level) })),
    appenders: own.appenders.map((entry) => ({ ...entry, threshold: inRun(entry.threshold) })),
    doubts: [...layers.doubts, ...own.doubts, ...(hasServer ? [SERVER_DOUBT] : [])],
    homes: applicationHomes(layers, program),
  };
}
