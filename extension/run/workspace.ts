import { homedir } from "node:os";
import { dirname } from "node:path";
import { commands, env, Uri, window, workspace, type WorkspaceFolder } from "vscode";
import { createProgram } from "../sources/program.js";
import type { Program } from "../sources/source.js";
import { readDefinition } from "./definition.js";
import type { Project } from "./projects.js";

const UNTRUSTED = "Logwright runs nothing in an untrusted workspace.";

export async function explainTrust(message = UNTRUSTED): Promise<void> {
  if (await window.showWarningMessage(message, "Manage Workspace Trust")) {
    await commands.executeCommand("workbench.trust.manage");
  }
}

/** The one way from a definition to a program, so that nothing runs without the workspace's trust. */
export function programInWorkspace(definition: unknown, folder: WorkspaceFolder | undefined, name?: string): Program {
  if (!workspace.isTrusted) throw new Error(UNTRUSTED);
  // On Windows the default profile may be wsl.exe or another program that takes no `-c`.
  const shell = (process.platform !== "win32" && env.shell) || true;
  const options = readDefinition(definition, folder?.uri.fsPath ?? folderWithoutWorkspace(), shell);
  return createProgram({ ...options, appRoot: env.appRoot }, name);
}

/** The folder of the file being edited, else the first. */
export function currentFolder(): WorkspaceFolder | undefined {
  const uri = window.activeTextEditor?.document.uri;
  return (uri && workspace.getWorkspaceFolder(uri)) ?? workspace.workspaceFolders?.[0];
}

export const folderOf = ({ folder }: Project): WorkspaceFolder | undefined =>
  workspace.getWorkspaceFolder(Uri.file(folder));

function folderWithoutWorkspace(): string {
  const uri = window.activeTextEditor?.document.uri;
  return uri?.scheme === "file" ? dirname(uri.fsPath) : homedir();
}
