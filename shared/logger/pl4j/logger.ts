import { describeError } from "../../util/errors.js";
import { isMarker } from "../../event/marker.js";
import { formatValue, isError } from "../../event/value.js";
import type { Checked } from "../arguments.js";
import { INERT_BUILDER } from "../builder.js";
import type { Logger, LogMethod } from "../logger.js";
import { report } from "../../event/report.js";
import { getLogger, redacted } from "../root.js";
import { sharedState } from "../../util/shared-state.js";
import { BadgeMarker, badgeText, columnBadge, TIMER_FIELD } from "../../layout/pl4j/badge.js";
import {
  type MarkerOverrides,
  type PrettyOptions,
  readOverrides,
  readSettings,
  readStyles,
  type Settings,
} from "../../layout/pl4j/settings.js";
import { byType, levelOf, type MarkerType } from "../../layout/pl4j/themes.js";

/** A logging method that also takes, before the template, overrides for this one call. */
export interface PrettyMethod extends LogMethod {
  <Text extends string, Given extends unknown[]>(
    overrides: MarkerOverrides,
    template: Checked<Text, Given>,
    ...args: Given
  ): void;
}

export interface PrettyLogger extends Readonly<
  Record<Exclude<MarkerType, "none"> | "skipping" | "warn" | "noFormat", PrettyMethod>
> {
  /** The logger underneath, for its level checks and fluent API. */
  readonly logger: Logger;
  /** Starts a timer. While it runs, logs the time so far. */
  time(key: string): void;
  /** Logs and returns the timer's milliseconds, and forgets it. */
  timeEnd(key: string): number | undefined;
}

interface Look extends Settings {
  readonly markers: Partial<Record<MarkerType, BadgeMarker>>;
}

const state = sharedState<{ look?: Look; readonly loggers: Map<string, PrettyLogger>; readonly reported: Set<string> }>(
  "pretty",
  () => ({ loggers: new Map(), reported: new Set() }),
);

/** Sets the look of every pretty logger. Throws on a bad setting, and then changes nothing. */
export function configurePretty(options: PrettyOptions = {}): void {
  state.look = { ...readSettings(options), markers: {} };
}

/** A log call never throws, so what it cannot read is reported, once, and left out. */
function leniently<T>(read: () => T, what: string): T | undefined {
  try {
    return read();
  } catch (error) {
    const message = `ignoring ${what}: ${describeError(error)}`;
    if (!state.reported.has(message)) report(message);
    state.reported.add(message);
    return undefined;
  }
}

function markerOf(type: MarkerType, overrides: unknown): BadgeMarker {
  state.look ??= {
    ...(leniently(() => readSettings({}), "pl4j.properties") ?? { styles: readStyles({}) }),
    markers: {},
  };
  const { styles, toPrefix, markers } = state.look;
  const create = (changes?: MarkerOverrides): BadgeMarker =>
    new BadgeMarker(
      type,
      (toPrefix ?? columnBadge)(badgeText({ ...styles[type], ...changes })),
      toPrefix !== undefined,
    );
  if (overrides === undefined) return (markers[type] ??= create());
  return create(leniently(() => readOverrides(overrides), "a call's overrides"));
}

function log(logger: Logger, type: MarkerType, args: unknown[], timer?: string): void {
  const event = logger.atLevel(levelOf(type));
  if (event === INERT_BUILDER) return;
  const [first, second] = args;
  const own = isMarker(first) ? first : undefined;
  const hasOverrides = !own && typeof first === "object" && !isError(first) && typeof second === "string";
  const [message, ...values] = own || hasOverrides ? args.slice(1) : args;
  const marker = markerOf(type, hasOverrides ? first : undefined);
  event.addMarker(marker);
  if (own) event.addMarker(own);
  // JSON has no label to tell timers apart by.
  if (timer !== undefined) event.addKeyValue(TIMER_FIELD, timer);
  if (isError(message) && !isError(values.at(-1))) event.setCause(message);
  const text = formatValue(redacted(message));
  // As an argument, a label with `{}` in it cannot take another's place.
  if (marker.isPrefix) event.log(`{}${text}`, marker.badge.plain, ...values);
  else event.log(text, ...values);
}

function createPrettyLogger(logger: Logger): PrettyLogger {
  const starts = new Map<string, number>();
  const { none, ...methods } = byType(
    (type): PrettyMethod =>
      (...args: unknown[]) =>
        log(logger, type, args),
  );
  const logTimer = (type: MarkerType, key: string, ...args: unknown[]): void =>
    log(logger, type, [{ label: formatValue(key) }, ...args], key);
  const since = (start: number): number => Math.round(performance.now() - start);
  return {
    ...methods,
    skipping: methods.skip,
    warn: methods.warning,
    noFormat: none,
    logger,
    time(key) {
      const start = starts.get(key);
      if (start !== undefined) return logTimer("stop", key, "Interim timer run for: {}ms", since(start));
      logTimer("start", key, "Timer starting...");
      starts.set(key, performance.now());
    },
    timeEnd(key) {
      const start = starts.get(key);
      if (start === undefined) return void methods.warning("No timer named {} is running", key);
      starts.delete(key);
      const elapsed = since(start);
      logTimer("stop", key, "Timer run for: {}ms", elapsed);
      return elapsed;
    },
  };
}

/** PL4J's logger: a method for each marker, over `getLogger(owner)`. */
export function getPrettyLogger(owner?: string | { readonly name: string }): PrettyLogger {
  // By name, or the mismatch detection would take this file for the caller.
  const logger = getLogger(typeof owner === "function" ? (owner as { name: string }).name : owner);
  let pretty = state.loggers.get(logger.name);
  if (!pretty) state.loggers.set(logger.name, (pretty = createPrettyLogger(logger)));
  return pretty;
}
