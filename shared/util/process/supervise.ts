import { constants } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import type { ProcessTree } from "./tree.js";

/** A command that has started, on pipes or on a pseudoterminal. */
export interface Started {
  readonly tree: ProcessTree;
  /** The command's own exit code. What it started may still be printing. */
  readonly exited: Promise<number>;
  /** The same, once all output has been delivered. */
  readonly closed: Promise<number>;
  /** Stops waiting for output, so that `closed` resolves. */
  abandonOutput(): void;
}

export interface Supervised {
  /** Asks the whole process tree to stop, by default as Ctrl+C does. A second call, or the grace period's end, kills it. */
  interrupt(signal?: NodeJS.Signals): void;
  kill(): void;
  /**
   * The exit code (128 + n after signal n), once all output has been delivered. Rejects with a one-line message if the
   * command could not be started.
   */
  readonly exited: Promise<number>;
}

/** As long as `docker stop` waits. */
const GRACE_MS = 10_000;
export const POLL_MS = 100;
/** After a kill, only a process that has left the tree can hold the output open for longer than this. */
const DRAIN_MS = 1_000;

const runningTrees = new Set<ProcessTree>();

function killRunningTrees(): void {
  for (const tree of runningTrees) tree.kill();
}

/** Sees to it that a command's process tree outlives neither the command nor our own process. */
export function supervise(
  started: Started,
  { graceMs = GRACE_MS, platform = process.platform }: { graceMs?: number; platform?: NodeJS.Platform },
): Supervised {
  const { tree } = started;
  let state: "running" | "interrupted" | "killed" | "over" = "running";
  let timer: NodeJS.Timeout | undefined;

  if (runningTrees.size === 0) process.on("exit", killRunningTrees);
  runningTrees.add(tree);

  function kill(): void {
    if (state === "killed" || state === "over") return;
    state = "killed";
    tree.kill();
    clearTimeout(timer);
    timer = setTimeout(started.abandonOutput, DRAIN_MS);
  }

  function interrupt(signal: NodeJS.Signals = "SIGINT"): void {
    if (state !== "running") return kill();
    state = "interrupted";
    tree.interrupt(signal);
    timer = setTimeout(kill, graceMs);
  }

  // What a killed command started would run on, and hold its output open. A shell reports the signal as a code.
  void started.exited.then((code) => {
    const wasKilled = Object.values(constants.signals).includes(code - 128);
    if (wasKilled && platform !== "win32" && state === "running") interrupt("SIGTERM");
  });

  async function waitForExit(): Promise<number> {
    try {
      const code = await started.closed;
      // A build tool often exits before the JVM that it forked has run its shutdown hooks.
      while (state === "interrupted" && tree.isStopping()) await delay(POLL_MS);
      return code;
    } finally {
      state = "over";
      clearTimeout(timer);
      tree.release();
      runningTrees.delete(tree);
      if (runningTrees.size === 0) process.off("exit", killRunningTrees);
    }
  }

  return { interrupt, kill, exited: waitForExit() };
}
