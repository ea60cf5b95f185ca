import { type CheckOptions, checkPaths, type CheckReport } from "../server/check/check-paths.js";
import { type ColourMode, wantsColour } from "../shared/ansi/detect.js";
import { describeError } from "../shared/util/errors.js";
import { jsonReport } from "./reporters/json.js";
import { sarifReport } from "./reporters/sarif.js";
import { stderrReport } from "./reporters/stderr.js";
import { textReport } from "./reporters/text.js";

// `view --source` and `mcp` need the analyzer too, which only this bundle of the command line has.
export { catalogOfFolder, stampOfFolder } from "../server/catalog/folder.js";
export { checkerOf, findingsIn } from "../server/check/findings.js";
export { patternsInFolder } from "../server/project/patterns.js";

const REPORTERS = { text: textReport, json: jsonReport, sarif: sarifReport };

export interface CommandOptions extends CheckOptions {
  readonly format: keyof typeof REPORTERS;
  readonly color: ColourMode;
}

function onWriteError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough, and the exit code still tells of the findings.
  if (error.code === "EPIPE") return;
  process.stderr.write(`logwright: cannot write the report: ${describeError(error)}\n`);
  process.exitCode = 2;
}

export async function runCheck(paths: string[], { format, color, ...options }: CommandOptions): Promise<void> {
  const report = await checkPaths(paths.length > 0 ? paths : ["."], options);
  const warns = report.files.some(({ findings }) =>
    findings.some(({ severity }) => severity === "warning" || severity === "error"),
  );
  process.exitCode = report.failures.length > 0 ? 2 : Number(warns);
  const print: (report: CheckReport, colour: boolean) => string = REPORTERS[format];
  // There is nowhere left to tell of a broken standard error.
  process.stderr.on("error", () => {}).write(stderrReport(report));
  process.stdout.on("error", onWriteError).write(print(report, wantsColour(process.stdout, color)));
}
