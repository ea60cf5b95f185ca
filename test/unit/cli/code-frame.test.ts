import { expect, it } from "vitest";
import { codeFrame } from "../../../cli/reporters/code-frame.js";

const frame = (lines, line, column, endLine, endColumn) =>
  codeFrame(lines, { line, column, endLine, endColumn }, { gutter: String, mark: String }).split("\n").slice(0, -1);

it("lines carets up after tabs, wide characters and controls", () => {
  expect(frame(["\t語\x1b 語x;"], 1, 5, 1, 7)).toEqual(["  1 |     語\ufffd 語x;", "    |         ^^^"]);
});

it("shows a long line around the finding", () => {
  const [code, carets] = frame([`${"a".repeat(5000)}X${"b".repeat(5000)}`], 1, 5001, 1, 5002);
  expect(code).toMatch(/^ {2}1 \| …a{119}Xb{60}…$/);
  expect(carets!.indexOf("^")).toBe(code!.indexOf("X"));
});

it("leaves out the middle of a tall finding", () => {
  expect(frame(["f(a,", " b,", " c,", " d,", " e);"], 1, 3, 5, 3)).toEqual([
    ...["  1 | f(a,", "    |   ^^", "  2 |  b,", "    |  ^^"],
    ...["  … |", "  5 |  e);", "    |  ^"],
  ]);
});
