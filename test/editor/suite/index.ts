// The entry point that VS Code calls, under code-server (suite.test.ts) and on the desktop (npm run test:desktop).
import fs from "node:fs";
import path from "node:path";
import { actionCases } from "./actions.js";
import { agentCases } from "./agents.js";
import { diagnosticCases } from "./diagnostics.js";
import { type Cases, closeEditors } from "./helpers.js";

const CASES: Cases = { ...diagnosticCases, ...actionCases, ...agentCases };

export async function run(): Promise<void> {
  const passed: string[] = [];
  const failed: string[] = [];
  for (const [name, body] of Object.entries(CASES)) {
    try {
      await body();
      passed.push(name);
      console.log(`ok  ${name}`);
    } catch (error) {
      failed.push(`${name}: ${error instanceof Error ? error.stack : error}`);
    }
    await closeEditors();
  }
  // A browser's extension host has no standard output to report on.
  fs.writeFileSync(path.join(__dirname, "report.json"), JSON.stringify({ passed, failed }));
  if (failed.length > 0) throw new Error(failed.join("\n\n"));
}
