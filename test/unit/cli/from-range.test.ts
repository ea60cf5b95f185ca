import { expect, test } from "vitest";
import { parseSpan, rangeOf } from "../../../cli/from-range.js";
import { parseMoment } from "../../../shared/logs/query/moment.js";
import { parseExpression } from "../../../shared/logs/query/syntax.js";

/** On this machine's clock, in March 2025. */
const at = (day: number, hour: number): number => new Date(2025, 2, day, hour).getTime();
const NOW = at(5, 12);

test.each([
  ["", "", "", at(5, 11), undefined],
  ["", "2h", "", at(5, 9), at(5, 10)],
  ["09:00", "", "", at(5, 9), undefined],
  ["13:00", "", "", at(4, 13), undefined],
  ["09:00", "17:00", "", at(5, 9), at(5, 17)],
  ["23:00", "01:00", "", at(4, 23), at(5, 1)],
  ["", "", "level = warn and time >= 2025-03-01", at(1, 0), undefined],
  ["", "", "level = warn or time >= 2025-03-01", at(5, 11), undefined],
])("the range of --since '%s' --until '%s' --where '%s'", (start, end, where, since, until) => {
  const given = { since: parseMoment(start, "start", NOW), until: parseMoment(end, "end", NOW) };
  const range = rangeOf(given, where ? parseExpression(where) : undefined, undefined, NOW);
  expect([range.since, range.until]).toEqual([since, until]);
});

test("a range that ends before it starts is refused", () => {
  const given = { since: { instant: NOW }, until: { instant: NOW - 1 } };
  expect(() => rangeOf(given, undefined)).toThrow("ends before it starts");
});

test("a span leaves out its end, and a path is no span", () => {
  expect(parseSpan("2h..1h", NOW)).toEqual({ since: at(5, 10), until: at(5, 11) - 1 });
  expect(parseSpan("11:00..now", NOW)).toEqual({ since: at(5, 11), until: NOW - 1 });
  expect(parseSpan("../2h", NOW)).toBeUndefined();
  expect(() => parseSpan("1h..2h", NOW)).toThrow("its start comes first");
});
