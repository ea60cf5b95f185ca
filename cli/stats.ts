import { isatty } from "node:tty";
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseDuration } from "../shared/logs/query/moment.js";
import { addFilterOptions, collect, fromOption, type FromOptions } from "./view-options.js";

const FORMATS = ["table", "json", "csv"] as const;

export interface StatsOptions extends FromOptions {
  readonly by?: readonly string[];
  readonly measure?: readonly string[];
  readonly errors?: boolean;
  /** In milliseconds. */
  readonly every?: number;
  readonly format: (typeof FORMATS)[number];
}

function toStep(text: string): number {
  const step = Math.round(parseDuration(text) ?? 0);
  if (step < 1 || !Number.isSafeInteger(step))
    throw new InvalidArgumentError("Use a duration such as 30s, 5m, 1h or 1d.");
  return step;
}

export function addStatsCommand(program: Command): void {
  const command = program
    .command("stats")
    .description("count a log's records by any key, and measure their values")
    .argument("[file...]", "log files, folders or archives, compressed or not; none, or -, is standard input")
    .addOption(fromOption())
    .option("--by <keys>", "a row for each value of these keys, such as level,logger", collect)
    .option(
      "--measure <measure>",
      "sum, avg, min, max, distinct or p1 to p99 of a key, such as 'p95(millis)' (may be repeated)",
      collect,
    )
    .option("--errors", "only records with a stack trace, by root cause and first application frame")
    .option("--every <duration>", "a row for each step of time, such as 5m", toStep)
    .addOption(new Option("--format <format>", "how to print the rows").choices(FORMATS).default("table"));
  addFilterOptions(command).action(async (files: string[], options: StatsOptions) => {
    if (files.length === 0 && !options.from && isatty(0))
      throw new Error("stats needs a file, or a log on standard input");
    process.exitCode = await (await import("./stats-run.js")).runStats(files, options);
  });
}
