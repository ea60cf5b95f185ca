import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldOf } from "../../../../../shared/event/event.js";
import { fieldAt } from "../../../../../shared/logs/parse/field-column.js";
import { recordAt } from "../../../../../shared/logs/parse/record.js";
import { UNLISTED } from "../../../../../shared/logs/parse/tables.js";
import { compileFilter } from "../../../../../shared/logs/query/filter.js";
import { parseExpression } from "../../../../../shared/logs/query/syntax.js";
import { toJson } from "../../../../../shared/layout/json-value.js";
import { chunkSizes, chunksOf, logOf, logPlans, mapBlocks } from "../../../../support/logs.js";

const STRINGS = ["", "a", "50", "é 订单", "a.go:12", "a.BError: x", 'say "v":1', "a\nb", "\x1b[1mx", "y".repeat(600)]
  .map((text) => JSON.stringify(text))
  .concat('"\\u0061"', '"2025-03-01T09:00:00Z"');
const NUMBERS = `0 -0 7 -7 100 1.5 1.50 0.1 0.000001 0.0000001 123456789.012345 1e3 1740819600120 9007199254740993
  12345678901234567890 0.30000000000000004`.split(/\s+/);
const OTHERS = ["true", "false", "null", "[]", '[1,"a"]', "{}", '{"v":1}', '{"v":"b"}'];

/** Each line has these members, whose values vary where `@` stands. Several keys have a role only with some values. */
const OUTLINES = [
  '"level":30,"time":1740819600120,"v":@,"w":@,"msg":@',
  '"level": "info", "msg": "m", "w": @, "req": {"v": @, "w": [@]}',
  '"level":"warn","msg":"m","name":@,"v":@,"source":@,"error":@',
  '"level":"warn","msg":"m","mdc":{"v":@,"source":@},"v":@',
  '"level":"warn","msg":"m","v":@,"v":@,"req.v":@,"req":{"v":@}',
  '"level":"warn","msg":"m","err":{"type":"E","message":@,"v":@}',
  '"version":"1.1","short_message":"m","level":3,"timestamp":1740819600.1,"_v":@,"_w":@,"full_message":@',
  '"@t":"2025-03-01T09:00:00Z","@mt":"Took {v}","v":@,"w":@',
  '"LogLevel":"Warning","Category":"a","Message":@,"State":{"Message":@,"v":@,"{OriginalFormat}":@}',
];
const FIELDS = "v w req.v req.w name source error err.v v_2 v#2 Message full_message {OriginalFormat} took".split(" ");
const PREFIXES = ["", "", "web-1  | ", "\x1b[36mweb-1  | \x1b[0m"];

const jsonLogs = fc
  .tuple(fc.nat(), fc.shuffledSubarray(OUTLINES, { minLength: 1, maxLength: 2 }), fc.constantFrom(...PREFIXES))
  .map(([seed, outlines, prefix]) => {
    const below = (limit: number) =>
      Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
    const any = <T>(values: readonly T[]) => values[below(values.length)]!;
    const usual = new Map<number, string[]>();
    const valueAt = (place: number) => {
      if (!usual.has(place)) usual.set(place, any([STRINGS, NUMBERS, ["true"]]));
      return any(below(30) ? usual.get(place)! : any([STRINGS, NUMBERS, OTHERS]));
    };
    const line = () => `${prefix}{${any(outlines).replace(/(?<!")@/g, (_, place) => valueAt(place))}}\n`;
    return Buffer.from(Array.from({ length: 1000 }, line).join(""));
  });

/** Each run learns dozens of shapes. */
const FEW_RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! / 10) };

const logs = fc.oneof({ arbitrary: jsonLogs, weight: 5 }, { arbitrary: logPlans.map(logOf), weight: 1 });

test("a field's column says what its records do", () => {
  let told = 0;
  fc.assert(
    fc.property(logs, chunkSizes, fc.shuffledSubarray(FIELDS, { maxLength: 4 }), (bytes, sizes, others) => {
      const wrong = mapBlocks(chunksOf(bytes, sizes), { fields: ["v", ...others], columns: ["logger"] }, (block) =>
        [...block.fields!].flatMap(([name, column]) =>
          [...column.ids.subarray(0, block.count).keys()].flatMap((index) => {
            if (column.ids[index] === UNLISTED) return [];
            const { raw, event } = recordAt(block, index);
            const [said, right] = [fieldAt(column, index), fieldOf(event, name)];
            told += Number(said !== undefined);
            return said === right ? [] : { raw, name, said: toJson(said), right: toJson(right) };
          }),
        ),
      );
      expect(wrong[0]).toBeUndefined();
    }),
    FEW_RUNS,
  );
  expect(told).toBeGreaterThan(1000);
});

test("a filter selects the same with the columns as without", () => {
  const sources = ["v > 5", "v = a", "v != 50", "not has v", "v = true or w : 1", "field.v ~ '^a' and not w < 0"];
  fc.assert(
    fc.property(jsonLogs, fc.constantFrom(...sources), (bytes, source) => {
      const selected = (hasColumns: boolean) => {
        const filter = compileFilter(parseExpression(source));
        return mapBlocks(chunksOf(bytes, [30_000]), { fields: hasColumns ? filter.fields : [] }, (block) =>
          Array.from(filter.select(block), (index) => block.columns.line[index]),
        ).join();
      };
      expect(selected(true)).toBe(selected(false));
    }),
    FEW_RUNS,
  );
});
