import {
  commands,
  Disposable,
  ThemeIcon,
  window,
  workspace,
  type Memento,
  type Terminal,
  type WorkspaceFolder,
} from "vscode";
import { describeError } from "../../shared/util/errors.js";
import { withoutLinks } from "../labels.js";
import type { Program } from "../sources/source.js";
import type { Launcher } from "./launcher.js";
import type { Project, Projects } from "./projects.js";
import { askForCommand } from "./prompt.js";
import { currentFolder, explainTrust, folderOf, programInWorkspace } from "./workspace.js";

export const RUN_PROJECT = "logwright.runProject";

const keyOf = (command: string, folder: WorkspaceFolder | undefined): string => `${folder?.uri.fsPath}\n${command}`;

export function registerRunCommand(memory: Memento, launcher: Launcher, projects: Projects): Disposable {
  const running = new Map<Program, { readonly key: string; readonly ended: Promise<void> }>();
  /** Each stays open for reading until its command is run again. */
  const finished = new Map<Terminal, string>();

  async function show(program: Program): Promise<void> {
    const terminal = window.createTerminal({
      name: program.name,
      iconPath: new ThemeIcon("output"),
      pty: await launcher.terminalFor(program, { closeAtEnd: false }),
    });
    terminal.show();
    for (const [old, description] of finished) if (description === program.description) old.dispose();
    program.attach({
      end: () => void (terminal.exitStatus === undefined && finished.set(terminal, program.description)),
    });
  }

  async function start(definition: unknown, folder: WorkspaceFolder | undefined, name?: string): Promise<void> {
    try {
      const program = programInWorkspace(definition, folder, name);
      const ended = new Promise((end) => program.attach({ end })).then(() => void running.delete(program));
      running.set(program, { key: keyOf(program.description, folder), ended });
      await show(program).catch((error) => {
        running.delete(program);
        throw error;
      });
    } catch (error) {
      void window.showErrorMessage(`Logwright: ${describeError(error)}`);
    }
  }

  async function runProject(project: Project): Promise<void> {
    if (!workspace.isTrusted) return void explainTrust();
    const folder = folderOf(project);
    if (!folder) return void window.showErrorMessage(`Logwright: ${project.folder} is no longer in the workspace.`);
    // A second copy of a server would only fail on its port.
    const [program, run] = [...running].find(([, { key }]) => key === keyOf(project.command, folder)) ?? [];
    if (program && run) {
      if (!(await window.showInformationMessage(withoutLinks(`${project.name} is running.`), "Restart"))) return;
      if (running.has(program)) program.interrupt();
      await run.ended;
    }
    await start(project.command, folder, project.name);
  }

  async function run(argument?: unknown): Promise<void> {
    if (!workspace.isTrusted) return void explainTrust();
    launcher.prepare();
    const folder = currentFolder();
    if (argument !== undefined && argument !== null) return start(argument, folder);
    const choice = await askForCommand(memory, folder, projects.list());
    if (choice) await (choice.project ? runProject(choice.project) : start(choice.command, folder));
  }

  return Disposable.from(
    commands.registerCommand("logwright.runCommand", run),
    commands.registerCommand(RUN_PROJECT, runProject),
    window.onDidCloseTerminal((terminal) => finished.delete(terminal)),
  );
}
