import { refuse } from "../../util/setting.js";
import type { Appender } from "../appenders/appender.js";
import { changeTurboFilters } from "../root.js";
import type { Filter } from "./filter.js";
import type { TurboFilter } from "./turbo-filters.js";

/** A chain is replaced and never changed, so a filter may add or remove filters while it is being asked. */
type Change<T> = (next: (chain: readonly T[]) => readonly T[]) => void;

function add<T>(change: Change<T>, filter: T): () => void {
  if (typeof filter !== "function") refuse("filter", "a filter, which is a function", filter);
  change((chain) => [...chain, filter]);
  let isAdded = true;
  return () => {
    if (isAdded) change((chain) => chain.filter((_each, index) => index !== chain.lastIndexOf(filter)));
    isAdded = false;
  };
}

function filtersOf(appender: Appender): Change<Filter> {
  if (typeof appender?.append !== "function") refuse("appender", "an appender, such as consoleAppender()", appender);
  return (next) => {
    Object.assign(appender, { filters: next(appender.filters ?? []) });
    // Tells worker threads that there are filters which they lack.
    changeTurboFilters((chain) => chain);
  };
}

/** Puts a filter at the end of an appender's chain. Returns the function that takes it out again. */
export const addFilter = (appender: Appender, filter: Filter): (() => void) => add(filtersOf(appender), filter);

/** Removes all of an appender's filters, also those that it was made with. */
export const clearFilters = (appender: Appender): void => filtersOf(appender)(() => []);

/** Puts a turbo filter at the end of the chain, until the next configuration. Returns the function that takes it out. */
export const addTurboFilter = (filter: TurboFilter): (() => void) => add(changeTurboFilters, filter);

/** Removes all turbo filters, until the next configuration. */
export const clearTurboFilters = (): void => changeTurboFilters(() => []);
