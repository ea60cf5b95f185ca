// Opens the sources that logwright.json names, alone or merged.
import { dirname } from "node:path";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import type { LogPart } from "../../shared/logs/session/api.js";
import { filesOf } from "../../shared/logs/source/named-files.js";
import {
  describeNamed,
  NAMED_COMMAND_ENV,
  type NamedCommand,
  type NamedSource,
} from "../../shared/logs/source/named.js";
import { type KnownIndexes, knownIndexes } from "../indexes/known.js";
import { reachIndex } from "../indexes/open.js";
import { withoutIcons, withoutLinks } from "../labels.js";
import { explainTrust } from "../run/workspace.js";
import type { Team } from "../team/queries.js";
import { mayRun } from "./consent.js";
import { createFeed } from "./feed.js";
import type { Sources } from "./open-sources.js";
import { createProgram } from "./program.js";
import type { OpenSource } from "./registry.js";

const ICONS = { index: "database", files: "file", command: "terminal" } as const;
const UNTRUSTED = "In an untrusted workspace, Logwright opens no source that logwright.json names.";

const warn = (message: string): void => void window.showWarningMessage(`Logwright: ${withoutLinks(message)}`);

async function pick(named: readonly NamedSource[]): Promise<NamedSource[]> {
  const items = named.map((source) => ({
    label: `$(${ICONS[source.kind]}) ${source.name}`,
    description: withoutIcons(describeNamed(source)),
    source,
  }));
  const placeHolder = "The sources to open. Several are merged by time.";
  const picked = await window.showQuickPick(items, { placeHolder, canPickMany: true });
  return named.filter((source) => picked?.some((item) => item.source === source));
}

/** Undefined if the person gives up on an index. */
async function partOf(source: NamedSource, sources: Sources, known: KnownIndexes): Promise<LogPart | undefined> {
  const { name } = source;
  if (source.kind === "command") return { kind: "command", name };
  if (source.kind === "files") return { kind: "files", name, files: await filesOf(source, warn) };
  const reached = await reachIndex(source, sources, known);
  return reached && { kind: "index", name, index: { ...reached.index, access: reached.access } };
}

/** It runs until its log is closed. */
function run({ name, command, settingsPath }: NamedCommand, source: OpenSource, sources: Sources): void {
  const { log } = source;
  const feed = createFeed(
    Promise.resolve({ write: (stream, bytes) => log.write(stream, bytes, name), end: () => log.end(name) }),
  );
  const program = createProgram({ command, shell: true, cwd: dirname(settingsPath), env: NAMED_COMMAND_ENV });
  const listener = sources.onDidClose((closed) => {
    if (closed.source !== source) return;
    feed.stop();
    program.interrupt();
  });
  void feed.ended.then(({ code, message }) => {
    listener.dispose();
    if (code !== 0 && sources.withId(source.id)) warn(`The command of ${name} has stopped. ${message}.`);
  });
  program.attach(feed);
  program.start();
  program.endInput();
}

/** Without a name, it asks which. */
export async function openNamed(name: unknown, sources: Sources, team: Team, context: ExtensionContext): Promise<void> {
  if (!workspace.isTrusted) return explainTrust(UNTRUSTED);
  await team.reload();
  const chosen = name === undefined ? await pick(team.sources()) : team.sources().filter((each) => each.name === name);
  const [first, second] = chosen;
  if (!first) return;
  if (!second && first.kind === "index") return commands.executeCommand("logwright.openIndex", first);
  if (!second && first.kind === "files")
    return void (await sources.openFiles(await filesOf(first, warn), { name: first.name }));
  const known = knownIndexes(context.globalState, context.secrets);
  const parts: LogPart[] = [];
  for (const each of chosen) {
    const part = await partOf(each, sources, known);
    if (!part) return;
    parts.push(part);
  }
  const toRun = chosen.filter((each) => each.kind === "command");
  for (const command of toRun) if (!(await mayRun(command, context.workspaceState))) return;
  const source = await sources.openParts(parts);
  for (const command of toRun) run(command, source, sources);
}
