import { CancellationTokenSource, Disposable, workspace } from "vscode";
import type { FindingsMethod, FindingsParams } from "../../protocol/messages.js";
import type { Findings, OfferedLog, Surroundings } from "../../shared/agents/surroundings.js";
import type { ClientOnDemand } from "../client.js";
import type { Sources } from "../sources/open-sources.js";
import type { AskForPatterns } from "../sources/patterns.js";
import type { OpenSource } from "../sources/registry.js";
import type { CatalogConnection } from "../statements/catalog.js";
import type { Team } from "../team/queries.js";

const FINDINGS: FindingsMethod = "logwright/findings";

export interface EditorParts {
  readonly sources: Sources;
  readonly catalog: CatalogConnection;
  readonly team: Team;
  readonly askForPatterns: AskForPatterns;
  readonly start: ClientOnDemand["start"];
}

const offer = ({ id, kind, description, log, files }: OpenSource): OfferedLog => ({
  name: `open:${id}`,
  description: `${kind}: ${description}`,
  path: files?.length === 1 ? files[0] : undefined,
  log,
});

/** An agent gets the logs that are open. It cannot open a source, so it starts no command and contacts no new server. */
export function editorSurroundings(parts: EditorParts): Surroundings & Disposable {
  const { sources, catalog, team, askForPatterns, start } = parts;
  // The registry does not list those that are open in an editor's tab.
  const open = new Set<OpenSource>();
  const listeners = Disposable.from(
    sources.onDidOpen((source) => open.add(source)),
    sources.onDidClose(({ source }) => open.delete(source)),
  );
  const folders = (): string[] =>
    (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath);

  return {
    folders,
    offered: () =>
      [...open]
        .reverse()
        .flatMap((source) => [source, sources.previousRunOf(source) ?? []].flat())
        .map(offer),
    async reading() {
      await Promise.all([catalog.load(), team.current() ?? team.reload()]);
      const [host, patterns] = await Promise.all([sources.host(), askForPatterns()]);
      return { host, patterns, saved: team.current()?.saved ?? {}, hasStatements: catalog.size > 0, notes: [] };
    },
    async check(paths, signal) {
      const client = await start();
      if (!client) throw new Error("Logwright's language server did not start.");
      signal.throwIfAborted();
      const cancelling = new CancellationTokenSource();
      signal.addEventListener("abort", () => cancelling.cancel());
      const params: FindingsParams = { paths, folders: folders() };
      return client.sendRequest<Findings>(FINDINGS, params, cancelling.token).finally(() => cancelling.dispose());
    },
    dispose: () => listeners.dispose(),
  };
}
