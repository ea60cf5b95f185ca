import { accessSync, constants } from "node:fs";
import os from "node:os";
import path from "node:path";
import { isatty, type ReadStream } from "node:tty";
import { describeError } from "../shared/util/errors.js";
import type { Catalog } from "../shared/logs/templates/catalog.js";
import { startCommand } from "../shared/util/process/command.js";
import type { Log, LogOptions } from "../shared/logs/session/api.js";
import { startLogHost } from "../shared/logs/session/host.js";
import type { ViewerSource } from "../shared/viewer/tab.js";
import { reportStartFailure } from "./start-failure.js";
import { openKeyboard, takeTerminal, type ViewerStart } from "./tty.js";
import { unpackedInput } from "./view-input.js";

interface InteractiveOptions
  extends
    Pick<LogOptions, "files" | "follow" | "tail" | "encoding" | "patterns">,
    Pick<ViewerStart, "query" | "rules"> {
  /** A program and its arguments, which is stopped on quitting. With neither this nor files, standard input is read. */
  readonly command?: readonly string[];
  readonly catalog?: Catalog;
}

type Open = (files?: readonly string[]) => Promise<Log>;

const STANDARD_INPUT = "-";
/** When one of these ends the viewer, the command gets it in place of SIGINT. */
const PASSED_ON = ["SIGTERM", "SIGHUP"] as const;

/** Shows logs in the full-screen viewer, and gives the exit code. Throws a one-line error if there is no terminal. */
export async function viewInteractively(options: InteractiveOptions): Promise<number> {
  const { command, follow = false, tail, encoding, patterns, query, rules, catalog } = options;
  const keyboard = openKeyboard();
  const host = startLogHost(path.join(__dirname, "session-worker.cjs"));
  const open: Open = (files) => host.open({ files, follow, tail, encoding, patterns });
  const openFile = (file: string): ViewerSource => ({
    id: file,
    name: path.basename(file),
    files: [file],
    log: () => host.open({ files: [file], encoding, patterns }),
  });
  const start: ViewerStart = { query, rules, openFile };
  try {
    if (catalog) await host.setCatalog(catalog);
    if (command?.length) return await viewCommand(keyboard, command, await open(), start);
    const names = options.files?.length ? [...new Set(options.files)] : [STANDARD_INPUT];
    const files = names.filter((name) => name !== STANDARD_INPUT);
    const sources = fileSources(files, follow, open);
    if (files.length === names.length) return await takeTerminal(keyboard, sources, start).ended;
    return await viewInput(keyboard, sources, await open(), start);
  } finally {
    await host.close();
  }
}

/** A file is indexed for its own tab only once that tab is shown. */
function fileSources(files: readonly string[], follow: boolean, open: Open): ViewerSource[] {
  const sources = files.map((file): ViewerSource => {
    try {
      accessSync(file, constants.R_OK);
    } catch (error) {
      throw new Error(`cannot read ${file}: ${describeError(error)}`, { cause: error });
    }
    const name = path.basename(file);
    const isUnique = files.every((other) => other === file || path.basename(other) !== name);
    return { id: file, name: isUnique ? name : file, files: [file], follow, log: () => open([file]) };
  });
  return files.length > 1
    ? [{ id: "", name: "All files", files, follow, log: () => open(files) }, ...sources]
    : sources;
}

async function viewInput(keyboard: ReadStream, others: ViewerSource[], log: Log, start: ViewerStart): Promise<number> {
  const input: ViewerSource = { id: STANDARD_INPUT, name: "standard input", follow: true, log: () => log };
  const screen = takeTerminal(keyboard, [input, ...others], start);
  async function feed(): Promise<number> {
    for await (const bytes of unpackedInput()) await log.write("stdout", bytes);
    await log.end();
    return screen.ended;
  }
  try {
    return await Promise.race([screen.ended, feed()]);
  } finally {
    screen.end();
    process.stdin.destroy();
  }
}

async function viewCommand(
  keyboard: ReadStream,
  words: readonly string[],
  log: Log,
  start: ViewerStart,
): Promise<number> {
  const [command = "", ...args] = words;
  const source: ViewerSource = { id: "", name: words.join(" "), follow: true, log: () => log };
  const screen = takeTerminal(keyboard, [source], start);
  let isRunning = true;
  let unread = 0;
  const running = startCommand({
    command,
    args,
    // The keys are the viewer's.
    stdin: isatty(0) ? "pipe" : "inherit",
    onOutput(stream, bytes) {
      if (unread++ === 0) running.pause();
      // If the log fails, its tab says so, and the program must not be left waiting.
      const goOn = (): void => void (--unread === 0 && running.resume());
      log.write(stream, bytes).then(goOn, goOn);
    },
  });
  async function showEnding(): Promise<void> {
    const code = await running.exited;
    isRunning = false;
    screen.viewer.setSources([{ ...source, name: `[exit ${code}] ${source.name}` }]);
    await log.end();
    await screen.ended;
  }

  try {
    await Promise.race([screen.ended, showEnding()]);
    if (isRunning) {
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, running.kill);
      process.stderr.on("error", () => {}).write(`logwright: stopping ${command}. Press Ctrl+C to kill it.\n`);
      const code = await screen.ended;
      running.interrupt(PASSED_ON.find((signal) => code === 128 + os.constants.signals[signal]));
    }
    return await running.exited;
  } catch (error) {
    screen.end();
    return reportStartFailure(error);
  } finally {
    screen.end();
    running.kill();
  }
}
