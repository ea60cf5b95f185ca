// The keys below `logging.` that Spring Boot reads, and in which releases.
import { isBefore } from "../../build/versions.js";
import { comparable } from "./documents.js";

export type ValueKind =
  | "pattern" | "date" | "threshold" | "charset" | "format" | "switch" | "config"
  | "size" | "history" | "archive" | "log4j size" | "interval" | "text"; // prettier-ignore

export interface SpringKey {
  readonly key: string;
  readonly kind: ValueKind;
  readonly since?: string;
  /** The release that no longer reads it, and the key that took its place. */
  readonly removed?: readonly [release: string, successor: string];
}

const LOGBACK = "logback.rollingpolicy";
const LOG4J = "log4j2.rollingpolicy";

// prettier-ignore
const TABLE: readonly (readonly [names: string, kind: ValueKind, since?: string, removed?: string, successor?: string])[] = [
  ["config", "config"],
  ["register-shutdown-hook", "switch"],
  ["pattern.console pattern.file pattern.level exception-conversion-word", "pattern"],
  ["pattern.dateformat", "date"],
  ["file", "text", undefined, "2.3", "file.name"],
  ["path", "text", undefined, "2.3", "file.path"],
  ["file.max-size", "size", undefined, "4.1", `${LOGBACK}.max-file-size`],
  ["file.max-history", "history", undefined, "4.1", `${LOGBACK}.max-history`],
  ["file.total-size-cap", "size", "2.2", "4.1", `${LOGBACK}.total-size-cap`],
  ["file.clean-history-on-start", "text", "2.2", "4.1", `${LOGBACK}.clean-history-on-start`],
  ["pattern.rolling-file-name", "archive", "2.2", "4.1", `${LOGBACK}.file-name-pattern`],
  ["file.name file.path", "text", "2.2"],
  ["charset.console charset.file", "charset", "2.4"],
  [`${LOGBACK}.max-file-size ${LOGBACK}.total-size-cap`, "size", "2.4"],
  [`${LOGBACK}.max-history`, "history", "2.4"],
  [`${LOGBACK}.file-name-pattern`, "archive", "2.4"],
  [`${LOGBACK}.clean-history-on-start`, "text", "2.4"],
  ["log4j2.config.override", "text"],
  ["threshold.console threshold.file", "threshold", "3.1"],
  ["pattern.correlation", "pattern", "3.2"],
  ["include-application-name", "switch", "3.2"],
  ["include-application-group", "switch", "3.4"],
  ["structured.format.console structured.format.file", "format", "3.4"],
  ["console.enabled", "switch", "4.0"],
  [`${LOG4J}.max-file-size`, "log4j size", "4.1"],
  [`${LOG4J}.time-interval`, "interval", "4.1"],
  [`${LOG4J}.time-modulate`, "switch", "4.1"],
  [`${LOG4J}.strategy ${LOG4J}.file-name-pattern ${LOG4J}.max-history ${LOG4J}.cron`, "text", "4.1"],
];

/** By the name that relaxed binding compares. */
export const SPRING_KEYS: ReadonlyMap<string, SpringKey> = new Map(
  TABLE.flatMap(([names, kind, since, release, successor]) =>
    names.split(" ").map((name): [string, SpringKey] => {
      const key = `logging.${name}`;
      const removed = release === undefined ? undefined : ([release, `logging.${successor}`] as const);
      return [comparable(key, "spring"), { key, kind, since, removed }];
    }),
  ),
);

/** Keys that have names of the user's choice, or settings that are not checked, below them. */
export const SPRING_MAPS = ["level", "group", "structured.json", "structured.ecs", "structured.gelf"].map(
  (name) => `logging.${name}`,
);

/** An unknown release is taken to read every key that any has. */
export const isReadBy = ({ since, removed }: SpringKey, boot: string | undefined): boolean =>
  !(since && isBefore(boot, since)) && !(removed && boot !== undefined && !isBefore(boot, removed[0]));
