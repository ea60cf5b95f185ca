import { resolve } from "node:path";
import { type Threshold, thresholdRank } from "../event/threshold.js";
import { SIMPLE_FLAGS, SIMPLE_TEXTS, simpleLayout } from "../layout/simple.js";
import { parseProperties, readConfigText } from "../util/properties.js";
import { choice, onlyKeys, SettingError, text } from "../util/setting.js";
import { consoleAppender } from "./appenders/console.js";
import { fileAppender } from "./appenders/file.js";
import type { Configuration } from "./configuration.js";
import { portable } from "./handover.js";
import type { Provider } from "./providers.js";

export interface SimpleProviderOptions {
  /** `simplelogger.properties` in the working directory by default. It need not exist. */
  readonly file?: string;
  /** `process.env` by default. It overrides the file. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

interface Setting {
  /** Without the prefix. */
  readonly key: string;
  readonly value: string;
  /** For an error message. */
  readonly place: string;
}

const PREFIX = "org.slf4j.simpleLogger.";
const FLAGS = [...Object.keys(SIMPLE_FLAGS), "cacheOutputStream"];
const KEYS = [...FLAGS, ...SIMPLE_TEXTS, "defaultLogLevel", "logFile"];

/** Both `SHOW_DATE_TIME` and `SHOWDATETIME` spell `showDateTime`. */
const squeezed = (name: string): string => name.replace(/[._]/g, "").toUpperCase();

function fromFile(file: string): Setting[] {
  return parseProperties(readConfigText(file) ?? "")
    .filter(({ key }) => key.startsWith(PREFIX))
    .map(({ key, value, line }) => ({ key: key.slice(PREFIX.length), value, place: `${file}:${line}` }));
}

function keyOfVariable(name: string): string | undefined {
  if (name.startsWith(PREFIX)) return name.slice(PREFIX.length);
  const rest = /^ORG_SLF4J_SIMPLE_?LOGGER_(.+)/.exec(name)?.[1];
  if (rest === undefined) return undefined;
  const known = KEYS.find((key) => squeezed(key) === squeezed(rest));
  if (known || !rest.startsWith("LOG_")) return known ?? rest;
  // Capitals alone cannot spell a class, so they name a package. Any other spelling is taken as it is.
  const logger = rest.slice("LOG_".length).replaceAll("_", ".");
  return `log.${logger === logger.toUpperCase() ? logger.toLowerCase() : logger}`;
}

function fromEnvironment(env: NonNullable<SimpleProviderOptions["env"]>): Setting[] {
  return Object.entries(env).flatMap(([name, value]) => {
    const key = keyOfVariable(name);
    return key !== undefined && value ? [{ key, value, place: `environment variable ${name}` }] : [];
  });
}

function readValue({ key, value }: Setting): string | boolean {
  if (FLAGS.includes(key)) return choice(key, value, ["true", "false"]) === "true";
  if (key === "defaultLogLevel" || /^log\../.test(key)) thresholdRank(key, value);
  else if (key === "logFile") return text(key, value.trim());
  else if (SIMPLE_TEXTS.includes(key)) simpleLayout({ [key]: value });
  else onlyKeys({ [key]: value }, [...KEYS, "log.NAME"]);
  return value;
}

function toConfiguration(settings: readonly Setting[]): Configuration {
  const values = new Map<string, string | boolean>();
  for (const setting of new Map(settings.map((each) => [each.key, each])).values()) {
    try {
      values.set(setting.key, readValue(setting));
    } catch (error) {
      throw error instanceof SettingError ? new SettingError([], `${setting.place}: ${error.message}`) : error;
    }
  }
  const layout = simpleLayout(
    Object.fromEntries([...values].filter(([key]) => key in SIMPLE_FLAGS || SIMPLE_TEXTS.includes(key))),
  );
  const levels = [...values].filter(([key]) => key.startsWith("log."));
  const path = String(values.get("logFile") ?? "System.err");
  const stream = /^System\.(out|err)$/i.exec(path)?.[1]?.toLowerCase() as "out" | "err" | undefined;
  return {
    level: values.get("defaultLogLevel") as Threshold | undefined,
    loggers: Object.fromEntries(levels.map(([key, level]) => [key.slice("log.".length), level as Threshold])),
    appenders: [
      stream ? consoleAppender({ stream: `std${stream}`, layout }) : fileAppender({ path, layout, append: false }),
    ],
  };
}

/** SLF4J's SimpleLogger, set by `org.slf4j.simpleLogger.*` keys. It follows edits to its file. */
export function simpleProvider(options: SimpleProviderOptions = {}): Provider {
  onlyKeys(options, ["file", "env"]);
  const file = resolve(text("file", options.file ?? "simplelogger.properties"));
  return {
    name: "simple",
    watches: [file],
    configuration: portable({ type: "simple", options: { ...options, file } }, () =>
      toConfiguration([...fromFile(file), ...fromEnvironment(options.env ?? process.env)]),
    ),
  };
}
