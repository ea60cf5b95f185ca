import fc from "fast-check";
import { expect, it } from "vitest";
import { fillTemplate, parseTemplate } from "../../../../shared/event/template.js";

const r = String.raw;

it.each([
  ["a {} b {}", ["1", "2"], "a 1 b 2"],
  ["a {} b {}", ["1"], "a 1 b {}"],
  ["a {}", ["1", "2"], "a 1"],
  ["{{}}", ["1"], "{1}"],
  [r`set \{} has {}`, ["1"], "set {} has 1"],
  [r`C:\{}`, ["1"], "C:{}"],
  [r`C:\\{}`, ["1"], r`C:\1`],
  [r`C:\\\{}`, ["1"], r`C:\\1`],
  [r`set \{}`, [], r`set \{}`],
  [r`{} and \{}`, ["1"], r`1 and \{}`],
])("fills %s with %j as SLF4J does", (text, values, printed) => {
  expect(fillTemplate(parseTemplate(text), values)).toBe(printed);
});

it("reads backslashes in pairs for Log4j 2", () => {
  expect(fillTemplate(parseTemplate(r`C:\\\{}`, "log4j2"), ["1"])).toBe(r`C:\{}`);
  expect(fillTemplate(parseTemplate(r`C:\\\\{}`, "log4j2"), ["1"])).toBe(r`C:\\1`);
});

it("points every placeholder at a {} and never reads a value as a pattern", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("{", "}", "{}", "\\", "a") }), (text) => {
      const template = parseTemplate(text);
      for (const { start, end } of template.placeholders) expect(text.slice(start, end)).toBe("{}");
      const values = [...template.placeholders.map(() => "{}\\"), "surplus"];
      expect(fillTemplate(template, values)).toBe(template.literals.join("{}\\"));
    }),
  );
});
