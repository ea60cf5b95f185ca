import { EventEmitter, type Pseudoterminal } from "vscode";
import type { LogHost, TerminalLook } from "../../shared/logs/session/api.js";
import { DEFAULT_SIZE, type Size } from "../../shared/terminal/size.js";
import type { Program } from "../sources/source.js";
import { runInTerminal, type TerminalSession } from "./session.js";

export const DEFAULT_WIDTH = DEFAULT_SIZE.columns;
export const HIDE_CURSOR = "\x1b[?25l";

/**
 * Starts the program when the terminal opens, and stops it when the terminal is closed. A task must `closeAtEnd` to
 * report its exit code, and VS Code keeps its text; any other terminal would vanish with its log.
 */
export function createPseudoterminal(
  program: Program,
  host: LogHost,
  { closeAtEnd, ...look }: TerminalLook & { closeAtEnd: boolean },
): Pseudoterminal {
  const written = new EventEmitter<string>();
  const closed = new EventEmitter<number>();
  let size: Size | undefined;
  let session: TerminalSession | undefined;
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open(dimensions) {
      size ??= dimensions;
      session = runInTerminal(
        program,
        {
          write: (data) => written.fire(data),
          size: () => size ?? DEFAULT_SIZE,
          ended: (code) => (closeAtEnd ? closed.fire(code) : written.fire(HIDE_CURSOR)),
        },
        (listener) => host.openTerminal(look, (size ?? DEFAULT_SIZE).columns, listener),
      );
    },
    setDimensions(dimensions) {
      size = dimensions;
      session?.resize(dimensions);
    },
    handleInput: (keys) => session?.type(keys),
    close: () => program.interrupt(),
  };
}
