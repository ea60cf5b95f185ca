import { Disposable, type Event, EventEmitter } from "vscode";
import type { LogView } from "../../shared/logs/session/api.js";
import { log } from "../own-log.js";
import type { Sources } from "../sources/open-sources.js";
import type { OpenSource } from "../sources/registry.js";
import { ANNOUNCING, announcedIn, type LogLine, starterIn } from "./announcements.js";
import type { Target } from "./changes.js";
import { loopbackOf } from "./listening.js";

/** A running source whose log says that a Spring Boot server has started. */
export interface BootProgram {
  readonly source: OpenSource;
  /** Absent unless the process that the log names listens on this machine. */
  readonly target?: Target;
}

export interface BootPrograms extends Disposable {
  all(): readonly BootProgram[];
  readonly onDidChange: Event<void>;
  /** Gives the id of a process that has started its application again, with the levels of its configuration. */
  readonly onDidRestart: Event<number>;
  readonly onDidEnd: Event<void>;
}

/** A start takes up to four lines, and DevTools starts a program again at each build. */
const MAX_LINES = 40;

async function programOf(source: OpenSource, lines: readonly LogLine[]): Promise<BootProgram | undefined> {
  const announced = announcedIn(lines);
  for (const { pid, port, path, isSecure } of announced) {
    const host = pid === undefined ? undefined : await loopbackOf(pid, port);
    // Only the first that is alive: once it serves requests, anyone may get a line into its log.
    if (host)
      return {
        source,
        target: { name: source.name, url: `${isSecure ? "https" : "http"}://${host}:${port}${path}`, pid },
      };
  }
  return announced.length > 0 ? { source } : undefined;
}

/** Reads what running programs announce as it comes, since a long log drops its first records. It contacts nothing. */
export function followBootPrograms(sources: Sources): BootPrograms {
  const programs = new Map<OpenSource, BootProgram>();
  const changed = new EventEmitter<void>();
  const restarted = new EventEmitter<number>();
  const stopped = new EventEmitter<void>();

  async function follow(source: OpenSource, ended: Promise<unknown>): Promise<void> {
    const lines = new Map<number, LogLine>();
    let [seen, isRunning, isWaiting, isAsked] = [0, true, false, false];
    let lastId = -1;
    let reading = Promise.resolve();

    async function read(): Promise<void> {
      isWaiting = false;
      const { matched } = await view.summary();
      for (const { id, message } of await view.rows(Math.max(0, matched - MAX_LINES), MAX_LINES)) {
        if (id <= lastId) continue;
        lastId = id;
        lines.set(id, { message, text: (await view.text(id)) ?? "" });
        const pid = starterIn(message);
        if (pid && pid === programs.get(source)?.target?.pid) restarted.fire(pid);
      }
      // The first lines stay, as they are the ones that nobody else can have written.
      for (const id of [...lines.keys()].slice(MAX_LINES, -MAX_LINES)) lines.delete(id);
      const program = await programOf(source, [...lines.values()]);
      if (!program || !isRunning) return;
      programs.set(source, program);
      changed.fire();
    }

    const view: LogView = await source.log.openView(({ matched, droppedMatches }) => {
      if (!isAsked || matched + droppedMatches === seen || isWaiting) return;
      [seen, isWaiting] = [matched + droppedMatches, true];
      reading = reading.then(read).catch(warn);
    });
    const warn = (error: unknown): void =>
      void (isRunning && sources.withId(source.id) && log.warn("Cannot look for the port of {}", source.name, error));
    await view.setQuery({ where: ANNOUNCING });
    isAsked = true;
    reading = read().catch(warn);
    await ended;
    isRunning = false;
    if (programs.delete(source)) for (const emitter of [changed, stopped]) emitter.fire();
    await view.close();
  }

  const listeners = Disposable.from(
    changed,
    restarted,
    stopped,
    // It fails only when the log is closed.
    sources.onDidOpen((source) => void (source.ended && follow(source, source.ended).catch(() => {}))),
  );
  return {
    all: () => [...programs.values()],
    onDidChange: changed.event,
    onDidRestart: restarted.event,
    onDidEnd: stopped.event,
    dispose: () => void listeners.dispose(),
  };
}
