import { type Command, Option } from "commander";
import { type Backend, BACKENDS } from "../server/rules/dialect.js";
import { displayPath, REPORTERS } from "./reporters.js";

interface CheckOptions {
  readonly format: keyof typeof REPORTERS;
  readonly backend?: Backend;
}

async function check(paths: string[], { format, backend }: CheckOptions): Promise<void> {
  const { checkPaths } = await import("../server/check-paths.js");
  const report = await checkPaths(paths.length > 0 ? paths : ["."], backend);
  for (const { path, reason } of report.failures) process.stderr.write(`logwright: ${displayPath(path)}: ${reason}\n`);
  process.stdout.write(REPORTERS[format](report));
  const warns = report.files.some(({ findings }) =>
    findings.some(({ severity }) => severity === "warning" || severity === "error"),
  );
  process.exitCode = report.failures.length > 0 ? 2 : Number(warns);
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("check the logging calls in files and folders")
    .argument("[path...]", "what to check (default: the working directory)")
    .addOption(new Option("--format <format>", "how to print findings").choices(Object.keys(REPORTERS)).default("text"))
    .addOption(new Option("--backend <backend>", "what stands behind SLF4J").choices(BACKENDS))
    .action(check);
}
