import { homedir } from "node:os";
import { basename, parse } from "node:path";
import { commands, env, ProgressLocation, Uri, window, workspace } from "vscode";
import { describeError } from "../../shared/util/errors.js";
import { counted } from "../../shared/util/numbers.js";
import type { ExportFormat, LogView } from "../../shared/logs/session/api.js";
import type { OpenSource } from "../sources/registry.js";
import { MAX_COPIED, textBetween } from "./rows.js";

const FORMATS: readonly { label: string; description: string; format: ExportFormat; extension: string }[] = [
  { label: "Text", description: "as it was written", format: "raw", extension: "log" },
  { label: "JSON Lines", description: "one object a record", format: "json", extension: "jsonl" },
  { label: "HTML", description: "a page, in colour", format: "html", extension: "html" },
];

export async function copyRecords(view: LogView, firstId: number, lastId: number): Promise<void> {
  const text = await textBetween(view, firstId, lastId);
  if (text === undefined)
    throw new Error(`Cannot copy more than ${counted(MAX_COPIED, "record")}. Export them instead.`);
  await env.clipboard.writeText(text);
}

export async function exportRecords(view: LogView, source: OpenSource): Promise<void> {
  const { index, matched } = await view.summary();
  const isPart = index !== undefined && !index.isWhole;
  const placeHolder = `Export ${isPart ? `only the newest ${counted(matched, "record")}` : "the matching records"} as`;
  const choice = await window.showQuickPick(FORMATS, { placeHolder });
  if (!choice) return;
  const folder = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  const name = `${parse(source.name).name.replace(/[^\p{L}\p{N}.]+/gu, "-")}-export.${choice.extension}`;
  const target = await window.showSaveDialog({ defaultUri: Uri.joinPath(folder, name), saveLabel: "Export" });
  if (!target) return;
  const count = await cancellably("Exporting the log", async (signal) => {
    signal.addEventListener("abort", () => void view.cancelExports().catch(() => {}));
    try {
      return await view.exportTo(target.fsPath, choice.format);
    } catch (error) {
      if (signal.aborted) void window.showInformationMessage(`The export was ${describeError(error)}.`);
      throw error;
    }
  });
  if (count === undefined) return;
  const rest = isPart ? " The index has older ones, which were not fetched." : "";
  void window
    .showInformationMessage(`Exported ${counted(count, "record")} to ${basename(target.fsPath)}.${rest}`, "Open")
    .then((answer) => answer && commands.executeCommand("vscode.open", target));
}

const PATIENCE_MILLISECONDS = 600;

/** Work that takes long gets a notification with a Cancel button. Undefined if that is clicked. */
export async function cancellably<T>(title: string, work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
  const cancelling = new AbortController();
  const result = work(cancelling.signal);
  const timer = setTimeout(() => {
    void window.withProgress({ location: ProgressLocation.Notification, title, cancellable: true }, (_, token) => {
      token.onCancellationRequested(() => cancelling.abort());
      return Promise.allSettled([result]);
    });
  }, PATIENCE_MILLISECONDS);
  try {
    return await result;
  } catch (error) {
    if (cancelling.signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export interface Action {
  readonly label: string;
  run(): unknown;
}

export async function chooseAction(actions: readonly Action[], source: OpenSource): Promise<void> {
  await (await window.showQuickPick(actions, { placeHolder: source.name }))?.run();
}
