import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { copyExamples } from "./lib/examples.mjs";
import { main, root, SetupError } from "./lib/shell.mjs";
import { build } from "./lib/vsix.mjs";

await main(async () => {
  ensureDependencies();
  build();
  // These need node_modules, which a fresh clone has only now.
  const { runTests } = await import("@vscode/test-electron");
  const { bundleSuite } = await import("./lib/suite.mjs");

  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "logwright-"));
  try {
    await runTests({
      vscodeExecutablePath: process.env.LOGWRIGHT_VSCODE,
      extensionDevelopmentPath: root,
      extensionTestsPath: bundleSuite(scratch),
      launchArgs: [copyExamples(scratch), "--disable-extensions", `--user-data-dir=${path.join(scratch, "data")}`],
    });
  } catch (error) {
    throw new SetupError(`the desktop suite did not pass: ${error.message ?? error}`);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
