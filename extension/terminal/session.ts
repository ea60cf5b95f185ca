import { columnsLayout } from "../../shared/layout/columns.js";
import { createLiveRenderer } from "../../shared/reader/live.js";
import type { Program } from "../sources/source.js";
import { createFlowControl } from "./flow.js";
import { createLineEditor } from "./line-editor.js";
import { createScreen } from "./screen.js";

export interface TerminalPort {
  write(data: string): void;
  width(): number;
  /** Called once the program's ending is on the screen. */
  ended(code: number): void;
}

const CTRL_C = "\x03";

const dim = (text: string): string => `\x1b[0;2m${text}\x1b[0m`;
const red = (text: string): string => `\x1b[0;31m${text}\x1b[0m`;

/** Starts a program and does what a TTY would: echo, line editing, Ctrl+C, Ctrl+D. Returns the input handler. */
export function runInTerminal(program: Program, port: TerminalPort): (keys: string) => void {
  const flow = createFlowControl(port.write);
  const screen = createScreen(flow.write, port.width);
  const renderer = createLiveRenderer({
    layout: columnsLayout({ colour: true, width: port.width }),
    write: screen.print,
    terminalWidth: port.width,
  });
  let state: "running" | "stopping" | "over" = "running";

  const editor = createLineEditor(
    (line) => {
      screen.showDraft("", "");
      screen.print(`${line}\n`);
      program.write(`${line}\n`);
    },
    () => program.endInput(),
  );

  function note(text: string): void {
    screen.showDraft("", "");
    screen.finishLine();
    screen.print(`${text}\n`);
  }

  function interrupt(): void {
    note(dim(state === "running" ? "^C Stopping. Press Ctrl+C again to kill." : "^C Killing."));
    state = "stopping";
    program.interrupt();
  }

  program.attach({
    output(stream, bytes) {
      renderer.push(stream, bytes);
      return flow.backlog();
    },
    hold: renderer.hold,
    release: renderer.release,
    end({ code, message }) {
      renderer.end();
      note((code === 0 || state === "stopping" ? dim : red)(message));
      state = "over";
      port.ended(code);
    },
  });
  note(dim(`> ${program.description}`));
  program.start();

  return (input) => {
    const keys = flow.readKeys(input);
    if (keys === "" || state === "over") return;
    editor.type(keys);
    if (keys.includes(CTRL_C)) interrupt();
    const { before, after } = editor.draft();
    screen.showDraft(before, after);
  };
}
