import { wantsColour } from "../shared/ansi/detect.js";
import { everyRecord } from "../shared/logs/parse/block.js";
import { fieldsFor } from "../shared/logs/query/field-columns.js";
import { compileFilter } from "../shared/logs/query/filter.js";
import { asksForTemplate, keysOf } from "../shared/logs/query/missing-keys.js";
import { keysAskedBy, type Plan } from "../shared/logs/query/statistics/plan.js";
import { columnsFor, Table } from "../shared/logs/query/statistics/table.js";
import { type FileSourceOptions, openFiles } from "../shared/logs/source/files.js";
import { counted } from "../shared/util/numbers.js";
import { chooseLogs, type IndexPart } from "./from.js";
import { print } from "./print.js";
import { createProgress } from "./progress.js";
import type { StatsOptions } from "./stats.js";
import { asCsv, asJson } from "./stats-data.js";
import { openMined } from "./mined-source.js";
import { planOf } from "./stats-plan.js";
import { type Report, reportOf } from "./stats-rows.js";
import { asTable } from "./stats-table.js";
import { LogClock } from "./stats-times.js";
import { expressionOf } from "./view-filter.js";
import { createNotices, describeGuess } from "./view-notices.js";
import { readSource, say } from "./view-source.js";

const BAD_INPUT = 2;
const INTERRUPTED = 130;

function textOf(report: Report, { format, color }: StatsOptions, clock: LogClock): string {
  if (format !== "table") return (format === "json" ? asJson : asCsv)(report, clock.exact);
  const { stdout } = process;
  return asTable(report, { width: stdout.columns, colour: wantsColour(stdout, color), writeTime: clock.shown });
}

/** The engine counts what it can. A failure is thrown, so figures that are printed are whole. */
async function printStatsOfIndex(part: IndexPart, plan: Plan, given: StatsOptions, clock: LogClock): Promise<void> {
  const { index, range, expression, templates } = part;
  const keys = keysAskedBy(plan);
  // Times are shown by the log's own clock, which only a record can tell.
  if (given.every || keys.includes("time"))
    for await (const { block } of part.open({ tail: 1, columns: ["time"] })) if (block) clock.see(block);
  const table = await index.table({ ...range, expression, templates }, plan, given.every);
  await print(textOf(reportOf(table, given.every), given, clock));
  for (const note of [...templates.notes, ...table.notes()]) say(note);
  await part.checkKeys([...(expression ? keysOf(expression) : []), ...keys]);
}

/** Gives the exit code. */
export async function runStats(files: readonly string[], given: StatsOptions): Promise<number> {
  const clock = new LogClock();
  const plan = { ...planOf(given), stepOf: given.every ? clock.stepper(given.every) : undefined };
  const options = await readSource(given, files);
  const { paths, parts, indexes, onlyIndex } = await chooseLogs(files, options);
  const { templates } = options;
  const expression = onlyIndex ? onlyIndex.expression : expressionOf(options);
  const isMined = keysAskedBy(plan).includes("template") || (expression && asksForTemplate(expression));
  if (onlyIndex && !isMined) return printStatsOfIndex(onlyIndex, plan, given, clock).then(() => 0);
  const notices = createNotices(expression, templates, keysAskedBy(plan));
  const table = new Table(plan, templates);
  const progress = createProgress();
  const tell = (message: string): void => (progress.clear(), say(message));
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  let [records, hasFailed] = [0, false];

  const reading: FileSourceOptions = {
    parts,
    encoding: options.encoding,
    patterns: options.pattern,
    signal: stop.signal,
    filter: expression && compileFilter(expression, templates),
    columns: columnsFor(plan),
    fields: fieldsFor(keysAskedBy(plan)),
    onGuess: (path, encoding) => tell(describeGuess(path, encoding)),
    onBlock(block, source) {
      records += block.count;
      clock.see(block);
      notices.onBlock(block, source);
    },
    onNotice: tell,
    onProblem(message) {
      tell(message);
      hasFailed = true;
    },
  };
  const batches = isMined ? openMined(paths, reading, templates) : openFiles(paths, reading);
  process.once("SIGINT", interrupt);
  try {
    for await (const { block, selection, done } of batches) {
      if (block) table.add(block, selection ?? everyRecord(block));
      progress.show(records, done);
    }
  } finally {
    process.off("SIGINT", interrupt);
    progress.clear();
  }

  // A count of 0 for a file that could not be read would look like an answer, and so would a part of an index's.
  if (hasFailed && (records === 0 || indexes.length > 0)) return BAD_INPUT;
  await print(textOf(reportOf(table, given.every), given, clock));
  if (records > 0) notices.tellLeftOut();
  for (const note of table.notes()) say(note);
  if (stop.signal.aborted) say(`stopped: these figures are only of the first ${counted(records, "record")}`);
  return stop.signal.aborted ? INTERRUPTED : hasFailed ? BAD_INPUT : 0;
}
