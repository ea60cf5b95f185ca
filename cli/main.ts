import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { describeError } from "../shared/util/errors.js";
import { addCheckCommand } from "./check.js";
import { addDiffCommand } from "./diff.js";
import { addLspCommand } from "./lsp.js";
import { addMcpCommand } from "./mcp.js";
import { addRunCommand } from "./run.js";
import { addStatsCommand } from "./stats.js";
import { addViewCommand } from "./view.js";

const COULD_NOT_DO_THE_JOB = 2;

const program = new Command("logwright")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .configureOutput({
    outputError: (text, write) =>
      write(
        `logwright: ${text
          .replace(/^error: /, "")
          .trim()
          .replaceAll("\n", " ")}\n`,
      ),
  })
  .exitOverride();

addCheckCommand(program);
addViewCommand(program);
addStatsCommand(program);
addDiffCommand(program);
addRunCommand(program);
addLspCommand(program);
addMcpCommand(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own errors, and also throws after --help.
  if (!(error instanceof CommanderError)) process.stderr.write(`logwright: ${describeError(error)}\n`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_DO_THE_JOB;
});
