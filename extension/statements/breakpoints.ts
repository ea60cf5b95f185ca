// Sets a breakpoint on the statement that printed a record.
import {
  commands,
  debug,
  Disposable,
  Location,
  Position,
  type QuickPickItem,
  QuickPickItemKind,
  Range,
  SourceBreakpoint,
  window,
} from "vscode";
import type { ConditionsResult } from "../../protocol/messages.js";
import { oneLine } from "../../shared/ansi/strip.js";
import type { StatementRef } from "../../shared/logs/session/api.js";
import { withoutIcons } from "../labels.js";
import { OUTPUT_LANGUAGE } from "../output/channels.js";
import type { CatalogConnection } from "./catalog.js";
import { chooseStatement } from "./open.js";

const SET_BREAKPOINT = "logwright.setBreakpoint";
const REPLACE = "Replace";
const MAX_SHOWN = 80;

export interface BreakpointRequest {
  readonly candidates: readonly StatementRef[];
  /** The record's message, if its values are to be the condition. */
  readonly message?: string;
}

export async function setBreakpoint(request: BreakpointRequest): Promise<void> {
  await commands.executeCommand(SET_BREAKPOINT, request);
}

const shown = (text: string): string => oneLine(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

interface ValueItem extends QuickPickItem {
  /** Absent for a value that is listed only to say why it cannot be chosen. */
  readonly condition?: string;
}

function pickValues(items: readonly ValueItem[]): Promise<readonly ValueItem[] | undefined> {
  const picker = window.createQuickPick<ValueItem>();
  picker.title = "Stop only when these values are the same";
  picker.placeholder = "Pick none to stop every time";
  picker.canSelectMany = true;
  picker.items = items;
  const usable = (): ValueItem[] => picker.selectedItems.filter(({ condition }) => condition);
  // VS Code has no item that cannot be ticked.
  picker.onDidChangeSelection((selected) => {
    if (usable().length < selected.length) picker.selectedItems = usable();
  });
  return new Promise<ValueItem[] | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(usable()));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => void picker.dispose());
}

/** Undefined if the person gives up, and empty if they pick no value. */
async function chooseCondition(values: ConditionsResult): Promise<string | undefined> {
  const refused = values.filter(({ condition }) => !condition);
  const items = values.flatMap(({ name, text, condition, note }): ValueItem[] =>
    condition ? [{ label: withoutIcons(`${name} = ${shown(text)}`), detail: note, condition }] : [],
  );
  if (items.length === 0) {
    const message = "None of this record's values can be a condition.";
    const isWanted = await window.showInformationMessage(
      message,
      { modal: true, detail: refused.map(({ name, note }) => `${shown(name)}: ${note}.`).join("\n") },
      "Stop Every Time",
    );
    return isWanted && "";
  }
  const chosen = await pickValues([
    ...items,
    { label: "not offered", kind: QuickPickItemKind.Separator },
    ...refused.map(({ name, note }) => ({ label: `$(circle-slash) ${withoutIcons(shown(name))}`, detail: note })),
  ]);
  return chosen && [...new Set(chosen.map(({ condition }) => condition))].join(" && ");
}

function describe({ enabled, condition, hitCondition, logMessage }: SourceBreakpoint): string {
  const settings = [
    condition && `Condition: ${condition}`,
    hitCondition && `Hit count: ${hitCondition}`,
    logMessage && `Log message: ${logMessage}`,
    !enabled && "It is disabled.",
  ];
  return settings.filter(Boolean).join("\n") || "It stops every time.";
}

async function place({ uri, range }: Location, condition: string): Promise<void> {
  const { line } = range.start;
  // With a column it would be an inline breakpoint, which not every debugger has.
  const wanted = new SourceBreakpoint(new Location(uri, new Position(line, 0)), true, condition || undefined);
  await commands.executeCommand("vscode.open", uri, { selection: new Range(range.start, range.start) });
  const existing = debug.breakpoints
    .filter((each) => each instanceof SourceBreakpoint)
    .filter(({ location }) => location.uri.toString() === uri.toString() && location.range.start.line === line);
  if (existing.some((each) => describe(each) === describe(wanted)))
    return void window.showInformationMessage(`Line ${line + 1} has this breakpoint already.`);
  if (existing.length > 0) {
    const question = `Line ${line + 1} has a breakpoint already. Replace it?`;
    const detail = existing.map(describe).join("\n");
    if ((await window.showWarningMessage(question, { modal: true, detail }, REPLACE)) !== REPLACE) return;
    debug.removeBreakpoints(existing);
  }
  debug.addBreakpoints([wanted]);
}

/** Without a request, the command takes the record at the cursor. */
export function registerBreakpoints(catalog: CatalogConnection): Disposable {
  async function requestAtCursor(): Promise<BreakpointRequest | undefined> {
    const editor = window.activeTextEditor;
    await catalog.load();
    // The Output channel is matched a line at a time, which need not be the whole message.
    const isOutput = editor?.document.languageId === OUTPUT_LANGUAGE;
    const [source] = isOutput ? await catalog.locate([editor.document.lineAt(editor.selection.active.line).text]) : [];
    if (source) return { candidates: source.candidates };
    const row = editor && !isOutput && (await catalog.recordAt(editor.document, editor.selection.active.line));
    if (row && row.source)
      return { candidates: row.source.candidates, message: row.source.parameters.length > 0 ? row.message : undefined };
    void window.showInformationMessage("Put the cursor on a record that a statement in this workspace printed.");
    return undefined;
  }

  async function run(given: unknown): Promise<void> {
    // An editor's menu passes its document's URI.
    const request =
      given instanceof Object && "candidates" in given ? (given as BreakpointRequest) : await requestAtCursor();
    const chosen = request && (await chooseStatement(request.candidates, catalog.placesIn));
    if (!chosen) return;
    const { statement, location } = chosen;
    // Such a range is only where the call was last seen.
    if (location.range.isEmpty)
      return void window.showWarningMessage("The statement has been changed or removed, so no breakpoint was set.");
    const { message } = request;
    const condition =
      message === undefined
        ? ""
        : await chooseCondition(await catalog.conditions(location.uri, statement.key, message));
    if (condition !== undefined) await place(location, condition);
  }

  // VS Code tells an extension of the breakpoints that exist only some time after it first asks.
  return Disposable.from(
    debug.onDidChangeBreakpoints(() => {}),
    commands.registerCommand(SET_BREAKPOINT, run),
  );
}
