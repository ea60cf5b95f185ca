import { basename } from "node:path";
import type { Size } from "../../shared/terminal/size.js";
import { describeError } from "../../shared/util/errors.js";
import { startCommand, type CommandOptions, type RunningCommand } from "../../shared/util/process/command.js";
import { type Ending, type Program, shorten, type Surface } from "./source.js";

export interface ProgramOptions extends Pick<CommandOptions, "command" | "args" | "cwd" | "env" | "shell"> {
  /** False keeps it on pipes. On Windows that is the default. */
  readonly tty?: boolean;
  /** It is guessed unless given. */
  readonly encoding?: string;
  /** The folder of the editor whose node-pty may be borrowed. */
  readonly appRoot?: string;
}

let hasExplainedPipes = false;

export function createProgram(options: ProgramOptions, name?: string): Program {
  const surfaces: Surface[] = [];
  let running: RunningCommand | undefined;
  /** What was asked of the program while it was being started. */
  const early: ((running: RunningCommand) => void)[] = [];
  let holds = 0;

  const whenRunning = (act: (running: RunningCommand) => void): void => void (running ? act(running) : early.push(act));

  function publish(show: (surface: Surface) => Promise<void> | void): void {
    const backlogs = surfaces.flatMap((surface) => show(surface) ?? []);
    if (backlogs.length > 0) void holdUntil(Promise.all(backlogs));
  }

  async function holdUntil(caughtUp: Promise<unknown>): Promise<void> {
    holds++;
    whenRunning((command) => command.pause());
    for (const surface of surfaces) surface.hold?.();
    await caughtUp;
    if (--holds > 0) return;
    whenRunning((command) => command.resume());
    for (const surface of surfaces) surface.release?.();
  }

  async function startOnTerminal(size: Size): Promise<RunningCommand | undefined> {
    const { startInTerminal } = await import("../../shared/terminal/program.js");
    const started = await startInTerminal(
      { ...options, size, env: { TERM: "xterm-256color", COLORTERM: "truecolor", ...options.env } },
      {
        lines(logged, shown) {
          const bytes = Buffer.from(logged);
          publish((surface) => {
            if (surface.terminal) return surface.terminal.lines(shown === logged ? bytes : Buffer.from(shown));
            return logged === "" ? undefined : surface.output?.("stdout", bytes);
          });
        },
        live: (live) => publish((surface) => surface.terminal?.live(live)),
        fullScreen: (data) => publish((surface) => surface.terminal?.fullScreen(data)),
        unavailable(reason) {
          const text = `the program runs on pipes, not on a terminal: ${reason}`;
          if (!hasExplainedPipes) publish((surface) => surface.terminal?.explain(text));
          hasExplainedPipes = true;
        },
      },
    );
    if (started) publish((surface) => surface.terminal?.started(started));
    return started;
  }

  async function run(size?: Size): Promise<number> {
    const { encoding, tty = process.platform !== "win32" } = options;
    const onBytes: CommandOptions["onOutput"] = (stream, bytes) =>
      publish((surface) => surface.output?.(stream, bytes));
    const onOutput = encoding
      ? (await import("../../shared/terminal/encoding.js")).decoding(encoding, onBytes)
      : onBytes;
    running = size && tty ? await startOnTerminal(size) : undefined;
    running ??= startCommand({ ...options, stdin: "pipe", onOutput });
    for (const act of early.splice(0)) act(running);
    return running.exited;
  }

  async function runToEnd(size?: Size): Promise<void> {
    const ending = await run(size).then(
      (code): Ending => ({ code, message: `Exited with code ${code}` }),
      (error) => failure(describeError(error)),
    );
    for (const surface of surfaces.splice(0)) surface.end(ending);
  }

  const args = (options.args ?? []).map((arg) => (/^[^\s"']+$/.test(arg) ? arg : JSON.stringify(arg)));
  return {
    name: shorten(name ?? [options.shell ? options.command : basename(options.command), ...args].join(" ")),
    description: [options.command, ...args].join(" "),
    attach: (surface) => void surfaces.push(surface),
    start: (size) => void runToEnd(size),
    write: (input) => whenRunning((command) => command.write(input)),
    endInput: () => whenRunning((command) => command.endInput()),
    interrupt: () => whenRunning((command) => command.interrupt()),
  };
}

/** A program that could not be set up. Starting it reports why. */
export function failedProgram(name: string, reason: string): Program {
  const surfaces: Surface[] = [];
  const nothing = (): void => {};
  return {
    name: shorten(name),
    description: name,
    attach: (surface) => void surfaces.push(surface),
    start: () => surfaces.forEach((surface) => surface.end(failure(reason))),
    write: nothing,
    endInput: nothing,
    interrupt: nothing,
  };
}

function failure(reason: string): Ending {
  return { code: 1, message: `Failed: ${reason}` };
}
