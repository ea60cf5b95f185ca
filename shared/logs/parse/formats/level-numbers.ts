// What a level's number means. 30 is INFO to pino and WARNING to Python, so it takes a scale to say.
import type { LevelScale } from "../../../event/format.js";
import type { Level } from "../../../event/level.js";
import { type Members, numberOf } from "./members.js";

export type KnownScale = Exclude<LevelScale, "unknown">;

/** Where each level starts. A number between two, as a custom level has, counts as the one before it. */
const STEPS: Readonly<Record<KnownScale, readonly (readonly [from: number, level: Level | undefined])[]>> = {
  pino: [[1, "TRACE"], [20, "DEBUG"], [30, "INFO"], [40, "WARN"], [50, "ERROR"], [60, "FATAL"], [100, undefined]],
  python: [[1, "TRACE"], [10, "DEBUG"], [20, "INFO"], [30, "WARN"], [40, "ERROR"], [50, "FATAL"], [100, undefined]],
  monolog: [[100, "DEBUG"], [200, "INFO"], [300, "WARN"], [400, "ERROR"], [500, "FATAL"]],
  syslog: [[0, "FATAL"], [3, "ERROR"], [4, "WARN"], [5, "INFO"], [7, "DEBUG"], [8, undefined]],
  log4j: [[5000, "TRACE"], [10_000, "DEBUG"], [20_000, "INFO"], [30_000, "WARN"], [40_000, "ERROR"], [50_000, "FATAL"]],
  upwards: [[0, "DEBUG"], [1, "INFO"], [2, "WARN"], [3, "ERROR"], [4, "FATAL"], [5, undefined]],
}; // prettier-ignore

/** The numbers that each library has for its own levels. Python's 5 and 25 are loguru's. */
export const USUAL_NUMBERS: Readonly<Record<KnownScale, readonly number[]>> = {
  pino: [10, 20, 30, 40, 50, 60],
  python: [5, 10, 20, 25, 30, 40, 50],
  monolog: [100, 200, 250, 300, 400, 500, 550, 600],
  syslog: [0, 1, 2, 3, 4, 5, 6, 7],
  log4j: [5000, 10_000, 20_000, 30_000, 40_000, 50_000],
  upwards: [0, 1, 2, 3, 4],
};

export const KNOWN_SCALES = Object.keys(STEPS) as readonly KnownScale[];

export function levelOfNumber(value: number, scale: LevelScale): Level | undefined {
  if (scale === "unknown" || !Number.isInteger(value)) return undefined;
  const steps = STEPS[scale];
  let at = 0;
  while (at < steps.length && value >= steps[at]![0]) at++;
  return at === 0 ? undefined : steps[at - 1]![1];
}

/** Log4j 2 counts down. Its numbers are Monolog's too, so they are only ever checked against a name beside them. */
const LOG4J2_NUMBERS: Readonly<Record<Level, number>> = {
  TRACE: 600,
  DEBUG: 500,
  INFO: 400,
  WARN: 300,
  ERROR: 200,
  FATAL: 100,
};

/** Whether some library has this number for this level. */
export const isNumberOf = (level: Level, value: number): boolean =>
  LOG4J2_NUMBERS[level] === value || KNOWN_SCALES.some((scale) => levelOfNumber(value, scale) === level);

/** Keys that only one scale is written under. */
export const SCALE_BY_KEY: ReadonlyMap<string, KnownScale> = new Map([
  ["levelno", "python"],
  ["level_number", "python"],
  ["level_value", "log4j"],
  ["PRIORITY", "syslog"],
  ["log.syslog.severity.code", "syslog"],
]);

const isPython = (line: Members): boolean =>
  (line.funcName ?? line.asctime ?? line.pathname ?? line.lineno) !== undefined;

/** pino's `base`, `timestamp` and `messageKey` options each take one of these signs away. */
const isPino = ({ pid, hostname, time, msg, v }: Members): boolean =>
  (hostname !== undefined && (pid ?? v) !== undefined) ||
  (msg !== undefined && (v !== undefined || (numberOf(time) ?? 0) > 1e12));

/** The scale of a line that gives its own library away, whatever the rest of the log is. */
export function scaleOfLine(line: Members, key: string, value: number): KnownScale | undefined {
  const byKey = SCALE_BY_KEY.get(key);
  if (byKey) return byKey;
  if (value >= 10 && value < 100) return isPython(line) ? "python" : isPino(line) ? "pino" : undefined;
  if (value >= 100)
    return line.channel !== undefined && (line.datetime ?? line.extra) !== undefined ? "monolog" : undefined;
  if ((line.short_message ?? line.facility) !== undefined) return "syslog";
  // Nextcloud and ownCloud.
  return line.reqId !== undefined && line.app !== undefined && line.remoteAddr !== undefined ? "upwards" : undefined;
}
