import { type Threshold, thresholdRank } from "../event/threshold.js";
import type { TurboFilter } from "./filters/turbo-filters.js";
import { flag, list, onlyKeys, record, SettingError, within } from "../util/setting.js";
import { type Appender, readFilters } from "./appenders/appender.js";
import { consoleAppender } from "./appenders/console.js";
import type { Attachment, Route } from "./dispatch.js";
import { type Redaction, type RedactOptions, readRedaction } from "./redaction.js";

export interface LoggerSettings {
  /** Inherited from the nearest ancestor that has one. */
  readonly level?: Threshold;
  /** They also get the events of this logger's descendants. */
  readonly appenders?: readonly Appender[];
  /** False keeps the events from the ancestors' appenders. */
  readonly additive?: boolean;
}

export interface Configuration {
  /** The root logger's. INFO by default. */
  readonly level?: Threshold;
  /** The root logger's. Standard error by default. */
  readonly appenders?: readonly Appender[];
  /** By name: `shop` is the parent of `shop.Orders`. */
  readonly loggers?: Readonly<Record<string, Threshold | LoggerSettings>>;
  readonly turboFilters?: readonly TurboFilter[];
  /** What no appender gets to see. */
  readonly redact?: RedactOptions;
  /** Warns when `getLogger(SomeClass)` is called from another class. */
  readonly detectLoggerNameMismatch?: boolean;
}

interface Branch {
  readonly rank?: number;
  readonly attachments: readonly Attachment[];
  readonly additive: boolean;
}

/** A configuration that has been checked. */
export interface Hierarchy {
  /** By logger name, with the root under "". */
  readonly branches: Map<string, Branch>;
  readonly appenders: readonly Appender[];
  readonly turboFilters: readonly TurboFilter[];
  readonly redaction?: Redaction;
  readonly detectLoggerNameMismatch: boolean;
}

export const branchName = (logger: string): string => (logger.toUpperCase() === "ROOT" ? "" : logger);

export function readConfiguration(configuration: Configuration): Hierarchy {
  onlyKeys(configuration, ["level", "appenders", "loggers", "turboFilters", "redact", "detectLoggerNameMismatch"]);
  const { redact } = configuration;
  const redaction = redact === undefined ? undefined : within("redact", () => readRedaction(redact));
  const attachments = new Map<Appender, Attachment>();

  function attach(value: unknown): Attachment {
    const appender = value as Appender | undefined;
    if (typeof appender?.append !== "function")
      throw new SettingError([], "expected an appender, such as consoleAppender()");
    if (!attachments.has(appender))
      attachments.set(appender, { appender: redaction?.before(appender) ?? appender, isBusy: false });
    return attachments.get(appender)!;
  }

  function readBranch(settings: LoggerSettings): Branch {
    onlyKeys(settings, ["level", "appenders", "additive"]);
    return {
      rank: settings.level === undefined ? undefined : thresholdRank("level", settings.level),
      attachments: list("appenders", settings.appenders ?? [], attach),
      additive: flag("additive", settings.additive ?? true),
    };
  }

  const { level = "info", appenders = [consoleAppender()], loggers = {} } = configuration;
  const root = readBranch({ level, appenders });
  const branches = new Map([["", root]]);
  within("loggers", () => {
    for (const [name, settings] of Object.entries(record(loggers))) {
      if (branchName(name) === "")
        throw new SettingError([name], "the root logger is set by level and appenders, at the top");
      if (typeof settings === "string")
        branches.set(name, { rank: thresholdRank(name, settings), attachments: [], additive: true });
      else
        branches.set(
          name,
          within(name, () => readBranch(settings as LoggerSettings)),
        );
    }
  });
  return {
    branches,
    appenders: [...attachments.keys()],
    turboFilters: readFilters("turboFilters", configuration.turboFilters ?? []),
    redaction,
    detectLoggerNameMismatch: flag("detectLoggerNameMismatch", configuration.detectLoggerNameMismatch ?? false),
  };
}

/** As in logback, a dot or a `$` leads from a logger to its child. */
const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf("."), name.lastIndexOf("$")));

export function routeOf({ branches, turboFilters }: Hierarchy, logger: string): Route {
  const attachments = new Set<Attachment>();
  let rank: number | undefined;
  let isAdding = true;
  for (let name = logger; ; name = parentOf(name)) {
    const branch = branches.get(name);
    rank ??= branch?.rank;
    if (isAdding) branch?.attachments.forEach((attachment) => attachments.add(attachment));
    isAdding &&= branch?.additive ?? true;
    if (name === "") return { rank: rank!, turboFilters, attachments: [...attachments] };
  }
}
