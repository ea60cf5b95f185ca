// What a logging configuration declares, whatever its library and syntax. Hover, completion and navigation read only this.
import type { Level } from "../../shared/event/level.js";
import type { Dialect } from "../../shared/pattern/tree.js";
import type { Edit } from "./finding.js";
import type { Span } from "./statement.js";

export type ConfiguredLevel = Level | "ALL" | "OFF";

/** When a part of a configuration applies. */
export interface Condition {
  /** Profile expressions as Spring writes them, such as `dev | test` or `!prod`. All of them must hold. */
  readonly profiles: readonly string[];
  /** Set if it also hangs on something that files cannot tell, such as logback's `<if>`. Says what, for a person. */
  readonly unknown?: string;
}

/** A name in a file, with the span of its text. */
export interface Named {
  readonly name: string;
  readonly span: Span;
}

/** The level that a file gives a logger, or a threshold on an appender. */
export interface LevelSetting {
  /** Absent if the value is no level, or hangs on a variable that has no value here. */
  readonly level: ConfiguredLevel | undefined;
  /** The value as written. */
  readonly span: Span;
  /** The environment variable or system property that may replace it, as in `${LOG_LEVEL:-INFO}`. */
  readonly variable?: string;
}

export interface ConfiguredLogger {
  /** Empty for the root logger. It may be the name of one of Spring's groups. */
  readonly name: string;
  /** The name, or where nested keys spell it, its last part. */
  readonly span: Span;
  /** Absent if it inherits its level. */
  readonly level?: LevelSetting;
  /** A threshold is Log4j's `<AppenderRef level="…">`. */
  readonly appenders: readonly (Named & { readonly threshold?: LevelSetting })[];
  readonly isAdditive: boolean;
  /** It has a filter of its own. */
  readonly isFiltered?: boolean;
  readonly condition: Condition;
}

export interface ConfiguredAppender extends Named {
  /** Those that it hands records on to. */
  readonly appenders: readonly Named[];
  readonly threshold?: LevelSetting;
  /** It has a filter that is no plain threshold. */
  readonly isFiltered: boolean;
  /** The stream that it writes to, if it is a console appender. */
  readonly console?: "out" | "err";
  readonly condition: Condition;
}

/** What may be typed at a place, and the span that a choice replaces. */
export type Slot =
  | { readonly kind: "logger" | "appender"; readonly span: Span }
  | { readonly kind: "level"; readonly span: Span; readonly choices: readonly string[] }
  | { readonly kind: "word"; readonly span: Span; readonly dialect: Dialect };

export interface ConfigurationOutline {
  readonly library: "logback" | "log4j2" | "simple" | "spring" | "quarkus";
  /** In the order in which the library applies them. */
  readonly loggers: readonly ConfiguredLogger[];
  readonly appenders: readonly ConfiguredAppender[];
  /** The files that it takes in. `path` is absent for one that is not in the workspace. */
  readonly includes: readonly (Named & { readonly path?: string; readonly condition: Condition })[];
  /** Spring's `logging.group.NAME`. */
  readonly groups?: readonly (Named & { readonly members: readonly Named[]; readonly condition: Condition })[];
  /** All of an application file's keys, since a level may refer to any. Each span is that of the value. */
  readonly settings?: readonly (Named & { readonly value: string; readonly condition: Condition })[];
  /** It has a filter that is asked before any level, such as logback's `<turboFilter>`. */
  readonly isFiltered?: boolean;
  /** It must work in a half-typed file. */
  slotAt(offset: number): Slot | undefined;
  /** The edits to this file that give a logger a level, under one profile or under all. Nothing if it cannot be done here. */
  setLevel(logger: string, level: Level, profile: string | undefined): readonly Edit[] | undefined;
}
