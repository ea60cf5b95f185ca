import { createContext, Script } from "node:vm";
import { lazy } from "../../util/lazy.js";
import type { TemplateMatcher } from "../templates/matcher.js";
import { type Expression, hasRegex } from "./expression.js";
import { compileFilter, type Filter } from "./filter.js";

export type Run = <T>(task: () => T) => T;

/** For one block of a few thousand records. No sound expression comes near it. */
const REGEX_MILLISECONDS = 2000;
const TOO_SLOW = `The regular expression is too slow: it took over ${REGEX_MILLISECONDS / 1000} seconds on one part of this log, so the search was stopped.`;

const guard = lazy(() => ({ script: new Script("task()"), context: createContext({}) }));

/** A script's time limit is the one thing that interrupts a regular expression without ending its thread. */
const withinTime: Run = <T>(task: () => T): T => {
  const { script, context } = guard();
  context.task = task;
  try {
    return script.runInContext(context, { timeout: REGEX_MILLISECONDS }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error(TOO_SLOW, { cause: error });
  } finally {
    context.task = undefined;
  }
};

/** How to run what evaluates an expression, so that it throws if a regular expression in it is too slow. */
export const runnerFor = (expression: Expression): Run => (hasRegex(expression) ? withinTime : (task) => task());

/** A filter that has this limit built in, for code that is not given a runner. */
export function compileLimitedFilter(expression: Expression, templates?: TemplateMatcher): Filter {
  const [filter, run] = [compileFilter(expression, templates), runnerFor(expression)];
  return {
    ...filter,
    passes: (record) => run(() => filter.passes(record)),
    select: (block, followsKept) => run(() => filter.select(block, followsKept)),
  };
}
