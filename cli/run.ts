import { isatty } from "node:tty";
import type { Command } from "commander";
import { wantsColour } from "../shared/ansi/detect.js";
import { describeError } from "../shared/util/errors.js";
import { createPrinter } from "../shared/logs/export/printer.js";
import { type RunningCommand, startCommand } from "../shared/util/process/command.js";
import { createLiveRenderer, type LiveRenderer } from "../shared/logs/export/live.js";
import { compileFilter } from "../shared/logs/query/filter.js";
import { reportStartFailure } from "./start-failure.js";
import { expressionOf } from "./view-filter.js";
import { openViewer } from "./view-interactive.js";
import { createNotices } from "./view-notices.js";
import { addViewOptions, type ViewOptions } from "./view-options.js";
import { highlightFinder, readSource, say, type SourcedOptions, sourceFinder } from "./view-source.js";
import { templateFinder } from "./view-templates.js";

// The codes that a shell gives.
const SIGNALLED = 128;
const BROKEN_PIPE = 141;

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Started {
  readonly running: RunningCommand;
  readonly renderer: LiveRenderer;
}

export function addRunCommand(program: Command): void {
  const subcommand = program
    .command("run")
    .description("run a command and show its log, aligned and in colour")
    .usage("[options] -- COMMAND...")
    .argument("<command...>", "the program and its arguments")
    .passThroughOptions();
  addViewOptions(subcommand).option("--no-tty", "give the command pipes, not a pseudoterminal");
  subcommand.action(async (command: string[], given: ViewOptions & { readonly tty: boolean }) => {
    const options = await readSource(given);
    process.exitCode = await (options.interactive
      ? openViewer({ command }, options)
      : run(command, options, given.tty));
  });
}

async function run(commandLine: readonly string[], options: SourcedOptions, tty: boolean): Promise<number> {
  const [command = "", ...args] = commandLine;
  const { format, color, encoding } = options;
  const { stdout } = process;
  const width = (): number | undefined => stdout.columns;
  const printer = createPrinter(format, {
    colour: wantsColour(stdout, color),
    width,
    title: commandLine.join(" "),
    findSource: sourceFinder(options),
    findTemplate: templateFinder(options),
    findColour: highlightFinder(options),
  });
  const expression = expressionOf(options);
  const filter = expression && compileFilter(expression, options.templates);
  const notices = createNotices(expression, options.templates);
  let writeFailure: NodeJS.ErrnoException | undefined;
  let started: Started | undefined = undefined;
  const isForPrograms = format === "json" || format === "html";

  function write(text: string): void {
    if (writeFailure || stdout.write(text)) return;
    started?.running.pause();
    started?.renderer.hold();
  }

  const createRenderer = (print: (text: string) => void, encoding: string | undefined): LiveRenderer =>
    createLiveRenderer({
      layout: (_event, _destination, record) => printer.print(record),
      filter,
      context: options.context,
      onBlock: (block) => notices.onBlock(block, `the output of ${command}`),
      onDoubt: (doubt) => say(`the output of ${command}: ${doubt}`),
      write: print,
      // Not `process.stdin`: opening that would make the command's input non-blocking.
      terminalWidth: isatty(0) ? width : undefined,
      wholeRecords: isForPrograms || filter !== undefined,
      patterns: options.pattern,
      encoding,
    });

  async function startOnTerminal(): Promise<Started | undefined> {
    const { runOnTerminal } = await import("./run-terminal.js");
    return runOnTerminal({
      command,
      args,
      encoding,
      isFiltered: filter !== undefined,
      write,
      createRenderer: (print) => createRenderer(print, "utf-8"),
    });
  }

  function startOnPipes(): Started {
    const renderer = createRenderer(write, encoding);
    return { renderer, running: startCommand({ command, args, stdin: "inherit", onOutput: renderer.push }) };
  }

  const wantsTerminal = tty && !isForPrograms && isatty(0) && stdout.isTTY && process.env.TERM !== "dumb";
  const starting = Promise.resolve(wantsTerminal ? startOnTerminal() : undefined).then((on) => on ?? startOnPipes());
  for (const signal of STOP_SIGNALS)
    process.on(signal, () => void starting.then(({ running }) => running.interrupt(signal)));
  const { running, renderer } = (started = await starting);
  const resume = (): void => {
    running.resume();
    renderer.release();
  };
  stdout.on("drain", resume);
  stdout.on("error", (error) => {
    if (writeFailure) return;
    writeFailure = error;
    running.interrupt();
    resume();
  });

  if (printer.head) stdout.write(printer.head);

  let code: number;
  try {
    code = await running.exited;
  } catch (error) {
    return reportStartFailure(error);
  } finally {
    for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  }
  renderer.end();
  notices.tellLeftOut();
  // The last write may yet fail.
  await new Promise((resolve) => stdout.write(printer.foot, () => setImmediate(resolve)));
  if (!writeFailure) return code;
  if (writeFailure.code === "EPIPE") return code > SIGNALLED ? BROKEN_PIPE : code;
  throw new Error(`cannot write the log: ${describeError(writeFailure)}`);
}
