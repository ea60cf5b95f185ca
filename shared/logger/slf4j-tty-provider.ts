import { homedir } from "node:os";
import { resolve } from "node:path";
import { describeError } from "../util/errors.js";
import type { Threshold } from "../event/threshold.js";
import type { Appender } from "./appenders/appender.js";
import { consoleAppender } from "./appenders/console.js";
import { fileAppender } from "./appenders/file.js";
import { branchName, type Configuration } from "./configuration.js";
import { portable } from "./handover.js";
import type { Provider } from "./providers.js";
import { list, onlyKeys, text } from "../util/setting.js";
import { checkLoggerEntry, checkOutputEntry, LOG_KEYS, OUTPUT_KEYS, SECTIONS } from "../layout/slf4j-tty/keys.js";
import { ttyLayout } from "../layout/slf4j-tty/layout.js";
import { readSection, type TtyOptions } from "../layout/slf4j-tty/settings.js";
import {
  type Entry,
  loggerOverrides,
  outputOverrides,
  readFiles,
  standardFolders,
} from "../layout/slf4j-tty/sources.js";

export interface TtyProviderOptions {
  /** Holds the application's `slf4j-tty.ini` and `slf4j-tty-loggers.ini`. The working directory by default. */
  readonly folder?: string;
  /** Each may hold `output.ini`, `loggers.ini` and drop-ins. The system's and then the user's by default. */
  readonly configFolders?: readonly string[];
  /** `process.env` by default. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** The entry that counts, by section and option. */
type Sections = Map<string, Map<string, Entry>>;

function at<T>({ place }: Entry, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw new Error(`${place}: ${describeError(error)}`, { cause: error });
  }
}

function merge(sources: readonly Entry[][]): Sections {
  const sections: Sections = new Map();
  for (const entries of sources) {
    const layout: string[] = [];
    for (const entry of entries) {
      const heading =
        [...SECTIONS.keys()].find((known) => known.toLowerCase() === entry.section.toLowerCase()) ?? entry.section;
      const option = at(entry, () => checkOutputEntry(heading, entry.key, entry.value));
      if (option === undefined) continue;
      // Within one file a repeated `layout` adds to the list.
      if (option === "layout") layout.push(entry.value);
      const section = sections.get(heading) ?? new Map<string, Entry>();
      sections.set(heading, section.set(option, option === "layout" ? { ...entry, value: layout.join() } : entry));
    }
  }
  return sections;
}

function valuesOf(sections: Sections, section: string): Record<string, string> {
  return Object.fromEntries(Array.from(sections.get(section) ?? [], ([option, { value }]) => [option, value]));
}

function layoutOptions(sections: Sections): TtyOptions {
  const group = (prefix: string): object =>
    Object.fromEntries(
      [...sections.keys()]
        .filter((section) => section.startsWith(prefix))
        .map((section) => [section.slice(prefix.length), valuesOf(sections, section)]),
    );
  return { ...valuesOf(sections, "output"), fields: group("fields."), levels: group("levels.") };
}

function appenderFor(sections: Sections): Appender {
  const { output, logFile } = readSection(LOG_KEYS, valuesOf(sections, "log"));
  const layout = ttyLayout(layoutOptions(sections));
  if (output === "FILE") {
    if (!logFile) throw new Error(`${sections.get("log")!.get("output")!.place}: output: FILE needs a log-file`);
    return fileAppender({ path: logFile.replace(/^~(?=[\\/])/, homedir), layout });
  }
  const { format } = readSection(OUTPUT_KEYS, valuesOf(sections, "output"));
  const stream = output.endsWith("OUT") ? "stdout" : "stderr";
  return consoleAppender({ stream, layout, color: format === "ANSI" ? "always" : "auto" });
}

function configurationOf(sections: Sections, loggerEntries: readonly Entry[]): Configuration {
  const levels = new Map<string, Threshold | undefined>();
  for (const entry of loggerEntries) {
    const level = at(entry, () => checkLoggerEntry(entry.key, entry.value));
    levels.set(branchName(entry.section), level);
  }
  const { enabled, defaultLevel } = readSection(LOG_KEYS, valuesOf(sections, "log"));
  if (!enabled) return { level: "off", appenders: [] };
  return {
    level: levels.get("") ?? defaultLevel,
    loggers: Object.fromEntries([...levels].filter(([name]) => name).map(([name, level]) => [name, { level }])),
    appenders: [appenderFor(sections)],
  };
}

/** Logs in slf4j-tty's look, configured by its INI files and following them as they change. */
export function ttyProvider(options: TtyProviderOptions = {}): Provider {
  onlyKeys(options, ["folder", "configFolders", "env"]);
  const { env = process.env } = options;
  const folder = text("folder", options.folder ?? ".");
  const folders = list("configFolders", options.configFolders ?? standardFolders(env), (path) => text("path", path));
  const pathsOf = (own: string, name: string): string[] => [
    resolve(folder, own),
    ...folders.flatMap((parent) => [resolve(parent, `${name}.ini`), resolve(parent, `${name}.d`)]),
  ];
  const outputPaths = pathsOf("slf4j-tty.ini", "output");
  const loggerPaths = pathsOf("slf4j-tty-loggers.ini", "loggers");
  const absolute = { ...options, folder: resolve(folder), configFolders: folders.map((path) => resolve(path)) };
  return {
    name: "tty",
    watches: [...outputPaths, ...loggerPaths],
    configuration: portable({ type: "tty", options: absolute }, () =>
      configurationOf(merge([...readFiles(outputPaths), outputOverrides(env)]), [
        ...readFiles(loggerPaths).flat(),
        ...loggerOverrides(env),
      ]),
    ),
  };
}
