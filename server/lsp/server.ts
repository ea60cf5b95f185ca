import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type {
  CallMethod,
  CallParams,
  CatalogChangedMethod,
  CatalogMethod,
  CheckWorkspaceMethod,
  CheckWorkspaceParams,
  ConditionsMethod,
  ConditionsParams,
  ConditionsResult,
  FindingsMethod,
  FindingsParams,
  InitializationOptions,
  PatternsMethod,
  PatternsResult,
  PlaceholdersMethod,
  PlacesMethod,
  PlacesParams,
  QueriesMethod,
  QueriesParams,
  QueriesResult,
  RunnablesMethod,
  RunnablesResult,
} from "../../protocol/messages.js";
import { getLogger } from "../../shared/logger/root.js";
import { conditionsFor } from "../features/conditions.js";
import { declaredPatterns } from "../project/patterns.js";
import { runnablesIn } from "../project/runnables/index.js";
import { readingNear } from "../settings/nearest.js";
import { workspaceFormats } from "../settings/workspace-formats.js";
import { callAt } from "./calls.js";
import { diskChanged, filesCameOrWent, type Followers, textChanged } from "./changes.js";
import { checkWorkspace } from "./check-workspace.js";
import { logToClient } from "./client-log.js";
import { CODE_ACTION_KINDS, codeActions } from "./code-actions.js";
import { completion, definition, TRIGGER_CHARACTERS } from "./configuration.js";
import { pathOf } from "./conversions.js";
import { findings } from "./findings.js";
import { askForSections, SECTION, toFolders } from "./folders.js";
import { SHOW_EDIT } from "./levels.js";
import { highlights, hover, placeholders, semanticTokens, TOKEN_LEGEND } from "./presentation.js";
import { diagnosticsOf, Problems } from "./problems.js";
import { Project, type Snapshot } from "./project.js";
import { WorkspaceCatalog } from "./workspace-catalog.js";

const log = getLogger("logwright.server");

const PLACEHOLDERS: PlaceholdersMethod = "logwright/placeholders";
const CHECK_WORKSPACE: CheckWorkspaceMethod = "logwright/checkWorkspace";
const CONDITIONS: ConditionsMethod = "logwright/conditions";
const FINDINGS: FindingsMethod = "logwright/findings";
const PATTERNS: PatternsMethod = "logwright/patterns";
const QUERIES: QueriesMethod = "logwright/queries";
const RUNNABLES: RunnablesMethod = "logwright/runnables";
const CATALOG: CatalogMethod = "logwright/catalog";
const CATALOG_CHANGED: CatalogChangedMethod = "logwright/catalogChanged";
const CALL: CallMethod = "logwright/call";
const PLACES: PlacesMethod = "logwright/places";

export function serve(connection: Connection): void {
  logToClient(connection);
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize((params) => ({
    serverInfo: { name: "logwright" },
    capabilities: initialize(connection, documents, params),
  }));
  documents.listen(connection);
  connection.listen();
}

function initialize(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  params: InitializeParams,
): ServerCapabilities {
  const { textDocument, workspace } = params.capabilities;
  const { paintsPlaceholders, pushesDiagnostics }: InitializationOptions = params.initializationOptions ?? {};
  const pulls = textDocument?.diagnostic !== undefined && !pushesDiagnostics;
  const project = new Project();
  const problems = new Problems(connection, project, {
    pulls,
    onAnalyzed(snapshot) {
      if (paintsPlaceholders) void connection.sendNotification(PLACEHOLDERS, placeholders(snapshot));
    },
    onSettled() {
      if (pulls && workspace?.diagnostics?.refreshSupport) void connection.languages.diagnostics.refresh();
    },
  });
  const catalog = new WorkspaceCatalog(project, () => void connection.sendNotification(CATALOG_CHANGED));
  const followers = { project, problems, catalog };
  followEditor(connection, params, followers);
  followDocuments(documents, followers);
  answerRequests(connection, documents, followers, params.capabilities);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
    hoverProvider: true,
    completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
    definitionProvider: true,
    executeCommandProvider: { commands: [SHOW_EDIT] },
    documentHighlightProvider: true,
    semanticTokensProvider: paintsPlaceholders ? undefined : { legend: TOKEN_LEGEND, full: true },
    diagnosticProvider: pulls ? { interFileDependencies: true, workspaceDiagnostics: false } : undefined,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Follows the editor's folders, their settings and their files on disk. */
function followEditor(connection: Connection, params: InitializeParams, followers: Followers): void {
  const { project, problems, catalog } = followers;
  const { workspace: client } = params.capabilities;
  let uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  let pushedSettings: unknown;

  async function reload(): Promise<void> {
    const folders = uris;
    const sections = client?.configuration
      ? askForSections(connection, folders)
      : Promise.resolve([...folders, undefined].map(() => pushedSettings));
    await project.setFolders(sections.then((each) => toFolders(folders, each)));
    problems.refreshLater(problems.covered);
    catalog.refreshLater();
    filesCameOrWent(followers);
  }

  connection.onInitialized(() => {
    void reload();
    if (client?.didChangeConfiguration?.dynamicRegistration)
      void connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
    // Everything, since a folder that is moved or deleted matches no narrower pattern.
    if (client?.didChangeWatchedFiles?.dynamicRegistration)
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] });
    if (!client?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      uris = [...uris.filter((uri) => !removed.some((folder) => folder.uri === uri)), ...added.map(({ uri }) => uri)];
      void reload();
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    pushedSettings = settings?.[SECTION];
    void reload();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach((event) => diskChanged(followers, event)));
}

function followDocuments(documents: TextDocuments<TextDocument>, followers: Followers): void {
  const { project, problems } = followers;
  function follow(document: TextDocument, isChanged: boolean): void {
    if (isChanged) textChanged(followers, pathOf(document));
    void problems.refresh(pathOf(document));
  }
  documents.onDidChangeContent(({ document }) => follow(document, project.update(document)));
  documents.onDidSave(({ document }) => {
    project.save(document);
    problems.refreshLater([]);
  });
  documents.onDidClose(({ document }) => follow(document, project.close(document)));
}

function answerRequests(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  { project, problems, catalog }: Followers,
  client: ClientCapabilities,
): void {
  /** A failure is logged, not returned: the editor would show it on every keystroke. */
  async function answer<T>(
    { uri }: TextDocumentIdentifier,
    feature: (snapshot: Snapshot) => T | Promise<T>,
    ifFailed: (path: string, error: unknown) => T | null = () => null,
  ): Promise<T | null> {
    const document = documents.get(uri);
    if (!document) return null;
    try {
      return await feature(await project.snapshot(pathOf(document)));
    } catch (error) {
      log.error("Cannot analyse {}", uri, error);
      return ifFailed(pathOf(document), error);
    }
  }

  connection.languages.diagnostics.on(async ({ textDocument }) => ({
    kind: "full",
    items: (await answer(textDocument, diagnosticsOf, (path, error) => problems.refusalOf(path, error))) ?? [],
  }));
  connection.languages.semanticTokens.on(
    async ({ textDocument }) => (await answer(textDocument, semanticTokens)) ?? { data: [] },
  );
  connection.onHover(({ textDocument, position }) =>
    answer(textDocument, (snapshot) => hover(project, snapshot, position)),
  );
  connection.onCompletion((params) => completion(project, params));
  connection.onDefinition((params) =>
    definition(project, params, client.textDocument?.definition?.linkSupport === true),
  );
  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const shown = given?.[0] as Location | undefined;
    if (command === SHOW_EDIT && shown)
      await connection.window.showDocument({ uri: shown.uri, selection: shown.range, takeFocus: true });
  });
  connection.onDocumentHighlight(({ textDocument, position }) =>
    answer(textDocument, (snapshot) => highlights(snapshot, position)),
  );
  connection.onCodeAction((params) =>
    answer(params.textDocument, (snapshot) => codeActions(project, snapshot, params, client)),
  );
  connection.onRequest(PATTERNS, (): Promise<PatternsResult> =>
    project.inTurn(undefined, async ({ workspace }) => {
      const { paths } = project.folders;
      const say = (message: string): void => log.warn("{}", message);
      return [...workspaceFormats(workspace, paths, say), ...(await declaredPatterns(workspace, paths[0] ?? "", say))];
    }),
  );
  connection.onRequest(QUERIES, async ({ places }: QueriesParams): Promise<QueriesResult> => {
    const { saved, rules, sources } = await readingNear(places, ["queries", "highlights", "sources"], (message) =>
      log.warn("{}", message),
    );
    return { saved, rules, ...(sources.length > 0 && { sources }) };
  });
  connection.onRequest(CALL, (params: CallParams) =>
    answer(params, (snapshot) => callAt(project, snapshot, params.position)),
  );
  connection.onRequest(RUNNABLES, (): Promise<RunnablesResult> =>
    project.inTurn(undefined, async ({ workspace }) =>
      runnablesIn(workspace, project.folders.paths, (message) => log.warn("{}", message)),
    ),
  );
  connection.onRequest(CONDITIONS, (params: ConditionsParams): Promise<ConditionsResult> => {
    const path = pathOf(params);
    return project.inTurn(path, ({ analyzer }) => conditionsFor(analyzer, path, params.key, params.message));
  });
  connection.onRequest(CATALOG, () => catalog.get());
  connection.onRequest(PLACES, (params: PlacesParams) => catalog.placesIn(pathOf(params)));
  connection.onRequest(FINDINGS, (params: FindingsParams, token) => findings(project, params, token));
  connection.onRequest(CHECK_WORKSPACE, (params: CheckWorkspaceParams | undefined, token) =>
    checkWorkspace(project, problems, connection.window.attachWorkDoneProgress(params?.workDoneToken), token),
  );
}
