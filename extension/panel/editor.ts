import { commands, type CustomDocument, type Disposable, type WebviewPanel, window } from "vscode";
import type { SourceRegistry } from "../sources/registry.js";
import { connect, type Surface, type Workbench } from "./connection.js";

const EDITOR = "logwright.logEditor";

/** The same page on one file. As a read-only custom editor, it keeps VS Code from loading the file as text. */
export function registerEditor(registry: SourceRegistry, workbench: Workbench): Disposable {
  async function resolveCustomEditor({ uri }: CustomDocument, panel: WebviewPanel): Promise<void> {
    if (uri.scheme !== "file") throw new Error("Logwright reads only logs that are files on disk.");
    const { webview } = panel;
    const closed = new Promise((resolve) => panel.onDidDispose(resolve));
    const source = await registry.openFiles([uri.fsPath], { isListed: false });
    const surface: Surface = {
      listed: () => [],
      current: () => source,
      chooseEncoding: ({ id }) => commands.executeCommand("logwright.reopenWithEncoding", id),
      actions: () => [],
    };
    const connection = connect(webview, surface, workbench);
    void closed.then(() => {
      connection.dispose();
      return registry.close(source);
    });
  }

  return window.registerCustomEditorProvider(
    EDITOR,
    { openCustomDocument: (uri) => ({ uri, dispose: () => undefined }), resolveCustomEditor },
    { supportsMultipleEditorsPerDocument: true, webviewOptions: { retainContextWhenHidden: true } },
  );
}
