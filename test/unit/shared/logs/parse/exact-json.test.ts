import fc from "fast-check";
import { expect, test } from "vitest";
import { toJson } from "../../../../../shared/layout/json-value.js";
import { createPrinter, OUTPUT_FORMATS } from "../../../../../shared/logs/export/printer.js";
import { parseObject } from "../../../../../shared/logs/parse/formats/json.js";
import { toRow } from "../../../../../shared/logs/session/row.js";
import { readChunks } from "../../../../support/logs.js";

const numbers = fc.stringMatching(/^-?(0|[1-9][0-9]{0,24})(\.[0-9]{1,22})?([eE][+-]?[0-9]{1,3})?$/);
const strings = fc.string({ unit: fc.constantFrom(...'a1:"\\{},.e ') }).map((text) => JSON.stringify(text));

test("any numbers, at any depth and among any strings, are written back as they were", () => {
  const { object } = fc.letrec<{ value: string; object: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(numbers, strings, fc.constantFrom("true", "false", "null")),
      fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items.join()}]`),
      tie("object"),
    ),
    object: fc
      .array(tie("value"), { maxLength: 4 })
      .map((all) => `{${all.map((each, at) => `"k${at}":${each}`).join()}}`),
  }));
  fc.assert(fc.property(object, (text) => void expect(toJson(parseObject(text))).toBe(text)));
});

test("a line that is read twice has the values that JSON.parse gives", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom(0, 1), (value, indent) => {
      const text = JSON.stringify(value, undefined, indent);
      expect(JSON.stringify(parseObject(`{"n": 1.0, "v": ${text}}`)!.v, undefined, indent)).toBe(text);
    }),
  );
});

test.each(['{"a":1e2}', '{"a":1e4,"b":1.0}', '{"a":[-0,1E2]}'])(
  "%s is as short as other digits, and keeps its own",
  (text) => expect(toJson(parseObject(text))).toBe(text),
);

test("repeated keys lose no value", () => {
  const keys = fc.array(fc.constantFrom("a", "b", "a#2", "__proto__"));
  fc.assert(
    fc.property(keys, (all) => {
      const members = parseObject(`{${all.map((key, index) => `"${key}":${index}`).join()}}`)!;
      expect(Object.values(members)).toEqual(all.map((_, index) => index));
    }),
  );
});

test.each(["[1]", "7", "null", '{"a":1', '{"a":01}'])("%s is no object", (text) =>
  expect(parseObject(text)).toBeUndefined(),
);

const DIGITS = ["1896543210987654321", "0.1234567890123456789", "1e400", "1.10", "-0", "9007199254740993"];
const [id, long, huge, price, zero, argument] = DIGITS;
const [record] = readChunks([
  `{"level":"INFO","loggerName":"a","message":"Order {}","arguments":[${argument}],"id":${id},"a":{"b":${long}},"c":[${huge},${zero}],"d":[{"e":${price}}]}\n`,
]);

test.each(OUTPUT_FORMATS)("numbers keep their digits as %s", (format) => {
  const printed = createPrinter(format, { colour: false }).print(record!);
  expect(DIGITS.filter((digits) => !printed.includes(digits))).toEqual([]);
});

test("numbers keep their digits in a row that crosses threads", () => {
  expect(structuredClone(toRow(0, record!, undefined))).toMatchObject({
    message: `Order ${argument}`,
    fields: Object.entries({ id, "a.b": long, c: `[${huge}, ${zero}]`, d: `[{"e":${price}}]` }),
  });
});

test.each([
  ['{"level":"INFO","msg":"m","a.b":1,"a":{"b":2},"id":3,"mdc":{"id":4}}', { "a.b": 1, "a.b#2": 2, id: 3, "id#2": 4 }],
  ["level=info msg=m a=1 a=2 msg=n", { a: "1", "a#2": "2", "msg#2": "n" }],
])("keys that clash are all printed: %s", (line, fields) => {
  const printed = createPrinter("json", { colour: false }).print(readChunks([`${line}\n`])[0]!);
  expect(JSON.parse(printed).fields).toEqual(fields);
});
