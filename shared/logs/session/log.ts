import { closeSync, existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { describeError } from "../../util/errors.js";
import { isInside } from "../../util/inside.js";
import type { Place } from "../source/bytes.js";
import { inKeptBlocks } from "../source/collector.js";
import { createFedSource } from "../source/fed.js";
import { openFiles } from "../source/files.js";
import type { Source } from "../source/source.js";
import { keepInMemory, keepOnDisk } from "../store/keeper.js";
import { createSpool } from "../source/spool.js";
import { Store } from "../store/store.js";
import { TemplateMatcher } from "../templates/matcher.js";
import { StatementMatcher } from "../templates/statements.js";
import type { Log, LogOptions, LogView } from "./api.js";
import { createMining, type Mining } from "./mining.js";
import { openParts } from "./parts.js";
import { createTally } from "./tally.js";
import { createView } from "./view.js";

export const DEFAULT_MAX_RECORDS = 200_000;
/** A program's records are dropped a block at a time, so a block is a small share of the limit. */
const BLOCKS_IN_LIMIT = 20;
const MAX_TOLD = 3;
const COLUMNS = ["time", "logger", "thread"] as const;

function isSameFile(left: string, right: string): boolean {
  const [one, other] = [left, right].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** A folder's files are read too. */
const isFileIn = (folder: string, path: string): boolean => existsSync(path) && isInside(folder, path);

function withoutFolder(message: string, files: readonly string[]): string {
  const file = files.find((path) => message.startsWith(path));
  return file === undefined ? message : basename(file) + message.slice(file.length);
}

/** Opens a log on this thread. `startLogHost` does it on another. Logs that share `openLogs` can be compared. */
export function openLog(
  options: LogOptions,
  statements = new StatementMatcher(),
  id = 0,
  openLogs = new Map<number, Mining>(),
): Log {
  const { files = [], follow = false, tail, encoding, patterns, maxRecords = DEFAULT_MAX_RECORDS } = options;
  const { parts, outputs } = openParts(options.parts ?? []);
  const allFiles = [...files, ...parts.flatMap((part) => ("files" in part ? part.files : []))];
  const isFed = files.length + parts.length === 0;
  const store = new Store(!isFed ? { indexed: 0, isLive: follow } : { isLive: true });
  // Views hear of new counts as they do of any change in the store.
  const tally = createTally(store, statements, () => store.update({}));
  const templates = new TemplateMatcher(statements);
  const mining = createMining(store, templates);
  openLogs.set(id, mining);
  const spool = createSpool();
  const closing = new AbortController();
  const views = new Set<LogView>();
  const opened = new Set<Place["file"]>();
  const tellNotice = teller("notice");
  const fed = isFed ? createFedSource({ patterns, encoding, columns: COLUMNS }, tellNotice) : undefined;

  /** An archive may have something to tell of each of its files. */
  function teller(kind: "error" | "notice"): (message: string) => void {
    const told = new Set<string>();
    return (message) => {
      const more = told.add(message).size - MAX_TOLD;
      store.update({ [kind]: [...[...told].slice(0, MAX_TOLD), ...(more > 0 ? [`and ${more} more`] : [])].join("; ") });
    };
  }

  function source(): Source {
    if (fed) return inKeptBlocks(fed.batches, Math.ceil(maxRecords / BLOCKS_IN_LIMIT));
    return openFiles(files, {
      ...{ parts, follow, tail, encoding, patterns, columns: COLUMNS, isKept: true, signal: closing.signal },
      onProblem: teller("error"),
      // A footer has no room for folders.
      onNotice: (message) => tellNotice(withoutFolder(message, allFiles)),
      onOpen: (file) => void opened.add(file),
    });
  }

  async function read(): Promise<void> {
    // Commands and indexes go on for ever. Without files they are kept as a program is.
    const keep = allFiles.length === 0 ? keepInMemory(store, maxRecords) : keepOnDisk(store, spool, follow);
    try {
      for await (const batch of source()) {
        if (closing.signal.aborted) continue;
        keep(batch);
        if (fed) continue;
        const indexed = batch.isCaughtUp || store.state.indexed === undefined ? undefined : batch.done;
        store.update({ indexed, guessedEncoding: batch.guessedEncoding });
        // A plain file gives other work its turn between reads. Unpacked or merged ones can give much at once.
        if (!batch.place) await nextTurn();
      }
    } catch (error) {
      if (!closing.signal.aborted) store.update({ error: describeError(error) });
    }
    store.update({ indexed: undefined, isLive: false });
  }

  function mayWrite(path: string): void {
    if (allFiles.some((file) => isSameFile(file, path) || isFileIn(file, path)))
      throw new Error(`${path} is the log that is being read`);
  }

  const reading = read();
  return {
    id,
    async write(stream, bytes, part) {
      const written = part
        ? outputs.get(part)?.then((output) => output.write(stream, bytes))
        : fed?.write(stream, bytes);
      await Promise.race([written, reading]);
    },
    async end(part) {
      if (part) void outputs.get(part)?.then((output) => output.end());
      void fed?.end();
      if (fed) await reading;
    },
    async openView(onChange) {
      const view = createView({ store, templates, tally, mining, openLogs, mayWrite }, onChange);
      views.add(view);
      return { ...view, close: () => (views.delete(view), view.close()) };
    },
    async close() {
      await Promise.all([...views].map((view) => view.close()));
      tally.close();
      mining.close();
      openLogs.delete(id);
      closing.abort();
      void fed?.end();
      spool.close();
      // The source may still be looking at its file.
      void reading.then(() => opened.forEach((file) => opened.delete(file) && closeSync(file.descriptor)));
    },
  };
}
