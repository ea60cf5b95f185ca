import fc from "fast-check";
import { expect, test } from "vitest";
import { numberText } from "../../../../shared/event/digits.js";

test("a number is written as String writes it", () => {
  const numbers = fc.oneof(fc.integer(), fc.double(), fc.constantFrom(-0, 999, 1000, 1_000_001));
  fc.assert(fc.property(numbers, (value) => void expect(numberText(value)).toBe(String(value))));
});
