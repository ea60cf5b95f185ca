import { isatty } from "node:tty";
import type { Command } from "commander";
import { wantsColour } from "../shared/ansi/detect.js";
import { describeError } from "../shared/util/errors.js";
import { Output } from "../shared/logs/export/output.js";
import { createPrinter } from "../shared/logs/export/printer.js";
import { contextFinder } from "../shared/logs/query/context.js";
import { compileFilter, selector } from "../shared/logs/query/filter.js";
import { keysOf } from "../shared/logs/query/missing-keys.js";
import { chooseLogs, type Logs, openLogs } from "./from.js";
import { expressionOf } from "./view-filter.js";
import { openViewer } from "./view-interactive.js";
import { createNotices, describeGuess } from "./view-notices.js";
import { addViewOptions, fromOption, toCount, type ViewOptions } from "./view-options.js";
import { highlightFinder, readSource, say, type SourcedOptions, sourceFinder } from "./view-source.js";
import { mineLogs, needsTemplates, templateFinder } from "./view-templates.js";

const BAD_INPUT = 2;
const INTERRUPTED = 130;

export function addViewCommand(program: Command): void {
  const command = program
    .command("view")
    .description("read logs: filter them, merge them by time, and show them aligned and in colour")
    .argument("[file...]", "log files, folders or archives, compressed or not; none, or -, is standard input");
  addViewOptions(command)
    .addOption(fromOption().conflicts("interactive"))
    .option("-f, --follow", "go on as files grow, across rotation")
    .option("--tail <count>", "only so many of the last records that the filters keep", toCount);
  command.action(async (files: string[], given: ViewOptions) => {
    if (files.length === 0 && !given.from && isatty(0))
      throw new Error("view needs a file, or a log on standard input");
    const options = await readSource(given, files);
    const logs = await chooseLogs(files, options);
    process.exitCode = await (options.interactive ? openViewer({ files: logs.paths }, options) : view(logs, options));
  });
}

/** Less is held back while a file has more: a write costs as much as scanning hundreds of lines. */
const MIN_WRITE = 32 << 10;

/** Each write has to be awaited before the next, which is the back-pressure and lets one buffer serve all. */
function write(stream: NodeJS.WriteStream, bytes: Buffer): Promise<void> | undefined {
  if (bytes.length === 0) return undefined;
  return new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
}

async function view(logs: Logs, options: SourcedOptions): Promise<number> {
  const { stdout } = process;
  const colour = wantsColour(stdout, options.color);
  const { head, print, printBlock, foot } = createPrinter(options.format, {
    colour,
    width: () => stdout.columns,
    title: logs.title,
    findSource: sourceFinder(options),
    findTemplate: templateFinder(options),
    findColour: highlightFinder(options),
  });
  let code = 0;
  const stop = new AbortController();
  const { onlyIndex } = logs;
  const expression = onlyIndex ? onlyIndex.expression : expressionOf(options);
  // An index does not hand over what the filter leaves out, so those records cannot be counted.
  const notices = createNotices(onlyIndex ? undefined : expression, options.templates);
  const filter = expression && compileFilter(expression, options.templates);
  // What the filter leaves out is needed for context, so the source does not get it.
  const context =
    filter && options.context ? { select: selector(filter), find: contextFinder(options.context) } : undefined;
  if (context && options.tail !== undefined) throw new Error("-C and --tail cannot be used together");
  const showsRules = options.format === "html" || (options.format === "pretty" && colour);
  // A highlight is not worth fetching all of an index twice.
  if (needsTemplates(options, expression, showsRules && logs.indexes.length === 0)) await mineLogs(logs, options);
  // --tail may read the end of a file more than once.
  const said = new Set<string>();
  const sayOnce = (message: string): void => void (said.has(message) || (said.add(message), say(message)));
  const batches = openLogs(logs, {
    follow: options.follow,
    tail: options.tail,
    encoding: options.encoding,
    patterns: options.pattern,
    signal: stop.signal,
    filter: context ? undefined : filter,
    columns: filter?.columns,
    fields: filter?.fields,
    onGuess: (path, encoding) => sayOnce(describeGuess(path, encoding)),
    onBlock: notices.onBlock,
    onNotice: sayOnce,
    onProblem(message) {
      say(message);
      code = BAD_INPUT;
    },
  });
  // A page that is being followed still gets its end.
  if (foot)
    process.once("SIGINT", () => {
      code = INTERRUPTED;
      stop.abort();
    });
  // The write's own callback gets the failure.
  stdout.on("error", () => {});
  const output = new Output();
  let hasMatch = false;

  try {
    output.addText(head);
    for await (const { block, selection, place, isCaughtUp } of batches) {
      hasMatch ||= block !== undefined && !context && (selection?.length ?? block.count) > 0;
      if (block && context)
        for (const record of context.find(block, context.select(block))) output.addText(print(record));
      else if (block) printBlock(output, block, selection);
      if (isCaughtUp || !place || output.length >= MIN_WRITE) await write(stdout, output.take());
      if (isCaughtUp && options.follow) notices.tellLeftOut();
    }
    output.addText(foot);
    await write(stdout, output.take());
    notices.tellLeftOut();
    if (onlyIndex && expression && !hasMatch) await onlyIndex.checkKeys(keysOf(expression));
  } catch (error) {
    const { code: reason, syscall } = error as NodeJS.ErrnoException;
    if (syscall !== "write" && onlyIndex && (hasMatch || context))
      throw new Error(`the output is incomplete: ${describeError(error)}`, { cause: error });
    if (syscall !== "write") throw error;
    if (reason !== "EPIPE") throw new Error(`cannot write the log: ${describeError(error)}`, { cause: error });
  }
  return code;
}
