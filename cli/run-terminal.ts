import { spawnSync } from "node:child_process";
import type { LiveRenderer } from "../shared/logs/export/live.js";
import { createKeyboard, stoppingNote } from "../shared/terminal/keyboard.js";
import { startInTerminal, type TerminalProgram } from "../shared/terminal/program.js";
import { createScreen } from "../shared/terminal/screen.js";
import { DEFAULT_SIZE, type Size } from "../shared/terminal/size.js";
import type { RunningCommand } from "../shared/util/process/command.js";
import { say } from "./view-source.js";

interface TerminalRun {
  readonly command: string;
  readonly args: readonly string[];
  readonly encoding: string | undefined;
  /** A filter is for the log, and must not be given typed lines. */
  readonly isFiltered: boolean;
  write(text: string): void;
  /** Makes a renderer of UTF-8 that prints with this function. */
  createRenderer(print: (text: string) => void): LiveRenderer;
}

/** A serial line, or a pseudoterminal that nobody sized, says zero. */
const size = (): Size => ({
  columns: process.stdout.columns || DEFAULT_SIZE.columns,
  rows: process.stdout.rows || DEFAULT_SIZE.rows,
});

/** A job that was started with `&` would be stopped for taking the keyboard. */
function isInBackground(): boolean {
  const { stdout } = spawnSync("ps", ["-o", "pgid=", "-o", "tpgid=", "-p", String(process.pid)], { encoding: "utf8" });
  const [own, foreground = 0] = ((stdout as string | null) ?? "").trim().split(/\s+/).map(Number);
  return foreground > 0 && own !== foreground;
}

/** Joins our own terminal to a command's pseudoterminal. Gives undefined if the command has to be run on pipes. */
export async function runOnTerminal(
  run: TerminalRun,
): Promise<{ running: RunningCommand; renderer: LiveRenderer } | undefined> {
  if (process.platform !== "win32" && isInBackground()) return undefined;
  const { command, args, encoding } = run;
  const screen = createScreen(run.write, () => size().columns);
  const renderer = run.createRenderer(screen.print);
  const program = await startInTerminal(
    { command, args, encoding, size: size() },
    {
      lines: (logged, shown) => renderer.push("stdout", Buffer.from(run.isFiltered ? logged : shown)),
      live: screen.showLive,
      fullScreen(data) {
        renderer.flush();
        // Our terminal would add a carriage return to each line feed. ESC D moves down without one.
        screen.passThrough(data.replaceAll("\n", "\x1bD"));
      },
      unavailable: (reason) => say(`${command} runs on pipes, not on a terminal: ${reason} (--no-tty hides this)`),
    },
  );
  if (!program) return undefined;

  let isStopping = false;
  const type = createKeyboard(screen, {
    ...program,
    terminal: () => program,
    interrupt() {
      screen.showDraft("", "");
      screen.finishLine();
      screen.print(`${stoppingNote(isStopping)}\n`);
      isStopping = true;
      program.interrupt();
    },
    // The whole pipeline has to stop for the shell to take over.
    suspend: () => process.kill(0, "SIGTSTP"),
  });
  const release = takeKeyboard(program, type);
  const exited = program.exited.finally(() => {
    release();
    screen.showDraft("", "");
  });
  return { running: { ...program, exited }, renderer };
}

/** Gives a function that restores the terminal. */
function takeKeyboard(program: TerminalProgram, type: (keys: string) => void): () => void {
  const { stdin, stdout } = process;
  const resize = (): void => program.resize(size());

  function suspend(): void {
    stdin.setRawMode(false);
    process.off("SIGTSTP", suspend);
    // This returns when the shell continues us, or at once if there is no shell to do so.
    process.kill(process.pid, "SIGTSTP");
    process.on("SIGTSTP", suspend);
    takeIfOurs();
  }

  /** After `bg` the keyboard stays the shell's, until `fg`. */
  function takeIfOurs(): void {
    if (isInBackground()) return void stdin.pause();
    stdin.setRawMode(true).resume();
    // A stopped process is not told of a new size.
    process.kill(process.pid, "SIGWINCH");
  }

  // A terminal that was closed also sends SIGHUP, which stops the program.
  stdin.on("error", () => {});
  stdin.setRawMode(true).setEncoding("utf8").on("data", type);
  stdout.on("resize", resize);
  process.on("SIGTSTP", suspend).on("SIGCONT", takeIfOurs);
  return () => {
    process.off("SIGTSTP", suspend).off("SIGCONT", takeIfOurs);
    stdout.off("resize", resize);
    if (!stdin.destroyed) stdin.setRawMode(false).destroy();
  };
}
