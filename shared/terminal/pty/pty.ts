import { randomUUID } from "node:crypto";
import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { type CommandOptions, environmentWith } from "../../util/process/command.js";
import { POLL_MS, type Supervised, supervise } from "../../util/process/supervise.js";
import { trackTreeBelow } from "../../util/process/tree.js";
import type { Size } from "../size.js";
import { isOutputOfAny, printOn } from "./device.js";
import { commandWords, leaderFor, REPORT_END, reportOpening } from "./leader.js";
import { createMarkReader } from "./marks.js";
import { fromEditor, fromScript, type Master, type Provider } from "./providers.js";

export interface PtyOptions extends Omit<CommandOptions, "stdin" | "onOutput"> {
  readonly size: Size;
  /** The folder of the editor whose node-pty is tried first. */
  readonly appRoot?: string;
}

export interface Pty extends Supervised, Omit<Master, "close"> {
  readonly device: string;
  /** The command's process group. */
  readonly group: number;
}

const KILLED = 137;

/** Whether the command is there to be run. If not, starting it on pipes gives the exact cause. */
export function canStart(options: PtyOptions): boolean {
  const [program = ""] = commandWords(options);
  const { cwd = "." } = options;
  const folders = program.includes("/") ? [""] : (environmentWith(options.env).PATH ?? "/usr/bin:/bin").split(":");
  return (
    isUsable(cwd, "isDirectory") && folders.some((folder) => isUsable(path.resolve(cwd, folder, program), "isFile"))
  );
}

function isUsable(file: string, kind: "isFile" | "isDirectory"): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file)[kind]();
  } catch {
    return false;
  }
}

/** Starts a command on a pseudoterminal. Rejects with the reason if none can be had, and then nothing was started. */
export async function startOnPty(options: PtyOptions, onData: (bytes: Buffer) => void): Promise<Pty> {
  const { appRoot, platform = process.platform } = options;
  const withScript = (): Promise<Pty> => startWith(fromScript(platform), options, onData);
  return appRoot === undefined ? withScript() : startWith(fromEditor(appRoot), options, onData).catch(withScript);
}

function deferred<T>(): { promise: Promise<T>; resolve: (value: T) => void } {
  let resolve!: (value: T) => void;
  return { promise: new Promise<T>((given) => (resolve = given)), resolve };
}

async function startWith(provider: Provider, options: PtyOptions, onData: (bytes: Buffer) => void): Promise<Pty> {
  const token = randomUUID();
  const started = deferred<{ leader: number; device: string } | Error>();
  const exited = deferred<number>();
  const drained = deferred<void>();
  let state: "starting" | "open" | "closed" = "starting";
  let complaintOnTerminal = "";

  function readReport(rest: Buffer): number | undefined {
    const end = rest.indexOf(REPORT_END);
    if (end < 0) return undefined;
    const [kind, number, device = ""] = rest.toString("utf8", 0, end).split(" ");
    if (kind === "start") {
      state = "open";
      started.resolve({ leader: Number(number), device });
    } else if (kind === "exit") exited.resolve(Number(number));
    else drained.resolve();
    return end + 1;
  }

  const reader = createMarkReader(reportOpening(token), readReport, (bytes) => {
    if (state === "open") onData(bytes);
    else complaintOnTerminal ||= bytes.toString().split(/[\r\n]/)[0]!;
  });

  function onClose(complaint = ""): void {
    reader.end();
    state = "closed";
    started.resolve(new Error(complaint || complaintOnTerminal || "the terminal closed at once"));
    exited.resolve(KILLED);
    drained.resolve();
  }

  const env = environmentWith({ COLUMNS: undefined, LINES: undefined, ...options.env });
  const request = { ...leaderFor(commandWords(options), env, options.size, token), cwd: options.cwd };
  const master = provider({ ...request, onData: reader.push, onClose });
  const start = await started.promise;
  if (start instanceof Error) throw start;
  const { leader, device } = start;

  /** As with pipes, what the command left in the background is heard out. */
  async function waitForOutput(): Promise<number> {
    const code = await exited.promise;
    while (state === "open" && isOutputOfAny(device, leader)) await delay(2 * POLL_MS);
    if (state === "open") printOn(device, `${reportOpening(token)}end${REPORT_END}`).catch(() => drained.resolve());
    await drained.promise;
    return code;
  }

  function close(): void {
    onClose();
    master.close();
  }

  const tree = trackTreeBelow(leader);
  const command = supervise({ tree, exited: exited.promise, closed: waitForOutput(), abandonOutput: close }, options);
  const { write, pause, resume } = master;
  return { ...command, exited: command.exited.finally(close), write, pause, resume, device, group: leader };
}
