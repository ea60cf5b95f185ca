import { setTimeout as delay } from "node:timers/promises";
import { type Memento, workspace } from "vscode";
import type { PatternsMethod, PatternsResult } from "../../protocol/messages.js";
import type { DeclaredPattern } from "../../shared/logs/parse/declared.js";
import type { LogHost } from "../../shared/logs/session/api.js";
import type { ClientOnDemand } from "../client.js";
import { log } from "../own-log.js";

/** The workspace's own patterns, and the formats of its logwright.json. It never rejects, and never takes long. */
export type AskForPatterns = () => Promise<readonly DeclaredPattern[]>;

const PATTERNS: PatternsMethod = "logwright/patterns";
const CONFIGURATION_FILES =
  "**/{logwright.json,logback*.xml,log4j2*.*,application*.properties,application*.yml,application*.yaml}";
const MEMORY_KEY = "patterns";
/** How long a log waits for the server: with an earlier answer to fall back on, and with none. */
const PATIENCE_MS = 300;
const FIRST_PATIENCE_MS = 1500;

export function workspacePatterns(
  memory: Memento,
  start: ClientOnDemand["start"],
  host: () => Promise<LogHost>,
): AskForPatterns {
  let asking: Promise<void> | undefined;
  let hasConfiguration = false;
  const reported = new Set<string>();
  const remembered = (): PatternsResult | undefined => memory.get(MEMORY_KEY);

  async function ask(): Promise<void> {
    // Reading a log is no reason to start a server that could have nothing to say.
    hasConfiguration ||= (await workspace.findFiles(CONFIGURATION_FILES, "**/node_modules/**", 1)).length > 0;
    const client = hasConfiguration ? await start() : undefined;
    const patterns = (await client?.sendRequest<PatternsResult>(PATTERNS)) ?? [];
    void memory.update(MEMORY_KEY, patterns);
    // Not awaited: the worker may be busy, and a log waits for these patterns.
    reportUnreadable(patterns).catch((error) => log.warn("Cannot check the workspace's patterns", error));
  }

  /** The reader leaves these out without a word. Each is named once. */
  async function reportUnreadable(patterns: PatternsResult): Promise<void> {
    if (patterns.length === 0) return;
    for (const fault of await (await host()).faultsOf(patterns)) {
      if (!reported.has(fault)) log.warn("{}", fault);
      reported.add(fault);
    }
  }

  return async () => {
    asking ??= ask()
      .catch((error) => log.warn("Cannot read the workspace's patterns", error))
      .finally(() => (asking = undefined));
    await Promise.race([asking, delay(remembered() ? PATIENCE_MS : FIRST_PATIENCE_MS)]);
    return remembered() ?? [];
  };
}
