import type { ChildProcess } from "node:child_process";
import { statSync } from "node:fs";
import { constants } from "node:os";
import spawn from "cross-spawn";
import { describeError } from "../errors.js";
import { type Started, type Supervised, supervise } from "./supervise.js";
import { trackTree, type ProcessTree } from "./tree.js";

export type OutputStream = "stdout" | "stderr";

export interface CommandOptions {
  readonly command: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Reads `command` as a command line for the system's shell, or for the shell named. `args` must then be empty. */
  readonly shell?: boolean | string;
  readonly stdin: "pipe" | "inherit";
  readonly onOutput: (stream: OutputStream, bytes: Uint8Array) => void;
  /** How long an interrupted command may take to shut down before it is killed. */
  readonly graceMs?: number;
  /** Decides how the process tree is stopped. */
  readonly platform?: NodeJS.Platform;
}

export interface RunningCommand extends Supervised {
  write(input: string | Uint8Array): void;
  endInput(): void;
  /** Stops reading output, so that the program waits for a slow consumer. */
  pause(): void;
  resume(): void;
}

/** Our own, with `added`. The editor sets ELECTRON_RUN_AS_NODE for itself, and it would start any Electron program as Node. */
export function environmentWith(added: CommandOptions["env"]): NodeJS.ProcessEnv {
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...added };
}

/** Starts a command whose process tree does not outlive our own process. Never throws: see `exited`. */
export function startCommand(options: CommandOptions): RunningCommand {
  const { command, args = [], cwd, env, shell, stdin, platform = process.platform } = options;
  try {
    if (cwd !== undefined && !statSync(cwd).isDirectory()) throw new Error("not a directory");
  } catch (error) {
    return notStarted(Promise.reject(new Error(`cannot run in ${cwd}: ${describeError(error)}`)));
  }
  let child: ChildProcess;
  try {
    if (command.trim() === "") return notStarted(Promise.reject(new Error("no command to run")));
    child = spawn(command, args, {
      cwd,
      env: environmentWith(env),
      shell,
      stdio: [stdin, "pipe", "pipe"],
      // A process group of its own lets one signal reach the tree, and spares us.
      detached: platform !== "win32",
      windowsHide: true,
    });
  } catch (error) {
    return notStarted(Promise.reject(startFailure(command, error)));
  }
  if (child.pid !== undefined) return onPipes(child, trackTree(child.pid, platform), options);
  return notStarted(new Promise((_, reject) => child.once("error", (error) => reject(startFailure(command, error)))));
}

function notStarted(exited: Promise<never>): RunningCommand {
  const nothing = (): void => {};
  return {
    write: nothing,
    endInput: nothing,
    interrupt: nothing,
    kill: nothing,
    pause: nothing,
    resume: nothing,
    exited,
  };
}

function startFailure(command: string, cause: unknown): Error {
  const missing = (cause as NodeJS.ErrnoException).code === "ENOENT";
  return new Error(`cannot run ${command}: ${missing ? "command not found" : describeError(cause)}`, { cause });
}

function onPipes(child: ChildProcess, tree: ProcessTree, options: CommandOptions): RunningCommand {
  const outputs = [child.stdout, child.stderr];
  child.stdout?.on("data", (bytes: Buffer) => options.onOutput("stdout", bytes));
  child.stderr?.on("data", (bytes: Buffer) => options.onOutput("stderr", bytes));
  // A program may close its input, or exit, without reading it.
  child.stdin?.on("error", () => {});
  const codeOf = (status: number | null, signal: NodeJS.Signals | null): number =>
    status ?? 128 + (signal ? constants.signals[signal] : 0);
  const started: Started = {
    tree,
    exited: new Promise((resolve) => child.on("exit", (status, signal) => resolve(codeOf(status, signal)))),
    closed: new Promise((resolve, reject) => {
      // On Windows a missing command shows only once cmd.exe has looked for it.
      child.on("error", (error) => reject(startFailure(options.command, error)));
      child.on("close", (status, signal) => resolve(codeOf(status, signal)));
    }),
    abandonOutput: () => outputs.forEach((output) => output?.destroy()),
  };
  return {
    ...supervise(started, options),
    write: (input) => void (child.stdin?.writable && child.stdin.write(input)),
    endInput: () => void child.stdin?.end(),
    pause: () => outputs.forEach((output) => output?.pause()),
    resume: () => outputs.forEach((output) => output?.resume()),
  };
}
