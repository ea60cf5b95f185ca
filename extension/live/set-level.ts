// The questions on the way to a new level. Each is left out when its answer is known.
import { QuickPickItemKind, window } from "vscode";
import { wholeLoggers } from "../../shared/logs/browsing/whole-loggers.js";
import { withoutIcons } from "../labels.js";
import type { OpenSource } from "../sources/registry.js";
import type { Loggers } from "./actuator.js";
import type { Changes, Target } from "./changes.js";
import { loggersOfCall } from "./logger-names.js";

export interface Wish {
  /** As the source code names it. */
  readonly logger?: string;
  /** As a log prints it. It may be abbreviated, or be a package. */
  readonly printed?: { readonly name: string; readonly source: OpenSource };
  /** The level that should print. A logger that prints it already is left alone. */
  readonly turnOn?: string;
}

export const describeLevel = (level: string | null): string => level ?? "its inherited level";

async function printedIn({ log }: OpenSource): Promise<string[]> {
  const view = await log.openView(() => {});
  try {
    return (await view.facets()).loggers.map(([name]) => name);
  } finally {
    await view.close();
  }
}

async function pickLogger(names: readonly string[], { loggers }: Loggers, ask: string): Promise<string | undefined> {
  const items = names.map((name) => ({ name, label: withoutIcons(name), description: loggers.get(name)?.effective }));
  return (await window.showQuickPick(items, { placeHolder: ask }))?.name;
}

async function loggerOf({ logger, printed }: Wish, target: Target, state: Loggers): Promise<string | undefined> {
  const known = [...state.loggers.keys()];
  const name = logger ?? printed?.name;
  if (name === undefined) return pickLogger(known, state, `Which logger of ${target.name}?`);
  const found = printed ? wholeLoggers(name, await printedIn(printed.source), known) : loggersOfCall(name, known);
  if (found.length === 1) return found[0];
  return found.length > 0
    ? pickLogger(found, state, `Which logger is ${name}?`)
    : pickLogger(known, state, `No logger of ${target.name} is printed as ${name}. Choose one.`);
}

/** A logger that does not exist yet will inherit from the nearest that does. */
function effectiveLevel(logger: string, { loggers }: Loggers): string | undefined {
  for (let name = logger; name !== ""; name = name.replace(/[.$]?[^.$]*$/, ""))
    if (loggers.has(name)) return loggers.get(name)!.effective;
  return loggers.get("ROOT")?.effective;
}

export async function setLevel(changes: Changes, target: Target, wish: Wish): Promise<string | undefined> {
  const state = await changes.read(target);
  const logger = await loggerOf(wish, target, state);
  if (logger === undefined) return undefined;
  const { levels } = state;
  const now = effectiveLevel(logger, state);
  if (wish.turnOn) {
    if (levels.indexOf(now ?? "") >= levels.indexOf(wish.turnOn))
      return `${logger} is at ${now} in ${target.name} already. If the line is missing, the call has not run, or a filter or an appender's threshold drops it.`;
    await changes.set(target, logger, wish.turnOn);
    return undefined;
  }

  const change = changes.find(target, logger);
  const current = state.loggers.get(logger)?.configured ? "now" : "now, inherited";
  const back = change && { label: `$(discard) Put Back to ${describeLevel(change.before)}`, level: undefined };
  const items = [
    ...levels.toReversed().map((level) => ({ level, label: level, description: level === now ? current : undefined })),
    ...(back ? [{ label: "", level: undefined, kind: QuickPickItemKind.Separator }, back] : []),
  ];
  const chosen = await window.showQuickPick(items, {
    title: `Level of ${logger}`,
    placeHolder: `In ${target.name}, until it restarts`,
  });
  if (chosen?.level) await changes.set(target, logger, chosen.level);
  else if (chosen && change) return changes.putBack(change);
  return undefined;
}
