import { type Command, Option } from "commander";
import { addFilterOptions, fromOption, type FromOptions } from "./view-options.js";

export interface DiffOptions extends FromOptions {
  readonly format: "table" | "json";
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("compare two logs: the messages and errors that are new, gone, or much more or less frequent")
    .argument("[before]", "a log file, folder or archive; - is standard input; with --from, also a span such as 2h..1h")
    .argument("[after]", "the log to compare with it")
    .addOption(fromOption());
  addFilterOptions(command)
    .addOption(new Option("--format <format>", "how to print the changes").choices(["table", "json"]).default("table"))
    .addHelpText("after", "\nExits with 1 if a message of WARN or above is new, and with 2 if a log cannot be read.")
    .action(async (before: string | undefined, after: string | undefined, options: DiffOptions) => {
      if (before === undefined ? !options.from : after === undefined)
        command.error(`missing required argument '${before === undefined ? "before" : "after"}'`);
      const sides = before === undefined || after === undefined ? undefined : ([before, after] as const);
      process.exitCode = await (await import("./diff-run.js")).runDiff(sides && [...sides], options);
    });
}
