import { Disposable, type ExtensionContext, window } from "vscode";
import { workspaceSourceFiles } from "../links/source-files.js";
import type { Reopener } from "../sources/reopen.js";
import type { Workbench } from "./connection.js";
import { registerEditor } from "./editor.js";
import { pageStates } from "./page-states.js";
import { registerView } from "./view.js";

/** Registers the log view in the bottom panel, and as an editor for log files. */
export function registerPanel(
  { extensionUri, workspaceState }: ExtensionContext,
  parts: Pick<Workbench, "registry" | "team" | "projects" | "levels">,
  reopener: Reopener,
): Disposable {
  const states = pageStates(workspaceState, (message) => void window.showWarningMessage(message));
  const workbench = { ...parts, extensionUri, states, sourceFiles: workspaceSourceFiles() };
  return Disposable.from(workbench.sourceFiles, registerView(workbench, reopener), registerEditor(workbench));
}
