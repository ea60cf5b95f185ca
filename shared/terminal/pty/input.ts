import { setImmediate as nextTurn, setTimeout as delay } from "node:timers/promises";
import { flagsOf, inputModeOf, restartOutput } from "./device.js";
import type { EchoFilter, Typed } from "./echo.js";

/** What is sent to a pseudoterminal, in order. */
interface Input {
  line(bytes: Buffer, line: string): void;
  keys(bytes: Buffer): void;
}

interface Terminal {
  readonly device: string;
  write(bytes: Buffer): void;
  /** Whether all output has been read, as far as silence tells. */
  isQuiet(): boolean;
  isOver(): boolean;
}

export const END_OF_INPUT = Buffer.from("\x04");
const LINE_FEED = Buffer.from("\n");
const [STOP_OUTPUT, START_OUTPUT] = [Buffer.from("\x13"), Buffer.from("\x11")];
/** A terminal drops the rest of a line past 1,024 bytes (4,096 on Linux), unless Ctrl+D hands it over in pieces. */
const PIECE = 1000;
/** What a line's mark and ending add to its echo. */
const OVERHEAD = 20;
const STEP_MS = 5;
const PATIENCE_MS = 1000;

const withEnding = ({ bytes, line }: Typed): Buffer[] => [bytes, line === undefined ? END_OF_INPUT : LINE_FEED];

/** An echo is in one piece only if it has room and the program is not printing. So Ctrl+S stops the output meanwhile. */
export function createInput(terminal: Terminal, echo: EchoFilter): Input {
  const waiting: (Typed | Buffer)[] = [];
  let isSending = false;
  /** The program has left so much unread that the terminal takes no more, not even Ctrl+Q. */
  let isFull = false;

  async function until(isSo: () => boolean, patience: number): Promise<boolean> {
    for (let waited = 0; !isSo() && !terminal.isOver() && waited < patience; waited += STEP_MS) {
      // Timers run before input is polled, so a busy process would take its own delay for silence.
      await delay(STEP_MS).then(() => nextTurn());
    }
    return isSo() || terminal.isOver();
  }

  function takeLines(): Typed[] {
    let size = 0;
    const end = waiting.findIndex(
      (next, index) => Buffer.isBuffer(next) || ((size += next.bytes.length + OVERHEAD) > PIECE && index > 0),
    );
    return waiting.splice(0, end < 0 ? waiting.length : end) as Typed[];
  }

  async function sendLines(): Promise<void> {
    const flags = await flagsOf(terminal.device);
    const lines = takeLines();
    if (inputModeOf(flags) !== "lines") return terminal.write(Buffer.concat(lines.flatMap(withEnding)));
    const isAnswer = terminal.isQuiet();
    const marked = (): Buffer[] =>
      lines.flatMap((typed) => [echo.markFor({ ...typed, isAnswer }), ...withEnding(typed)]);
    isFull &&= echo.isWaiting();
    if (isFull || !flags.includes("ixon")) return terminal.write(Buffer.concat(marked()));
    if (!isAnswer) {
      terminal.write(STOP_OUTPUT);
      await until(terminal.isQuiet, 10 * PATIENCE_MS);
    }
    terminal.write(Buffer.concat([STOP_OUTPUT, ...marked(), START_OUTPUT]));
    isFull = !(await until(() => !echo.isWaiting(), PATIENCE_MS));
    if (isFull) await restartOutput(terminal.device);
  }

  async function send(): Promise<void> {
    if (isSending) return;
    isSending = true;
    while (waiting.length > 0 && !terminal.isOver()) {
      if (Buffer.isBuffer(waiting[0])) terminal.write(waiting.shift() as Buffer);
      else await sendLines();
    }
    isSending = false;
  }

  return {
    line(bytes, line) {
      for (; bytes.length > PIECE; bytes = bytes.subarray(PIECE)) waiting.push({ bytes: bytes.subarray(0, PIECE) });
      waiting.push({ bytes, line });
      void send();
    },
    keys(bytes) {
      waiting.push(bytes);
      void send();
    },
  };
}
