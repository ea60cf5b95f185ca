import type { TerminalOutput, TerminalProgram } from "../../shared/terminal/program.js";
import type { Size } from "../../shared/terminal/size.js";
import type { OutputStream } from "../../shared/util/process/command.js";

/** How a source ended. */
export interface Ending {
  /** The exit code, or 1 if there was a failure without one. */
  readonly code: number;
  /** One line for a person. */
  readonly message: string;
}

/** Shows a source. Each surface renders for itself, as widths and colours differ. */
export interface Surface {
  /** A surface that has fallen behind returns a promise, and the source is held back until it resolves. */
  output?(stream: OutputStream, bytes: Uint8Array): Promise<void> | void;
  /** While the source is held back, its silence in mid-line is not a prompt. */
  hold?(): void;
  release?(): void;
  end(ending: Ending): void;
  /** For a surface that is a terminal. It takes the place of `output` if the program gets a pseudoterminal. */
  readonly terminal?: TerminalSurface;
}

export interface TerminalSurface extends Pick<TerminalOutput, "live"> {
  started(program: TerminalProgram): void;
  /** Tells that the program runs on pipes after all. */
  explain(text: string): void;
  /** With those that were typed, which are no part of the log. */
  lines(bytes: Uint8Array): void;
  /** It may hold the program back, as `output` may. */
  fullScreen(data: string): Promise<void> | void;
}

/** Something that prints a log. It knows nothing of where the log is shown. */
export interface LogSource {
  /** Short enough for a tab. */
  readonly name: string;
  /** In full: for a command, its command line. */
  readonly description: string;
  /** The surface receives what is printed from now on. */
  attach(surface: Surface): void;
}

/** A source that a person starts, types into and stops. */
export interface Program extends LogSource {
  /** Without a terminal's size it runs on pipes. */
  start(size?: Size): void;
  write(input: string): void;
  endInput(): void;
  /** Asks it to stop; a second call kills it. */
  interrupt(): void;
}

const MAX_NAME_LENGTH = 40;

/** Cuts the middle: `java -cp … shop.Main` is known by its two ends. */
export function shorten(name: string): string {
  const characters = [...name.replace(/\s+/g, " ")];
  if (characters.length <= MAX_NAME_LENGTH) return characters.join("");
  const half = MAX_NAME_LENGTH / 2;
  return [...characters.slice(0, half - 1), "…", ...characters.slice(-half)].join("");
}
