import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { LogEvent } from "../../../../shared/event/event.js";
import { plainText } from "../../../../shared/event/plain-text.js";
import { ONE_LINE } from "../../../../shared/event/stand-in.js";
import { columnsLayout, jsonLayout, ttyLayout } from "../../../../shared/index.js";

const key = fc.constantFrom("a", "b", "level", "_level", "trace_id", "trace.id", "toString", "a b");
const value = fc.constantFrom<unknown>("x", 'say "y"', "two\nlines", 1, 1234.5, true, null, { in: 1 });

const LAYOUTS = {
  json: () => jsonLayout(),
  ecs: () => jsonLayout({ keys: "ecs" }),
  columns: () => columnsLayout({ colour: true }),
  tty: () => ttyLayout({ format: "ansi" }),
};

test.for(Object.entries(LAYOUTS))("%s prints an event alike, whatever came before it", ([_name, make]) => {
  const parts = fc.record({
    time: fc.constantFrom(-1, 999, 1000, 1000.5, 1001, 1_700_000_000_000),
    level: fc.constantFrom("INFO" as const, "WARN" as const),
    logger: fc.constantFrom("a.One", "a.Two", "", undefined),
    thread: fc.constantFrom("main", "other", undefined),
    pairs: fc.array(fc.tuple(key, value), { maxLength: 3 }),
    request: fc.nat(1),
  });
  const mdcs = fc.array(fc.dictionary(key, value, { maxKeys: 3 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(mdcs, fc.array(parts), (requests, all) => {
      const layout = make();
      for (const { pairs, request, ...head } of all) {
        const mdc = requests[request]!;
        const event: LogEvent = { ...head, message: "m", arguments: [], mdc, fields: pairs };
        expect(layout(event)).toBe(make()({ ...event, mdc: undefined, fields: [...Object.entries(mdc), ...pairs] }));
      }
    }),
    { numRuns: 25 },
  );
});

test.for(Object.entries(LAYOUTS))("%s sees a change inside an object of the MDC", ([_name, make]) => {
  const [layout, basket] = [make(), { items: 1 }];
  const event: LogEvent = { level: "INFO", message: "m", arguments: [], mdc: { basket } };
  layout(event);
  basket.items = 77;
  expect(layout(event)).toContain("77");
});

test("a plain object's short way prints what inspect does", () => {
  expect(plainText({ city: "Lyon", at: { floor: -0 }, none: {} })).toBe(
    "{ city: 'Lyon', at: { floor: -0 }, none: {} }",
  );
  const text = fc.string({ unit: fc.constantFrom(..."a1_$ '\"`\\\n\x7f\x85é\u2028😀"), maxLength: 3 });
  const keys = fc.oneof(text, fc.constantFrom("id", "name", "constructor", "__proto__"));
  const values = [text, fc.double(), fc.integer(), fc.boolean(), fc.constant(null), fc.constant(undefined)];
  fc.assert(
    fc.property(fc.object({ key: keys, values, maxKeys: 2 }), (object) => {
      const expected = inspect(object, ONE_LINE);
      expect(plainText(object) ?? expected).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});
