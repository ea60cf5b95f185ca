import type { Summary } from "../../../shared/logs/session/api.js";
import { createLink, type Message } from "../../../shared/util/calls.js";
import type { ExtensionSide, PageSide, SourceCalls, Sources } from "../messages.js";

declare function acquireVsCodeApi(): {
  postMessage(message: Message): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

const vscode = acquireVsCodeApi();
const summaryListeners = new Set<{ readonly source: string; readonly listener: (summary: Summary) => void }>();
let showSources: ((sources: Sources) => void) | undefined;

const offered: PageSide = {
  page: () => ({ show: (sources) => showSources?.(sources) }),
  source: (id) => ({
    changed(summary) {
      for (const { source, listener } of summaryListeners) if (source === id) listener(summary);
    },
  }),
};
const link = createLink<ExtensionSide>(offered, (message) => vscode.postMessage(message));
addEventListener("message", ({ data }: MessageEvent<Message>) => link.receive(data));

export const panel = link.tell.panel();

export const askForProjects = link.ask.panel().projects;

/** The extension's side of one source, as if it were here. */
export const callsTo = (source: string): SourceCalls => link.ask.source(source);

/** Asks for the sources, now and whenever they change. */
export function followSources(listener: (sources: Sources) => void): void {
  showSources = listener;
  panel.ready();
}

export function onSummary(source: string, listener: (summary: Summary) => void): () => void {
  const entry = { source, listener };
  summaryListeners.add(entry);
  return () => void summaryListeners.delete(entry);
}

const MAX_REMEMBERED = 60;

/** VS Code keeps this while the page is gone, as when the view is moved. */
export const recall = <T>(key: string): T | undefined => vscode.getState()?.[key] as T | undefined;

export function remember(key: string, value: unknown): void {
  const others = Object.entries(vscode.getState() ?? {}).filter(([other]) => other !== key);
  vscode.setState(Object.fromEntries([...others.slice(-MAX_REMEMBERED), [key, value]]));
}
