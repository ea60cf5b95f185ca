import { EventEmitter, type Pseudoterminal } from "vscode";
import type { Program } from "../sources/source.js";
import { type Look, runInTerminal } from "./session.js";

/** Until VS Code has measured the terminal. */
export const DEFAULT_WIDTH = 80;
export const HIDE_CURSOR = "\x1b[?25l";

/**
 * Starts the program when the terminal opens, and stops it when the terminal is closed. A task must `closeAtEnd` to
 * report its exit code, and VS Code keeps its text; any other terminal would vanish with its log.
 */
export function createPseudoterminal(
  program: Program,
  { closeAtEnd, ...look }: Look & { closeAtEnd: boolean },
): Pseudoterminal {
  const written = new EventEmitter<string>();
  const closed = new EventEmitter<number>();
  let width: number | undefined;
  let handleKeys: ((keys: string) => void) | undefined;
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open(dimensions) {
      width ??= dimensions?.columns;
      handleKeys = runInTerminal(
        program,
        {
          write: (data) => written.fire(data),
          width: () => width ?? DEFAULT_WIDTH,
          ended: (code) => (closeAtEnd ? closed.fire(code) : written.fire(HIDE_CURSOR)),
        },
        look,
      );
    },
    setDimensions: ({ columns }) => void (width = columns),
    handleInput: (keys) => handleKeys?.(keys),
    close: () => program.interrupt(),
  };
}
