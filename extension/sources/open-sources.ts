import { basename } from "node:path";
import { type Disposable, type Event, EventEmitter, window } from "vscode";
import { describeError } from "../../shared/util/errors.js";
import { lazy } from "../../shared/util/lazy.js";
import type { IndexOptions, Log, LogHost, LogOptions, LogPart } from "../../shared/logs/session/api.js";
import { log as ownLog } from "../own-log.js";
import { maxRecords } from "../settings.js";
import { createFeed } from "./feed.js";
import type { AskForPatterns } from "./patterns.js";
import type { OpenSource, Reveal, SourceKind, SourceRegistry } from "./registry.js";
import { type LogSource, shorten } from "./source.js";

/** The registry as those see it who bring sources to it. */
export interface Sources extends SourceRegistry, Disposable {
  /** Lists a source, in place of a finished run of the same. Gives undefined if its log could not be opened. */
  add(source: LogSource, kind: SourceKind): Promise<OpenSource | undefined>;
  /** Lists and shows named sources as one log, in place of an earlier log of the same. */
  openParts(parts: readonly LogPart[]): Promise<OpenSource>;
  /** Lists an index, in place of one with the same address. */
  openIndex(name: string, index: NonNullable<OpenSource["index"]>, access: IndexOptions["access"]): Promise<OpenSource>;
  /** Starts the thread that reads logs, if need be. */
  host(): Promise<LogHost>;
  /** For the unlisted too. */
  readonly onDidOpen: Event<OpenSource>;
  readonly onDidClose: Event<{ readonly source: OpenSource; readonly successor?: OpenSource }>;
}

interface State {
  readonly isListed: boolean;
  isFinished?: boolean;
  previousRun?: OpenSource;
  readonly stop?: () => void;
}

const MAX_FINISHED = 8;
const PREVIOUS_RUN = "(previous run)";

/** It is read anew when it is opened again, and has no runs to compare. */
const isReplaced = ({ files, kind }: OpenSource): boolean =>
  files !== undefined || kind === "named" || kind === "index";

/** The worker that reads logs starts when it is first needed. */
export function createSources(workerPath: string, askForPatterns: AskForPatterns): Sources {
  const states = new Map<OpenSource, State>();
  const changed = new EventEmitter<void>();
  const revealed = new EventEmitter<Reveal>();
  const opened = new EventEmitter<OpenSource>();
  const closed = new EventEmitter<{ source: OpenSource; successor?: OpenSource }>();
  let count = 0;
  let hasHost = false;
  const host = lazy(async (): Promise<LogHost> => {
    hasHost = true;
    const { startLogHost } = await import("../../shared/logs/session/host.js");
    return startLogHost(workerPath);
  });
  const listed = (): OpenSource[] => [...states].flatMap(([source, { isListed }]) => (isListed ? [source] : []));
  const isFinished = (source: OpenSource): boolean => states.get(source)?.isFinished === true;
  const warn = (error: unknown): void => ownLog.warn("Cannot close a log", error);

  async function openLog(options: LogOptions): Promise<Log> {
    const [started, patterns] = await Promise.all([host(), askForPatterns()]);
    return started.open({ ...options, patterns });
  }

  function previousRunOf(source: OpenSource): OpenSource | undefined {
    const previous = states.get(source)?.previousRun;
    return previous && states.has(previous) ? previous : undefined;
  }

  /** Leaves the source's own log open. */
  function forget(source: OpenSource, successor?: OpenSource): void {
    const previous = previousRunOf(source);
    states.get(source)?.stop?.();
    states.delete(source);
    closed.fire({ source, successor });
    if (!previous) return;
    forget(previous);
    previous.log.close().catch(warn);
  }

  function remove(source: OpenSource, successor?: OpenSource): void {
    if (!states.has(source)) return;
    forget(source, successor);
    changed.fire();
    source.log.close().catch(warn);
  }

  /** The log lives on under another id and name, so that whatever showed the run moves on to its successor. */
  function keepAsPreviousRun(run: OpenSource, successor: OpenSource): void {
    const [name, description] = [`${run.name} ${PREVIOUS_RUN}`, `${run.description} ${PREVIOUS_RUN}`];
    const previous: OpenSource = { ...run, id: String(++count), name, description };
    states.set(previous, { isListed: false, isFinished: true });
    states.get(successor)!.previousRun = previous;
    forget(run, successor);
    changed.fire();
  }

  function enter(source: OpenSource, state: State): void {
    const predecessor = listed().findLast(
      (old) =>
        old.kind === source.kind && old.description === source.description && (isReplaced(old) || isFinished(old)),
    );
    states.set(source, state);
    opened.fire(source);
    if (!state.isListed) return;
    if (!predecessor) changed.fire();
    else if (isReplaced(predecessor)) remove(predecessor, source);
    else keepAsPreviousRun(predecessor, source);
  }

  return {
    get sources() {
      return listed();
    },
    onDidChange: changed.event,
    onDidReveal: revealed.event,
    onDidOpen: opened.event,
    onDidClose: closed.event,
    host,
    previousRunOf,
    reveal: (request) => revealed.fire(request),
    withId: (id) => [...states.keys()].find((source) => source.id === id),
    close: (source) => remove(source),

    async openFiles(files, { name: given, encoding, isListed = true, isRevealed = isListed } = {}) {
      const id = String(++count);
      const log = await openLog({ files, encoding, follow: true });
      const name = shorten(given ?? files.map((path) => basename(path)).join(" + "));
      const source: OpenSource = { id, name, description: files.join(", "), kind: "file", log, files, encoding };
      enter(source, { isListed });
      if (isRevealed) revealed.fire({ source });
      return source;
    },

    async openParts(parts) {
      const id = String(++count);
      const log = await openLog({ parts, follow: true, maxRecords: maxRecords() });
      const description = parts.map(({ name }) => name).join(" + ");
      const mergedServers = parts.flatMap((part) => (part.kind === "index" ? new URL(part.index.address).origin : []));
      const source: OpenSource = { id, name: shorten(description), description, kind: "named", log, mergedServers };
      enter(source, { isListed: true });
      revealed.fire({ source });
      return source;
    },

    async openIndex(name, index, access) {
      const id = String(++count);
      const log = await openLog({ index: { ...index, access }, maxRecords: maxRecords() });
      const source: OpenSource = { id, name: shorten(name), description: index.address, kind: "index", log, index };
      enter(source, { isListed: true });
      return source;
    },

    async add(live, kind) {
      const { name, description } = live;
      const id = String(++count);
      const opening = openLog({ maxRecords: maxRecords() });
      const feed = createFeed(opening);
      live.attach(feed);
      try {
        const source: OpenSource = { id, name, description, kind, log: await opening, ended: feed.ended };
        const state: State = { isListed: true, stop: feed.stop };
        enter(source, state);
        void feed.ended.then(() => {
          state.isFinished = true;
          const others = listed().filter((other) => other !== source && isFinished(other));
          for (const old of others.slice(0, 1 - MAX_FINISHED)) {
            ownLog.info("Closed the log of {}: the last {} finished runs are kept", old.name, MAX_FINISHED);
            remove(old);
          }
        });
        return source;
      } catch (error) {
        void window.showErrorMessage(`Logwright cannot keep the log of ${name}: ${describeError(error)}`);
        return undefined;
      }
    },

    dispose() {
      for (const emitter of [changed, revealed, opened, closed]) emitter.dispose();
      for (const { stop } of states.values()) stop?.();
      if (hasHost)
        host()
          .then((started) => started.close())
          .catch(warn);
    },
  };
}
