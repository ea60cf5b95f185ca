import assert from "node:assert/strict";
import * as vscode from "vscode";
import { type Cases, eventually, openExample } from "./helpers.js";

const findingCount = ({ uri }: vscode.TextDocument) => vscode.languages.getDiagnostics(uri).length;

export const actionCases: Cases = {
  async "Fix All mends a file"() {
    const document = await openExample("Inventory");
    await eventually(() => findingCount(document), 1);
    await vscode.commands.executeCommand("editor.action.fixAll");
    await eventually(() => findingCount(document), 0);
    assert.match(document.getText(), /Stock of \{\} is running low/);
  },

  async "a change of settings takes effect at once"() {
    const document = await openExample("Inventory");
    const settings = vscode.workspace.getConfiguration("logwright", document.uri);
    await eventually(() => findingCount(document), 1);
    await settings.update("rules", { "placeholder-style": "off" }, vscode.ConfigurationTarget.Workspace);
    await eventually(() => findingCount(document), 0);
    await settings.update("rules", undefined, vscode.ConfigurationTarget.Workspace);
    await eventually(() => findingCount(document), 1);
  },
};
