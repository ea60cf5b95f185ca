import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { parseAnsi } from "../../../../shared/ansi/parser.js";
import { strip } from "../../../../shared/ansi/strip.js";
import { createScreen } from "../../../../shared/terminal/screen.js";
import { createTranscript } from "../../../../shared/terminal/transcript.js";
import { emulator } from "../../../support/emulator.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const LOG = "10:00:00.000 INFO a.B - ";
/** `^` stands for the start of a sequence, and a line feed comes as a terminal sends it. */
const sent = (text: string) => text.replaceAll("^", "\x1b[").replaceAll("\n", "\r\n");

function open() {
  const seen = { logged: "", fullScreen: "", answers: "", drawn: "" };
  const screen = createScreen(
    (data) => (seen.drawn += data),
    () => 60,
  );
  const transcript = createTranscript(
    {
      lines(logged, shown) {
        seen.logged += logged;
        screen.print(shown);
      },
      live: screen.showLive,
      fullScreen: (data) => (seen.fullScreen += data),
      answer: (keys) => (seen.answers += keys),
    },
    () => ({ columns: 60, rows: 20 }),
  );
  function print(text: string, pause = 50) {
    transcript.push(sent(text));
    vi.advanceTimersByTime(pause);
  }
  async function shown() {
    const { terminal, text } = emulator(60, 20);
    const written = new Promise<void>((resolve) => terminal.write(seen.drawn, resolve));
    await vi.advanceTimersByTimeAsync(1);
    await written;
    return text().trimEnd();
  }
  return { transcript, seen, print, shown };
}

/** The pieces come with pauses, short enough for what is cut from one write. */
function read(text: string, cuts: number[]) {
  const { transcript, seen } = open();
  const characters = [...text];
  for (let turn = 0; characters.length > 0; turn++) {
    transcript.push(characters.splice(0, cuts[turn % cuts.length]).join(""));
    vi.advanceTimersByTime(4);
  }
  transcript.end();
  return seen;
}

const cuts = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
const status = (percent: number) => `^2A^1m<===---> ${percent}% EXECUTING [1s]^m^27D^1B> :run^6D^1B`;

it.each([
  ["Maven's progress", "Progress (1): 4 kB\rProgress (1): 12 kB \r      \rDownloaded\n", "Downloaded\n"],
  ["a long state under a short line", "a long state of progress\rdone\n", "done\n"],
  ["a spinner", "^1G-^0K^1G/^0K^1G^0Kadded\n", "added\n"],
  [
    "Gradle's progress",
    `a\n\n\n${status(10)}${status(20)}^2A${LOG}b^0K\n^0K\nc^0K\n^0K\n^0K\n${status(30)}^2A^2K^1B^2K^1A`,
    `a\n${LOG}b\n\nc\n`,
  ],
  [
    "Gradle's progress around a prompt, until it is stopped",
    `\n\n${status(10)}^2AName: ^6D^2B^0K\n${status(20)}^3A^6Chi\n${status(30).slice(3)}`,
    "Name: hi\n",
  ],
  ["all but the first frame of a display of lines", "a 1\nb 1\n^2Aa 2\nb 2\n^2Aa 3\nb 3\n", "a 1\nb 1\na 3\nb 3\n"],
  ["edits", ">>> 1+2\b^1@3^C4\b^K\n", ">>> 1+32\n"],
  ["a cleared screen", "a\nb^H^2J^3Jc\n", "a\nb\nc\n"],
  ["a full screen", "a\n^?1049h^5;5Hdrawn\nmore^?1049lb\n", "a\nb\n"],
  ["top", "a\n^?1h^H^2Jdrawn\n^?1lb\n", "a\nb\n"],
  ["nothing of a message with a return", `${LOG}a\rb\n`, `${LOG}a\nb\n`],
  ["nothing of a message that erases", `${LOG}a^2Kb\n${LOG}c\b\b^Kd\n`, `${LOG}a\nb\n${LOG}c\nd\n`],
  ["nothing of a message that takes the screen", `${LOG}a^?1049h^2J^6nb\nc\n`, `${LOG}ab\nc\n`],
  ["nothing of a log line that the next goes back over", `${LOG}a\n^1A^2Kb\n`, `${LOG}a\nb\n`],
])("leaves out %s, wherever the output is cut", (_, output, log) => {
  fc.assert(
    fc.property(cuts, (sizes) => {
      const { logged, answers } = read(sent(output), sizes);
      expect([strip(logged), answers]).toEqual([log, ""]);
    }),
  );
});

it("changes neither the text nor the colours of ordinary lines", () => {
  const piece = fc.constantFrom(
    "a",
    " ",
    "\t",
    "漢",
    "😀",
    "e\u0301",
    "x".repeat(70),
    "\n",
    "\n",
    "^31m",
    "^1;44m",
    "^39m",
    "^0m",
    "^m",
  );
  const cells = (text: string) =>
    parseAnsi(text).flatMap((span) => [...span.text].map((cell) => (cell === "\n" ? cell : [cell, span.style])));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60, size: "max" }), cuts, (pieces, sizes) => {
      const output = sent(`${pieces.join("")}.\n`);
      expect(cells(read(output, sizes).logged)).toEqual(cells(output.replaceAll("\r", "")));
    }),
  );
});

it("hands on a line without end in pieces, and whole", () => {
  const { transcript, seen, print } = open();
  for (let count = 0; count < 50; count++) print("x".repeat(4000));
  expect(seen.logged.length).toBeGreaterThan(180_000);
  print("\nnext\n");
  transcript.end();
  expect(seen.logged === `${"x".repeat(200_000)}\nnext\n`).toBe(true);
});

it("redraws Gradle's progress below the log", async () => {
  const { print, shown } = open();
  print(`a\n\n\n${status(10)}`);
  expect(await shown()).toBe("a\n<===---> 10% EXECUTING [1s]\n> :run");
  print(`^2A${LOG}b^0K\n^1B^0K\n${status(20)}`);
  expect(await shown()).toBe(`a\n${LOG}b\n<===---> 20% EXECUTING [1s]\n> :run`);
});

it("logs the last frame of a display once it is at rest", () => {
  const { print, seen } = open();
  for (const frame of ["a 1\n", "^1Aa 2\n", "^1Aa 3\n"]) print(frame);
  print("", 2000);
  expect(seen.logged).toBe("a 1\na 3\n");
});

it("lets a prompt draw a preview below itself", async () => {
  const { print, shown, seen } = open();
  for (const piece of ["> 1+1", "\n2", "^6G^1A"]) print(piece);
  expect(await shown()).toBe("> 1+1\n2");
  print("^1B^2K^1A\r\n2\n", 2000);
  expect(seen.logged).toBe("> 1+1\n2\n");
});

it("does not part a log line for what is typed in its midst", async () => {
  const { transcript, print, seen, shown } = open();
  print(`${LOG}half`);
  transcript.typed("typed", true);
  print(" and half\n");
  expect(seen.logged).toBe(`${LOG}half and half\n`);
  expect(await shown()).toBe(`typed\n${LOG}half and half`);
});

it("tells a program where the cursor is", () => {
  const { print, seen } = open();
  print("> ^6n");
  expect(seen.answers).toBe("\x1b[20;3R");
});
