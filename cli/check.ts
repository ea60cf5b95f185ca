import { setFlagsFromString } from "node:v8";
import { type Command, Option } from "commander";
import type { CheckOptions, CheckReport } from "../server/check-paths.js";
import { BACKENDS } from "../server/rules/dialect.js";
import { COLOUR_MODES, type ColourMode, wantsColour } from "../shared/ansi/detect.js";
import { describeError } from "../shared/errors.js";
import { describeFailure } from "./reporters/places.js";

/** Each is loaded when asked for, so that other commands start without it. */
const REPORTERS = {
  text: async () => (await import("./reporters/text.js")).textReport,
  json: async () => (await import("./reporters/json.js")).jsonReport,
  sarif: async () => (await import("./reporters/sarif.js")).sarifReport,
} satisfies Record<string, () => Promise<(report: CheckReport, colour: boolean) => string>>;

interface CommandOptions extends CheckOptions {
  readonly format: keyof typeof REPORTERS;
  readonly color: ColourMode;
}

function onWriteError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough, and the exit code still tells of the findings.
  if (error.code === "EPIPE") return;
  process.stderr.write(`logwright: cannot write the report: ${describeError(error)}\n`);
  process.exitCode = 2;
}

async function check(paths: string[], { format, color, ...options }: CommandOptions): Promise<void> {
  // A check is over in seconds, too soon for inlining to repay the quarter of the processor time that it takes.
  setFlagsFromString("--no-turbo-inlining");
  const { checkPaths } = await import("../server/check-paths.js");
  const report = await checkPaths(paths.length > 0 ? paths : ["."], options);
  const warns = report.files.some(({ findings }) =>
    findings.some(({ severity }) => severity === "warning" || severity === "error"),
  );
  process.exitCode = report.failures.length > 0 ? 2 : Number(warns);
  const print = await REPORTERS[format]();
  // There is nowhere left to tell of a broken standard error.
  process.stderr.on("error", () => {});
  for (const failure of report.failures) process.stderr.write(`logwright: ${describeFailure(failure)}\n`);
  process.stdout.on("error", onWriteError).write(print(report, wantsColour(process.stdout, color)));
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("check the logging calls in files and folders")
    .argument("[path...]", "what to check (default: the working directory)")
    .addOption(new Option("--format <format>", "how to print findings").choices(Object.keys(REPORTERS)).default("text"))
    .option("--fix", "apply the safe fixes, then report what remains")
    .addOption(new Option("--backend <backend>", "what stands behind SLF4J").choices(BACKENDS))
    .addOption(new Option("--color <when>", "when to use colour").choices(COLOUR_MODES).default("auto"))
    .action(check);
}
