import { cliPath } from "./cli.js";
import { type RunOptions, type RunResult, runToEnd } from "./process.js";

/** Runs `logwright ARGS…` on a pseudoterminal, where one line is typed. All that it prints is in `stdout`. */
export function answerOnTerminal(answer: string, args: string[], options: RunOptions): RunResult {
  const line = [process.execPath, cliPath, ...args].map((word) => `'${word}'`).join(" ");
  return runToEnd(["script", "-qec", line, "/dev/null"], { ...options, input: `${answer}\n` });
}
