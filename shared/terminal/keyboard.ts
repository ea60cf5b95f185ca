import { dim } from "../ansi/notes.js";
import { createLineEditor } from "./line-editor.js";
import type { TerminalProgram } from "./program.js";
import type { Screen } from "./screen.js";

/** The program that is typed to. */
interface KeyboardTarget {
  write(lines: string): void;
  endInput(): void;
  interrupt(): void;
  /** For Ctrl+Z, where there is a shell to go back to. */
  suspend?(): void;
  /** Undefined on pipes. */
  terminal(): TerminalProgram | undefined;
}

const [CTRL_C, CTRL_Z, CTRL_BACKSLASH] = ["\x03", "\x1a", "\x1c"];
const DISCARD_DRAFT = CTRL_C;

export const stoppingNote = (isAgain: boolean): string =>
  dim(isAgain ? "^C Killing." : "^C Stopping. Press Ctrl+C again to kill.");

/**
 * Gives a function that takes keys as a terminal sends them. While the program reads lines they are edited here, with
 * arrows and a history, apart from its output. A password is never shown or kept. A program that reads keys gets them all.
 */
export function createKeyboard(screen: Screen, target: KeyboardTarget): (keys: string) => void {
  let editor = createLineEditor(sendLine, endInput);
  let waiting = "";

  function sendLine(line: string): void {
    screen.showDraft("", "");
    // A pseudoterminal's echo shows the line in its place among the output.
    if (!target.terminal()) screen.print(`${line}\n`);
    target.write(`${line}\n`);
  }

  function endInput(): void {
    target.endInput();
    // Unlike a pipe, a terminal can be read again.
    if (target.terminal()) editor = createLineEditor(sendLine, endInput);
  }

  function edit(keys: string): void {
    editor.type(keys);
    if (keys.includes(CTRL_C)) target.interrupt();
    const { before, after } = editor.draft();
    screen.showDraft(before, after);
  }

  /** What was typed before the program changed its mode. */
  function takeDraft(): string {
    const { before, after } = editor.draft();
    if (before + after === "") return "";
    editor.type(DISCARD_DRAFT);
    screen.showDraft("", "");
    return before + after;
  }

  async function deliver(terminal: TerminalProgram): Promise<void> {
    const mode = await terminal.inputMode();
    const all = waiting;
    waiting = "";
    if (mode === "keys" || (mode === "unknown" && !all.includes(CTRL_C))) return terminal.press(takeDraft() + all);
    if (all.includes(CTRL_BACKSLASH)) terminal.quit();
    if (all.includes(CTRL_Z)) target.suspend?.();
    const keys = all.replaceAll(CTRL_BACKSLASH, "").replaceAll(CTRL_Z, "");
    if (mode === "lines") edit(keys);
    else if (keys.includes(CTRL_C)) edit(CTRL_C);
    else terminal.press(takeDraft() + keys);
  }

  return (keys) => {
    const terminal = target.terminal();
    if (!terminal) return edit(keys);
    if (waiting === "" && keys !== "") void deliver(terminal);
    waiting += keys;
  };
}
