import { openSync } from "node:fs";
import { constants } from "node:os";
import { isatty, ReadStream } from "node:tty";
import { colourDepth, wantsColour } from "../shared/ansi/detect.js";
import type { Query } from "../shared/logs/query/query.js";
import type { HighlightRule } from "../shared/logs/session/questions.js";
import type { Services } from "../shared/viewer/state.js";
import type { ViewerSource } from "../shared/viewer/tab.js";
import { startViewer, type Viewer } from "../shared/viewer/viewer.js";
import { stateFolder } from "../shared/viewer/work-store.js";

interface FullScreen {
  readonly viewer: Viewer;
  /** Resolves once the terminal is restored: with 0, or with a shell's code for the signal that ended the viewer. */
  readonly ended: Promise<number>;
  end(): void;
}

export interface ViewerStart extends Pick<Services, "openFile"> {
  readonly query?: Query;
  readonly rules?: readonly HighlightRule[];
}

const IS_WINDOWS = process.platform === "win32";
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The terminal's input, even where standard input is a pipe. Throws if there is no terminal. */
export function openKeyboard(): ReadStream {
  const refusal = "--interactive needs a terminal";
  if (!process.stdout.isTTY) throw new Error(`${refusal}, and standard output is not one`);
  if (process.env.TERM === "dumb") throw new Error(`${refusal} that can move its cursor, and TERM is dumb`);
  if (isatty(0)) return process.stdin;
  try {
    return new ReadStream(openSync(IS_WINDOWS ? "\\\\.\\CONIN$" : "/dev/tty", "r+"));
  } catch (error) {
    throw new Error(`${refusal} to read keys from`, { cause: error });
  }
}

/** Runs the viewer on this process's terminal, and restores the terminal however the process stops or ends. */
export function takeTerminal(keyboard: ReadStream, sources: readonly ViewerSource[], start: ViewerStart): FullScreen {
  const { query, rules = [], openFile } = start;
  const { stdout } = process;
  let resolve: (code: number) => void;
  const ended = new Promise<number>((resolveEnded) => (resolve = resolveEnded));
  let isOver = false;

  function end(code = 0): void {
    if (isOver) return;
    isOver = true;
    viewer.close();
    keyboard.setRawMode(false).destroy();
    for (const [event, listener] of listeners) process.off(event, listener);
    resolve(code);
  }

  function resume(): void {
    // Node skips a mode that it believes is set, and the shell has changed it meanwhile.
    keyboard.setRawMode(false).setRawMode(true);
    viewer.enter();
    // A stopped process is not told of a new size.
    process.kill(process.pid, "SIGWINCH");
  }

  function suspend(pid: number): void {
    viewer.leave();
    keyboard.setRawMode(false);
    process.off("SIGTSTP", onStop);
    // This returns when the shell continues us, or at once if there is no shell to do so.
    process.kill(pid, "SIGTSTP");
    process.on("SIGTSTP", onStop);
    resume();
  }

  const onStop = (): void => suspend(process.pid);
  const listeners = new Map<string, () => void>([
    ...ENDING_SIGNALS.map((name) => [name, () => end(128 + constants.signals[name])] as const),
    // Before Node prints the error, which would vanish with the alternate screen.
    ["uncaughtExceptionMonitor", () => end()],
    ["exit", () => end()],
  ]);
  if (!IS_WINDOWS) listeners.set("SIGTSTP", onStop).set("SIGCONT", resume);
  for (const [event, listener] of listeners) process.on(event, listener);

  const hangUp = (): void => end(128 + constants.signals.SIGHUP);
  stdout.on("error", hangUp);
  keyboard.on("error", hangUp).on("end", hangUp).setRawMode(true).setEncoding("utf8");
  const viewer = startViewer(
    {
      write: (data) => void stdout.write(data),
      // A serial line, or a pseudoterminal that nobody sized, says zero.
      size: () => ({ columns: stdout.columns || 80, rows: stdout.rows || 24 }),
      depth: wantsColour(stdout) ? colourDepth() : undefined,
      quit: end,
      openFile,
      stateFolder: stateFolder(),
      // The whole pipeline has to stop for the shell to take over.
      suspend: IS_WINDOWS ? undefined : () => suspend(0),
    },
    sources,
    query,
  );
  viewer.setTeam({ saved: query?.saved ?? {}, rules });
  keyboard.on("data", viewer.keys);
  stdout.on("resize", viewer.resize);
  return { viewer, ended, end };
}
