import { isatty } from "node:tty";
import { type Command, Option } from "commander";
import { COLOUR_MODES, type ColourMode, wantsColour } from "../shared/ansi/detect.js";
import { describeError } from "../shared/errors.js";
import { startCommand } from "../shared/process/command.js";
import { createLiveRenderer } from "../shared/reader/live.js";
import { createPrinter, OUTPUT_FORMATS, type OutputFormat } from "../shared/export/printer.js";

interface RunOptions {
  readonly format: OutputFormat;
  readonly color: ColourMode;
}

// The codes that a shell gives.
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;
const SIGNALLED = 128;
const BROKEN_PIPE = 141;

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("run a command and show its log, aligned and in colour")
    .usage("[options] -- COMMAND...")
    .argument("<command...>", "the program and its arguments")
    .addOption(new Option("--format <format>", "how to print each record").choices(OUTPUT_FORMATS).default("pretty"))
    .addOption(new Option("--color <when>", "when to use colour").choices(COLOUR_MODES).default("auto"))
    .passThroughOptions()
    .action(async (commandLine: string[], options: RunOptions) => {
      process.exitCode = await run(commandLine, options);
    });
}

async function run([command = "", ...args]: readonly string[], { format, color }: RunOptions): Promise<number> {
  const { stdout, stderr } = process;
  const width = (): number | undefined => stdout.columns;
  const { print } = createPrinter(format, { colour: wantsColour(stdout, color), width });
  let writeFailure: NodeJS.ErrnoException | undefined;

  const renderer = createLiveRenderer({
    layout: (_event, _destination, record) => print(record),
    write(text) {
      if (writeFailure || stdout.write(text)) return;
      running.pause();
      renderer.hold();
    },
    // Not `process.stdin`: opening that would make the command's input non-blocking.
    terminalWidth: isatty(0) ? width : undefined,
    wholeRecords: format === "json",
  });
  const resume = (): void => {
    running.resume();
    renderer.release();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, () => running.interrupt());
  const running = startCommand({ command, args, stdin: "inherit", onOutput: renderer.push });
  stdout.on("drain", resume);
  stdout.on("error", (error) => {
    if (writeFailure) return;
    writeFailure = error;
    running.interrupt();
    resume();
  });

  let code: number;
  try {
    code = await running.exited;
  } catch (error) {
    stderr.write(`logwright: ${describeError(error)}\n`);
    const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
    return cause && cause.code !== "ENOENT" ? CANNOT_EXECUTE : NOT_FOUND;
  } finally {
    for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  }
  renderer.end();
  // The last write may yet fail.
  await new Promise((resolve) => stdout.write("", () => setImmediate(resolve)));
  if (!writeFailure) return code;
  if (writeFailure.code === "EPIPE") return code > SIGNALLED ? BROKEN_PIPE : code;
  throw new Error(`cannot write the log: ${describeError(writeFailure)}`);
}
