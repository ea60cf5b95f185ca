import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { startCli } from "./cli.js";

/**
 * A minimal client of `logwright lsp --stdio`. It takes pushed diagnostics unless its capabilities say otherwise.
 * `folders` and the keys of `settings` are relative to `folder`.
 */
export async function startLsp(folder, capabilities = {}, { folders = ["."], settings = {}, options = {} } = {}) {
  const child = startCli(["lsp", "--stdio"], { cwd: folder });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (name) => pathToFileURL(name === "." ? folder : `${folder}/${name}`).href;
  const toFolder = (name) => ({ uri: uriOf(name), name });
  const diagnostics = new Map();
  const texts = new Map();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => void diagnostics.set(params.uri, params.diagnostics),
  );
  connection.onRequest("client/registerCapability", () => null);
  connection.onRequest("workspace/configuration", ({ items }) =>
    items.map(({ scopeUri }) => Object.entries(settings).find(([name]) => uriOf(name) === scopeUri)?.[1] ?? null),
  );
  connection.listen();
  const { capabilities: offered } = await connection.sendRequest("initialize", {
    processId: null,
    workspaceFolders: folders.map(toFolder),
    initializationOptions: options,
    capabilities: { workspace: { configuration: true, workspaceFolders: true }, ...capabilities },
  });
  await connection.sendNotification("initialized", {});

  let version = 1;
  const documentOf = (name) => TextDocument.create(uriOf(name), "", version, texts.get(name));
  const rules = (name) => (diagnostics.get(uriOf(name)) ?? []).map(({ code }) => code);
  const ask = (method, name, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params });
  return {
    connection,
    offered,
    uriOf,
    documentOf,
    ask,
    diagnostics: (name) => diagnostics.get(uriOf(name)),
    rules,
    expectRules: (name, expected) => expect.poll(() => rules(name), { timeout: 60_000 }).toEqual(expected),
    open(name, text = fs.readFileSync(`${folder}/${name}`, "utf8"), languageId = "java") {
      texts.set(name, text);
      return connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uriOf(name), languageId, version, text },
      });
    },
    change(name, text) {
      texts.set(name, text);
      return connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ text }],
      });
    },
    close: (name) => connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } }),
    /** The text that a code action leaves. */
    applied: (name, { edit }) => TextDocument.applyEdits(documentOf(name), edit.changes[uriOf(name)]),
    onDisk: (kind, name) =>
      connection.sendNotification("workspace/didChangeWatchedFiles", {
        changes: [{ uri: uriOf(name), type: ["created", "changed", "deleted"].indexOf(kind) + 1 }],
      }),
    changeFolders: (added, removed) =>
      connection.sendNotification("workspace/didChangeWorkspaceFolders", {
        event: { added: added.map(toFolder), removed: removed.map(toFolder) },
      }),
    checkWorkspace: () => connection.sendRequest("logwright/checkWorkspace", {}),
  };
}
