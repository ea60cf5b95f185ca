import { setTimeout as delay } from "node:timers/promises";
import type { ColourDepth } from "../ansi/detect.js";
import type { Query } from "../logs/query/query.js";
import type { TeamQueries } from "../logs/session/questions.js";
import { showTab } from "./actions.js";
import { handleInput } from "./controls.js";
import { createDisplay, type Size } from "./display.js";
import { createKeyReader, type Input } from "./keys.js";
import { type PatternAdvice, SHELL_ADVICE } from "./left-out.js";
import { closePages } from "./pages/page.js";
import { areas, composeFrame } from "./screen.js";
import type { Controls, Services, State } from "./state.js";
import { Tab, type ViewerSource } from "./tab.js";
import { openWorkStore } from "./work-store.js";

export interface ViewerPort extends Services {
  write(data: string): void;
  size(): Size;
  /** Undefined for no colour. */
  readonly depth: ColourDepth | undefined;
  /** The user has quit, and the terminal is restored. */
  quit(): void;
  /** By default, that for a shell. */
  readonly patternAdvice?: PatternAdvice;
  /** Where the marks, mutes and highlights of files are kept. Without it they last until quitting. */
  readonly stateFolder?: string;
}

export interface Viewer {
  /** Takes input as the terminal sends it. */
  keys(chunk: string): void;
  resize(): void;
  /** Tabs whose id stays keep their filter and place. */
  setSources(sources: readonly ViewerSource[]): void;
  show(id: string): void;
  /** Gives all tabs the named queries and the highlight rules. */
  setTeam(team: TeamQueries): void;
  /** Restores the terminal for a while. */
  leave(): void;
  enter(): void;
  /** Restores the terminal for good. It is synchronous, so it also serves while the process dies. */
  close(): void;
}

/** A log that does not answer holds up the keys for no longer. */
const MAX_HOLD_MILLISECONDS = 2000;

/** Takes over a terminal. Each tab starts with `query`. */
export function startViewer(port: ViewerPort, sources: readonly ViewerSource[], query: Query = {}): Viewer {
  const display = createDisplay((data) => port.write(data), port.depth);
  const { patternAdvice = SHELL_ADVICE } = port;
  const state: State = {
    size: port.size(),
    patternAdvice,
    team: { saved: query.saved ?? {}, rules: [] },
    tabs: [],
    pages: [],
    saving: [],
    wraps: false,
    folds: true,
    shift: 0,
  };
  let drawing: NodeJS.Immediate | undefined;
  let isClosed = false;
  let given = sources;
  /** Those that were opened from inside the viewer. */
  const added: ViewerSource[] = [];
  const inputs: Input[] = [];
  let holds = 0;

  const controls: Controls = {
    state,
    display,
    memory: { histories: { terms: query.where ? [query.where] : [] }, isRegex: false },
    services: port,
    redraw,
    holdKeys(work) {
      holds++;
      const timeout = delay(MAX_HOLD_MILLISECONDS, undefined, { ref: false });
      void Promise.race([Promise.allSettled([work]), timeout]).then(() => {
        holds--;
        takeInputs();
      });
    },
    addTab(source) {
      if (!state.tabs.some((tab) => tab.source.id === source.id)) added.push(source);
      setSources(given);
      return state.tabs.find((tab) => tab.source.id === source.id)!;
    },
    quit() {
      close();
      port.quit();
    },
  };
  const reader = createKeyReader((input) => {
    const isInterrupt = input.kind === "key" && input.name === "ctrl+c";
    if (isInterrupt && !state.prompt) return controls.quit();
    inputs.push(input);
    takeInputs();
  });

  function takeInputs(): void {
    while (!isClosed && holds === 0 && inputs.length > 0) handleInput(controls, inputs.shift()!);
    redraw();
  }

  function redraw(): void {
    drawing ??= setImmediate(() => {
      drawing = undefined;
      display.draw(composeFrame(state));
    });
  }

  function createTab(source: ViewerSource): Tab {
    const store = port.stateFolder === undefined ? undefined : openWorkStore(port.stateFolder, source.files ?? []);
    const tab: Tab = new Tab(
      source,
      query,
      {
        look: () => (tab === state.tab ? areas(state) : undefined),
        team: () => state.team,
        changed: redraw,
        notify: (text) => void (state.notice = text),
      },
      store,
    );
    return tab;
  }

  function setSources(next: readonly ViewerSource[]): void {
    if (isClosed) return;
    const before = state.tabs;
    given = next;
    state.tabs = [...next, ...added].map((source) => {
      const tab = before.find((known) => known.source.id === source.id) ?? createTab(source);
      tab.source = source;
      return tab;
    });
    for (const tab of before) if (!state.tabs.includes(tab)) tab.close();
    if (!state.tab || !state.tabs.includes(state.tab)) showTab(state, state.tabs[0]);
    redraw();
  }

  function show(id: string): void {
    showTab(state, state.tabs.find(({ source }) => source.id === id) ?? state.tab);
  }

  function resize(): void {
    state.size = port.size();
    // A terminal that shrank and grew again has lost text, though its size is the same.
    display.invalidate();
    state.tab?.refresh();
    redraw();
  }

  function enter(): void {
    if (isClosed) return;
    display.enter();
    resize();
  }

  function close(): void {
    if (isClosed) return;
    isClosed = true;
    display.leave();
    closePages(state);
    reader.close();
    for (const tab of state.tabs) tab.close();
  }

  enter();
  setSources(sources);
  return {
    keys: (chunk) => void (isClosed || reader.push(chunk)),
    resize,
    setSources,
    show,
    setTeam(team) {
      state.team = team;
      for (const tab of state.tabs) tab.resend();
    },
    leave: display.leave,
    enter,
    close,
  };
}
