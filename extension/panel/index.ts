import { Disposable, type ExtensionContext } from "vscode";
import { workspaceSourceFiles } from "../links/source-files.js";
import type { SourceRegistry } from "../sources/registry.js";
import { registerEditor } from "./editor.js";
import { registerView } from "./view.js";

/** Registers the log view in the bottom panel, and as an editor for log files. */
export function registerPanel({ extensionUri }: ExtensionContext, registry: SourceRegistry): Disposable {
  const workbench = { extensionUri, sourceFiles: workspaceSourceFiles() };
  return Disposable.from(workbench.sourceFiles, registerView(registry, workbench), registerEditor(registry, workbench));
}
