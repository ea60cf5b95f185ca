// Node cannot open a pseudoterminal, and nothing native ships. So one is borrowed from what is installed.
import { spawn } from "node:child_process";
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** A line for /bin/sh to run on the new terminal. */
export interface Request {
  readonly line: string;
  readonly cwd: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  onData(bytes: Buffer): void;
  /** With what the provider complained of, if anything. */
  onClose(complaint: string): void;
}

/** Our end of a pseudoterminal. */
export interface Master {
  write(bytes: Buffer): void;
  pause(): void;
  resume(): void;
  close(): void;
}

/** It throws, or closes at once, if it has no terminal to give. */
export type Provider = (request: Request) => Master;

interface NodePty {
  spawn(
    file: string,
    args: string[],
    options: { cwd?: string; env: NodeJS.ProcessEnv; encoding: null },
  ): Pick<Master, "pause" | "resume"> & {
    readonly fd: number;
    onData(listener: (bytes: Buffer) => void): void;
    onExit(listener: () => void): void;
    on(event: "close", listener: () => void): void;
    destroy(): void;
  };
}

export const SHELL = "/bin/sh";
const RETRY_MS = 10;

export const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** VS Code's own copy is no supported API: desktop builds keep it in an archive, and any build may drop it. */
export function loadNodePty<Api>(appRoot: string): Api {
  const load = createRequire(path.join(appRoot, "package.json"));
  try {
    return load("./node_modules.asar/node-pty") as Api;
  } catch {
    return load("./node_modules/node-pty") as Api;
  }
}

export function fromEditor(appRoot: string): Provider {
  return ({ line, cwd, env, onData, onClose }) => {
    const pty = loadNodePty<NodePty>(appRoot).spawn(SHELL, ["-c", line], { cwd, env, encoding: null });
    const unsent: Buffer[] = [];
    let isOpen = true;
    pty.onData(onData);
    pty.on("close", () => (isOpen = false));
    pty.onExit(() => onClose(""));

    /** node-pty's own `write` would block this thread for as long as the program leaves a large paste unread. */
    function send(): void {
      while (isOpen && unsent[0]) {
        try {
          unsent[0] = unsent[0].subarray(writeSync(pty.fd, unsent[0]));
          if (unsent[0].length === 0) unsent.shift();
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code === "EAGAIN") return void setTimeout(send, RETRY_MS);
          unsent.length = 0;
        }
      }
    }

    return {
      write: (bytes) => void (unsent.push(bytes) === 1 && send()),
      pause: () => pty.pause(),
      resume: () => pty.resume(),
      close() {
        if (isOpen) pty.destroy();
        isOpen = false;
      },
    };
  };
}

/** Linux's `script` takes a line for $SHELL. That of macOS and the BSDs takes words, and refuses Node's sockets as input. */
export function scriptCommand(line: string, platform: NodeJS.Platform): [string, string[]] {
  if (platform === "linux") return ["script", ["-qfc", line, "/dev/null"]];
  return [SHELL, ["-c", `cat | { script -q /dev/null ${SHELL} -c "$0"; kill 0; }`, line]];
}

export function fromScript(platform: NodeJS.Platform): Provider {
  return ({ line, cwd, env, onData, onClose }) => {
    // In a group of its own, it is spared the signals that are meant for us.
    const child = spawn(...scriptCommand(line, platform), { cwd, env: { ...env, SHELL }, detached: true });
    let complaint = "";
    child.stdout.on("data", onData);
    child.stderr.on("data", (bytes: Buffer) => (complaint ||= bytes.toString().split("\n")[0]!));
    child.stdin.on("error", () => {});
    child.on("error", (error: NodeJS.ErrnoException) => {
      complaint = error.code === "ENOENT" ? "the script command is not installed" : error.message;
    });
    child.on("close", () => onClose(complaint));
    return {
      write: (bytes) => void child.stdin.write(bytes),
      pause: () => void child.stdout.pause(),
      resume: () => void child.stdout.resume(),
      close() {
        child.kill("SIGKILL");
        for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      },
    };
  };
}
