import { setTimeout as delay } from "node:timers/promises";
import { Disposable, type Terminal, type TerminalShellExecution, window } from "vscode";
import { log } from "../own-log.js";
import { capturesTerminals } from "../settings.js";
import { type Captured, createCaptured } from "./captured.js";
import type { DebugCapture } from "./debug.js";
import type { Sources } from "./open-sources.js";
import type { AskForPatterns } from "./patterns.js";
import { createTerminalCleaner } from "./terminal-text.js";

/** Spares most commands a closer look. */
const MAY_BE_LOG = /\d\d:\d\d:\d\d|TRACE|DEBUG|INFO|WARN|ERROR|FATAL|SEVERE|level/;
const SAMPLE_LENGTH = 16_384;
const LOOK_EVERY_MS = 250;

interface Running {
  readonly terminal: Terminal;
  readonly exit: (code: number | undefined) => void;
}

/** Gives the function that takes a command's output, and calls `onLog` once if there are log lines in it. */
function watchForLog(askForPatterns: AskForPatterns, onLog: () => void): (text: string) => void {
  let sample = "";
  let isLooking = false;

  async function look(): Promise<void> {
    isLooking = true;
    const [{ hasLogLines }, patterns] = await Promise.all([
      import("./sniff.js"),
      askForPatterns(),
      delay(LOOK_EVERY_MS),
    ]);
    if (hasLogLines(sample, patterns)) return onLog();
    // Some stays, as it takes several lines to infer a layout.
    if (sample.length > SAMPLE_LENGTH / 2) sample = sample.slice(sample.indexOf("\n", sample.length / 2) + 1);
    isLooking = false;
  }

  return (text) => {
    if (sample.length >= SAMPLE_LENGTH) return;
    // Only the lines that could be a log's, so that a banner or a build cannot crowd them out.
    const lineStart = sample.lastIndexOf("\n") + 1;
    const lines = (sample.slice(lineStart) + text).split("\n");
    const unfinished = lines.pop()!.slice(-SAMPLE_LENGTH / 2);
    const candidates = lines.filter((line) => MAY_BE_LOG.test(line)).map((line) => `${line.slice(0, 2000)}\n`);
    sample = (sample.slice(0, lineStart) + candidates.join("") + unfinished).slice(0, SAMPLE_LENGTH);
    if (candidates.length > 0 && !isLooking) look().catch((error) => log.error("Cannot read a terminal", error));
  };
}

/** Reads the commands that shell integration reports, and lists those that print a log. */
export function captureTerminals(sources: Sources, askForPatterns: AskForPatterns, debug: DebugCapture): Disposable {
  const running = new Map<TerminalShellExecution, Running>();

  function sourceOf({ commandLine }: TerminalShellExecution, terminal: Terminal): [Captured, (text: string) => void] {
    const command = commandLine.value.trim() || terminal.name;
    const session = debug.claim(command);
    const source = createCaptured(session ?? command, session ? `${session} (in a terminal)` : command);
    return [source, watchForLog(askForPatterns, () => void sources.add(source, session ? "debug" : "terminal"))];
  }

  async function capture(execution: TerminalShellExecution, terminal: Terminal): Promise<void> {
    const [source, watch] = sourceOf(execution, terminal);
    const clean = createTerminalCleaner();
    const exited = new Promise<number | undefined>((exit) => running.set(execution, { terminal, exit }));
    const read = async (): Promise<void> => {
      for await (const data of execution.read()) {
        if (!capturesTerminals()) return running.get(execution)?.exit(undefined);
        const text = clean(data);
        source.print("stdout", text);
        watch(text);
      }
    };
    const reading = read().catch((error) => log.error("Cannot read a terminal", error));
    const code = await exited;
    running.delete(execution);
    // The stream of a terminal that was closed never ends.
    await Promise.race([reading, delay(LOOK_EVERY_MS)]);
    watch("\n");
    source.end(code);
  }

  return Disposable.from(
    window.onDidStartTerminalShellExecution(({ execution, terminal }) => {
      if (capturesTerminals()) void capture(execution, terminal);
    }),
    window.onDidEndTerminalShellExecution(({ execution, exitCode }) => running.get(execution)?.exit(exitCode)),
    window.onDidCloseTerminal((closed) => {
      for (const { terminal, exit } of running.values()) if (terminal === closed) exit(undefined);
    }),
  );
}
