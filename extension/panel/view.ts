import { commands, Disposable, type WebviewView, window } from "vscode";
import type { OpenSource, SourceRegistry } from "../sources/registry.js";
import { connect, type Connection, type Surface, type Workbench } from "./connection.js";
import type { NamedStatement } from "./messages.js";

const VIEW = "logwright.panel";

/** The view in the bottom panel, which shows any listed source. */
export function registerView(registry: SourceRegistry, workbench: Workbench): Disposable {
  let selected: string | undefined;
  let wanted: { source: string; statement: NamedStatement } | undefined;
  let open: { view: WebviewView; connection: Connection } | undefined;

  const surface: Surface = {
    listed: () => registry.sources,
    current() {
      // It stays chosen, so that a new source never takes the place of the one being read.
      const source = registry.sources.find(({ id }) => id === selected) ?? registry.sources.at(-1);
      selected = source?.id;
      return source;
    },
    select(id) {
      selected = id;
      open?.connection.refresh();
    },
    takeWanted() {
      const statement = wanted?.source === selected ? wanted?.statement : undefined;
      wanted = undefined;
      return statement;
    },
    chooseEncoding: ({ id }) => commands.executeCommand("logwright.reopenWithEncoding", id),
    actions: (source) => [
      { label: "$(go-to-file) Open Log File…", run: () => commands.executeCommand("logwright.openLogFile") },
      { label: "$(close) Close Log", run: () => registry.close(source) },
    ],
  };

  function reveal({ id }: OpenSource): void {
    surface.select?.(id);
    if (open) open.view.show();
    else void commands.executeCommand(`${VIEW}.focus`);
  }

  function showStatementLines(sourceId: string, { key, template }: NamedStatement): void {
    const source = registry.sources.find(({ id }) => id === sourceId);
    if (!source) return void window.showInformationMessage("The log is closed.");
    wanted = { source: sourceId, statement: { key, template } };
    reveal(source);
  }

  function resolveWebviewView(view: WebviewView): void {
    const connection = connect(view.webview, surface, workbench);
    open = { view, connection };
    view.onDidDispose(() => {
      connection.dispose();
      if (open?.view === view) open = undefined;
    });
  }

  return Disposable.from(
    window.registerWebviewViewProvider(
      VIEW,
      { resolveWebviewView },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
    registry.onDidChange(() => open?.connection.refresh()),
    registry.onDidReveal(reveal),
    commands.registerCommand("logwright.showStatementLines", showStatementLines),
  );
}
