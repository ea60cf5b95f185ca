import { runToEnd } from "../../support/process.js";
import type { Editor } from "./editor.js";

/** The ids of the processes below this editor whose command line matches. */
export function processesOf(editor: Editor, commandLine: RegExp): number[] {
  const table = runToEnd(["ps", "-Aww", "-o", "pid=,ppid=,args="])
    .stdout.trim()
    .split("\n")
    .map((row) => {
      const [pid, parent, ...args] = row.trim().split(/\s+/);
      return { pid: Number(pid), parent: Number(parent), command: args.join(" ") };
    });
  const below = (pid: number): typeof table =>
    table.filter((row) => row.parent === pid).flatMap((row) => [row, ...below(row.pid)]);
  return below(editor.pid)
    .filter((row) => commandLine.test(row.command))
    .map((row) => row.pid);
}
