import type { Severity } from "./finding.js";

export const SETTINGS_FILE = "logwright.json";

/** The APIs that a project's own logger type can be said to follow. */
export const LOGGER_STYLES = ["slf4j", "log4j2", "printf", "jul"] as const;

export type LoggerStyle = (typeof LOGGER_STYLES)[number];

/** The same for TypeScript and JavaScript. Logwright's own logger follows `slf4j`. */
export const SCRIPT_STYLES = ["pino", "winston", "nest", "console", "slf4j"] as const;

export type ScriptStyle = (typeof SCRIPT_STYLES)[number];

/** What can stand behind SLF4J. */
export const BACKENDS = ["logback", "log4j2", "simple"] as const;

export type Backend = (typeof BACKENDS)[number];

/** An API that a new logger can have. */
export type LoggerLibrary = "slf4j" | "log4j2" | "jul";

export interface Settings {
  /** In place of the rules' defaults. */
  readonly rules: Readonly<Record<string, Severity | "off">>;
  /** In place of what the build file says. */
  readonly backend?: Backend;
  /** By qualified name. */
  readonly loggerTypes: Readonly<Record<string, LoggerStyle>>;
  /** The entries of `loggerTypes` that name something in a TypeScript or JavaScript module, as `MODULE#NAME`. */
  readonly scriptLoggers?: Readonly<Record<string, ScriptStyle>>;
}

export const DEFAULT_SETTINGS: Settings = { rules: {}, loggerTypes: {} };
