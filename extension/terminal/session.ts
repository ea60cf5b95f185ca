import { dim, red } from "../../shared/ansi/notes.js";
import { keepColours } from "../../shared/ansi/strip.js";
import type { TerminalListener, TerminalRenderer } from "../../shared/logs/session/api.js";
import { createKeyboard, stoppingNote } from "../../shared/terminal/keyboard.js";
import type { TerminalProgram } from "../../shared/terminal/program.js";
import { createScreen, NOTHING } from "../../shared/terminal/screen.js";
import type { Size } from "../../shared/terminal/size.js";
import { describeError } from "../../shared/util/errors.js";
import type { Chunk } from "../sources/backlog.js";
import type { Ending, Program } from "../sources/source.js";
import { createDrawQueue } from "./draw-queue.js";
import { createFlowControl } from "./flow.js";

interface TerminalPort {
  write(data: string): void;
  size(): Size;
  /** Called once the program's ending is on the screen. */
  ended(code: number): void;
}

export interface TerminalSession {
  /** Takes input as the terminal sends it. */
  type(input: string): void;
  resize(size: Size): void;
}

/** So many bytes may be on their way through the worker, where the terminal's flow control cannot see them. */
const MAX_UNREAD = 64 << 10;
const RESTARTED = "… the log reader was restarted, and a few lines may be missing here";

/** Starts a program, shows its output and gives it the keys, which never wait for the renderer. */
export function runInTerminal(
  program: Program,
  port: TerminalPort,
  openRenderer: (listener: TerminalListener) => TerminalRenderer,
): TerminalSession {
  const flow = createFlowControl(port.write);
  const screen = createScreen(flow.write, () => port.size().columns);
  const renderer = openRenderer({ print: screen.print, restarted: () => warn(RESTARTED) });
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  let state: "running" | "stopping" | "over" = "running";
  const queue = createDrawQueue();
  let terminal: TerminalProgram | undefined;
  let live = NOTHING;
  /** No line has been laid out since a full-screen program last drew. */
  let isFlushed = true;
  let isBehind = false;
  let unread = 0;
  let allRead = Promise.resolve();
  let hasFailed = false;
  let ending: Ending | undefined;

  const keyboard = createKeyboard(screen, {
    write: program.write,
    endInput: program.endInput,
    interrupt,
    terminal: () => terminal,
  });

  function note(text: string): void {
    screen.showDraft("", "");
    screen.finishLine();
    screen.print(`${text}\n`);
  }

  /** Unlike a note, it leaves what is being typed in place. */
  function warn(text: string): void {
    screen.finishLine();
    screen.print(`${dim(text)}\n`);
  }

  function reportFailure(error: unknown): void {
    if (!hasFailed)
      warn(`… output is shown as it comes, and a few lines may be missing here (${describeError(error)})`);
    hasFailed = true;
  }

  /** Without a renderer the program is still of use, so its text is shown with no layout. */
  async function render({ stream, bytes }: Chunk): Promise<void> {
    unread += bytes.length;
    try {
      await renderer.push(stream, bytes);
    } catch (error) {
      reportFailure(error);
      screen.print(keepColours(decoders[stream].decode(bytes, { stream: true }).replace(/\r\n?/g, "\n")));
    }
    unread -= bytes.length;
  }

  function interrupt(): void {
    note(stoppingNote(state !== "running"));
    state = "stopping";
    program.interrupt();
  }

  async function finish({ code, message }: Ending): Promise<void> {
    await Promise.all([allRead, renderer.end().catch(reportFailure)]);
    note((code === 0 || state === "stopping" ? dim : red)(message));
    state = "over";
    port.ended(code);
  }

  /** Has no more laid out than the terminal can take: a flood costs little, and the program never waits for it. */
  function draw(): void {
    while (!isBehind) {
      const caughtUp = flow.backlog() ?? (unread < MAX_UNREAD ? undefined : allRead);
      if (caughtUp) return void drawAfter(caughtUp);
      if (queue.isFullScreenNext() && !isFlushed) {
        isFlushed = true;
        return void drawAfter(allRead.then(renderer.flush).catch(reportFailure));
      }
      const next = queue.shift();
      if (next === undefined) return void (ending && finish(ending));
      if (typeof next !== "string") [allRead, isFlushed] = [render(next), false];
      else {
        screen.passThrough(next);
        showLive();
      }
    }
  }

  function showLive(): void {
    if (!queue.hasFullScreen()) screen.showLive(live);
  }

  async function drawAfter(caughtUp: Promise<void>): Promise<void> {
    isBehind = true;
    renderer.setHeld(true);
    await caughtUp;
    isBehind = false;
    renderer.setHeld(false);
    draw();
  }

  program.attach({
    output(stream, bytes) {
      queue.push(stream, bytes);
      draw();
    },
    terminal: {
      started(started) {
        terminal = started;
        terminal.resize(port.size());
      },
      explain: (text) => warn(`… ${text}`),
      lines(bytes) {
        queue.push("stdout", bytes);
        draw();
      },
      live(now) {
        live = now;
        showLive();
      },
      fullScreen(data) {
        const room = queue.pushFullScreen(data);
        draw();
        return room;
      },
    },
    hold: () => renderer.setHeld(true),
    release: () => void (isBehind || renderer.setHeld(false)),
    end(how) {
      ending = how;
      draw();
    },
  });
  note(dim(`> ${program.description}`));
  program.start(port.size());

  return {
    type(input) {
      const keys = flow.readKeys(input);
      if (keys !== "" && state !== "over") keyboard(keys);
    },
    resize(size) {
      renderer.resize(size.columns);
      terminal?.resize(size);
    },
  };
}
