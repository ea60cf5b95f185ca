import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import path from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./files.js";
import { type RunOptions, type RunResult, runToEnd, testEnv } from "./process.js";

export const cliPath = path.join(root, "dist/cli.cjs");

/** Runs `logwright ARGS…` to its end, on pipes. */
export function runCli(args: string[], options: RunOptions = {}): RunResult {
  return runToEnd([process.execPath, cliPath, ...args], options);
}

/** Starts `logwright ARGS…` for a test that talks to it. It is stopped when the test ends. */
export function startCli(args: string[], { cwd, env }: Omit<RunOptions, "input"> = {}): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [cliPath, ...args], { cwd, env: testEnv(env) });
  onTestFinished(() => void child.kill());
  return child;
}
