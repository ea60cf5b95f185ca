// The records that a job works on.
import type { Block, Selection } from "../parse/block.js";
import type { Expression } from "../query/expression.js";
import { compileFilter } from "../query/filter.js";
import type { Store } from "../store/store.js";
import type { TemplateMatcher } from "../templates/matcher.js";
import { hitsOf, type Matches } from "./matches.js";
import { runnerFor } from "../query/time-limit.js";

/** Is given the store's blocks in order, the last perhaps again and again. Nothing stands for all of a block's records. */
type Select = (block: Block, position: number) => Selection | undefined | "later";

export interface Scope {
  readonly store: Store;
  begin(): Select;
}

export const wholeStore = (store: Store): Scope => ({ store, begin: () => () => undefined });

/** What a view's query matches, without the context. `failure` says why its filter has stopped, if it has. */
export const viewMatches = (store: Store, matches: Matches, failure: () => string | undefined): Scope => ({
  store,
  begin: () => (_, position) => {
    const match = matches.list[position];
    if (match && match.block === store.blocks[position]) return hitsOf(match);
    if (failure() !== undefined) throw new Error(failure());
    return "later";
  },
});

/** What an expression matches in a store that no view filters by it. A regular expression has its time limit. */
export function matchesIn(store: Store, expression: Expression, templates: TemplateMatcher): Scope {
  const [filter, run] = [compileFilter(expression, templates), runnerFor(expression)];
  return {
    store,
    begin() {
      let followsKept = false;
      return (block, position) => {
        const selection = run(() => filter.select(block, followsKept));
        if (!store.isProvisional(store.blocks[position]!)) followsKept = selection.at(-1) === block.count - 1;
        return selection;
      };
    },
  };
}
