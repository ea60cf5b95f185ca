// Whether a command from logwright.json may run. A yes holds for exactly that command in that file.
import { window, workspace } from "vscode";
import { oneLine } from "../../shared/ansi/strip.js";
import type { NamedCommand } from "../../shared/logs/source/named.js";
import { type Memory, versioned } from "../versioned.js";

const KEY = "allowedCommands";
const VERSION = 1;
const RUN = "Run Command";

/** A system's dialog may cut a word that does not fit. A command has no line breaks of its own. */
const withShortWords = (command: string): string => command.replace(/\S{48}(?=\S)/gu, "$&\n");

export async function mayRun({ name, command, settingsPath }: NamedCommand, memory: Memory): Promise<boolean> {
  const store = versioned<Readonly<Record<string, string>>>(memory, KEY, VERSION);
  const key = JSON.stringify([settingsPath, name]);
  const allowed = store.read()?.[key];
  if (allowed === command) return true;
  const question =
    allowed === undefined ? `Run the command of "${name}"?` : `The command of "${name}" has changed. Run it?`;
  const file = oneLine(workspace.asRelativePath(settingsPath));
  const detail = `It comes from ${file}, and runs with your rights. You are asked again if it changes.\n\n${withShortWords(command)}`;
  if ((await window.showWarningMessage(question, { modal: true, detail }, RUN)) !== RUN) return false;
  await store.write({ ...store.read(), [key]: command });
  return true;
}
