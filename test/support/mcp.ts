import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, expect } from "vitest";
import { cliPath } from "./cli.js";

/** What an answer marks as data. */
export const dataOf = (text: string) => /^<(data-\w+)>\n([^]*)\n<\/\1>$/m.exec(text)![2]!;

/** The SDK's own client, for one test file. `start` runs `logwright mcp ARGS…` for it. */
export function agentOf() {
  const client = new Client({ name: "test", version: "1" });

  async function call(tool: string, input: object = {}, signal?: AbortSignal) {
    const { content, isError } = await client.callTool(
      { name: `logwright_${tool}`, arguments: { ...input } },
      { signal },
    );
    return { text: (content[0] as { text: string }).text, isError };
  }

  async function answer(tool: string, input: object = {}): Promise<string> {
    const { text, isError } = await call(tool, input);
    expect(isError, text).toBe(false);
    return text;
  }

  async function refusal(tool: string, input: object): Promise<string> {
    const { text, isError } = await call(tool, input);
    expect(isError, text).toBe(true);
    return text;
  }

  const start = (args: string[], cwd: string) =>
    client.connect(new StdioClientTransport({ command: process.execPath, args: [cliPath, "mcp", ...args], cwd }));

  afterAll(() => client.close());
  return { client, start, call, answer, refusal };
}
