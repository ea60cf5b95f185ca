import fc from "fast-check";
import { expect, test } from "vitest";
import { LEVEL_NAMES } from "../../../../../shared/logs/parse/block.js";
import { recordsOf } from "../../../../../shared/logs/parse/record.js";
import { and, compare, type Expression, not, or, text } from "../../../../../shared/logs/query/expression.js";
import { compileFilter } from "../../../../../shared/logs/query/filter.js";
import { LeftOutCounter } from "../../../../../shared/logs/query/left-out.js";
import { parseExpression } from "../../../../../shared/logs/query/syntax.js";
import { chunksOf, fewerRuns, logOf, logPlans, mapBlocks } from "../../../../support/logs.js";

const one = fc.constantFrom;
const TEXTS = [
  "saved",
  "ORDER 4711",
  "d s",
  "größe",
  "订单",
  '"hi"',
  "C:\\new",
  "title",
  "32m",
  "Shop - Order",
  "disk full",
  "2%",
  "\t",
  "¢",
  "x".repeat(70),
  "y".repeat(70),
  "[",
  "{",
];
const leaf: fc.Arbitrary<Expression> = fc.oneof(
  fc.record({ text: one(...TEXTS), matchesCase: fc.boolean() }).map(text),
  one("^order", "sa?ved", "saved$", "order \\d+", "zz|saved", "sx*aved", "Shop").map((source) =>
    text({ text: source, isRegex: true }),
  ),
  fc.subarray([...LEVEL_NAMES]).map((values) => compare({ key: "level", operator: "in", values })),
  fc
    .record({ key: one("logger"), operator: one("starts", "within"), value: one("com.example", "Shop", "c.e") })
    .map(compare),
  fc
    .record({
      key: one("thread", "origin", "marker"),
      operator: one("in"),
      values: one(["main"], ["web-1"], ["AUDIT"]),
    })
    .map(compare),
  fc
    .record({
      key: one("time"),
      operator: one(">=", "<="),
      value: fc.nat(4e6).map((after) => Date.UTC(2025, 2, 30, 0, 50) + after),
    })
    .map(compare),
  fc.record({ key: one("clock"), operator: one(">=", "<="), value: fc.nat(8e6) }).map(compare),
  one(
    "message : saved",
    'message = "order 4711 saved"',
    "message ~ ^order",
    "error : saved",
    "logger != c.e.Shop",
    "thread : exec",
    "has origin",
    "marker = AUDIT",
    "exception : disk",
    "took >= 3",
  ).map((source) => parseExpression(source)),
  one(
    compare({ key: "exception", operator: "has" }),
    compare({ key: "value", operator: "=", name: "took", values: [{ text: "3" }] }),
  ),
);
const { expression } = fc.letrec<{ expression: Expression }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: leaf, weight: 4 },
    tie("expression").map(not),
    fc.tuple(one(and, or), fc.array(tie("expression"), { maxLength: 3 })).map(([join, parts]) => join(parts)),
  ),
}));

test("columns and bytes select just the records that pass one by one", () => {
  let kept = 0;
  fc.assert(
    fc.property(
      logPlans,
      fc.array(expression, { minLength: 8, maxLength: 8 }),
      fc.boolean(),
      (plan, expressions, hasColumns) => {
        const filters = expressions.map((each) => compileFilter(each));
        const columns = hasColumns ? filters.flatMap((filter) => filter.columns) : [];
        mapBlocks(chunksOf(logOf(plan), [30_000]), { columns }, (block) => {
          const records = recordsOf(block);
          for (const [index, filter] of filters.entries()) {
            const selected = new Set(filter.select(block));
            kept += selected.size;
            const wrong = records.find((record, at) => filter.passes(record) !== selected.has(at));
            expect(wrong, JSON.stringify(expressions[index])).toBeUndefined();
          }
          return [];
        });
      },
    ),
    fewerRuns(),
  );
  expect(kept).toBeGreaterThan(10_000);
});

const ERRORS = compare({ key: "level", operator: "in", values: ["ERROR"] });
const SINCE = compare({ key: "time", operator: ">=", value: 0 });
const logged = "[main] INFO a - up\n";

const calm = "09:00:01.100 [main] INFO  c.a.Build - Linking\n";
const ALARM = { lines: 1, lacks: "level", isAlarming: true };

test.each([
  ["nothing was understood", "it broke\n\nbadly\n", ERRORS, { lines: 2, lacks: "level" }],
  ["a banner", `${"banner\n".repeat(50)}${logged}`, ERRORS, undefined],
  ["more than a banner", `${"other\n".repeat(51)}${logged}`, ERRORS, { lines: 51, lacks: "level" }],
  ["a message's further lines", `${logged}${"more\n".repeat(99)}`, ERRORS, undefined],
  ["a tool's error among its lines", `${logged}${calm}ld: error: no such file\n`, ERRORS, ALARM],
  ["a tool's error before its lines", `[Fatal] disk full\n${logged}`, ERRORS, ALARM],
  ["a tool's warning, when errors are wanted", `${logged}${calm}ld: warning: unused\n`, ERRORS, undefined],
  ["such a line in a record that is kept", `${calm}${calm.replace("INFO ", "ERROR")}error: why\n`, ERRORS, undefined],
  ["an error as data", `${logged}${calm}  error: null\n{"error": 1}\nlast_error: none\n`, ERRORS, undefined],
  ["no times", logged, and([ERRORS, SINCE]), { lines: 1, lacks: "time" }],
  ["a filter that keeps such lines", "it broke\n", not(ERRORS), undefined],
  ["a search for text", "it broke\n", text({ text: "up" }), undefined],
])("the lines left out of a log with %s", (_name, log, wanted, leftOut) => {
  const counter = new LeftOutCounter(wanted);
  mapBlocks([log], { columns: ["time"] }, (block) => [counter.add(block)]);
  expect(counter.result).toEqual(leftOut);
});
