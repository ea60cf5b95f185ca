import { Disposable, type Event, EventEmitter, workspace } from "vscode";
import type { RunnablesMethod, RunnablesResult } from "../../protocol/messages.js";
import type { ClientOnDemand } from "../client.js";
import { log } from "../own-log.js";

export type Project = RunnablesResult[number];

/** The workspace's projects that one click can run. */
export interface Projects extends Disposable {
  /** None in an untrusted workspace. It never rejects. */
  list(): Promise<readonly Project[]>;
  readonly onDidChange: Event<void>;
}

const RUNNABLES: RunnablesMethod = "logwright/runnables";
const BUILD_FILE = /[\\/](?:pom\.xml|package\.json|(?:build|settings)\.gradle(?:\.kts)?)$/;
const BUILD_FILES = "**/{pom.xml,build.gradle,build.gradle.kts,package.json}";

export function followProjects(start: ClientOnDemand["start"]): Projects {
  const changed = new EventEmitter<void>();

  async function ask(): Promise<readonly Project[]> {
    if (!workspace.isTrusted) return [];
    if ((await workspace.findFiles(BUILD_FILES, "**/node_modules/**", 1)).length === 0) return [];
    return (await (await start())?.sendRequest<RunnablesResult>(RUNNABLES)) ?? [];
  }

  const listeners = Disposable.from(
    changed,
    workspace.onDidGrantWorkspaceTrust(() => changed.fire()),
    workspace.onDidChangeWorkspaceFolders(() => changed.fire()),
    workspace.onDidSaveTextDocument(({ fileName }) => BUILD_FILE.test(fileName) && changed.fire()),
  );
  return {
    list: () =>
      ask().catch((error) => {
        log.warn("Cannot list the workspace's projects", error);
        return [];
      }),
    onDidChange: changed.event,
    dispose: () => void listeners.dispose(),
  };
}
