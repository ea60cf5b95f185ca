import { detached } from "../reader/lines.js";
import type { LogRecord } from "../reader/records.js";
import type { Counts, Facets } from "./api.js";

/** A log that names a new thread on every line must not fill the memory with them. */
const MAX_VALUES = 5000;

interface FacetCounter {
  add(records: readonly LogRecord[], sign: 1 | -1): void;
  facets(): Facets;
}

export function createFacetCounter(): FacetCounter {
  const counters = Array.from({ length: 4 }, () => new Map<string, { count: number }>());
  const [loggers, threads, markers, origins] = counters;

  function count(counter: Map<string, { count: number }>, name: string | undefined, sign: number): void {
    if (name === undefined) return;
    const entry = counter.get(name);
    if (!entry && sign > 0 && counter.size < MAX_VALUES) counter.set(detached(name), { count: 1 });
    else if (entry && (entry.count += sign) <= 0) counter.delete(name);
  }

  const sorted = (counter: Map<string, { count: number }>): Counts =>
    Array.from(counter, ([name, entry]) => [name, entry.count] as const).sort((left, right) => right[1] - left[1]);

  return {
    add(records, sign) {
      for (const { event } of records) {
        count(loggers!, event.logger, sign);
        count(threads!, event.thread, sign);
        count(origins!, event.origin, sign);
        if (event.markers) for (const { name } of event.markers) count(markers!, name, sign);
      }
    },
    facets: () => ({
      loggers: sorted(loggers!),
      threads: sorted(threads!),
      markers: sorted(markers!),
      origins: sorted(origins!),
    }),
  };
}
