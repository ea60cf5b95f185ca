import { setTimeout as delay } from "node:timers/promises";
import { type Memento, workspace } from "vscode";
import type { PatternsMethod, PatternsResult } from "../../protocol/messages.js";
import { describeError } from "../../shared/errors.js";
import type { DeclaredPattern } from "../../shared/reader/choose-formats.js";
import type { ClientOnDemand } from "../client.js";
import { log } from "../own-log.js";

/** The workspace's own patterns. It never rejects, and never takes long. */
export type AskForPatterns = () => Promise<readonly DeclaredPattern[]>;

const PATTERNS: PatternsMethod = "logwright/patterns";
const CONFIGURATION_FILES = "**/{logback*.xml,log4j2*.xml,application*.properties,application*.yml,application*.yaml}";
const MEMORY_KEY = "patterns";
/** How long a log waits for the server: with an earlier answer to fall back on, and with none. */
const PATIENCE_MS = 300;
const FIRST_PATIENCE_MS = 1500;

export function workspacePatterns(memory: Memento, start: ClientOnDemand["start"]): AskForPatterns {
  let asking: Promise<void> | undefined;
  let hasConfiguration = false;
  const checked = new Set<string>();
  const remembered = (): PatternsResult | undefined => memory.get(MEMORY_KEY);

  async function ask(): Promise<void> {
    // Reading a log is no reason to start a server that could have nothing to say.
    hasConfiguration ||= (await workspace.findFiles(CONFIGURATION_FILES, "**/node_modules/**", 1)).length > 0;
    const client = hasConfiguration ? await start() : undefined;
    const patterns = (await client?.sendRequest<PatternsResult>(PATTERNS)) ?? [];
    void memory.update(MEMORY_KEY, patterns);
    await reportUnreadable(patterns);
  }

  /** The reader leaves these out without a word, on another thread. Each is named once. */
  async function reportUnreadable(patterns: PatternsResult): Promise<void> {
    for (const { pattern, dialect } of patterns) {
      if (checked.has(`${dialect} ${pattern}`)) continue;
      checked.add(`${dialect} ${pattern}`);
      const { compilePattern } = await import("../../shared/reader/formats/pattern.js");
      try {
        compilePattern(pattern, dialect);
      } catch (error) {
        log.warn("Leaving out the workspace's pattern {}: {}", pattern, describeError(error));
      }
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
