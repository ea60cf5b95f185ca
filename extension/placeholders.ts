import { DecorationRangeBehavior, Disposable, type TextEditor, ThemeColor, Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { PlaceholdersMethod, PlaceholdersParams } from "../protocol/messages.js";
import { toRange } from "./ranges.js";

const PLACEHOLDERS: PlaceholdersMethod = "logwright/placeholders";

/**
 * Colours placeholders with decorations: VS Code takes semantic tokens from one provider only, which for Java is Red
 * Hat's. It also marks the argument of the placeholder at the cursor, since VS Code asks for highlights only on a word.
 */
export function paintPlaceholders(client: LanguageClient): Disposable {
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  const colour = window.createTextEditorDecorationType({
    color: new ThemeColor("logwright.placeholderForeground"),
    rangeBehavior,
  });
  const highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.wordHighlightBackground"),
    outline: "1px dashed",
    outlineColor: new ThemeColor("logwright.placeholderForeground"),
    rangeBehavior,
  });
  const latest = new Map<string, PlaceholdersParams>();

  function placeholdersOf({ document }: TextEditor): PlaceholdersParams["placeholders"] | undefined {
    const known = latest.get(document.uri.toString());
    return known?.version === document.version ? known.placeholders : undefined;
  }

  function markArgument(editor: TextEditor): void {
    const { range, argument } =
      placeholdersOf(editor)?.findLast((each) => toRange(each.range).contains(editor.selection)) ?? {};
    editor.setDecorations(highlight, range && argument ? [toRange(range), toRange(argument)] : []);
  }

  function paint(editor: TextEditor): void {
    // Until the server catches up, the old decorations move with the text.
    const ranges = placeholdersOf(editor)?.map(({ range }) => toRange(range));
    if (!ranges) return;
    editor.setDecorations(colour, ranges);
    markArgument(editor);
  }

  return Disposable.from(
    colour,
    highlight,
    client.onNotification(PLACEHOLDERS, (params: PlaceholdersParams) => {
      const uri = Uri.parse(params.uri).toString();
      latest.set(uri, params);
      window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri).forEach(paint);
    }),
    window.onDidChangeVisibleTextEditors((editors) => editors.forEach(paint)),
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (latest.has(textEditor.document.uri.toString())) markArgument(textEditor);
    }),
    workspace.onDidCloseTextDocument(({ uri }) => latest.delete(uri.toString())),
  );
}
