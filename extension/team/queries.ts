import { dirname } from "node:path";
import { Disposable, type Event, EventEmitter, workspace } from "vscode";
import type { QueriesMethod, QueriesParams, QueriesResult } from "../../protocol/messages.js";
import type { TeamQueries } from "../../shared/logs/session/questions.js";
import type { NamedSource } from "../../shared/logs/source/named.js";
import type { ClientOnDemand } from "../client.js";
import { log } from "../own-log.js";
import { nearestSettings, SETTINGS_FILE } from "./settings-file.js";

const QUERIES: QueriesMethod = "logwright/queries";
const SETTINGS_FILES = `**/${SETTINGS_FILE}`;

/** The named queries, highlight rules and sources of the workspace's logwright.json files, as they were last saved. */
export interface Team extends Disposable {
  /** Undefined until they have been read, which the first call starts. `onDidChange` fires then. */
  current(): TeamQueries | undefined;
  /** Empty until they have been read. */
  sources(): readonly NamedSource[];
  /** Reads them again. It never rejects. */
  reload(): Promise<void>;
  readonly onDidChange: Event<void>;
}

export function followTeam(start: ClientOnDemand["start"]): Team {
  const changed = new EventEmitter<void>();
  let known: QueriesResult | undefined;
  let loading = Promise.resolve();
  let listeners: Disposable | undefined;

  async function ask(): Promise<QueriesResult> {
    const files = await workspace.findFiles(SETTINGS_FILES, "**/node_modules/**");
    const folders = workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
    // The server knows the language. Reading a log is no reason to start one that could have nothing to say.
    const client = files.length > 0 || folders.some(nearestSettings) ? await start() : undefined;
    const params: QueriesParams = { places: [...folders, ...files.map(({ fsPath }) => dirname(fsPath)).sort()] };
    return (await client?.sendRequest<QueriesResult>(QUERIES, params)) ?? { saved: {}, rules: [] };
  }

  async function load(): Promise<void> {
    const before = known;
    try {
      known = await ask();
    } catch (error) {
      log.warn("Cannot read the queries of logwright.json", error);
      known ??= { saved: {}, rules: [] };
    }
    if (JSON.stringify(known) !== JSON.stringify(before)) changed.fire();
  }

  function watch(): Disposable {
    const watcher = workspace.createFileSystemWatcher(SETTINGS_FILES);
    const events = [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete];
    return Disposable.from(
      watcher,
      ...events.map((event) => event(reload)),
      workspace.onDidChangeWorkspaceFolders(reload),
    );
  }

  function reload(): Promise<void> {
    listeners ??= watch();
    return (loading = loading.then(load));
  }

  return {
    current() {
      if (!listeners) void reload();
      return known && { saved: known.saved, rules: known.rules };
    },
    sources: () => known?.sources ?? [],
    reload,
    onDidChange: changed.event,
    dispose() {
      listeners?.dispose();
      changed.dispose();
    },
  };
}
