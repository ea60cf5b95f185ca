import { AsyncLocalStorage } from "node:async_hooks";
import { format } from "node:util";
import type { Level } from "../event/level.js";
import { takeError } from "./dispatch.js";
import { getLogger, isAppending, redacted } from "./root.js";
import { sharedState } from "../util/shared-state.js";

const LEVELS = { trace: "TRACE", debug: "DEBUG", log: "INFO", info: "INFO", warn: "WARN", error: "ERROR" } as const;

type Method = keyof typeof LEVELS;

/** Set for all that a bridged call leads to, at once or later, so that an appender that prints cannot feed itself. */
const bridged = sharedState("bridged", () => new AsyncLocalStorage<true>());

const bridge = sharedState<{ restore?: () => void }>("console", () => ({}));

function forward(name: string, level: Level, args: unknown[]): void {
  const isSole = args.length === 1;
  const cause = takeError(args);
  // The console's own formatting applies, and its result is never read as a template.
  getLogger(name)
    .atLevel(level)
    .setCause(cause ?? null)
    .log(() => (cause && isSole ? String(cause) : format(...args.map(redacted))));
}

/** Sends `console.log` and its kin to a logger. Returns the function that gives the console back. */
export function bridgeConsole(name = "console"): () => void {
  bridge.restore?.();
  const originals = (Object.keys(LEVELS) as Method[]).map((method) => [method, console[method]] as const);
  for (const [method, original] of originals) {
    console[method] = (...args: unknown[]): void => {
      if (bridged.getStore() || isAppending()) original.apply(console, args);
      else bridged.run(true, forward, name, LEVELS[method], args);
    };
  }
  const restore = (): void => {
    if (bridge.restore !== restore) return;
    bridge.restore = undefined;
    for (const [method, original] of originals) console[method] = original;
  };
  return (bridge.restore = restore);
}
