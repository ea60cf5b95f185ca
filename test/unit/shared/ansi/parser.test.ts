import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wantsColour } from "../../../../shared/ansi/detect.js";
import { createAnsiParser, parseAnsi } from "../../../../shared/ansi/parser.js";
import { keepColours, strip } from "../../../../shared/ansi/strip.js";
import { ATTRIBUTES, renderSpans, rgb, spansText } from "../../../../shared/ansi/style.js";

const pieces = [
  ..."\x1b\x1b[]P\\m;:0138? (a漢\n\t\r\x07\x18\x9b\x9c\x9d",
  "\x1b[",
  "38;5;",
  "48;2;1;",
  "\x1b[1m",
  "\x1b[32m",
];
const noise = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 60, size: "max" });
const characters = (spans) =>
  spans.flatMap(({ text, style }) => [...text].map((c) => renderSpans([{ text: c, style }])));

describe("SGR", () => {
  test.each([
    ["31", { foreground: 1 }],
    ["1;92;104", { foreground: 10, background: 12, attributes: ATTRIBUTES.bold }],
    ["38;5;208;4", { foreground: 208, attributes: ATTRIBUTES.underline }],
    ["38;2;1;2;3;48;5;0", { foreground: rgb(1, 2, 3), background: 0 }],
    ["38:5:208", { foreground: 208 }],
    ["38:2::1:2:3", { foreground: rgb(1, 2, 3) }],
    ["48:2:1:2:3", { background: rgb(1, 2, 3) }],
    ["4:3", { attributes: ATTRIBUTES.underline }],
    ["4;4:0", {}],
    ["58;2;1;1;1;3", { attributes: ATTRIBUTES.italic }],
    ["1;2;3;22", { attributes: ATTRIBUTES.italic }],
    ["31;;4", { attributes: ATTRIBUTES.underline }],
    ["38;5;256", {}],
    ["38;2;1", {}],
    [">4;2", {}],
    [`${"1;".repeat(500)}31`, {}],
  ])("case %#", (parameters, style) => {
    expect(parseAnsi(`\x1b[${parameters}mx`)).toEqual([{ text: "x", style: { attributes: 0, ...style } }]);
  });
});

test.each([
  ["a\x1b[2J\x1b[?25lb", "ab"],
  ["\x1b]8;;file:///a\x1b\\link\x1b]8;;\x07", "link"],
  ["a\x1bPq#0\x1b\\b\x9d0;title\x9cc\x9b1md", "abcd"],
  ["\x1b(Ba\x1b7\x08\x07\tb", "a\tb"],
  ["a\x1b]0;never ended\nnext\x1b[3\nlast", "a\nnext\nlast"],
])("strips %j", (text, plain) => expect(strip(text)).toBe(plain));

test("colours end with each line", () => {
  expect(keepColours("\x1b[31ma\x1b[K\nb")).toBe("\x1b[31ma\x1b[0m\n\x1b[31mb\x1b[0m");
});

test("strip agrees with the parser", () => {
  fc.assert(fc.property(noise, (text) => void expect(strip(text)).toBe(spansText(parseAnsi(text)))));
});

test("any chunking gives the same styles", () => {
  fc.assert(
    fc.property(fc.array(noise), (chunks) => {
      const parser = createAnsiParser();
      expect(characters(chunks.flatMap(parser.push))).toEqual(characters(parseAnsi(chunks.join(""))));
    }),
  );
});

test("keepColours keeps every style and nothing else", () => {
  fc.assert(
    fc.property(noise, (text) => {
      const kept = keepColours(text);
      expect(kept.replace(/\x1b\[[\d;]+m/g, "")).toBe(strip(text));
      expect(characters(parseAnsi(kept))).toEqual(characters(parseAnsi(text)));
    }),
  );
});

test.each([
  [true, "auto", {}, true],
  [false, "auto", {}, false],
  [true, "auto", { NO_COLOR: "1" }, false],
  [true, "auto", { NO_COLOR: "" }, true],
  [true, "auto", { TERM: "dumb" }, false],
  [false, "auto", { FORCE_COLOR: "1" }, true],
  [true, "auto", { FORCE_COLOR: "0" }, false],
  [false, "always", { NO_COLOR: "1" }, true],
  [true, "never", { FORCE_COLOR: "1" }, false],
])("wantsColour on terminal %s, %s, %j", (isTTY, mode, env, wanted) => {
  expect(wantsColour({ isTTY }, mode, env)).toBe(wanted);
});
