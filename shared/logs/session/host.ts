import type { Query } from "../query/query.js";
import type { Catalog } from "../templates/catalog.js";
import { extend } from "../../util/calls.js";
import type { OutputStream } from "../../util/process/command.js";
import type {
  Log,
  LogHost,
  LogOptions,
  LogView,
  Summary,
  TerminalListener,
  TerminalLook,
  TerminalRenderer,
} from "./api.js";
import { openChannel } from "./channel.js";
import type { HostSide } from "./messages.js";
import type { Look } from "./questions.js";

/** So much of the end of a live log is kept on this side too, to fill a new worker with. */
const REPLAY_BYTES = 8 << 20;
const LOST = `… the log reader was restarted, and output from before the last ${REPLAY_BYTES >> 20} to ${REPLAY_BYTES >> 19} MB is lost\n`;
const CHUNK_OVERHEAD = 200;
/** Keeps a new worker's revisions apart from those of the last. */
const REVISIONS_A_WORKER = 2 ** 32;

interface OpenLog {
  readonly options: LogOptions;
  readonly written: (readonly [OutputStream, Uint8Array, part?: string])[];
  bytes: number;
  /** The start of `written` was let go. */
  isCut?: boolean;
  /** The parts that have ended. Undefined stands for a log that has none. */
  readonly ended: Set<string | undefined>;
}

interface OpenView {
  readonly log: number;
  readonly onChange: (summary: Summary) => void;
  query?: Query;
  look?: Look;
  last?: Summary;
}

interface OpenTerminal {
  readonly look: TerminalLook;
  readonly listener: TerminalListener;
  columns: number;
  isHeld: boolean;
}

/** For a call whose failure was reported before, or will be by the next. */
const quietly = (call: Promise<void>): void => void call.catch(() => {});

/** A small Buffer is a window on a large pool, all of which would be sent. */
const trimmed = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes);

function keepForReplay(log: OpenLog, stream: OutputStream, bytes: Uint8Array, part?: string): void {
  log.written.push([stream, bytes, part]);
  log.bytes += bytes.length + CHUNK_OVERHEAD;
  if (log.bytes <= 2 * REPLAY_BYTES) return;
  const kept = log.written.findIndex(([, old]) => (log.bytes -= old.length + CHUNK_OVERHEAD) <= REPLAY_BYTES);
  log.written.splice(0, kept + 1);
  log.isCut = true;
}

/** Reads, indexes and searches logs on a worker thread, so that the caller's thread never waits. */
export function startLogHost(workerPath: string): LogHost {
  const logs = new Map<number, OpenLog>();
  const views = new Map<number, OpenView>();
  const terminals = new Map<number, OpenTerminal>();
  let lastId = 0;
  let catalog: Catalog | undefined;

  const offered: HostSide = {
    view: (id) => ({
      changed(summary) {
        const view = views.get(id);
        view?.onChange((view.last = renumbered(summary)));
      },
    }),
    terminal: (id) => ({ print: (text) => terminals.get(id)?.listener.print(text) }),
  };
  const channel = openChannel(workerPath, offered, { onRestart: restore, onGiveUp: showFailure });
  const { once, repeated } = channel;

  const renumbered = (summary: Summary): Summary => ({
    ...summary,
    revision: summary.revision + channel.deaths * REVISIONS_A_WORKER,
    statementsRevision: summary.statementsRevision + channel.deaths * REVISIONS_A_WORKER,
  });

  function showFailure({ message }: Error): void {
    for (const { last, onChange } of views.values())
      if (last) onChange({ ...last, isLive: false, progress: undefined, error: message });
  }

  function restore(): void {
    if (catalog) quietly(once.reader().setCatalog(catalog));
    for (const [id, { options, written, isCut, ended }] of logs) {
      quietly(once.registry().openLog(id, options));
      if (isCut) quietly(once.log(id).write("stdout", Buffer.from(LOST), written[0]?.[2]));
      for (const [stream, bytes, part] of written) quietly(once.log(id).write(stream, bytes, part));
      for (const part of ended) quietly(once.log(id).end(part));
    }
    for (const [id, { log, query, look }] of views) {
      quietly(once.registry().openView(id, log));
      if (query) quietly(once.view(id).setQuery(query));
      if (look) quietly(once.view(id).setLook(look));
    }
    for (const [id, { look, columns, isHeld, listener }] of terminals) {
      quietly(once.registry().openTerminal(id, look, columns));
      quietly(once.terminal(id).setHeld(isHeld));
      listener.restarted();
    }
  }

  async function close(id: number): Promise<void> {
    logs.delete(id);
    terminals.delete(id);
    for (const [key, { log }] of views) if (key === id || log === id) views.delete(key);
    if (!channel.hasEnded) await once.registry().close(id);
  }

  async function openView(log: number, onChange: (summary: Summary) => void): Promise<LogView> {
    const id = ++lastId;
    const view: OpenView = { log, onChange };
    views.set(id, view);
    await once.registry().openView(id, log);
    const onWorker = repeated.view(id);
    return extend(onWorker, {
      async setQuery(query: Query) {
        await onWorker.setQuery(query);
        view.query = query;
      },
      async setLook(look: Look) {
        await onWorker.setLook(look);
        view.look = look;
      },
      summary: () => onWorker.summary().then(renumbered),
      close: () => close(id),
    });
  }

  async function open(options: LogOptions): Promise<Log> {
    const id = ++lastId;
    const log: OpenLog = { options, written: [], bytes: 0, ended: new Set() };
    logs.set(id, log);
    await once.registry().openLog(id, options);
    const isOpen = (): boolean => logs.has(id) && !channel.hasEnded;
    return {
      id,
      async write(stream, given, part) {
        if (!isOpen()) return;
        const bytes = trimmed(given);
        keepForReplay(log, stream, bytes, part);
        await once.log(id).write(stream, bytes, part);
      },
      async end(part) {
        log.ended.add(part);
        if (isOpen()) await once.log(id).end(part);
      },
      openView: (onChange) => openView(id, onChange),
      close: () => close(id),
    };
  }

  function openTerminal(look: TerminalLook, columns: number, listener: TerminalListener): TerminalRenderer {
    const id = ++lastId;
    const terminal: OpenTerminal = { look, listener, columns, isHeld: false };
    terminals.set(id, terminal);
    quietly(once.registry().openTerminal(id, look, columns));
    return {
      push: (stream, bytes) => repeated.terminal(id).push(stream, trimmed(bytes)),
      resize: (now) => quietly(once.terminal(id).resize((terminal.columns = now))),
      setHeld: (isHeld) => quietly(once.terminal(id).setHeld((terminal.isHeld = isHeld))),
      flush: () => repeated.terminal(id).flush(),
      end: () =>
        repeated
          .terminal(id)
          .end()
          .finally(() => quietly(close(id))),
    };
  }

  return extend(repeated.reader(), {
    open,
    openTerminal,
    setCatalog: (given: Catalog) => repeated.reader().setCatalog((catalog = given)),
    close: channel.stop,
  });
}
