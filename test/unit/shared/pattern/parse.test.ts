import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePattern } from "../../../../shared/pattern/parse.js";
import { conversionsOf, DIALECTS, PatternError } from "../../../../shared/pattern/tree.js";

test("the tree has offsets, and takes unknown words", () => {
  expect(parsePattern("\\%%-5.-9mine(%m){ a , 'b,}'}")).toMatchObject([
    { kind: "literal", text: "%", start: 0, end: 2 },
    {
      word: "mine",
      wordStart: 8,
      end: 28,
      modifier: { min: 5, max: 9, padSide: "end", cutSide: "end" },
      children: [{ word: "m", start: 13, end: 15 }],
      options: [
        { text: "a", start: 18, end: 19 },
        { text: "b,}", start: 23, end: 26 },
      ],
    },
  ]);
});

test("Log4j 2 nests patterns in braces", () => {
  const tree = parsePattern("%style{(%d{HH:mm,ss})}{red} 5%%%nat", "log4j2");
  expect(
    conversionsOf(tree).map(({ word, start, options }) => [word, start, ...options.map(({ text }) => text)]),
  ).toEqual([
    ["style", 0, "red"],
    ["d", 8, "HH:mm,ss"],
    ["n", 31],
  ]);
  expect(tree.flatMap((node) => (node.kind === "literal" ? [node.text] : []))).toEqual([" 5%", "at"]);
});

test("any text gives nodes that cover it, or an error within it", () => {
  const texts = fc.array(fc.constantFrom(..."%%(){}\\'\",.-5 m", "red")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(texts, fc.constantFrom(...DIALECTS), (text, dialect) => {
      let covered;
      try {
        covered = parsePattern(text, dialect).map(({ start, end }) => text.slice(start, end));
      } catch (error) {
        return error instanceof PatternError && error.start >= 0 && error.start < text.length;
      }
      return covered.join("") === text;
    }),
  );
});
