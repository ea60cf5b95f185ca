import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for any editor that speaks LSP")
    .requiredOption("--stdio", "talk over standard input and output")
    .option("--clientProcessId <pid>", "exit when this process does")
    .action(async () => void (await import("../server/lsp/main.js")));
}
