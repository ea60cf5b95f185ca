import { setLoggerEntry } from "../pattern/print/caller.js";
import { isMainThread, threadId } from "node:worker_threads";
import { describeError } from "../util/errors.js";
import type { Field, LogEvent } from "../event/event.js";
import { type Level, LEVEL_RANK } from "../event/level.js";
import type { Marker } from "../event/marker.js";
import { formatMessage, formatThrown, formatValue, isError, surplusOf } from "../event/value.js";
import { decide } from "./filters/filter.js";
import type { TurboFilter } from "./filters/turbo-filters.js";
import { type Appender, reportFailure } from "./appenders/appender.js";
import { currentMdc } from "./mdc.js";
import { report } from "../event/report.js";

/** An appender in use. */
export interface Attachment {
  readonly appender: Appender;
  /** An appender that logs does not get its own events: that would never end. */
  isBusy: boolean;
}

/** What the configuration says for one logger. */
export interface Route {
  /** The least `LEVEL_RANK` that is enabled. */
  readonly rank: number;
  readonly turboFilters: readonly TurboFilter[];
  readonly attachments: readonly Attachment[];
}

export interface LoggerState {
  readonly name: string;
  route: Route;
}

const THREAD = isMainThread ? "main" : `worker-${threadId}`;

const failedChains = new WeakSet<readonly TurboFilter[]>();

/** Removes and returns a last argument that is an Error. */
export function takeError(values: unknown[]): Error | undefined {
  return values.length > 0 && isError(values[values.length - 1]) ? (values.pop() as Error) : undefined;
}

// Here and in `deliver` the parts of a call are separate parameters, so that no object is made before one is needed.
export function isEnabled(
  { name, route: { rank, turboFilters } }: LoggerState,
  level: Level,
  markers?: readonly Marker[],
  template?: string,
  values?: readonly unknown[],
  error?: Error | string,
): boolean {
  if (turboFilters.length > 0) {
    try {
      const reply = decide(turboFilters, {
        logger: name,
        level,
        markers,
        template,
        arguments: values,
        error,
        mdc: currentMdc(),
      });
      if (reply !== "NEUTRAL") return reply === "ACCEPT";
    } catch (failure) {
      if (!failedChains.has(turboFilters))
        report(`a turbo filter failed, so the level decides: ${describeError(failure)}`);
      failedChains.add(turboFilters);
    }
  }
  return LEVEL_RANK[level] >= rank;
}

export function deliver(
  { name, route }: LoggerState,
  level: Level,
  markers: readonly Marker[] | undefined,
  message: unknown,
  given: readonly unknown[],
  cause: unknown,
  fields?: readonly Field[],
): void {
  // An object in the message's place stays one, so that it can be redacted.
  const isValue = typeof message === "object" && message !== null && !isError(message);
  const template = isValue ? "{}" : formatValue(message);
  const values = isValue ? [message, ...given] : given;
  let event: LogEvent | undefined;
  for (const attachment of route.attachments) {
    if (attachment.isBusy) continue;
    const { appender } = attachment;
    try {
      const mdc = event ? undefined : currentMdc();
      event ??= {
        time: Date.now(),
        level,
        logger: name,
        thread: THREAD,
        markers,
        message: formatMessage(template, values),
        template,
        arguments: values,
        surplus: surplusOf(template, values, fields, mdc),
        fields,
        mdc,
        error: cause === undefined ? undefined : formatThrown(cause),
        thrown: typeof cause === "object" && !isError(cause) ? cause : undefined,
      };
      attachment.isBusy = true;
      if (appender.filters === undefined || decide(appender.filters, event) !== "DENY") appender.append(event);
    } catch (failure) {
      reportFailure(appender, failure);
    } finally {
      attachment.isBusy = false;
    }
  }
}

setLoggerEntry(deliver);
