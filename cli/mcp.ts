import type { Command } from "commander";

export interface McpOptions {
  readonly source?: string;
}

export function addMcpCommand(program: Command): void {
  program
    .command("mcp")
    .description("offer read-only tools to a coding agent, by the Model Context Protocol on standard input and output")
    .argument("[log...]", "log files, folders or archives outside the workspace that the agent may read too")
    .option("--source <dir>", "the workspace, whose logs and code the agent may read (default: the working folder)")
    .action(async (logs: string[], options: McpOptions) => (await import("./mcp-run.js")).runMcp(logs, options));
}
