import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { type Cases, eventually, replace } from "./helpers.js";

const DRAWER = `import org.slf4j.*;
class Drawer {
  private static final Logger log = LoggerFactory.getLogger(Drawer.class);
  void open(int tries) {
    log.warn("Drawer stuck after {} tries", tries);
  }
}
`;
const stuck = (tries: number): string =>
  `2025-03-01 09:00:00.000 [main] WARN Drawer - Drawer stuck after ${tries} tries\n`;

async function ask(tool: string, input: object, token?: vscode.CancellationToken): Promise<string> {
  const { content } = await vscode.lm.invokeTool(`logwright_${tool}`, { input, toolInvocationToken: undefined }, token);
  return (content[0] as vscode.LanguageModelTextPart).value;
}

async function inFolder(parent: string, body: (folder: string) => Promise<void>): Promise<void> {
  const folder = fs.mkdtempSync(path.join(parent, "agent-"));
  await body(folder).finally(() => fs.rmSync(folder, { recursive: true }));
}

export const agentCases: Cases = {
  "an agent's tools read the workspace's logs with their statements, and check unsaved text": () =>
    inFolder(vscode.workspace.workspaceFolders![0]!.uri.fsPath, async (folder) => {
      const [source, before, log] = ["Drawer.java", "before.log", "after.log"].map((name) => path.join(folder, name));
      fs.writeFileSync(source!, DRAWER);
      fs.writeFileSync(before!, "2025-03-01 09:00:00.000 [main] INFO Drawer - Ready\n");
      fs.writeFileSync(log!, stuck(3) + stuck(9));
      const { document } = await vscode.window.showTextDocument(vscode.Uri.file(source!));
      assert.match(await ask("list_logs", {}), /^agent-\w+\/after\.log\t/m);
      const located = /2x WARN Drawer stuck after \{\} tries {2}<- Drawer\.java:5[^]*In agent-\w+\/: Drawer\.java/;
      await eventually(async () => located.test(await ask("summarize_log", { log })), true);
      assert.match(await ask("query_log", { log, where: "tries > 5" }), /Matched: 1 of 2 records[^]*^#1 /m);
      assert.match(await ask("log_statistics", { log, measures: ["sum(tries)"] }), /^2\t12$/m);
      assert.match(await ask("compare_logs", { before, after: log }), /^new 0 -> 2 WARN Drawer stuck/m);
      await assert.rejects(ask("query_log", { log, where: "tries > (" }), /The query language/);

      assert.match(await ask("check_files", { paths: [source] }), /1 logging call in 1 file\. No findings/);
      await replace(document, ", tries);", ");");
      await eventually(
        async () => /5: warning: .*placeholder-count/.test(await ask("check_files", { paths: [source] })),
        true,
      );
    }),

  "an agent reads a log outside the workspace only while it is open": () =>
    inFolder(os.tmpdir(), async (folder) => {
      const log = path.join(folder, "elsewhere.log");
      fs.writeFileSync(log, stuck(4));
      await assert.rejects(ask("query_log", { log }), /outside the workspace/);
      await vscode.commands.executeCommand("logwright.openInLogView", vscode.Uri.file(log));
      const nameOfOpen = async () => /^(open:\d+)\t.*elsewhere\.log/m.exec(await ask("list_logs", {}))?.[1];
      await eventually(async () => (await nameOfOpen()) !== undefined, true);
      assert.match(await ask("query_log", { log: await nameOfOpen() }), /after 4 tries/);
      await vscode.commands.executeCommand("workbench.action.closeAllEditors");
      await eventually(nameOfOpen, undefined);
      await assert.rejects(ask("query_log", { log }), /outside the workspace/);
    }),
};
