import fc from "fast-check";
import { expect, test } from "vitest";
import { strip } from "../../../../shared/ansi/strip.js";
import { cellWidth, cut, wrap } from "../../../../shared/ansi/width.js";

const unit = fc.constantFrom("a", "word", " ", "漢", "👩‍💻", "e\u0301", "\x1b[31m", "\x1b[0m");
const styled = fc.string({ unit, maxLength: 50, size: "max" });

test("counts cells", () => {
  expect(["abc", "漢字", "👩‍💻", "e\u0301", "\x1b[1mab\x1b[0m"].map(cellWidth)).toEqual([3, 4, 2, 1, 2]);
  expect(cellWidth("👩‍💻".repeat(1000))).toBe(2000);
});

test("cuts on either side", () => {
  expect([cut("abcdef", 4), cut("abcdef", 4, "start"), cut("漢字漢字", 4)]).toEqual(["abc…", "…def", "漢…"]);
});

test("wraps at spaces, and within a word only when it fits no row", () => {
  expect(wrap("one two three", 7)).toEqual(["one two", "three"]);
  expect(wrap("a abcdefgh", 5)).toEqual(["a", "abcde", "fgh"]);
  expect(wrap("a 漢字漢字", 6)).toEqual(["a 漢字", "漢字"]);
  expect(wrap("\x1b[31mone two", 4)).toEqual(["\x1b[31mone\x1b[0m", "\x1b[31mtwo\x1b[0m"]);
});

test("what is wrapped or cut fits, and wrapping loses only spaces", () => {
  fc.assert(
    fc.property(styled, fc.integer({ min: 2, max: 30 }), (text, width) => {
      const rows = wrap(text, width);
      for (const row of [...rows, cut(text, width), cut(text, width, "start")]) {
        expect(cellWidth(row)).toBeLessThanOrEqual(width);
      }
      expect(strip(rows.join("")).replaceAll(" ", "")).toBe(strip(text).replaceAll(" ", ""));
    }),
  );
});
