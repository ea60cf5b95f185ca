// Whether a setup prints a call, and which of its settings say so.
import { type Level, LEVEL_RANK } from "../../../shared/event/level.js";
import type { LoggerEntry, Setting, Setup } from "./setup.js";

export interface Call {
  readonly logger: string;
  readonly level: Level;
}

export interface Gate {
  /** The logger or the appender that has the setting. */
  readonly name: string;
  readonly setting: Setting;
}

export interface Decision {
  readonly verdict: "on" | "off" | "unknown";
  readonly logger: Gate;
  /** The logger's level lets it through. */
  readonly isEnabled: boolean | undefined;
  /** Quarkus's `min-level`, if that keeps it out. */
  readonly floor?: Gate;
  /** The thresholds that keep it from an appender. */
  readonly thresholds: readonly Gate[];
  readonly hasAppender: boolean;
  /** Some appender takes a record of its level. */
  readonly isReached: boolean;
  /** Each appender that it reaches has a filter, or a threshold that is not known. */
  readonly isFiltered: boolean;
  /** What the level hangs on that files cannot tell. */
  readonly unknown?: string;
}

/** The logger and those that it inherits from, ending in the root. Only logback takes `$` for a dot. */
export function lineageOf(logger: string, library: Setup["library"]): string[] {
  const ends = Array.from(logger.matchAll(library === "logback" ? /[.$]/g : /\./g), ({ index }) => index);
  return [logger, ...ends.reverse().map((end) => logger.slice(0, end)), ""];
}

function admits({ level: least }: Setting, level: Level, { library }: Setup): boolean | undefined {
  if (least === undefined) return undefined;
  if (least === "ALL" || least === "OFF") return least === "ALL";
  // logback has no FATAL: Spring Boot and the bridges make it ERROR.
  const rank = (each: Level): number => LEVEL_RANK[each === "FATAL" && library === "logback" ? "ERROR" : each];
  return rank(level) >= rank(least);
}

function nearestLevel(entries: readonly LoggerEntry[], lineage: readonly string[]): Gate | undefined {
  for (const name of lineage) {
    const setting = entries.findLast((entry) => entry.name === name && entry.level)?.level;
    if (setting) return { name, setting };
  }
  return undefined;
}

/** One way from the logger to an appender that writes. */
interface Route {
  readonly threshold?: Gate;
  readonly isFiltered: boolean;
}

function routesOf(setup: Setup, lineage: readonly string[], level: Level): Route[] {
  const past = (route: Route, name: string, setting: Setting | undefined): Route => {
    const isAdmitted = !setting || admits(setting, level, setup);
    if (isAdmitted === false) return { ...route, threshold: route.threshold ?? { name, setting: setting! } };
    return { ...route, isFiltered: route.isFiltered || isAdmitted === undefined };
  };
  const seen = new Set<string>();
  function into(name: string, before: Route): Route[] {
    const definitions = setup.appenders.filter((appender) => appender.name === name);
    if (definitions.length === 0) return [before];
    // An appender is followed once in each state, which also ends a loop.
    const state = `${name} ${before.threshold === undefined} ${before.isFiltered}`;
    if (seen.size === seen.add(state).size) return [];
    return definitions.flatMap(({ threshold, isFiltered = false, appenders = [] }) => {
      const route = past({ ...before, isFiltered: before.isFiltered || isFiltered }, name, threshold);
      return appenders.length > 0 ? appenders.flatMap((next) => into(next.name, route)) : [route];
    });
  }

  const routes: Route[] = [];
  let isFiltered = false;
  for (const logger of lineage) {
    const entries = setup.loggers.filter(({ name }) => name === logger);
    isFiltered ||= entries.some((entry) => entry.isFiltered);
    for (const { name, threshold } of entries.flatMap(({ appenders = [] }) => appenders))
      routes.push(...into(name, past({ isFiltered }, name, threshold)));
    if (entries.some(({ isAdditive, unknown }) => isAdditive === false && !unknown)) break;
  }
  return routes;
}

export function decide(setup: Setup, { logger: name, level }: Call): Decision {
  const lineage = lineageOf(name, setup.library);
  const relevant = setup.loggers.filter((entry) => entry.level && lineage.includes(entry.name));
  const levelWith = (doubtful?: LoggerEntry): Gate =>
    nearestLevel(
      relevant.filter((entry) => !entry.unknown || entry === doubtful),
      lineage,
    )!;
  const certain = levelWith();
  const isAdmitted = ({ setting }: Gate): boolean | undefined => admits(setting, level, setup);
  const turning = relevant.find((entry) => entry.unknown && isAdmitted(levelWith(entry)) !== isAdmitted(certain));
  const isEnabled = turning ? undefined : isAdmitted(certain);

  const least = nearestLevel(setup.floors ?? [], lineage);
  const floor = least && isAdmitted(least) === false ? least : undefined;
  const routes = routesOf(setup, lineage, level);
  const open = routes.filter(({ threshold }) => !threshold);
  // What could not be read may add the appenders.
  const hasAppender = routes.length > 0 || setup.doubts.length > 0;
  const isStopped = floor !== undefined || !hasAppender || (routes.length > 0 && open.length === 0);
  return {
    verdict: isEnabled === false || isStopped ? "off" : isEnabled ? "on" : "unknown",
    logger: turning ? levelWith(turning) : certain,
    isEnabled,
    floor,
    thresholds: routes.flatMap(({ threshold }) => threshold ?? []),
    hasAppender,
    isReached: open.length > 0,
    isFiltered: open.length > 0 && open.every((route) => route.isFiltered),
    unknown: (turning ?? relevant.find((entry) => entry.unknown && levelWith(entry).setting === entry.level))?.unknown,
  };
}
