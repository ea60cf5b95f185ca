import { Disposable, type Uri, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type {
  CatalogChangedMethod,
  CatalogMethod,
  ConditionsMethod,
  ConditionsParams,
  ConditionsResult,
  PlacesMethod,
  PlacesParams,
  PlacesResult,
} from "../../protocol/messages.js";
import { recordsWithRow } from "../../shared/layout/wrapped-rows.js";
import type { Catalog } from "../../shared/logs/templates/catalog.js";
import type { DeclaredPattern } from "../../shared/logs/parse/declared.js";
import type { Row, Source } from "../../shared/logs/session/api.js";
import type { ClientOnDemand } from "../client.js";
import { log } from "../own-log.js";
import { toRange } from "../ranges.js";
import type { Sources } from "../sources/open-sources.js";
import type { AskForPatterns } from "../sources/patterns.js";
import type { FindPlaces } from "./open.js";
import { type Lines, recordAtLine } from "./record-at.js";

const CATALOG: CatalogMethod = "logwright/catalog";
const CATALOG_CHANGED: CatalogChangedMethod = "logwright/catalogChanged";
const CONDITIONS: ConditionsMethod = "logwright/conditions";
const PLACES: PlacesMethod = "logwright/places";
const SOURCE_FILES = "**/*.{java,kt,kts,ts,tsx,mts,cts,js,jsx,mjs,cjs}";

export interface CatalogConnection extends Disposable {
  /** How many statements the log host knows now. */
  readonly size: number;
  /** Brings the log host up to date, starting the server if need be. It never rejects. */
  load(): Promise<void>;
  /** By the catalog that the log host has now. */
  locate(texts: readonly string[]): Promise<(Source | undefined)[]>;
  /** The record that a line of a document is part of, located in the same way. None while there is no statement. */
  recordAt(document: Lines, line: number): Promise<Row | undefined>;
  /** For a breakpoint that stops at the values in a message of the statement with this key. */
  conditions(file: Uri, key: string, message: string): Promise<ConditionsResult>;
  /** The records that a terminal shows wrapped into this row. None while there is no statement to find for them. */
  recordsWithRow(row: string): Promise<string[]>;
  readonly placesIn: FindPlaces;
}

/** Carries the workspace's statements from the language server to the log host, from the first source on. */
export function connectCatalog(
  sources: Sources,
  start: ClientOnDemand["start"],
  askForPatterns: AskForPatterns,
): CatalogConnection {
  const subscriptions: Disposable[] = [];
  let client: LanguageClient | undefined;
  let patterns: readonly DeclaredPattern[] = [];
  let loading = Promise.resolve();
  let isStale = true;
  let size = 0;

  function reload(): void {
    isStale = true;
    void load();
  }

  async function connect(): Promise<LanguageClient | undefined> {
    // Reading a log is no reason to start a server that could have nothing to say.
    if ((await workspace.findFiles(SOURCE_FILES, "**/node_modules/**", 1)).length === 0) return undefined;
    const started = await start();
    if (!started) return undefined;
    const { State } = await import("vscode-languageclient/node");
    subscriptions.push(
      started.onNotification(CATALOG_CHANGED, reload),
      // A restarted server does not know that we hold a catalog.
      started.onDidChangeState(({ newState }) => newState === State.Running && reload()),
    );
    return started;
  }

  async function fetchCatalog(): Promise<void> {
    if (!isStale || !(client ??= await connect())) return;
    isStale = false;
    patterns = await askForPatterns();
    const catalog = await client.sendRequest<Catalog>(CATALOG);
    await (await sources.host()).setCatalog(catalog);
    size = catalog.statements.length;
  }

  function load(): Promise<void> {
    return (loading = loading.then(fetchCatalog).catch((error) => {
      isStale = true;
      log.warn("Cannot read the workspace's statements", error);
    }));
  }

  subscriptions.push(sources.onDidOpen(load));
  return {
    get size() {
      return size;
    },
    load,
    locate: async (texts) => (size > 0 ? (await sources.host()).locate(texts, patterns) : []),
    recordAt: async (document, line) =>
      size > 0 ? recordAtLine(await sources.host(), await askForPatterns(), document, line) : undefined,
    async conditions(file, key, message) {
      const params: ConditionsParams = { uri: file.toString(), key, message };
      return (await client?.sendRequest<ConditionsResult>(CONDITIONS, params)) ?? [];
    },
    // A mirror's records are laid out on this thread, and a running program's on the worker.
    recordsWithRow: async (row) =>
      size > 0 ? [...recordsWithRow(row), ...(await (await sources.host()).recordsWithRow(row))] : [],
    async placesIn(file) {
      try {
        const params: PlacesParams = { uri: file.toString() };
        const places = (await client?.sendRequest<PlacesResult>(PLACES, params)) ?? [];
        return new Map(places.map(({ key, range }) => [key, toRange(range)]));
      } catch (error) {
        log.warn("Cannot find the statements of {}", file.fsPath, error);
        return new Map();
      }
    },
    dispose: () => Disposable.from(...subscriptions).dispose(),
  };
}
