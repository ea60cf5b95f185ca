import { ThemeIcon, window, type Memento, type QuickPickItem } from "vscode";
import { withoutIcons } from "../labels.js";

const HISTORY_KEY = "recentCommands";
const HISTORY_LENGTH = 10;

interface RecentCommand extends QuickPickItem {
  readonly command: string;
}

/** Asks for a command line, offering the last ones. */
export async function askForCommand(memory: Memento, folderName: string | undefined): Promise<string | undefined> {
  const history = memory.get<string[]>(HISTORY_KEY, []);
  const command = await pick(history, folderName);
  if (command === undefined) return undefined;
  await memory.update(HISTORY_KEY, [...new Set([command, ...history])].slice(0, HISTORY_LENGTH));
  return command;
}

function pick(history: readonly string[], folderName: string | undefined): Promise<string | undefined> {
  const buttons = [{ iconPath: new ThemeIcon("edit"), tooltip: "Edit before running" }];
  const recent = history.map((command) => ({ command, label: withoutIcons(command), buttons }));
  const box = window.createQuickPick<RecentCommand>();
  box.title = folderName === undefined ? "Run Command" : `Run Command in ${folderName}`;
  box.placeholder = "The command to run, such as mvn spring-boot:run";
  box.ignoreFocusOut = true;
  box.items = recent;
  // Typed text always wins: Enter must never run an older command that merely resembles it.
  box.onDidChangeValue((value) => (box.items = value.trim() === "" ? recent : []));
  box.onDidTriggerItemButton(({ item }) => {
    box.items = [];
    box.value = item.command;
  });
  return new Promise((resolve) => {
    box.onDidAccept(() => {
      const command = box.value.trim() || box.selectedItems[0]?.command;
      if (command === undefined) return;
      resolve(command);
      box.hide();
    });
    box.onDidHide(() => {
      resolve(undefined);
      box.dispose();
    });
    box.show();
  });
}
