// Lines that print twice or nowhere, in any library whose loggers hand their records up to the root.
import { distinctPlaces } from "../../model/distinct.js";
import type { Edit, Fix, Problem } from "../../model/finding.js";
import type { Condition, ConfigurationOutline, ConfiguredLogger, Named } from "../../model/outline.js";
import { holdsUnder, singleProfiles } from "../../model/profiles.js";

type Routes = Pick<ConfigurationOutline, "library" | "loggers" | "appenders">;

/** How a file's syntax makes each change. Without one, that fix is not offered. */
export interface RoutingEdits {
  readonly setAdditivity?: (logger: ConfiguredLogger, isAdditive: boolean) => readonly Edit[] | undefined;
  readonly removeReference?: (reference: Named) => readonly Edit[] | undefined;
}

/** The configuration as it is under one profile. */
interface Run {
  /** Every declaration that may apply, by the logger's name. */
  readonly loggers: ReadonlyMap<string, readonly ConfiguredLogger[]>;
  readonly appenders: ReadonlyMap<string, Routes["appenders"][number]>;
  /** Ends a sentence. */
  readonly when: string;
}

/** A way from a logger to an appender that writes. */
interface Route {
  readonly logger: ConfiguredLogger;
  readonly reference: Named;
  readonly end: Routes["appenders"][number];
  readonly hasThreshold: boolean;
}

const isSure = ({ condition }: { condition: Condition }): boolean => condition.unknown === undefined;
const titleOf = (name: string): string => (name === "" ? "the root logger" : `"${name}"`);
const fixOf = (title: string, edits: readonly Edit[] | undefined): Fix[] => (edits ? [{ title, edits }] : []);

function runUnder({ library, loggers, appenders }: Routes, active: readonly string[]): Run {
  const byName = new Map<string, ConfiguredLogger[]>();
  for (const logger of loggers.filter(({ condition }) => holdsUnder(condition, active))) {
    // logback adds up the declarations of one logger, and Log4j 2 keeps the last.
    const earlier = library === "logback" || !isSure(logger) ? (byName.get(logger.name) ?? []) : [];
    earlier.push(logger);
    byName.set(logger.name, earlier);
  }
  const declared = appenders.filter((appender) => isSure(appender) && holdsUnder(appender.condition, active));
  return {
    loggers: byName,
    appenders: new Map(declared.map((appender) => [appender.name, appender])),
    when: active[0] === undefined ? "" : ` under the profile ${active[0]}`,
  };
}

/** The declarations of a logger and of those that surely get its records, nearest first. */
function chainOf(name: string, { loggers }: Run): ConfiguredLogger[] {
  const chain: ConfiguredLogger[] = [];
  for (let current = name; ; current = current.slice(0, Math.max(current.lastIndexOf("."), 0))) {
    const declarations = loggers.get(current) ?? [];
    chain.push(...declarations);
    if (current === "" || declarations.some(({ isAdditive }) => !isAdditive)) return chain;
  }
}

/** Leaves out those with a filter on the way, which may be there to keep two routes apart. */
function routesOf(logger: ConfiguredLogger, { appenders }: Run): Route[] {
  if (!isSure(logger) || logger.isFiltered) return [];
  return logger.appenders.flatMap((reference) => {
    const names = new Set([reference.name]);
    const routes: Route[] = [];
    let hasThreshold = reference.threshold !== undefined;
    for (const name of names) {
      const end = appenders.get(name);
      // The same appender's filter lets a record through both times or never.
      if (!end || (end.isFiltered && end.appenders.length > 0)) continue;
      hasThreshold ||= end.threshold !== undefined;
      for (const next of end.appenders) names.add(next.name);
      if (end.appenders.length === 0) routes.push({ logger, reference, end, hasThreshold });
    }
    return routes;
  });
}

const isOff = (chain: readonly ConfiguredLogger[]): boolean => {
  const nearest = chain.find(({ level }) => level)?.name;
  return chain.findLast(({ name, level }) => name === nearest && level)?.level?.level === "OFF";
};

const sharesConsole = (left: Route, right: Route): boolean =>
  left.end.console !== undefined &&
  left.end.console === right.end.console &&
  [left, right].every(({ end, hasThreshold }) => !end.isFiltered && !hasThreshold);

function twiceProblems(name: string, run: Run, edits: RoutingEdits): Problem[] {
  const chain = chainOf(name, run);
  if (isOff(chain)) return [];
  const routes = chain.flatMap((logger) => routesOf(logger, run));
  const own = routes.filter(({ logger }) => logger.name === name);
  const above = routes.slice(own.length);
  const problems = own.flatMap((route, index): Problem[] => {
    const { logger, reference, end } = route;
    // One logger takes the same reference only once.
    const others = [...above, ...own.slice(0, index).filter((other) => other.reference.name !== reference.name)];
    const other = others.find((it) => it.end === end) ?? others.find((it) => sharesConsole(it, route));
    if (!other) return [];
    const isAbove = other.logger.name !== name;
    const way = isAbove
      ? `${titleOf(other.logger.name)}, which gets them too,`
      : `its reference to "${other.reference.name}" also`;
    const what =
      other.end === end ? `"${end.name}"` : isAbove ? `the console, through "${other.end.name}"` : "the console";
    const fixes = [
      ...fixOf(`Remove this reference to "${reference.name}"`, edits.removeReference?.(reference)),
      ...fixOf("Set additivity to false", isAbove ? edits.setAdditivity?.(logger, false) : undefined),
    ];
    const isDirect = !isAbove && other.end === end && other.reference.name === end.name;
    const why = isDirect
      ? `"${reference.name}" hands them to ${what}, which has them already`
      : `${way} sends them to ${what}`;
    const message = `Lines of ${titleOf(name)} print twice${run.when}: ${why}.`;
    // Two layouts on one console may be meant, and so may a filter that lets few lines through.
    return [{ span: reference.span, message, fixes, isLikely: other.end !== end || end.isFiltered }];
  });
  // One logger's fault is told once, however many appenders it shares.
  return problems.toSorted((left, right) => Number(left.isLikely) - Number(right.isLikely)).slice(0, 1);
}

function nowhereProblems(name: string, run: Run, { loggers }: Routes, edits: RoutingEdits): Problem[] {
  const chain = chainOf(name, run);
  if (isOff(chain) || chain.some(({ appenders }) => appenders.length > 0)) return [];
  const own = chain.filter((logger) => logger.name === name && isSure(logger));
  const setsLevel = own.some(({ level }) => level?.level !== undefined);
  const cut = name === "" ? undefined : own.find(({ isAdditive }) => !isAdditive);
  if (cut) {
    const message = `Lines of "${name}" print nowhere${run.when}: it has no appender, and its additivity is false.`;
    const fixes = fixOf("Set additivity to true", edits.setAdditivity?.(cut, true));
    // With no level of its own, it may be meant to be silent.
    return [{ span: cut.span, message, fixes, isLikely: !setsLevel }];
  }
  // A file that only turns levels down may be there to keep a test quiet.
  const first = loggers.find(({ level }) => ["ALL", "TRACE", "DEBUG", "INFO"].includes(level?.level ?? ""));
  if (!first || !own.includes(first) || loggers.some(({ appenders }) => appenders.length > 0)) return [];
  // The program may attach its appenders in code.
  return [{ span: first.span, message: "No logger has an appender, so nothing prints.", fixes: [], isLikely: true }];
}

/** Needs the whole configuration, with the loggers and appenders of every file that it takes in. */
export function routingProblems(routes: Routes, edits: RoutingEdits = {}): Problem[] {
  const runs = singleProfiles(routes.loggers.map(({ condition }) => condition)).map((it) => runUnder(routes, it));
  return distinctPlaces(
    runs.flatMap((run) =>
      [...run.loggers.keys()].flatMap((name) => [
        ...twiceProblems(name, run, edits),
        ...nowhereProblems(name, run, routes, edits),
      ]),
    ),
  );
}
