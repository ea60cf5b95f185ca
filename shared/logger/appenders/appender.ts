import { describeError } from "../../util/errors.js";
import type { LogEvent } from "../../event/event.js";
import type { Filter, Reply } from "../filters/filter.js";
import { list, SettingError } from "../../util/setting.js";
import { report } from "../../event/report.js";
import { sharedState } from "../../util/shared-state.js";

/** Where events go. Whatever it throws is reported once, and the other appenders go on. */
export interface Appender {
  /** For that report. */
  readonly name?: string;
  readonly filters?: readonly Filter[];
  append(event: LogEvent): void;
  /** Called by `configure`, which is refused if it throws. May be called on an open appender. */
  open?(): void;
  /** Writes what it holds. `flush()` waits for a promise that this returns; `false` from it means that some is left. */
  flush?(): unknown;
  /** Like `flush`, but never waits for a reader. `configure` prefers it. */
  send?(): void;
  /** Called when a later configuration no longer has it. */
  close?(): void;
}

const failed = sharedState("failedAppenders", () => new WeakSet<Appender>());

export function reportFailure(appender: Appender, error: unknown): void {
  if (failed.has(appender)) return;
  failed.add(appender);
  report(`${appender.name ?? "an appender"} failed, and will not be reported again: ${describeError(error)}`);
}

export function attempt(appender: Appender, action: () => void): void {
  try {
    action();
  } catch (error) {
    reportFailure(appender, error);
  }
}

export function readFilters<Subject>(
  key: string,
  filters: readonly ((subject: Subject) => Reply)[],
): ((subject: Subject) => Reply)[] {
  return list(key, filters, (filter) => {
    if (typeof filter !== "function") throw new SettingError([], "expected a filter, which is a function");
    return filter as (subject: Subject) => Reply;
  });
}
