import type { LogEvent } from "../../event/event.js";
import type { Filter } from "../filters/filter.js";
import { onlyKeys, refuse } from "../../util/setting.js";
import { type Appender, readFilters, reportFailure } from "./appender.js";

/** Hands each event to a function. If that returns a promise, a rejection counts as the appender's failure. */
export function callbackAppender(
  callback: (event: LogEvent) => unknown,
  options: { readonly filters?: readonly Filter[] } = {},
): Appender {
  if (typeof callback !== "function") refuse("callback", "a function", callback);
  onlyKeys(options, ["filters"]);
  const unsettled = new Set<Promise<boolean>>();
  const appender: Appender = {
    name: "the callback appender",
    filters: options.filters && readFilters("filters", options.filters),
    append(event) {
      const result = callback(event);
      if (!(result instanceof Promise)) return;
      const outcome: Promise<boolean> = result
        .then(
          () => true,
          (error: unknown) => {
            reportFailure(appender, error);
            return false;
          },
        )
        .finally(() => unsettled.delete(outcome));
      unsettled.add(outcome);
    },
    flush: async () => (await Promise.all(unsettled)).every(Boolean),
  };
  return appender;
}
