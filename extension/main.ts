import { type ExtensionContext, window } from "vscode";
import { registerAgentTools } from "./agents/index.js";
import { type ClientOnDemand, startClientOnDemand } from "./client.js";
import { registerIndexes } from "./indexes/index.js";
import { registerFrameLinks } from "./links/providers.js";
import { registerLiveLevels } from "./live/index.js";
import { createLogChannels } from "./output/channels.js";
import { registerPanel } from "./panel/index.js";
import { createLauncher } from "./run/launcher.js";
import { registerMainLens } from "./run/main-lens.js";
import { followProjects } from "./run/projects.js";
import { registerRunCommand } from "./run/run-command.js";
import { registerTaskType } from "./run/tasks.js";
import { registerSourceCommands } from "./sources/commands.js";
import { captureDebugSessions } from "./sources/debug.js";
import { createSources, type Sources } from "./sources/open-sources.js";
import { workspacePatterns } from "./sources/patterns.js";
import { createReopener } from "./sources/reopen.js";
import { captureTerminals } from "./sources/terminals.js";
import { connectCatalog } from "./statements/catalog.js";
import { registerStatements } from "./statements/index.js";
import { followTeam } from "./team/queries.js";

let client: ClientOnDemand | undefined;

/** Only registers: no process starts and no file is read until something asks for it. */
export function activate(context: ExtensionContext): void {
  client = startClientOnDemand(context);
  const askForPatterns = workspacePatterns(context.workspaceState, client.start, () => sources.host());
  const sources: Sources = createSources(context.asAbsolutePath("dist/session-worker.cjs"), askForPatterns);
  const team = followTeam(client.start);
  const reopener = createReopener(context.workspaceState, sources, (text) => void window.showWarningMessage(text));
  const channels = createLogChannels();
  const launcher = createLauncher(sources, channels, askForPatterns);
  const debugCapture = captureDebugSessions(sources, askForPatterns);
  const projects = followProjects(client.start);
  const levels = registerLiveLevels(context.workspaceState, sources, client.start);
  const catalog = connectCatalog(sources, client.start, askForPatterns);
  context.subscriptions.push(
    catalog,
    projects,
    levels,
    channels,
    sources,
    team,
    reopener,
    sources.onDidClose(({ source, successor }) => channels.close(source, successor)),
    debugCapture,
    captureTerminals(sources, askForPatterns, debugCapture),
    registerSourceCommands(sources, channels, team, reopener, context),
    registerRunCommand(context.workspaceState, launcher, projects),
    registerMainLens(projects),
    registerTaskType(launcher),
    registerFrameLinks(sources.host),
    registerStatements(sources, catalog),
    registerAgentTools(context, { sources, catalog, team, askForPatterns, start: client.start }),
    registerIndexes(context, sources, catalog, team),
    registerPanel(context, { registry: sources, team, projects, levels }, reopener),
  );
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
