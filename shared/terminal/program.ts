import iconv from "iconv-lite";
import { createDecoder } from "../logs/source/decode.js";
import { describeError } from "../util/errors.js";
import type { RunningCommand } from "../util/process/command.js";
import { signalGroup } from "../util/process/tree.js";
import { startOnConsole } from "./conpty/program.js";
import { mendingUtf16 } from "./encoding.js";
import { flagsOf, type InputMode, inputModeOf, setSize } from "./pty/device.js";
import { createEchoFilter } from "./pty/echo.js";
import { createGate } from "./pty/gate.js";
import { createInput, END_OF_INPUT } from "./pty/input.js";
import { canStart, type Pty, type PtyOptions, startOnPty } from "./pty/pty.js";
import type { Size } from "./size.js";
import { createTranscript, type TranscriptOutput } from "./transcript.js";

export interface TerminalOptions extends PtyOptions {
  readonly encoding?: string;
}

export interface TerminalOutput extends Omit<TranscriptOutput, "answer"> {
  /** Why there is no pseudoterminal, as a clause. */
  unavailable(reason: string): void;
}

/** A program on a pseudoterminal. `write` takes whole lines that were typed, and keeps their echo out of the log. */
export interface TerminalProgram extends RunningCommand {
  inputMode(): Promise<InputMode>;
  /** Sends keys as they are. */
  press(keys: string): void;
  /** What Ctrl+\ does: a JVM prints its threads. */
  quit(): void;
  resize(size: Size): void;
}

/** Gives undefined, with nothing started, if the command has to be run on pipes. */
export async function startInTerminal(
  options: TerminalOptions,
  output: TerminalOutput,
): Promise<TerminalProgram | undefined> {
  const { encoding, platform = process.platform } = options;
  if (platform === "win32") return startOnConsole(options, output);
  if (/^(?:utf-?(?:16|32)|ucs)/i.test(encoding ?? ""))
    return void output.unavailable(`a terminal would damage ${encoding}`);
  if (!canStart(options)) return undefined;

  let { size } = options;
  let readAt = Date.now();
  let resized: Promise<unknown> = Promise.resolve();
  const decoder = createDecoder(encoding, "program");
  const text = new TextDecoder();
  const transcript = createTranscript({ ...output, answer: (keys) => void answer(keys) }, () => size);
  const show = (bytes: Buffer): void => transcript.push(text.decode(bytes, { stream: true }));
  const decode = mendingUtf16((bytes) => show(decoder.write(bytes, true).bytes));
  const echo = createEchoFilter(decode, transcript.typed);
  const gate = createGate((bytes) => {
    readAt = Date.now();
    echo.push(bytes);
  });
  const encoded = (keys: string): Buffer => iconv.encode(keys, encoding ?? "utf8");

  let state: "reading" | "paused" | "over" = "reading";

  const starting = startOnPty(options, gate.push);
  let pty: Pty;
  try {
    pty = await starting;
  } catch (error) {
    return void output.unavailable(describeError(error));
  }

  /** A program that reads lines has asked nothing: the question was in some text that it printed. */
  async function answer(keys: string): Promise<void> {
    const { device, write } = await starting;
    if (inputModeOf(await flagsOf(device)) === "keys") write(Buffer.from(keys));
  }

  const silence = (): number => (state === "reading" ? Date.now() - readAt : 0);
  const input = createInput({ ...pty, silence, isOver: () => state === "over" }, echo, gate);

  return {
    ...pty,
    pause() {
      if (state === "reading") state = "paused";
      pty.pause();
    },
    resume() {
      if (state === "paused") [state, readAt] = ["reading", Date.now()];
      pty.resume();
    },
    exited: pty.exited.finally(() => {
      state = "over";
      gate.end();
      echo.end();
      show(decoder.end().bytes);
      transcript.end();
    }),
    write(lines) {
      for (const line of lines.toString().split("\n").slice(0, -1)) input.line(encoded(line), line);
    },
    endInput: () => input.keys(END_OF_INPUT),
    press: (keys) => input.keys(encoded(keys)),
    quit: () => signalGroup(pty.group, "SIGQUIT"),
    inputMode: async () => (transcript.isFullScreen() ? "keys" : inputModeOf(await flagsOf(pty.device))),
    resize(now) {
      if (now.columns === size.columns && now.rows === size.rows) return;
      size = now;
      resized = resized.then(() => size === now && setSize(pty.device, now));
    },
  };
}
