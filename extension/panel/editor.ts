import { type CustomDocument, type Disposable, type WebviewPanel, window } from "vscode";
import { pickEncoding } from "../sources/encodings.js";
import type { OpenSource, SourceRegistry } from "../sources/registry.js";
import { connect, type Surface, type Workbench } from "./connection.js";

const EDITOR = "logwright.logEditor";

/** The same page on one file. As a read-only custom editor, it keeps VS Code from loading the file as text. */
export function registerEditor(registry: SourceRegistry, workbench: Workbench): Disposable {
  async function resolveCustomEditor({ uri }: CustomDocument, panel: WebviewPanel): Promise<void> {
    if (uri.scheme !== "file") throw new Error("Logwright reads only logs that are files on disk.");
    let source: OpenSource | undefined;
    let isClosed = false;

    async function open(encoding?: string): Promise<void> {
      const opened = await registry.openFiles([uri.fsPath], { encoding, isListed: false });
      if (isClosed) return registry.close(opened);
      const previous = source;
      source = opened;
      connection.refresh();
      if (previous) registry.close(previous);
    }

    const surface: Surface = {
      listed: () => [],
      current: () => source,
      async chooseEncoding() {
        const encoding = await pickEncoding();
        if (encoding) await open(encoding);
      },
      actions: () => [],
    };
    const connection = connect(panel.webview, surface, workbench);
    panel.onDidDispose(() => {
      isClosed = true;
      connection.dispose();
      if (source) registry.close(source);
    });
    await open();
  }

  return window.registerCustomEditorProvider(
    EDITOR,
    { openCustomDocument: (uri) => ({ uri, dispose: () => undefined }), resolveCustomEditor },
    { supportsMultipleEditorsPerDocument: true, webviewOptions: { retainContextWhenHidden: true } },
  );
}
