import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { commands, Range, Uri, window, workspace } from "vscode";

const ROUNDS = 22;
const WORDS_A_ROUND = 9;

const inFolder = (path) => Uri.joinPath(workspace.workspaceFolders[0].uri, path);

/** Sends the keys without waiting for each, then has the server read the result. */
async function press(document, at, keys) {
  await Promise.all(keys.map((key) => commands.executeCommand(...key)));
  await commands.executeCommand("vscode.executeHoverProvider", document.uri, at);
}

/** Types words into a message and deletes them. None comes twice, so that a cache with no bound would show. */
async function edit(document, round) {
  const at = document.positionAt(document.getText().indexOf("received from"));
  await window.showTextDocument(document, { selection: new Range(at, at) });
  for (let count = 0; count < WORDS_A_ROUND; count++) {
    const letters = [...`word${round}x${count}yz`];
    await press(
      document,
      at,
      letters.map((text) => ["type", { text }]),
    );
    await press(
      document,
      at,
      letters.map(() => ["deleteLeft"]),
    );
  }
}

/** The lenses' titles. The file is reverted first, as a page that takes the focus can swallow a key. */
async function settledCounts(document) {
  await window.showTextDocument(document);
  await commands.executeCommand("workbench.action.files.revert");
  for (let attempt = 0; attempt < 30; attempt++) {
    const lenses = await commands.executeCommand("vscode.executeCodeLensProvider", document.uri, 99);
    if (lenses.length > 0) return lenses.map(({ command }) => command.title);
    await setTimeout(500);
  }
  return [];
}

/** The soak's work. VS Code calls it in the extension host. */
export async function run() {
  const { document } = await window.showTextDocument(inFolder("src/main/java/com/example/shop/OrderService.java"));
  await commands.executeCommand("logwright.checkWorkspace");
  await commands.executeCommand("workbench.action.tasks.runTask", "Print");
  const start = Date.now();
  for (let round = 0; round < ROUNDS; round++) {
    await commands.executeCommand("logwright.panel.focus");
    await commands.executeCommand("vscode.openWith", inFolder("logs/shop.log"), "logwright.logEditor", 2);
    await edit(document, round);
    // Time for the pages to load and ask for rows.
    await setTimeout(1000);
    await window.tabGroups.close(window.tabGroups.all.slice(1));
    await commands.executeCommand("workbench.action.closePanel");
  }
  const end = Date.now();
  const outcome = { start, end, edits: document.version - 1, rounds: ROUNDS, counts: await settledCounts(document) };
  writeFileSync(inFolder("done.json").fsPath, JSON.stringify(outcome));
  // VS Code ends the extension host when this returns.
  await new Promise(() => {});
}
