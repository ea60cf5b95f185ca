// The levels and appenders that one run of a program ends up with, each with the place that it comes from.
import type { Condition, ConfiguredLevel, LevelSetting } from "../../model/outline.js";
import type { Backend } from "../../model/settings.js";
import type { Span } from "../../model/statement.js";

export interface Place {
  readonly path: string;
  readonly span: Span;
}

export interface Setting {
  /** Absent if the files do not tell it. */
  readonly level: ConfiguredLevel | undefined;
  /** A place, or whose default it is. */
  readonly source: Place | string;
  readonly variable?: string;
  /** The Spring group through which a logger has it. */
  readonly group?: string;
  /** Where the logger is, if `source` is a property that it takes its level from. */
  readonly referrer?: Place;
  /** It holds only under some profiles. */
  readonly isForProfile?: boolean;
}

export interface LoggerEntry {
  /** Empty for the root. */
  readonly name: string;
  readonly level?: Setting;
  readonly appenders?: readonly { readonly name: string; readonly threshold?: Setting }[];
  readonly isAdditive?: boolean;
  readonly isFiltered?: boolean;
  /** What it hangs on that files cannot tell. */
  readonly unknown?: string;
}

export interface AppenderEntry {
  readonly name: string;
  readonly appenders?: readonly { readonly name: string }[];
  readonly threshold?: Setting;
  readonly isFiltered?: boolean;
}

export interface Setup {
  readonly library: Backend | "quarkus";
  /** A later entry's level replaces an earlier one's. */
  readonly loggers: readonly LoggerEntry[];
  /** One that is referred to and is not here takes every record. */
  readonly appenders: readonly AppenderEntry[];
  /** Quarkus's `min-level`, below which its build takes calls out. */
  readonly floors?: readonly LoggerEntry[];
  /** Sentences on what else may change the levels. Code is between backticks. */
  readonly doubts: readonly string[];
  /** The files to set a level in, the best first. The last need not exist yet. */
  readonly homes: readonly string[];
}

/** Says whether a part of a file applies in the run. */
export type Applies = (condition: Condition) => boolean;

/** A name comes from a file, and must not be read as Markdown. */
export const code = (name: string): string => `\`${name.replace(/[`\s]+/g, " ")}\``;

export const prose = (text: string): string => text.replace(/[\\`*_[\]<>&]/g, "\\$&").replace(/\s+/g, " ");

export const settingAt = (path: string, { level, span, variable }: LevelSetting, condition: Condition): Setting => ({
  level,
  source: { path, span },
  variable,
  isForProfile: condition.profiles.length > 0,
});

export const rootAt = (level: ConfiguredLevel, source: string, ...appenders: string[]): LoggerEntry => ({
  name: "",
  level: { level, source },
  appenders: appenders.map((name) => ({ name })),
});
