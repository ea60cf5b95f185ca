import { dirname } from "node:path";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type Diagnostic,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { getLogger } from "../../shared/logger/root.js";
import { createAnalyzer, isCheckable } from "../analyzer.js";
import type { Finding } from "../finding.js";
import { projectRoot, Workspace } from "../project/workspace.js";
import { logToClient } from "./client-log.js";
import { pathOf, toCodeActions, toDiagnostic } from "./conversions.js";

const log = getLogger("logwright.server");

export function serve(connection: Connection): void {
  logToClient(connection);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const analyzer = createAnalyzer(workspace);
  let client: ClientCapabilities = {};

  async function findingsIn(document: TextDocument): Promise<readonly Finding[]> {
    try {
      return isCheckable(pathOf(document)) ? (await analyzer.analyze(pathOf(document))).findings : [];
    } catch (error) {
      log.error("Cannot check {}", document.uri, error);
      return [];
    }
  }

  const diagnose = async (document: TextDocument): Promise<Diagnostic[]> =>
    (await findingsIn(document)).map((finding) => toDiagnostic(document, finding));
  const pulls = (): boolean => client.textDocument?.diagnostic !== undefined;

  async function push(document: TextDocument): Promise<void> {
    await connection.sendDiagnostics({
      uri: document.uri,
      version: document.version,
      diagnostics: await diagnose(document),
    });
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    for (const { uri } of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []))
      workspace.addRoot(projectRoot(pathOf({ uri })));
    return {
      serverInfo: { name: "logwright" },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        diagnosticProvider: pulls() ? { interFileDependencies: true, workspaceDiagnostics: false } : undefined,
      },
    };
  });

  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    void connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: "**/*.java" }],
    });
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const change of changes) workspace.fileChanged(pathOf(change));
    if (!pulls()) documents.all().forEach((document) => void push(document));
    else if (client.workspace?.diagnostics?.refreshSupport) void connection.languages.diagnostics.refresh();
  });

  documents.onDidOpen(({ document }) => {
    if (document.uri.startsWith("file:")) workspace.addRoot(projectRoot(dirname(pathOf(document))));
  });

  documents.onDidChangeContent(({ document }) => {
    workspace.setText(pathOf(document), document.getText());
    if (!pulls()) void push(document);
  });

  documents.onDidClose(({ document }) => {
    workspace.setText(pathOf(document), undefined);
    if (!pulls()) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
  });

  connection.languages.diagnostics.on(async ({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return { kind: "full", items: document ? await diagnose(document) : [] };
  });

  connection.onCodeAction(async ({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return [];
    // The cursor is rarely on the two characters of a placeholder, so anywhere on its line will do.
    const start = document.offsetAt({ line: range.start.line, character: 0 });
    const end = document.offsetAt({ line: range.end.line + 1, character: 0 });
    return (await findingsIn(document))
      .filter(({ span }) => span.start < end && span.end >= start)
      .flatMap((finding) => toCodeActions(document, finding));
  });

  documents.listen(connection);
  connection.listen();
}
