import { type Memento, type QuickPickItem, QuickPickItemKind, ThemeIcon, window, type WorkspaceFolder } from "vscode";
import { withoutIcons } from "../labels.js";
import type { Project } from "./projects.js";
import { folderOf } from "./workspace.js";

const HISTORY_KEY = "recentCommands";
const HISTORY_LENGTH = 10;

interface Choice {
  readonly command: string;
  /** The project that it runs, if it is known to run one. */
  readonly project?: Project;
}

type Item = QuickPickItem & Partial<Choice>;

/** Asks for a command line, offering the last ones and those of the workspace's projects. */
export async function askForCommand(
  memory: Memento,
  folder: WorkspaceFolder | undefined,
  projects: Promise<readonly Project[]>,
): Promise<Choice | undefined> {
  const history = memory.get<string[]>(HISTORY_KEY, []);
  const choice = await pick(history, folder, projects);
  // A command of the history is run in the current folder, where another folder's would be wrong.
  if (choice && (!choice.project || isIn(choice.project, folder)))
    await memory.update(HISTORY_KEY, [...new Set([choice.command, ...history])].slice(0, HISTORY_LENGTH));
  return choice;
}

const isIn = (project: Project, folder: WorkspaceFolder | undefined): boolean =>
  folderOf(project)?.index === folder?.index;

function itemsOf(
  history: readonly string[],
  folder: WorkspaceFolder | undefined,
  projects: readonly Project[],
): Item[] {
  const edit = [{ iconPath: new ThemeIcon("edit"), tooltip: "Edit before running" }];
  function itemOf(command: string, project: Project | undefined): Item {
    const isElsewhere = project && !isIn(project, folder);
    const about = project && [project.name, project.kind, ...(isElsewhere ? [`in ${folderOf(project)?.name}`] : [])];
    const description = about && withoutIcons(about.join(" · "));
    return { command, project, label: withoutIcons(command), description, buttons: isElsewhere ? [] : edit };
  }
  const recent = history.map((command) =>
    itemOf(
      command,
      projects.find((project) => project.command === command && isIn(project, folder)),
    ),
  );
  const others = projects.filter((project) => !recent.some((item) => item.project === project));
  const heading = others.length > 0 ? [{ label: "projects", kind: QuickPickItemKind.Separator }] : [];
  return [...recent, ...heading, ...others.map((project) => itemOf(project.command, project))];
}

function pick(
  history: readonly string[],
  folder: WorkspaceFolder | undefined,
  projects: Promise<readonly Project[]>,
): Promise<Choice | undefined> {
  let items = itemsOf(history, folder, []);
  let isOpen = true;
  const box = window.createQuickPick<Item>();
  box.title = folder === undefined ? "Run Command" : `Run Command in ${folder.name}`;
  box.placeholder = "The command to run, such as mvn spring-boot:run";
  box.ignoreFocusOut = true;
  box.items = items;
  box.busy = true;
  // Typed text always wins: Enter must never run an older command that merely resembles it.
  box.onDidChangeValue((value) => (box.items = value.trim() === "" ? items : []));
  box.onDidTriggerItemButton(({ item }) => {
    box.items = [];
    box.value = item.command!;
  });
  void projects.then((found) => {
    if (!isOpen) return;
    box.busy = false;
    items = itemsOf(history, folder, found);
    if (found.length === 0 || box.value.trim() !== "") return;
    const active = box.activeItems[0]?.command;
    box.items = items;
    if (active !== undefined) box.activeItems = items.filter(({ command }) => command === active).slice(0, 1);
  });
  return new Promise((resolve) => {
    box.onDidAccept(() => {
      const typed = box.value.trim();
      const { command, project }: Partial<Choice> = typed ? { command: typed } : (box.selectedItems[0] ?? {});
      if (command === undefined) return;
      resolve({ command, project });
      box.hide();
    });
    box.onDidHide(() => {
      isOpen = false;
      resolve(undefined);
      box.dispose();
    });
    box.show();
  });
}
