import { window, workspace, type ExtensionContext, type TextDocument } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { describeError } from "../shared/errors.js";
import { log } from "./own-log.js";

const LANGUAGES = ["java"];
/** What a person edits. Old revisions (`git:`) and decompiled classes (`jdt:`) would only fill the Problems view. */
const SCHEMES = ["file", "untitled"];

/** Starts the language server when the first document for it opens. Returns the function that stops it. */
export function startClientOnDemand(context: ExtensionContext): () => Promise<void> {
  let client: LanguageClient | undefined;

  async function start(): Promise<void> {
    listener.dispose();
    try {
      client = await createClient(context.asAbsolutePath("dist/server.cjs"));
      await client.start();
      log.info("The language server is running");
    } catch (error) {
      log.error("The language server did not start", error);
      void window.showErrorMessage(`Logwright cannot start its language server: ${describeError(error)}`);
    }
  }

  const listener = workspace.onDidOpenTextDocument((document) => void (isChecked(document) && start()));
  context.subscriptions.push(listener);
  if (workspace.textDocuments.some(isChecked)) void start();
  return async () => {
    if (client?.isRunning()) await client.dispose();
  };
}

function isChecked({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.includes(languageId) && SCHEMES.includes(uri.scheme);
}

/** The client's own error handler restarts a crashed server, and tells the user if it crashes five times in a row. */
async function createClient(module: string): Promise<LanguageClient> {
  // Loaded late: it is most of the bundle, and running a command does not need it.
  const { LanguageClient, TransportKind } = await import("vscode-languageclient/node");
  return new LanguageClient(
    "logwright",
    "Logwright Language Server",
    { module, transport: TransportKind.ipc },
    { documentSelector: LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))) },
  );
}
