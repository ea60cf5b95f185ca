import { dirname } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { type Analysis, type Analyzer, createAnalyzer, isCheckable } from "../analysis/analyzer.js";
import { type Configuration, createConfigurations } from "../project/configuration-files.js";
import { type AskLevels, createLevelFinder } from "../project/levels/answers.js";
import { createSettingsFinder, type SettingsFinder } from "../settings/finder.js";
import { projectRoot } from "../workspace/folders.js";
import { pathOf } from "./conversions.js";
import { type Folders, toFolders } from "./folders.js";
import { quietWhileTyping } from "./half-typed.js";
import { WatchedWorkspace } from "./watched-workspace.js";

/** A file's analysis, with the very text that its offsets refer to. */
export interface Snapshot {
  readonly path: string;
  readonly document: TextDocument;
  readonly analysis: Analysis;
}

interface Engine {
  readonly workspace: WatchedWorkspace;
  readonly analyzer: Analyzer;
  readonly settings: SettingsFinder;
  readonly askLevels: AskLevels;
  readonly configurationOf: (path: string) => Promise<Configuration | undefined>;
}

/** The analyzer over the editor's folders and documents. Every feature shares one analysis of a document. */
export class Project {
  folders: Folders = toFolders([], []);
  engine = this.#createEngine();
  readonly #documents = new Map<string, TextDocument>();
  readonly #snapshots = new Map<string, Promise<Snapshot>>();
  #queue: Promise<unknown> = Promise.resolve();

  get openPaths(): string[] {
    return [...this.#documents.keys()];
  }

  /** As the client spells it, where the file is open. */
  uriOf(path: string): string {
    return this.#documents.get(path)?.uri ?? URI.file(path).toString();
  }

  isOpen(path: string): boolean {
    return this.#documents.has(path);
  }

  isExcluded(path: string): boolean {
    return this.folders.scopeOf(path).isExcluded(path) || this.engine.settings.isExcluded(path);
  }

  /** Analyses that are asked for from now on wait for the folders and their settings. */
  async setFolders(pending: Promise<Folders>): Promise<void> {
    this.forgetAnalyses();
    await this.inTurn(undefined, async () => {
      const before = this.folders.paths;
      this.folders = await pending;
      // What was learnt from a folder that is no longer watched would go stale.
      if (before.some((path) => !this.folders.paths.includes(path))) {
        this.engine = this.#createEngine();
        for (const document of this.#documents.values()) this.#load(document);
      }
      for (const path of this.folders.paths) this.engine.workspace.addRoot(projectRoot(path));
    });
  }

  /** Takes note of a document that was opened or edited. Returns whether its text is new. */
  update(document: TextDocument): boolean {
    const path = pathOf(document);
    const isNew = this.isOpen(path) || this.#textOf(path) !== document.getText();
    if (this.isOpen(path)) this.engine.workspace.setText(path, document.getText());
    else this.#load(document);
    this.#documents.set(path, document);
    if (isNew) this.forgetAnalyses();
    return isNew;
  }

  /** Goes back to the file on disk. Returns whether that differs from the document. */
  close(document: TextDocument): boolean {
    const path = pathOf(document);
    this.#documents.delete(path);
    this.#snapshots.delete(path);
    this.engine.workspace.setText(path, undefined);
    const differs = this.#textOf(path) !== document.getText();
    if (differs) this.forgetAnalyses();
    return differs;
  }

  /** Takes note that a document was saved, which bears on no other file. */
  save(document: TextDocument): void {
    this.#snapshots.delete(pathOf(document));
  }

  forgetAnalyses(): void {
    this.#snapshots.clear();
  }

  /** Rejects when the file cannot be read. Only open documents' analyses are kept. */
  snapshot(path: string): Promise<Snapshot> {
    const snapshot = this.#snapshots.get(path) ?? this.inTurn(path, () => this.#analyze(path));
    if (this.isOpen(path)) this.#snapshots.set(path, snapshot);
    return snapshot;
  }

  /** Runs one task at a time, because a task may try out another text for its file. */
  inTurn<T>(path: string | undefined, task: (engine: Engine) => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => {
      const { workspace } = this.engine;
      workspace.reader = path;
      return task(this.engine).finally(() => (workspace.reader = undefined));
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  async #analyze(path: string): Promise<Snapshot> {
    const all = isCheckable(path) ? await this.engine.analyzer.analyze(path) : undefined;
    const found = all ?? { facts: {}, context: { text: "" }, findings: [], notices: [], unrecognised: [] };
    const analysis = this.isExcluded(path) ? { ...found, findings: [], notices: [] } : quietWhileTyping(path, found);
    const { languageId = "", version = 0 } = this.#documents.get(path) ?? {};
    return {
      path,
      analysis,
      document: TextDocument.create(this.uriOf(path), languageId, version, analysis.context.text),
    };
  }

  #load(document: TextDocument): void {
    const path = pathOf(document);
    if (document.uri.startsWith("file:")) this.engine.workspace.addRoot(projectRoot(dirname(path)));
    this.engine.workspace.setText(path, document.getText());
  }

  #textOf(path: string): string | undefined {
    try {
      return this.engine.workspace.text(path);
    } catch {
      return undefined;
    }
  }

  #createEngine(): Engine {
    const workspace = new WatchedWorkspace();
    const settings = createSettingsFinder(workspace, (path) => this.folders.scopeOf(path).settings);
    return {
      workspace,
      settings,
      analyzer: createAnalyzer(workspace, settings),
      askLevels: createLevelFinder(workspace, (path) => settings(path).backend),
      configurationOf: createConfigurations(workspace),
    };
  }
}
