import { format } from "node:util";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { colourFitter } from "../../../../shared/ansi/fit.js";
import {
  ansi,
  colourDepth,
  downgrade,
  isInstalled,
  parseMarkup,
  render,
  strip,
  systemInstall,
  systemUninstall,
} from "../../../../shared/ansi/index.js";
import { strip as stripControls } from "../../../../shared/ansi/strip.js";

afterEach(() => {
  while (isInstalled()) systemUninstall();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe("markup", () => {
  test.each([
    ["a @|red,pink b|@", "unknown-code", "pink"],
    ["@|red a|@ @|bold b", "unclosed", "@|"],
    ["a @|red|@ b", "no-text", "@|red|@"],
    ["a @|@ b", "no-text", "@|@"],
    ["@|red a @|bold b|@ c|@", "nested", "@|"],
  ])("%s has a fault", (text, kind, place) => {
    expect(parseMarkup(text).faults.map((fault) => [fault.kind, text.slice(fault.start, fault.end)])).toEqual([
      [kind, place],
    ]);
  });

  test("an unknown code is refused with its place", () => {
    expect(() => render("a @|red,pink b|@")).toThrow('unknown markup code "pink" at column 9');
  });

  test("a broken span is kept as written, once", () => {
    expect(render("a @|red|@ @|bold b|@ @|red c")).toBe("a @|red|@ \x1b[1mb\x1b[m @|red c");
  });

  test("arguments are not markup", () => {
    expect(render("@|red {}|@", "|@ @|pink x|@")).toBe("\x1b[31m|@ @|pink x|@\x1b[m");
  });
});

test("the builder prints as its text, can be disabled, and refuses what it does not know", () => {
  expect(format(ansi().fg("red").bold().a(1).reset())).toBe("\x1b[31;1m1\x1b[m");
  expect(`${ansi({ enabled: false }).eraseScreen().render("@|red a|@").bold()}`).toBe("a");
  expect(() => ansi().fg("pink")).toThrow(/^colour: expected one of black/);
  expect(() => ansi().cursorUp(NaN)).toThrow("expected a number");
});

const pieces = [
  "\x1b",
  "\x1b[",
  "\x1b]",
  "\x1b\\",
  "\x1b[38;2;255;0;0m",
  "31",
  ";",
  "m",
  "(",
  "a",
  "é",
  "Ü😀",
  "\n",
  "\x07",
];
const messy = fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((parts) => parts.join(""));

test("strip follows the parser's grammar, and keeps other control characters", () => {
  fc.assert(fc.property(messy, (text) => strip(text).replaceAll("\x07", "") === stripControls(text)));
  expect(strip("\x1b]8;;https://example.com\x07link\x1b]8;;\x07\r\n")).toBe("link\r\n");
});

test.each([
  [{}, "linux", 16],
  [{}, "win32", "truecolor"],
  [{ TERM: "xterm-256color" }, "linux", 256],
  [{ TERM: "xterm-direct" }, "linux", "truecolor"],
  [{ TERM: "xterm-256color", COLORTERM: "24bit" }, "linux", "truecolor"],
  [{ FORCE_COLOR: "2", COLORTERM: "truecolor" }, "linux", 256],
  [{ FORCE_COLOR: "3" }, "linux", "truecolor"],
])("the depth of %j on %s is %s", (env, platform, depth) => expect(colourDepth(env, platform)).toBe(depth));

test.each([
  ["1;38;2;255;135;0;4", 256, "1;38;5;208;4"],
  ["48:2::128:128:128", 256, "48;5;244"],
  ["38;5;3", 256, "38;5;3"],
  ["38;5;196;48;5;2", 16, "91;42"],
  ["58;5;38;38;2;0;0;0", 16, "58;5;38;30"],
  ["38;2;1;2;3", "truecolor", "38;2;1;2;3"],
])("%s at depth %s is %s", (given, depth, fitted) => {
  expect(downgrade(`a\x1b[${given}mb`, depth)).toBe(`a\x1b[${fitted}mb`);
});

test("the console's colours are brought down to the detected depth", () => {
  vi.stubEnv("FORCE_COLOR", "2");
  expect(colourFitter({}, "auto").fit("\x1b[38;2;255;135;0m")).toBe("\x1b[38;5;208m");
});

describe("systemInstall", () => {
  function written(options, chunks) {
    const received = [];
    const spy = vi.spyOn(process.stdout, "write").mockImplementation((chunk) => received.push(Buffer.from(chunk)) > 0);
    systemInstall(options);
    for (const chunk of chunks) process.stdout.write(chunk);
    systemUninstall();
    spy.mockRestore();
    return Buffer.concat(received);
  }

  test("is counted", () => {
    const original = process.stdout.write;
    systemUninstall();
    systemInstall({ color: "never" });
    systemInstall();
    systemUninstall();
    expect(process.stdout.write).not.toBe(original);
    systemUninstall();
    expect(process.stdout.write).toBe(original);
  });

  test("gives the same result wherever the writes are split", () => {
    fc.assert(
      fc.property(messy, fc.integer({ min: 1, max: 7 }), (text, size) => {
        const bytes = Buffer.from(text);
        const chunks = Array.from({ length: bytes.length }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
        expect(written({ color: "never" }, chunks).toString()).toBe(strip(text));
        expect(written({ color: "never", stdout: "always", depth: 16 }, chunks).toString()).toBe(downgrade(text, 16));
      }),
    );
  });

  test("leaves bytes that are not text alone", () => {
    expect([...written({ color: "never" }, [Uint8Array.of(0xff, 0x1b, 0x5b, 0x6d, 0x9b, 0)])]).toEqual([0xff, 0x9b, 0]);
  });

  test("does not count a call that it refuses", () => {
    expect(() => systemInstall({ depth: 8 })).toThrow('depth: expected 16, 256 or "truecolor", not 8');
    expect(isInstalled()).toBe(false);
  });
});
