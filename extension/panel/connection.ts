import { commands, type Disposable, type Uri, type Webview } from "vscode";
import type { Frame } from "../../shared/event/frames.js";
import { createLink, pick } from "../../shared/util/calls.js";
import { describeError } from "../../shared/util/errors.js";
import type { LogView } from "../../shared/logs/session/api.js";
import { describeNamed } from "../../shared/logs/source/named.js";
import { resolveFrame, type SourceFiles } from "../links/resolve.js";
import { openFrame } from "../links/source-files.js";
import type { LiveLevels } from "../live/index.js";
import type { Project, Projects } from "../run/projects.js";
import { RUN_PROJECT } from "../run/run-command.js";
import { chooseBaseline } from "../sources/compare.js";
import { isWholeLog, type OpenSource, type Reveal, type SourceRegistry } from "../sources/registry.js";
import { setBreakpoint } from "../statements/breakpoints.js";
import { openStatement } from "../statements/open.js";
import type { Team } from "../team/queries.js";
import { type Action, cancellably, chooseAction, copyRecords, exportRecords } from "./actions.js";
import { findMarked } from "../../shared/logs/browsing/bookmarks.js";
import { type ExtensionSide, type PageSide, type SourceCalls, type SourceInfo, VIEW_METHODS } from "./messages.js";
import { loadPage } from "./page.js";
import type { PageStates } from "./page-states.js";
import { frameOf, type QuestionView, questionView, templateOf } from "./questions.js";
import { rowsAround } from "./rows.js";

export interface Workbench {
  readonly extensionUri: Uri;
  readonly registry: SourceRegistry;
  readonly sourceFiles: SourceFiles<Uri>;
  readonly team: Team;
  readonly projects: Projects;
  readonly levels: LiveLevels;
  readonly states: PageStates;
}

/** What differs between the panel and an editor. */
export interface Surface {
  listed(): readonly OpenSource[];
  current(): OpenSource | undefined;
  select?(id: string): void;
  /** What was asked of the current source since the last call. */
  takeRequest?(): Reveal | undefined;
  chooseEncoding(source: OpenSource): PromiseLike<unknown>;
  actions(source: OpenSource): readonly Action[];
}

export interface Connection extends Disposable {
  /** Tells the page that the surface's sources have changed. */
  refresh(): void;
}

function infoOf(source: OpenSource, registry: SourceRegistry): SourceInfo {
  const { id, name, description, files } = source;
  const previous = registry.previousRunOf(source);
  return { id, name, description, isFile: files !== undefined, previousRun: previous && infoOf(previous, registry) };
}

/** Loads the page into a webview, and answers it from one view of the surface's current source. */
export function connect(webview: Webview, surface: Surface, workbench: Workbench): Connection {
  let shown: { source: OpenSource; view: Promise<LogView>; questions: QuestionView } | undefined;
  let projects: readonly Project[] = [];
  let isReady = false;
  let isDisposed = false;

  function closeView(): void {
    // It may have gone with its log already.
    shown?.view.then((view) => view.close()).catch(() => undefined);
    shown?.questions.close();
    shown = undefined;
  }

  function refresh(): void {
    const current = surface.current();
    if (current !== shown?.source) closeView();
    if (!isReady || isDisposed) return;
    const describe = (source: OpenSource): SourceInfo => infoOf(source, workbench.registry);
    const { wanted, before } = surface.takeRequest?.() ?? {};
    const team = workbench.team.current();
    link.tell.page().show({
      listed: surface.listed().map(describe),
      current: current && { ...describe(current), canSetLevels: workbench.levels.isOfferedFor(current) },
      wanted,
      comparison: before && { before: describe(before) },
      team: current && team,
      named: workbench.team.sources().map((source) => ({ name: source.name, description: describeNamed(source) })),
    });
  }

  async function listProjects(): Promise<readonly Project[]> {
    return (projects = await workbench.projects.list());
  }

  const offered: ExtensionSide = {
    panel: () => ({
      ready() {
        isReady = true;
        refresh();
      },
      select: (id) => surface.select?.(id),
      openLogFile: () => void commands.executeCommand("logwright.openLogFile"),
      runCommand: () => void commands.executeCommand("logwright.runCommand"),
      openNamed: (name) => void commands.executeCommand("logwright.openNamedSources", name ?? undefined),
      projects: listProjects,
      runProject: (index) => void (projects[index] && commands.executeCommand(RUN_PROJECT, projects[index])),
    }),
    async source(id) {
      const source = surface.current();
      if (source?.id !== id) throw new Error("The log is closed.");
      shown ??= {
        source,
        view: source.log.openView(link.tell.source(id).changed),
        questions: questionView(source.log),
      };
      const { view, questions } = shown;
      return sourceCalls(await view, questions, source, surface, workbench);
    },
  };
  const link = createLink<PageSide>(
    offered,
    (message) => void (isDisposed || webview.postMessage(message)),
    describeError,
  );
  const listeners = [
    webview.onDidReceiveMessage(link.receive),
    ...[workbench.team, workbench.levels, workbench.projects].map(({ onDidChange }) => onDidChange(refresh)),
  ];
  loadPage(webview, workbench.extensionUri);

  return {
    refresh,
    dispose() {
      isDisposed = true;
      for (const listener of listeners) listener.dispose();
      closeView();
    },
  };
}

function sourceCalls(
  view: LogView,
  questions: QuestionView,
  source: OpenSource,
  surface: Surface,
  workbench: Workbench,
): SourceCalls {
  const { registry, sourceFiles, team, states } = workbench;
  function other(id: string): OpenSource {
    const found = registry.withId(id);
    if (!found) throw new Error("The other log is closed.");
    return found;
  }
  async function goToFrame(frame: Frame): Promise<void> {
    const file = await resolveFrame(frame, sourceFiles);
    if (!file) throw new Error(`${frame.file} is not in the workspace.`);
    await openFrame(frame, file);
  }
  return {
    ...pick(view, VIEW_METHODS),
    rowsAround: (place, margin) => rowsAround(view, place, margin),
    copy: (firstId, lastId) => copyRecords(view, firstId, lastId),
    findMarked: (marks) => findMarked(source.log, marks),
    export: () => exportRecords(view, source),
    hasSource: async (frame) => (await resolveFrame(frame, sourceFiles)) !== undefined,
    openFrame: goToFrame,
    async openErrorFrame(where, name) {
      const frame = await cancellably("Finding the error", (signal) => frameOf(source.log, where, name, signal));
      if (frame) await goToFrame(frame);
    },
    templateOf: (id) => cancellably("Finding the log's templates", (signal) => templateOf(source.log, id, signal)),
    openStatement: async (candidates) => void (await openStatement(candidates)),
    setLevel: (logger) => workbench.levels.set(source, logger),
    setBreakpoint: (candidates, message) => setBreakpoint({ candidates, message }),
    chooseEncoding: async () => void (await surface.chooseEncoding(source)),
    changeRange: async () => void (await commands.executeCommand("logwright.changeIndexRange", source.id)),
    recall: async () => states.recall(source),
    keep: (state) => states.keep(source, state),
    saveQuery: async (where) => (await import("../team/save.js")).saveQuery(where, team),
    saveRule: async (where) => (await import("../team/save.js")).saveRule(where, team),
    statistics: async (scope, request) => (await questions.within(scope)).statistics(request),
    templates: async (maxRows) => (await questions.within({})).templates(maxRows),
    changes: async (scope, before) => (await questions.within(scope)).changes(other(before).log.id),
    cancelWork: async () => questions.close(),
    async chooseBaseline() {
      if (!isWholeLog(source))
        throw new Error("An index cannot be compared here. Export its records, and compare that file.");
      const before = await chooseBaseline(registry, source);
      return before && infoOf(before, registry);
    },
    showRecordsIn: async (id, where) => registry.reveal({ source: other(id), wanted: { where } }),
    showMoreActions: () =>
      chooseAction(
        [
          ...(isWholeLog(source)
            ? [
                {
                  label: "$(output) Show in Output",
                  run: () => commands.executeCommand("logwright.showInOutput", source.id),
                },
                {
                  label: "$(terminal) Show in Terminal",
                  run: () => commands.executeCommand("logwright.showInTerminal", source.id),
                },
              ]
            : []),
          ...(source.files
            ? [{ label: "$(file-binary) Reopen with Encoding…", run: () => surface.chooseEncoding(source) }]
            : []),
          ...surface.actions(source),
        ],
        source,
      ),
  };
}
