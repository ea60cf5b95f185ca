// What the command line of `logwright mcp` lets an agent read.
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { findNamedSource } from "../server/settings/nearest.js";
import type { OfferedLog } from "../shared/agents/surroundings.js";
import { oneLine } from "../shared/ansi/strip.js";
import type { IndexRequest } from "../shared/logs/session/api.js";
import { readIndexRequest } from "../shared/logs/session/index-log/connect.js";
import { filesOf } from "../shared/logs/source/named-files.js";
import { describeError } from "../shared/util/errors.js";
import { isInside } from "../shared/util/inside.js";
import type { McpOptions } from "./mcp.js";

export const say = (message: string): void => void process.stderr.write(`logwright: ${oneLine(message)}\n`);

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new Error(`${path}: ${describeError(error)}`, { cause: error });
  }
}

function workspaceOf({ source }: McpOptions): string {
  const folder = resolve(source ?? ".");
  if (!isFolder(folder)) throw new Error(`${folder}: not a folder`);
  // Some clients start their servers in the home folder, or at the root.
  if (source === undefined && isInside(folder, homedir()))
    throw new Error(`mcp would let an agent read all of ${folder}: name the project's folder with --source`);
  return folder;
}

function offerPath(given: string): OfferedLog {
  // As a path it would be quoted in an error, with any password in it.
  if (/^https?:\/\//i.test(given)) throw new Error("give an index's address after --from");
  const path = resolve(given);
  const description = `${isFolder(path) ? "folder" : "file"} that the user allowed`;
  return { name: path, path, description, options: async () => ({ files: [path] }) };
}

async function offerIndex(request: IndexRequest, name?: string): Promise<OfferedLog> {
  const { address } = await readIndexRequest(request);
  const description = `index that the user allowed${name ? `: ${address}` : ""}`;
  return { name: name ?? address, description, options: async () => ({ index: { ...request, access: {} } }) };
}

/** A name is looked up once, so an agent that edits logwright.json does not change what it stands for. */
async function offerSource(given: string, folder: string, since: string | undefined): Promise<OfferedLog> {
  if (/[:/@]/.test(given)) return offerIndex({ address: given, since });
  const source = await findNamedSource(given, [folder], say);
  if (source.kind === "command") throw new Error(`${given} is a command, and mcp runs none`);
  if (source.kind === "index")
    return offerIndex({ address: source.address, fields: source.fields, since: since ?? source.since }, given);
  const description = `files that the user allowed: ${source.patterns.join(", ")}`;
  return { name: given, description, options: async () => ({ files: await filesOf(source) }) };
}

/** Contacts nothing. Rejects if the folder, a log or a source is not there. */
export async function allowedBy(
  logs: readonly string[],
  options: McpOptions,
): Promise<[folder: string, offered: OfferedLog[]]> {
  const folder = workspaceOf(options);
  const offered = logs.map(offerPath);
  for (const given of new Set(options.from)) offered.push(await offerSource(given, folder, options.since));
  return [folder, offered];
}
