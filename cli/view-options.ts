import { type Command, InvalidArgumentError, Option } from "commander";
import { COLOUR_MODES, type ColourMode } from "../shared/ansi/detect.js";
import { describeError } from "../shared/util/errors.js";
import { type Level, LEVELS, parseLevel } from "../shared/event/level.js";
import { OUTPUT_FORMATS, type OutputFormat } from "../shared/logs/export/printer.js";
import type { DeclaredPattern } from "../shared/logs/parse/declared.js";
import { checkEncoding } from "../shared/logs/source/decode.js";
import { compilePattern } from "../shared/pattern/read/format.js";
import { type Moment, parseMoment } from "../shared/logs/query/moment.js";

/** Which records are wanted, and how the logs are read. */
export interface FilterOptions {
  readonly level?: Level;
  readonly logger?: readonly string[];
  readonly marker?: readonly string[];
  readonly grep?: readonly string[];
  readonly exclude?: readonly string[];
  readonly regex?: boolean;
  readonly since?: Moment;
  readonly until?: Moment;
  readonly where?: readonly string[];
  readonly color: ColourMode;
  readonly pattern?: readonly DeclaredPattern[];
  readonly encoding?: string;
  readonly source?: string;
}

export interface FromOptions extends FilterOptions {
  /** Addresses of indexes, and names of sources. */
  readonly from?: readonly string[];
}

export interface ViewOptions extends FromOptions {
  readonly context?: number;
  readonly format: OutputFormat;
  readonly showsTemplates?: boolean;
  readonly follow?: boolean;
  readonly tail?: number;
  readonly interactive?: boolean;
}

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

const toLevel = (name: string): Level => parseLevel(name) ?? refuse(`Use one of ${LEVELS.join(", ").toLowerCase()}.`);

const toMoment =
  (edge: "start" | "end") =>
  (text: string): Moment =>
    parseMoment(text, edge) ??
    refuse("Use a date (2025-03-01, 2025-03-01 09:30), a time of day (09:30) or an age (15m).");

function toPatterns(pattern: string, earlier: readonly DeclaredPattern[] = []): DeclaredPattern[] {
  if (!pattern.includes("%")) refuse("Use a logback or Log4j pattern, such as '%d %-5level %logger - %msg%n'.");
  try {
    compilePattern(pattern);
  } catch (error) {
    refuse(describeError(error));
  }
  return [...earlier, { pattern }];
}

export const toCount = (text: string): number =>
  /^\d+$/.test(text) ? Number(text) : refuse("Use a number of records, such as 100.");

function toEncoding(name: string): string {
  checkEncoding(name);
  return name;
}

/** What every command that reads a log has. */
export function addFilterOptions(command: Command): Command {
  return command
    .option(
      "--where <expression>",
      "only records for which this holds, such as 'level >= warn and millis > 500'",
      collect,
    )
    .option("--level <level>", "only this level and above", toLevel)
    .option("--logger <prefix>", "only loggers that start so (repeat for any of several)", collect)
    .option("--marker <name>", "only records with this marker (repeat for any of several)", collect)
    .option("--grep <text>", "only records with this text, in any case (repeat for all of several)", collect)
    .option("--exclude <text>", "no records with this text (may be repeated)", collect)
    .option("--regex", "read --grep and --exclude as regular expressions")
    .option("--since <time>", "from a date, a time of day, or an age such as 15m", toMoment("start"))
    .option("--until <time>", "up to a date, a time of day, or an age", toMoment("end"))
    .addOption(new Option("--color <when>", "when to use colour").choices(COLOUR_MODES).default("auto"))
    .option("--pattern <pattern>", "the logback or Log4j pattern of the log (may be repeated)", toPatterns)
    .option("--encoding <name>", "the encoding of the log, such as utf-16le or gbk", toEncoding)
    .option("--source <dir>", "find the statement in this folder that printed each record; its arguments become keys");
}

export const fromOption = (): Option =>
  new Option(
    "--from <source>",
    "read an index, such as https://HOST:9200/logs-*, or a source that logwright.json names",
  ).argParser<string[] | undefined>(collect);

function templatesOption(): Option {
  const option = new Option("--templates", "show each record's template: its message with {} for each value");
  // `templates` is the matcher, once the source has been read.
  option.attributeName = () => "showsTemplates";
  return option.conflicts("interactive");
}

/** What `view` and `run` share. */
export function addViewOptions(command: Command): Command {
  return addFilterOptions(command)
    .option("-C, --context <count>", "also so many records before and after each that the filters keep", toCount)
    .addOption(new Option("--format <format>", "how to print each record").choices(OUTPUT_FORMATS).default("pretty"))
    .addOption(templatesOption())
    .option("-i, --interactive", "open the full-screen viewer");
}
