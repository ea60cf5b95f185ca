import { commands, Disposable, type ExtensionContext, window } from "vscode";
import { describeError } from "../../shared/util/errors.js";
import { withoutLinks } from "../labels.js";
import type { LogChannels } from "../output/channels.js";
import { chosenLayout } from "../settings.js";
import type { Team } from "../team/queries.js";
import { chooseFiles, givenPaths } from "./choose-files.js";
import { compareLogs, sourceItem } from "./compare.js";
import { pickEncoding } from "./encodings.js";
import type { Sources } from "./open-sources.js";
import { isWholeLog, type OpenSource } from "./registry.js";
import type { Reopener } from "./reopen.js";

const NO_LOG = "There is no log yet. Run a program, or use Logwright: Open Log File.";
const NO_FILE = "No log file is open. Use Logwright: Open Log File.";

function register(name: string, action: (...args: unknown[]) => Promise<unknown>): Disposable {
  return commands.registerCommand(`logwright.${name}`, (...args: unknown[]) =>
    action(...args).catch((error) => void window.showErrorMessage(`Logwright: ${withoutLinks(describeError(error))}`)),
  );
}

async function pick(choices: readonly OpenSource[], ifNone: string): Promise<OpenSource | undefined> {
  if (choices.length === 0) void window.showInformationMessage(ifNone);
  if (choices.length < 2) return choices[0];
  const items = choices.toReversed().map(sourceItem);
  return (await window.showQuickPick(items, { placeHolder: "Which log?", matchOnDetail: true }))?.source;
}

export function registerSourceCommands(
  sources: Sources,
  channels: LogChannels,
  team: Team,
  reopener: Reopener,
  context: ExtensionContext,
): Disposable {
  const withId = (id: unknown): OpenSource | undefined => (typeof id === "string" ? sources.withId(id) : undefined);

  async function choose(id: unknown): Promise<OpenSource | undefined> {
    await reopener.reopen();
    const chosen = withId(id) ?? (await pick(sources.sources.filter(isWholeLog), NO_LOG));
    if (!chosen || withId(chosen.id)) return chosen;
    // A new run took its place while the list was open.
    return sources.sources.findLast(
      ({ kind, description }) => kind === chosen.kind && description === chosen.description,
    );
  }

  return Disposable.from(
    register("openLogFile", async (clicked, selected) => {
      const given = givenPaths(clicked, selected);
      const files = given.length > 0 ? given : await chooseFiles();
      if (files.length > 0) await sources.openFiles(files);
    }),
    register("openNamedSources", async (name) => (await import("./named.js")).openNamed(name, sources, team, context)),
    register("compareLogs", async (clicked, selected) => {
      await reopener.reopen();
      await compareLogs(sources, clicked, selected);
    }),
    register("showInOutput", async (id) => {
      const source = await choose(id);
      if (source) (await channels.open(source)).show();
    }),
    register("showInTerminal", async (id) => {
      const source = await choose(id);
      if (!source) return;
      const { showInTerminal } = await import("../terminal/mirror.js");
      showInTerminal(source, await chosenLayout(), sources.onDidClose);
    }),
    register("reopenWithEncoding", async (id) => {
      await reopener.reopen();
      const ofFiles = sources.sources.filter(({ files }) => files);
      const files = (withId(id) ?? (await pick(ofFiles, NO_FILE)))?.files;
      const encoding = files && (await pickEncoding());
      if (files && encoding) await sources.openFiles(files, { encoding });
    }),
    register("openViewer", async () => {
      await reopener.reopen();
      const { openViewerTerminal } = await import("../terminal/viewer.js");
      return openViewerTerminal(sources, team);
    }),
  );
}
