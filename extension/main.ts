import type { ExtensionContext } from "vscode";
import { startClientOnDemand } from "./client.js";
import { registerFrameLinks } from "./links/providers.js";
import { createLogChannels } from "./output/channels.js";
import { registerRunCommand } from "./run/run-command.js";
import { registerTaskType } from "./run/tasks.js";

let stopClient: (() => Promise<void>) | undefined;

/** Only registers: no process starts and no file is read until something asks for it. */
export function activate(context: ExtensionContext): void {
  stopClient = startClientOnDemand(context);
  const channels = createLogChannels();
  context.subscriptions.push(
    channels,
    registerRunCommand(context.workspaceState, channels.attach),
    registerTaskType(channels.attach),
    registerFrameLinks(),
  );
}

export async function deactivate(): Promise<void> {
  await stopClient?.();
}
