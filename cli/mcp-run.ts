// A bundle of its own, so that no other command loads the protocol's SDK.
import { fromJsonSchema, type jsonSchemaValidator, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import manifest from "../package.json" with { type: "json" };
import { createToolbox, type Toolbox } from "../shared/agents/toolbox.js";
import type { McpOptions } from "./mcp.js";
import { allowedBy, say } from "./mcp-allowed.js";
import { commandSurroundings } from "./mcp-surroundings.js";

/** The toolbox checks each input itself, in the same words as in the editor. */
const LEFT_TO_TOOLBOX: jsonSchemaValidator = {
  getValidator: () => (input) => ({ valid: true, data: input as never, errorMessage: undefined }),
};

function createServer(toolbox: Toolbox): McpServer {
  const server = new McpServer({ name: manifest.name, version: manifest.version });
  for (const tool of manifest.contributes.languageModelTools) {
    const description = {
      title: tool.displayName,
      description: tool.modelDescription,
      inputSchema: fromJsonSchema(tool.inputSchema as object, LEFT_TO_TOOLBOX),
      annotations: { readOnlyHint: true },
    };
    server.registerTool(tool.name, description, async (input, { mcpReq }) => {
      const { text, isError } = await toolbox.call(tool, input, mcpReq.signal);
      return { content: [{ type: "text", text }], isError };
    });
  }
  return server;
}

export async function runMcp(logs: readonly string[], options: McpOptions): Promise<void> {
  const toolbox = createToolbox(commandSurroundings(...(await allowedBy(logs, options))));
  serveStdio(() => createServer(toolbox), {
    onerror: ({ message }) => say(message),
  });
  // The client has gone, and the thread that reads logs would keep the process alive.
  process.stdin.once("end", () => process.stdout.write("", () => process.exit()));
}
