import { posix } from "node:path";
import { Uri, workspace, type Disposable, type FileSystemWatcher } from "vscode";
import type { SourceFiles } from "./resolve.js";

const JVM_SOURCES = "**/*.{java,kt,kts,scala,groovy}";

/** Lists the workspace at the first question, and again after a source file has come or gone. */
export function workspaceSourceFiles(): SourceFiles<Uri> & Disposable {
  let byName: Promise<Map<string, Uri[]>> | undefined;
  let watcher: FileSystemWatcher | undefined;
  const forget = (): void => (byName = undefined);
  const folderListener = workspace.onDidChangeWorkspaceFolders(forget);

  function watch(): FileSystemWatcher {
    // Everything is watched, as moving a folder reports only the folder.
    const created = workspace.createFileSystemWatcher("**/*", false, true, false);
    const onChange = ({ path }: Uri): void => void (!path.endsWith(".class") && forget());
    created.onDidCreate(onChange);
    created.onDidDelete(onChange);
    return created;
  }

  return {
    async named(name) {
      watcher ??= watch();
      return (await (byName ??= listByName())).get(name) ?? [];
    },
    read: async (uri) => new TextDecoder().decode(await workspace.fs.readFile(uri)),
    async at(path) {
      const uri = Uri.file(path);
      // Looking at a network path would contact whichever host the log names.
      if (uri.authority !== "") return undefined;
      return workspace.fs.stat(uri).then(
        () => uri,
        () => undefined,
      );
    },
    dispose() {
      watcher?.dispose();
      folderListener.dispose();
    },
  };
}

async function listByName(): Promise<Map<string, Uri[]>> {
  const byName = new Map<string, Uri[]>();
  for (const uri of await workspace.findFiles(JVM_SOURCES)) {
    const name = posix.basename(uri.path);
    byName.set(name, [...(byName.get(name) ?? []), uri]);
  }
  return byName;
}
