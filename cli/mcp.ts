import type { Command } from "commander";
import { collect } from "./view-options.js";

export interface McpOptions {
  readonly source?: string;
  readonly from?: readonly string[];
  readonly since?: string;
}

export function addMcpCommand(program: Command): void {
  program
    .command("mcp")
    .description("offer read-only tools to a coding agent, by the Model Context Protocol on standard input and output")
    .argument("[log...]", "log files, folders or archives outside the workspace that the agent may read too")
    .option("--source <dir>", "the workspace, whose logs and code the agent may read (default: the working folder)")
    .option(
      "--from <source>",
      "an index's address, or a source of logwright.json, that it may read too (may be repeated)",
      collect,
    )
    .option("--since <time>", "how far back an index is read, such as 15m or 2025-03-01 (default: 1h)")
    .action(async (logs: string[], options: McpOptions) => (await import("./mcp-run.js")).runMcp(logs, options));
}
