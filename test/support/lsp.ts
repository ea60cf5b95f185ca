import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { startCli } from "./cli.js";

/** A minimal client of `logwright lsp --stdio`. It takes pushed diagnostics unless its capabilities say otherwise. */
export async function startLsp(folder, capabilities = {}) {
  const child = startCli(["lsp", "--stdio"], { cwd: folder });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const diagnostics = new Map();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => void diagnostics.set(params.uri, params.diagnostics),
  );
  connection.listen();
  const uriOf = (name) => pathToFileURL(`${folder}/${name}`).href;
  await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  await connection.sendNotification("initialized", {});
  let version = 1;
  return {
    connection,
    uriOf,
    diagnostics: (name) => diagnostics.get(uriOf(name)),
    open: (name, text, languageId = "java") =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uriOf(name), languageId, version, text },
      }),
    change: (name, text) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ text }],
      }),
  };
}
