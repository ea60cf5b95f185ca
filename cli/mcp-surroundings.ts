// The surroundings of the tools under `logwright mcp`, with the workspace's statements kept up to date.
import { join } from "node:path";
import { readingNear } from "../server/settings/nearest.js";
import type { OfferedLog, Reading, Surroundings } from "../shared/agents/surroundings.js";
import { faultsOf } from "../shared/logs/parse/declared.js";
import { startLogHost } from "../shared/logs/session/host.js";
import { describeError } from "../shared/util/errors.js";
import { isReallyInside } from "../shared/util/inside.js";
import { lazy } from "../shared/util/lazy.js";

type SourceKnowledge = Pick<Reading, "patterns" | "hasStatements" | "notes"> & { readonly stamp: string };

export function commandSurroundings(folder: string, offered: readonly OfferedLog[]): Surroundings {
  const host = lazy(() => startLogHost(join(__dirname, "session-worker.cjs")));
  let known: SourceKnowledge | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  /** An agent edits the code between its calls, and a statement's line has to be today's. */
  async function readSource(signal: AbortSignal): Promise<SourceKnowledge> {
    const { catalogOfFolder, patternsInFolder, stampOfFolder } = await import("./check-run.js");
    const stamp = stampOfFolder(folder);
    if (known?.stamp === stamp) return known;
    const notes: string[] = [];
    const onError = (path: string, error: unknown): void => void notes.push(`${path}: ${describeError(error)}`);
    // Waiting for the disk also lets other calls through, and a cancellation.
    const mayRead = (path: string): Promise<boolean> => (signal.throwIfAborted(), isReallyInside([folder], path));
    const catalog = await catalogOfFolder(folder, onError, mayRead);
    const patterns = await patternsInFolder(folder, (note) => notes.push(note));
    await host().setCatalog(catalog);
    notes.push(...faultsOf(patterns));
    return (known = { stamp, patterns, notes, hasStatements: catalog.statements.length > 0 });
  }

  return {
    folders: () => [folder],
    offered: () => offered,
    async reading(signal) {
      const turn = queue.then(() => readSource(signal));
      queue = turn.catch(() => {});
      const source = await turn;
      const notes = [...source.notes];
      const { formats, saved } = await readingNear([folder], ["formats", "queries"], (note) => notes.push(note));
      return { ...source, host: host(), patterns: [...formats, ...source.patterns], saved, notes };
    },
    async check(paths, signal) {
      const { checkerOf, findingsIn } = await import("./check-run.js");
      return findingsIn(checkerOf(folder), { paths, folders: [folder] }, () => signal.throwIfAborted());
    },
  };
}
