import { flagsOf, inputModeOf } from "./device.js";
import type { EchoFilter, Typed } from "./echo.js";
import type { Gate } from "./gate.js";

/** What is sent to a pseudoterminal, in order. */
interface Input {
  line(bytes: Buffer, line: string): void;
  keys(bytes: Buffer): void;
}

interface Terminal {
  readonly device: string;
  write(bytes: Buffer): void;
  /** For how many milliseconds the program has printed nothing. */
  silence(): number;
  isOver(): boolean;
}

export const END_OF_INPUT = Buffer.from("\x04");
const LINE_FEED = Buffer.from("\n");
const START_OUTPUT = Buffer.from("\x11");
/** A terminal drops the rest of a line past 1,024 bytes (4,096 on Linux), unless Ctrl+D hands it over in pieces. */
const PIECE = 1000;
/** What a line's mark and ending add to its echo. */
const OVERHEAD = 20;
/** After so long a silence, an unfinished line may be a prompt. */
const QUIET_MS = 20;
/** After so long a silence, the program is taken to be waiting. */
const IDLE_MS = 500;

const withEnding = ({ bytes, line }: Typed): Buffer[] => [bytes, line === undefined ? END_OF_INPUT : LINE_FEED];

export function createInput(terminal: Terminal, echo: EchoFilter, gate: Gate): Input {
  const waiting: (Typed | Buffer)[] = [];
  let isSending = false;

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
    // A Ctrl+S that was typed at a password prompt would keep the padding out for good.
    if (flags.includes("ixon")) terminal.write(START_OUTPUT);
    const silence = terminal.silence();
    const isAnswer = silence >= QUIET_MS;
    const write = (): void =>
      terminal.write(
        Buffer.concat(lines.flatMap((typed) => [echo.markFor({ ...typed, isAnswer }), ...withEnding(typed)])),
      );
    // The reply to one line follows its echo anyway, and a program that writes without blocking may fail at the gate.
    if (lines.length === 1 && waiting.length === 0 && silence >= IDLE_MS) write();
    else await gate.whileShut(terminal.device, write);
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
