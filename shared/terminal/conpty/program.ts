// Only the ConPTY that comes with the editor is used. The one in Windows repaints a screen in place of passing text
// on, and node-pty discards what is unread of it a second after the program's end.
import { statSync } from "node:fs";
import { release } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { describeError } from "../../util/errors.js";
import { POLL_MS, supervise } from "../../util/process/supervise.js";
import { trackTree } from "../../util/process/tree.js";
import type { TerminalOptions, TerminalOutput, TerminalProgram } from "../program.js";
import { loadNodePty } from "../pty/providers.js";
import { launchOf } from "./command-line.js";
import { createConsoleReader } from "./reader.js";

interface WindowsPty {
  readonly pid: number;
  onData(listener: (text: string) => void): void;
  /** Called when the output ends, which may be before the code is known. */
  onExit(listener: (event: { exitCode?: number }) => void): void;
  on(event: "error", listener: () => void): void;
  write(keys: string): void;
  resize(columns: number, rows: number): void;
  pause(): void;
  resume(): void;
  kill(): void;
  readonly _agent?: { readonly exitCode?: number; readonly _conoutSocketWorker?: { dispose(): void } };
}

interface NodePty {
  spawn(file: string, line: string, options: object): WindowsPty;
}

/** Before it, node-pty uses winpty, which repaints. */
const FIRST_BUILD = 18309;
const [CTRL_C, END_OF_INPUT] = ["\x03", "\x1a\r"];
/** What taskkill leaves. */
const KILLED = 1;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Starts a program on a Windows pseudoconsole. Gives undefined, with nothing started, if it has to be run on pipes. */
export function startOnConsole(options: TerminalOptions, output: TerminalOutput): TerminalProgram | undefined {
  const { appRoot, encoding, cwd, size } = options;
  if (appRoot === undefined) return void output.unavailable("on Windows only the editor has a pseudoterminal");
  if (encoding !== undefined) return void output.unavailable(`a Windows console would not read it as ${encoding}`);
  if (process.platform === "win32" && Number(release().split(".")[2]) < FIRST_BUILD)
    return void output.unavailable("this version of Windows is too old");
  let pty: WindowsPty;
  try {
    const launch = isFolder(cwd ?? ".") && launchOf(options);
    if (!launch) return undefined;
    const settings = { cols: size.columns, rows: size.rows, cwd, env: launch.env, useConpty: true, useConptyDll: true };
    pty = loadNodePty<NodePty>(appRoot).spawn(launch.file, launch.line, settings);
  } catch (error) {
    return void output.unavailable(describeError(error));
  }
  return onConsole(pty, options, output);
}

function onConsole(pty: WindowsPty, options: TerminalOptions, output: TerminalOutput): TerminalProgram {
  let { size } = options;
  let isOpen = true;
  let isAbandoned = false;
  const send = (keys: string): void => void (isOpen && pty.write(keys));
  const reader = createConsoleReader({ ...output, answer: send }, () => size);
  let onEnd!: (event: { exitCode?: number }) => void;
  const ended = new Promise<{ exitCode?: number }>((resolve) => (onEnd = resolve));
  pty.onData((text) => void (isOpen && reader.push(text)));
  pty.onExit(onEnd);
  // Without a listener node-pty throws. The output's end follows.
  pty.on("error", () => {});

  async function waitForCode(): Promise<number> {
    let { exitCode } = await ended;
    isOpen = false;
    reader.end();
    while ((exitCode ??= pty._agent?.exitCode) === undefined && pty._agent && !isAbandoned) await delay(POLL_MS);
    whileAlive(() => pty.kill());
    // node-pty ends this thread only if more output comes.
    pty._agent?._conoutSocketWorker?.dispose();
    // It is unsigned on pipes.
    return (exitCode ?? KILLED) >>> 0;
  }

  function abandonOutput(): void {
    isAbandoned = true;
    onEnd({});
  }

  function press(keys: string): void {
    if (!reader.isFullScreen()) reader.pressed(keys);
    send(keys);
  }

  const closed = waitForCode();
  const tree = {
    interrupt: () => send(CTRL_C),
    // Newer versions of node-pty start the program a moment later, and give 0 until then.
    kill: () => void (pty.pid > 0 && trackTree(pty.pid, "win32").kill()),
    isStopping: () => false,
    release: () => {},
  };
  return {
    ...supervise({ tree, exited: closed, closed, abandonOutput }, options),
    write: (lines) => press(lines.toString().replaceAll("\n", "\r")),
    endInput: () => press(END_OF_INPUT),
    press,
    pause: () => pty.pause(),
    resume: () => pty.resume(),
    quit: () => {},
    inputMode: () => Promise.resolve(reader.isFullScreen() ? "keys" : "unknown"),
    resize(now) {
      if (!isOpen || (now.columns === size.columns && now.rows === size.rows)) return;
      size = now;
      whileAlive(() => pty.resize(now.columns, now.rows));
    },
  };
}

/** node-pty throws once the program has ended, though its output may still be coming. */
function whileAlive(act: () => void): void {
  try {
    act();
  } catch {
    // There is nothing left to act on.
  }
}
