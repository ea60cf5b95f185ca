import type { Log } from "../../shared/logs/session/api.js";
import { createBacklog, type Chunk } from "./backlog.js";
import type { Ending, Surface } from "./source.js";

/** With this much waiting, a program is held back. */
const HOLD_AT = 1 << 20;
/** A terminal or a debugger cannot be held back, so its oldest lines are skipped from here on. */
const SKIP_AT = 32 << 20;
/** A debugger sends a line at a time: a message to the worker for each would be slow. */
const BATCH_SIZE = 256 << 10;

type Output = Pick<Log, "write" | "end">;

interface Feed extends Surface {
  /** Resolves when the log has all that the source printed. */
  readonly ended: Promise<Ending>;
  /** Lets the source run on unread. */
  readonly stop: () => void;
}

/** Hands a source's bytes to its log, which may still be opening. Nothing is parsed on this thread. */
export function createFeed(opening: Promise<Output>): Feed {
  const backlog = createBacklog(SKIP_AT);
  let isStopped = false;
  let draining: Promise<void> | undefined;
  let finish: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => (finish = resolve));

  async function writeAll(log: Output): Promise<void> {
    let chunk: Chunk | undefined;
    while (!isStopped && (chunk ??= backlog.shift())) {
      const { stream } = chunk;
      const batch: Uint8Array[] = [];
      for (let size = 0; chunk?.stream === stream && size < BATCH_SIZE; chunk = backlog.shift()) {
        batch.push(chunk.bytes);
        size += chunk.bytes.length;
      }
      await log.write(stream, Buffer.concat(batch));
    }
    draining = undefined;
  }

  // Whoever opened the log reports its failure. The program must not be held for it.
  const stop = (): void => void (isStopped = true);

  return {
    ended,
    stop,
    output(stream, bytes) {
      if (isStopped) return undefined;
      backlog.push(stream, bytes);
      draining ??= opening.then(writeAll).catch(stop);
      return backlog.size() < HOLD_AT ? undefined : draining;
    },
    end(ending) {
      void Promise.all([opening, draining])
        .then(([log]) => (isStopped ? undefined : log.end()))
        .catch(stop)
        .then(() => finish(ending));
    },
  };
}
