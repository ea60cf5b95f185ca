import { threadId } from "node:worker_threads";
import { findBoard, followBoard, ownBoard, writeBoard } from "../util/notice-board.js";
import { sharedState } from "../util/shared-state.js";
import type { Configuration, Hierarchy } from "./configuration.js";

/** How another thread can make the same provider. Its paths are absolute. */
export interface Recipe {
  readonly type: "default" | "noop" | "simple" | "tty" | "file";
  readonly options?: object;
}

/** Where a configuration came from. */
export interface Origin {
  readonly recipe?: Recipe;
  /** The settings that are plain data. Even a worker that can take over nothing else must hide the same secrets. */
  readonly settings?: Pick<Configuration, "redact" | "detectLoggerNameMismatch">;
  /** What only code can make, and so stays in its thread, such as "appenders". */
  readonly leftBehind: readonly string[];
}

/** What a thread tells its workers about its configuration. */
export interface Handover extends Origin {
  /** Counts whole configurations: a change of level leaves it as it is. */
  readonly generation: number;
  readonly ranks: readonly (readonly [logger: string, rank: number])[];
  /** A worker must not empty these again. */
  readonly openedFiles: readonly string[];
}

const BOARD = "logwright.1.handover";

/** By a provider's function, so that a copy of the provider with another function has none. */
const recipes = sharedState("recipes", () => new WeakMap<() => Configuration, Recipe>());
const openedFiles = sharedState("openedFiles", () => new Set<string>());

const state = sharedState("handover", () => {
  const found = findBoard(BOARD);
  const inherited = found?.owner === threadId ? undefined : found;
  // Made on import, because a pool of workers is often started before logging is configured.
  if (!inherited) writeBoard(ownBoard(BOARD), "");
  return { inherited, generation: 0, origin: { leftBehind: [] } as Origin };
});

/** Marks a provider's `configuration` as one that a worker can make for itself. */
export function portable(recipe: Recipe, configuration: () => Configuration): () => Configuration {
  recipes.set(configuration, recipe);
  return configuration;
}

export function originOf(
  source: () => Configuration,
  { appenders, loggers = {}, turboFilters, redact, detectLoggerNameMismatch }: Configuration,
): Origin {
  const recipe = recipes.get(source);
  const settings = { redact, detectLoggerNameMismatch };
  if (recipe) return { recipe, settings, leftBehind: [] };
  const hasAppenders = appenders ?? Object.values(loggers).some((each) => typeof each === "object" && each.appenders);
  return {
    settings,
    leftBehind: [...(hasAppenders ? ["appenders"] : []), ...(turboFilters?.length ? ["filters"] : [])],
  };
}

/** This thread has a configuration of its own from now on. */
export function setOrigin(origin: Origin): void {
  state.inherited = undefined;
  state.origin = origin;
  state.generation++;
}

export function leaveBehind(part: string): void {
  if (state.inherited || state.origin.leftBehind.includes(part)) return;
  setOrigin({ ...state.origin, leftBehind: [...state.origin.leftBehind, part] });
}

/** Tells the workers, unless this thread follows another: then so do they. */
export function handOver({ branches }: Hierarchy): void {
  if (state.inherited) return;
  const { origin, generation } = state;
  const ranks = [...branches].flatMap(([name, { rank }]) => (rank === undefined ? [] : [[name, rank] as const]));
  const write = (handover: Handover): boolean => writeBoard(ownBoard(BOARD), JSON.stringify(handover));
  if (!write({ ...origin, generation, ranks, openedFiles: [...openedFiles] }))
    write({ leftBehind: ["settings"], generation: -1, ranks: ranks.slice(0, 1), openedFiles: [] });
}

/** In a worker, calls `take` with each handover until the worker is configured itself. Whether there is one already. */
export function followHandovers(take: (handover: Handover) => void): boolean {
  let isTaken = false;
  if (!state.inherited) return false;
  followBoard(state.inherited, (text) => {
    if (!state.inherited) return false;
    if (text === "") return true;
    const handover = JSON.parse(text) as Handover;
    for (const path of handover.openedFiles) openedFiles.add(path);
    take(handover);
    return (isTaken = true);
  });
  return isTaken;
}
