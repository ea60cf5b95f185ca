import { homedir } from "node:os";
import { Disposable, env, EventEmitter, type Pseudoterminal, ThemeIcon, window, workspace } from "vscode";
import { DEFAULT_SIZE, type Size } from "../../shared/terminal/size.js";
import type { ViewerSource } from "../../shared/viewer/tab.js";
import { startViewer, type Viewer } from "../../shared/viewer/viewer.js";
import { stateFolder } from "../../shared/viewer/work-store.js";
import { EDITOR_ADVICE } from "../pattern-advice.js";
import { isWholeLog, type OpenSource, type SourceRegistry } from "../sources/registry.js";
import { openStatement } from "../statements/open.js";
import type { Team } from "../team/queries.js";

const toViewerSource = ({ id, name, kind, log, files }: OpenSource): ViewerSource => ({
  id,
  name,
  files,
  log: () => log,
  follow: kind !== "file",
});

/** Opens the viewer on the newest source, with a tab for each. Quitting it leaves the sources as they are. */
export function openViewerTerminal(registry: SourceRegistry, team: Team): void {
  const written = new EventEmitter<string>();
  const closed = new EventEmitter<void>();
  let size: Size | undefined;
  let viewer: Viewer | undefined;
  let subscription: Disposable | undefined;

  /** The files that were opened here to compare with. */
  const own: OpenSource[] = [];
  let isClosed = false;

  const sources = (): ViewerSource[] => registry.sources.filter(isWholeLog).map(toViewerSource);

  async function openFile(path: string): Promise<ViewerSource> {
    const source = await registry.openFiles([path], { isListed: false });
    if (isClosed) registry.close(source);
    else own.push(source);
    return toViewerSource(source);
  }

  function passTeam(): void {
    const current = team.current();
    if (current) viewer?.setTeam(current);
  }

  function close(): void {
    subscription?.dispose();
    viewer?.close();
    isClosed = true;
    for (const source of own.splice(0)) registry.close(source);
  }

  const pty: Pseudoterminal = {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open(dimensions) {
      size ??= dimensions;
      viewer = startViewer(
        {
          write: (data) => written.fire(data),
          size: () => size ?? DEFAULT_SIZE,
          depth: process.env.NO_COLOR ? undefined : "truecolor",
          openStatement: (candidates) => void openStatement(candidates),
          copy: (text) => env.clipboard.writeText(text),
          openFile,
          stateFolder: stateFolder(),
          folder: workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(),
          patternAdvice: EDITOR_ADVICE,
          quit() {
            close();
            closed.fire();
          },
        },
        sources(),
      );
      const newest = registry.sources.findLast(isWholeLog);
      if (newest) viewer.show(newest.id);
      passTeam();
      subscription = Disposable.from(
        registry.onDidChange(() => viewer?.setSources(sources())),
        team.onDidChange(passTeam),
      );
    },
    setDimensions(dimensions) {
      size = dimensions;
      viewer?.resize();
    },
    handleInput: (keys) => viewer?.keys(keys),
    close,
  };
  window.createTerminal({ name: "Log Viewer", iconPath: new ThemeIcon("output"), isTransient: true, pty }).show();
}
