import { setImmediate as nextTurn } from "node:timers/promises";
import xterm from "@xterm/headless";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { runInTerminal } from "../../../extension/terminal/session.js";
import { openTerminal } from "../../../shared/logs/session/terminal.js";

const [LEFT, UP, HOME, BACKSPACE] = ["\x1b[D", "\x1b[A", "\x1b[H", "\x7f"];
const RECORD = "10:00:00.000 [main] INFO  shop.Cart - ";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"], shouldAdvanceTime: true }));
afterEach(() => void vi.useRealTimers());

function open(cols = 40) {
  const terminal = new xterm.Terminal({ cols, rows: 40, allowProposedApi: true });
  let surface;
  const program = {
    name: "app",
    description: "app",
    attach: (attached) => (surface = attached),
    start: vi.fn(),
    write: vi.fn(),
    endInput: vi.fn(),
    interrupt: vi.fn(),
  };
  const ended = vi.fn();
  const { type, resize } = runInTerminal(
    program,
    { write: (data) => terminal.write(data), size: () => ({ columns: terminal.cols, rows: 40 }), ended },
    (listener) => openTerminal({ layout: "columns", patterns: [] }, cols, listener),
  );
  return {
    terminal,
    program,
    ended,
    type,
    resize,
    print(text) {
      surface.output("stdout", Buffer.from(text));
      vi.advanceTimersByTime(2000);
    },
    end: (code) => surface.end({ code, message: `Exited with code ${code}` }),
    /** The rows below the heading, and the cursor as [row, column] among them. */
    async screen() {
      const parsed = new Promise((resolve) => terminal.write("", resolve));
      vi.advanceTimersByTime(1);
      await parsed;
      const buffer = terminal.buffer.active;
      const rows = Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row).translateToString().trimEnd());
      return { rows: rows.join("\n").trimEnd().split("\n").slice(1), cursor: [buffer.cursorY - 1, buffer.cursorX] };
    },
  };
}

it("skips to the end of a flood with a count, and never holds the program", async () => {
  let [surface, shown] = [undefined, ""];
  const program = { description: "app", attach: (attached) => (surface = attached), start() {} };
  const port = {
    write: (data) => (shown += data.replace("\x1b[5n", "")),
    size: () => ({ columns: 200, rows: 40 }),
    ended: vi.fn(),
  };
  const { type } = runInTerminal(program, port, (listener) =>
    openTerminal({ layout: "%msg%n", patterns: [] }, 200, listener),
  );
  for (let block = 0; block < 100; block++) {
    const lines = Array.from({ length: 1000 }, (_, line) => `${RECORD}#${block * 1000 + line} ${"x".repeat(30)}\n`);
    expect(surface.output("stdout", Buffer.from(lines.join("")))).toBeUndefined();
  }
  surface.end({ code: 0, message: "Exited with code 0" });
  while (port.ended.mock.calls.length === 0) await nextTurn(type("\x1b[0n"));
  const skipped = Number(/… ([\d,]+) lines skipped \(over 2 MB behind\)/.exec(shown)[1].replace(",", ""));
  expect(shown.match(/^#\d+ x{30}\r$/gm).length + skipped).toBe(100_000);
  expect(shown).toMatch(/#99999 x+\r\n.*Exited with code 0/);
});

it("names the limit where a long record is split", async () => {
  const { print, screen } = open(100);
  print(`${RECORD}long\n${"x\n".repeat(9999)}rest\n`);
  expect((await screen()).rows.slice(-3)).toEqual(
    ["x", "… a record of more than 10,000 lines or 4 MiB is shown in pieces", "rest"].map((text) =>
      expect.stringContaining(text),
    ),
  );
});

it("echoes and edits a line after a prompt, and sends it at Enter", async () => {
  const { print, type, screen, program } = open();
  print("Name: ");
  type(`zoe😀${BACKSPACE}${BACKSPACE}ë${LEFT}${LEFT}-`);
  expect(await screen()).toEqual({ rows: ["Name: z-oë"], cursor: [0, 8] });
  expect(program.write).not.toHaveBeenCalled();
  type("\r");
  print(`${RECORD}hello\n`);
  expect(program.write.mock.calls).toEqual([["z-oë\n"]]);
  expect((await screen()).rows).toEqual(["Name: z-oë", "10:00:00.000 INFO  hello"]);
});

it("keeps what is being typed below output that arrives meanwhile", async () => {
  const { print, type, screen } = open(10);
  type(`abcdefghijkl${HOME}`);
  print("tick\n");
  expect(await screen()).toEqual({ rows: ["tick", "abcdefghij", "kl"], cursor: [1, 0] });
});

it("sends each line of a paste, and recalls the last", async () => {
  const { type, screen, program } = open();
  type("one\r\ntwo\r");
  type(UP);
  expect(program.write.mock.calls).toEqual([["one\n"], ["two\n"]]);
  expect((await screen()).rows).toEqual(["one", "two", "two"]);
});

it("shows exactly the draft after any editing, with wide characters and wrapping", () => {
  const key = fc.constantFrom("a", "bcd", "漢", LEFT, HOME, BACKSPACE, "\x1b[C", "\x1b[3~", "\x17");
  return fc.assert(
    fc.asyncProperty(fc.nat(12), fc.array(key, { maxLength: 30, size: "max" }), async (promptLength, keys) => {
      const { print, type, screen, program } = open(10);
      const prompt = "?".repeat(promptLength);
      if (prompt) print(prompt);
      keys.forEach(type);
      const shown = (await screen()).rows.join("");
      type("\r");
      expect(`${shown}\n`).toBe(prompt + program.write.mock.calls[0][0]);
    }),
  );
});

it("ends input at Ctrl+D, ignores Ctrl+Z, and can still be interrupted", () => {
  const kill = vi.spyOn(process, "kill").mockReturnValue(true);
  const { type, program } = open();
  for (const key of ["\x1a", "\x04", "x\r", "\x03"]) type(key);
  expect(kill).not.toHaveBeenCalled();
  expect(program.endInput).toHaveBeenCalledOnce();
  expect(program.write).not.toHaveBeenCalled();
  expect(program.interrupt).toHaveBeenCalledOnce();
  kill.mockRestore();
});

it("drops the draft at Ctrl+C, shows the exit code, then takes no keys", async () => {
  const { type, end, screen, ended, program } = open(60);
  for (const key of ["draft", LEFT, "\x03", "\x03"]) type(key);
  end(137);
  await nextTurn();
  type("late\x03");
  expect(program.interrupt).toHaveBeenCalledTimes(2);
  expect(ended).toHaveBeenCalledWith(137);
  const { rows } = await screen();
  expect(rows).toEqual(["^C Stopping. Press Ctrl+C again to kill.", "^C Killing.", "Exited with code 137"]);
});

it("lays each record out for the width at that moment", async () => {
  const { terminal, resize, print, screen } = open(120);
  print(`${RECORD}wide\n`);
  await screen();
  terminal.resize(70, 40);
  resize({ columns: 70, rows: 40 });
  print(`${RECORD}narrow\n`);
  const { rows } = await screen();
  expect(rows[0]).toMatch(/INFO {2}\[main\] +shop\.Cart +- wide$/);
  expect(rows[1]).toBe("10:00:00.000 INFO  narrow");
});
