// Go to Statement in a log file that is open as text.
import { commands, Disposable, languages, Location, ProgressLocation, type TextDocument, window } from "vscode";
import { findFrames } from "../../shared/event/frames.js";
import type { StatementRef } from "../../shared/logs/session/api.js";
import { LOG_FILES, MAX_LINE_LENGTH } from "../documents.js";
import { resolveFrame } from "../links/resolve.js";
import { positionOf, workspaceSourceFiles } from "../links/source-files.js";
import { activeFile } from "../sources/choose-files.js";
import type { CatalogConnection } from "./catalog.js";
import { locationOf, openStatement } from "./open.js";

const OPEN_IN_VIEW = "Open in Log View";

async function sayThereIsNoText(): Promise<void> {
  if (!activeFile()) return void window.showInformationMessage("Open a log file, and put the cursor on a record.");
  const message = "VS Code does not let extensions read this editor, as happens when a file is over 50 MB.";
  if (await window.showInformationMessage(`${message} In the log view, double-click the record.`, OPEN_IN_VIEW))
    await commands.executeCommand("logwright.openInLogView");
}

export function registerLogFileStatements(catalog: CatalogConnection): Disposable {
  const files = workspaceSourceFiles();

  async function candidatesAt(document: TextDocument, line: number): Promise<readonly StatementRef[]> {
    await catalog.load();
    return (await catalog.recordAt(document, line))?.source?.candidates ?? [];
  }

  async function goToStatement(): Promise<void> {
    const editor = window.activeTextEditor;
    if (!editor) return void sayThereIsNoText();
    const candidates = await window.withProgress(
      { location: ProgressLocation.Window, title: "Reading logging statements" },
      () => candidatesAt(editor.document, editor.selection.active.line),
    );
    if (candidates.length > 0) return openStatement(candidates);
    void window.showInformationMessage(
      catalog.size === 0
        ? "Logwright found no logging statements in this workspace."
        : "No logging statement in this workspace fits this record.",
    );
  }

  return Disposable.from(
    files,
    commands.registerCommand("logwright.goToStatement", goToStatement),
    languages.registerDefinitionProvider(LOG_FILES, {
      async provideDefinition(document, { line, character }) {
        // A click on a frame's link asks for the definition too, and both have to lead to the same place.
        const frame = findFrames(document.lineAt(line).text.slice(0, MAX_LINE_LENGTH)).find(
          ({ locationStart, locationEnd }) => character >= locationStart && character <= locationEnd,
        );
        const file = frame && (await resolveFrame(frame, files));
        if (file) return new Location(file, await positionOf(frame, file));
        const candidates = await candidatesAt(document, line);
        const locations = await Promise.all(candidates.map((each) => locationOf(each, catalog.placesIn)));
        return locations.map(({ uri, range }) => new Location(uri, range.start));
      },
    }),
  );
}
