import { AsyncLocalStorage, createHook, executionAsyncId, executionAsyncResource } from "node:async_hooks";
import { types } from "node:util";
import { sharedState } from "../../util/shared-state.js";

export type Values = Readonly<Record<string, unknown>>;

/** One request to a server. Every scope made while serving it has the same object. */
export interface Exchange {
  /** The server's own scope, from which each request starts. */
  readonly outer: Scope;
}

/** Its records are replaced and never changed, so an event can keep them without a copy. */
export interface Scope {
  values: Values | undefined;
  stacks: ReadonlyMap<string, readonly unknown[]>;
  /** Made by `run` or for a request, so all code that sees it belongs together and may change it in place. */
  readonly isOwned: boolean;
  readonly exchange?: Exchange;
}

/**
 * A value from `putCloseable`. It is closed by a flag, because a context entered before an async function's first
 * `await` also shows in its caller, where the function cannot leave it again.
 */
export interface Overlay {
  readonly key: string;
  value: unknown;
  isClosed: boolean;
}

export interface Context {
  readonly scope: Scope;
  readonly overlays: readonly Overlay[];
}

const EMPTY: Context = { scope: { values: undefined, stacks: new Map(), isOwned: false }, overlays: [] };

export const storage = sharedState("mdc", () => new AsyncLocalStorage<Context>());

export const context = (): Context => storage.getStore() ?? EMPTY;

/** Before Node 24, `enterWith` writes on the running socket or timer, whose next callback would see the value too. */
const STICKS_TO_RESOURCE = "kResourceStore" in storage;

/** What each running callback began with, by its async id. */
const beforeCallback = new Map<number, Context>();

const restorer = createHook({
  after(id) {
    const before = beforeCallback.get(id);
    if (before === undefined) return;
    storage.enterWith(before);
    beforeCallback.delete(id);
    // While it is on, the hook slows every promise.
    if (beforeCallback.size === 0) restorer.disable();
  },
});

/** Changes the context for the rest of the running callback, and for all that it starts. */
export function enter(next: Context): void {
  const id = executionAsyncId();
  // The main script, whose id is 0 or 1, and a promise's continuation both run only once.
  if (STICKS_TO_RESOURCE && id > 1 && !beforeCallback.has(id) && !types.isPromise(executionAsyncResource())) {
    beforeCallback.set(id, context());
    restorer.enable();
  }
  storage.enterWith(next);
}
