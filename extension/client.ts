import { type ExtensionContext, languages, type TextDocument, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { InitializationOptions } from "../protocol/messages.js";
import { describeError } from "../shared/util/errors.js";
import { registerCheckWorkspace } from "./check-workspace.js";
import {
  APPLICATION_FILES,
  CHECKED_FILES,
  LANGUAGES,
  mayLog,
  SCHEMES,
  setsLogging,
  SUPPORTING_FILES,
} from "./documents.js";
import { log } from "./own-log.js";
import { paintPlaceholders } from "./placeholders.js";

const byPath = (pattern: string): { scheme: string; pattern: string } => ({ scheme: "file", pattern });

export interface ClientOnDemand {
  /** Gives undefined if the server cannot start. */
  readonly start: () => Promise<LanguageClient | undefined>;
  readonly stop: () => Promise<void>;
}

/** Starts the language server when a document or a command first needs it. */
export function startClientOnDemand(context: ExtensionContext): ClientOnDemand {
  let started: Promise<LanguageClient | undefined> | undefined;

  async function launch(): Promise<LanguageClient | undefined> {
    for (const listener of listeners) listener.dispose();
    try {
      const client = await createClient(context.asAbsolutePath("dist/server.cjs"));
      context.subscriptions.push(paintPlaceholders(client));
      await client.start();
      log.info("The language server is running");
      return client;
    } catch (error) {
      log.error("The language server did not start", error);
      void window.showErrorMessage(`Logwright cannot start its language server: ${describeError(error)}`);
      return undefined;
    }
  }

  const start = (): Promise<LanguageClient | undefined> => (started ??= launch());
  const startFor = (document: TextDocument): void => void (needsServer(document) && start());
  const listeners = [
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
  ];
  context.subscriptions.push(...listeners, registerCheckWorkspace(start));
  workspace.textDocuments.forEach(startFor);
  return {
    start,
    async stop() {
      const client = await started;
      if (client?.isRunning()) await client.dispose();
    },
  };
}

function needsServer(document: TextDocument): boolean {
  if (!SCHEMES.includes(document.uri.scheme)) return false;
  if (languages.match(byPath(APPLICATION_FILES), document) > 0) return setsLogging(document.getText());
  return languages.match(CHECKED_FILES.map(byPath), document) > 0 || mayLog(document);
}

/** The client's own error handler restarts a crashed server, and tells the user if it crashes five times in a row. */
async function createClient(module: string): Promise<LanguageClient> {
  // Loaded late: it is a bundle of its own, larger than the extension, and running a command does not need it.
  const { LanguageClient, TransportKind } = await import("vscode-languageclient/node");
  return new LanguageClient(
    "logwright",
    "Logwright Language Server",
    { module, transport: TransportKind.ipc },
    {
      documentSelector: [
        ...LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
        ...[...CHECKED_FILES, APPLICATION_FILES, ...SUPPORTING_FILES].map(byPath),
      ],
      initializationOptions: { paintsPlaceholders: true, pushesDiagnostics: true } satisfies InitializationOptions,
    },
  );
}
