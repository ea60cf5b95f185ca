import { describe, expect, onTestFinished, test, vi } from "vitest";
import { findMarked, isMarked, markOf } from "../../../shared/logs/browsing/bookmarks.js";
import { dayOf, foreignShiftOf, instantOf, notesAbove, ticksOf } from "../../../shared/logs/browsing/dates.js";
import {
  effectiveQuery,
  type Filters,
  follow,
  NO_FILTERS,
  type Pinned,
  usableDraft,
  whereOf,
  withSurroundings,
} from "../../../extension/panel/webview/filters.js";
import { clockOf, dateAndTime } from "../../../extension/panel/webview/format.js";
import { NO_WORK, readKept, writeKept } from "../../../extension/panel/webview/kept.js";
import { complete, suggestionsFor, wantedAt } from "../../../shared/logs/browsing/suggestions.js";
import { notValue, onlyValue, trailsOf, valuesOf } from "../../../shared/logs/browsing/values.js";
import type { Query } from "../../../shared/logs/query/query.js";
import type { Log, Row } from "../../../shared/logs/session/api.js";
import { openLog } from "../../../shared/logs/session/log.js";
import { tempFolder } from "../../support/files.js";

const WORDS = { keys: ["level", "logger", "millis", "user name"], saved: { slow: "millis > 500" } };
const typed = (text: string, query: Pinned = {}): Filters => ({ query, draft: { text } });
const rowOf = (parts: Partial<Row>): Row => ({ id: 0, line: 1, message: "", ...parts });
const json = (second: number, message: string, fields: object = {}): string =>
  `${JSON.stringify({ "@timestamp": new Date(Date.UTC(2025, 2, 1, 9, 0, second)), level: "INFO", message, ...fields })}\n`;

function open(...texts: string[]): Log {
  const folder = tempFolder(Object.fromEntries(texts.map((text, at) => [`${at}.log`, text])));
  const log = openLog({ files: texts.map((_, at) => `${folder}/${at}.log`) });
  onTestFinished(() => log.close());
  return log;
}

async function rowsOf(log: Log, query: Query = {}): Promise<Row[]> {
  const view = await log.openView(() => {});
  await view.setQuery(query);
  await expect.poll(async () => (await view.summary()).progress, { interval: 2 }).toBeUndefined();
  return view.rows(0, Infinity);
}

function inZone(zone: string): void {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe("the filter box", () => {
  test("reads text as text, and joins a query to the chips", () => {
    expect(effectiveQuery(typed("Timeout: 5s"), WORDS)).toEqual({ include: [{ text: "Timeout: 5s" }] });
    expect(effectiveQuery(typed("!millis > 5"), WORDS).exclude).toEqual([{ text: "millis > 5" }]);
    expect(effectiveQuery(typed("@slow or level = error", { conditions: ["a = 1"] }), WORDS)).toMatchObject({
      where: "a = 1 and (@slow or level = error)",
      saved: WORDS.saved,
    });
  });

  test("keeps the last good query through an error, but not a key that was read as text", () => {
    expect(usableDraft({ text: "millis > 5 and" }, { text: "millis > 5" }, WORDS).text).toBe("millis > 5");
    expect(usableDraft({ text: "millis >" }, { text: "millis " }, WORDS).text).toBe("");
  });

  test.each([
    ["l", []],
    ["lo", ["logger"]],
    ["connection lo", []],
    ["refused ", []],
    ["@", ["@slow"]],
    ["not us", ['"user name"']],
    ["millis ", ["=", "!=", "<", "<=", ">", ">=", ":", "~", "in ("]],
    ["millis > 5 ", ["and", "or"]],
    ["millis > 5 and l", ["level", "logger"]],
    ["logger = ", ['"a b"']],
  ])("after %j it offers %j", (text, offered) => {
    const wanted = wantedAt(text, text.length, WORDS, false);
    expect(wanted ? suggestionsFor(wanted, WORDS, ["a b"]).map((each) => each.text) : []).toEqual(offered);
  });

  test("completes in the middle of a query", () => {
    const source = "millis > 5 and lo = a";
    expect(complete(source, wantedAt(source, 17, WORDS, false)!, { text: "logger" })).toEqual({
      text: "millis > 5 and logger = a",
      cursor: 22,
    });
  });

  test("saves filters as a query that says the same, or not at all", () => {
    const query: Pinned = { levels: ["ERROR", "NONE"], conditions: ["a = 1 or b = 2"], exclude: [{ text: "x y" }] };
    expect(whereOf(typed("", query))).toBe('level in (error, none) and (a = 1 or b = 2) and not "x y"');
    expect(() => whereOf(typed("", { ...query, since: 0 }))).toThrow("can be saved");
  });
});

test("each value of a record picks that record, and its opposite all the others", async () => {
  const odd = {
    "user name": 'a "b"',
    thread_name: "x (1)",
    pin: "007",
    none: null,
    list: [1, 2],
    and: "or",
    empty: "",
  };
  const log = open(json(0, "odd", odd) + json(1, "plain", { pin: "7" }));
  for (const value of valuesOf((await rowsOf(log))[0]!)) {
    const ids = async (where: string): Promise<number[]> => (await rowsOf(log, { where })).map(({ id }) => id);
    const [only, others] = [await ids(onlyValue(value)), await ids(notValue(value))];
    expect(only, onlyValue(value)).toContain(0);
    expect([...only, ...others].sort()).toEqual([0, 1]);
  }
});

test("surroundings grow each time, and reach beyond the context of all matches", () => {
  const record = { id: 7, line: 9 };
  expect(withSurroundings(withSurroundings({}, record), record).surroundings).toEqual([{ ...record, count: 15 }]);
  expect(withSurroundings({ context: 6 }, record).surroundings![0]!.count).toBe(16);
});

describe("following", () => {
  test("takes the trace first and the thread last, and no placeholder", () => {
    const uuid = "123e4567-e89b-12d3-a456-426614174000";
    const fields = Object.entries({ "req.id": "r-100", correlationId: "-", trace_id: "abc123", paid: "true" });
    const row = rowOf({ thread: "main", message: `Job ${uuid} at 1740819600000000000`, fields });
    expect(trailsOf(row).map(({ text }) => text)).toEqual(["abc123", "r-100", uuid, "main"]);
  });

  test("finds an id under any key in merged logs, but not inside a longer one", async () => {
    const log = open(
      json(0, "in", { requestId: "req-1" }) + json(2, "other", { requestId: "req-12" }),
      json(1, "took req-1") + json(3, "out", { req_id: "req-1" }),
    );
    const followed = follow(typed("other"), trailsOf((await rowsOf(log))[0]!)[0]!);
    const rows = await rowsOf(log, effectiveQuery(followed, WORDS));
    expect(rows.map(({ message }) => message)).toEqual(["in", "took req-1", "out"]);
    expect(follow(followed, { label: "thread", text: "main" }).followed!.before).toEqual(typed("other"));
  });
});

describe("dates", () => {
  test.each([
    ["2025-03-01T23:30:00-08:00", "2025-03-02T07:30Z", "Sat 1 Mar 2025"],
    ["01/Mar/2025:23:30:00 -0800", "2025-03-02T07:30Z", "Sat 1 Mar 2025"],
    ["Mar  1 23:30:00", "2025-03-01T22:30Z", "1 Mar"],
    ["Mar 01, 2025 11:30:00 PM", "2025-03-01T22:30Z", "Sat 1 Mar 2025"],
  ])("%s is shown on the log's own day", (timeText, instant, day) => {
    inZone("Europe/Berlin");
    const row = rowOf({ timeText, time: Date.parse(instant) });
    expect([dayOf(row), clockOf(row)]).toEqual([day, "23:30:00.000"]);
  });

  test.each([
    ["2025-03-01T23:30:00+05:30", 5.5 * 3_600_000],
    ["2025-03-01T23:30:00Z", 0],
    ["2025-03-01T23:30:00", undefined],
  ])("the axis and the time filter are on the clock of %s", (timeText, expected) => {
    inZone("Europe/Berlin");
    const time = Date.parse(timeText);
    const shift = foreignShiftOf(rowOf({ timeText, time, instant: time }));
    expect(shift).toBe(expected);
    expect(ticksOf(time, time + 3_600_000, 2, shift).map(({ label }) => label)).toEqual(["23:30", "2 Mar"]);
    expect([dateAndTime(time, shift), instantOf("2025-03-01T23:30", shift)]).toEqual(["2025-03-01 23:30:00", time]);
  });

  test("a log with only times of day is given no date", () => {
    expect(dayOf(rowOf({ timeText: "09:00:00", instant: 5 }))).toBeUndefined();
  });

  test("a pause is marked unless it is the log's pace, and hidden records only beside context", () => {
    const notes = (rows: Row[]): string[] => rows.map((_, at) => notesAbove(rows, at).join());
    const timed = [0, 1, 181, 361].map((minutes, id) => rowOf({ id, instant: minutes * 60_000 }));
    expect(notes(timed)).toEqual(["", "", "3 h later", ""]);
    const sparse = [rowOf({ id: 0 }), rowOf({ id: 5 }), rowOf({ id: 9, isContext: true })];
    expect(notes(sparse)).toEqual(["", "", "3 records hidden"]);
  });

  test("ticks stay round when summer time starts", () => {
    inZone("Europe/Berlin");
    const ticks = ticksOf(Date.parse("2025-03-29T11:00"), Date.parse("2025-03-31T01:00"), 4);
    expect(ticks.map(({ label }) => label)).toEqual(["12:00", "30 Mar", "12:00", "31 Mar"]);
  });
});

describe("what is kept", () => {
  const bookmark = { ...markOf(rowOf({ message: "a" })), preview: "a", when: "", note: "why" };
  const filters = follow(typed("a", { levels: ["WARN"], context: 3 }), { label: "id", text: "x", term: { text: "x" } });
  const analysis = {
    tab: "Errors",
    question: { by: ["route"], measures: ["p95(millis)"], lead: "p95(millis)" },
    highlights: [{ where: "a = 1", colour: "blue" }],
  } as const;
  const work = { filters, columns: ["millis"], bookmarks: [bookmark], analysis };
  const stored = JSON.parse(JSON.stringify(writeKept(work)));

  test("comes back, without surroundings", () => {
    expect(readKept(stored)).toEqual({ work });
    const surrounded = { ...NO_WORK, filters: typed("", withSurroundings({}, { id: 1, line: 2 })) };
    expect(readKept(writeKept(surrounded))).toEqual({ work: NO_WORK });
  });

  test("a damaged part is named, and the rest is read", () => {
    expect(readKept({ ...stored, filters: { query: { levels: 3 } }, bookmarks: [null, bookmark] })).toEqual({
      work: { ...work, filters: NO_FILTERS },
      warning: "Some of this log's stored filters and bookmarks could not be read.",
    });
  });

  test("an analysis may be missing, and a damaged one is named", () => {
    const rest = { ...work, analysis: NO_WORK.analysis };
    expect(readKept({ ...stored, analysis: undefined })).toEqual({ work: rest });
    expect(readKept({ ...stored, analysis: { ...analysis, tab: "Other" } })).toEqual({
      work: rest,
      warning: "Some of this log's stored analysis could not be read.",
    });
  });

  test("a later version is left alone", () => {
    expect(readKept({ ...stored, version: 2 })).toMatchObject({ work: NO_WORK, isReadOnly: true });
  });

  test("the filters of release 0.1 load, until others are stored", () => {
    const old = { query: { threads: ["main"], fields: [["level", "7"]] }, draft: { text: "a", isRegex: true } };
    expect(readKept(undefined, old).work.filters).toEqual({
      query: { threads: ["main"], conditions: ['field.level = "7"'] },
      draft: old.draft,
    });
    expect(readKept(stored, old).work).toEqual(work);
  });
});

describe("a bookmark", () => {
  const [a, b, c] = [json(1, "a"), json(2, "b"), json(3, "c")];

  test.each([
    ["a file that grew", [a + b], [a + b + c], 1],
    ["a file that lost its start", [a + b], [b + c], 0],
    ["merged files that grew before it", [a, b], [a + a, b], 2],
    ["its own among twins", [b + b], [b + b + b], 1],
    ["nothing, where another took its place", [a + b], [a + json(2, "x")], undefined],
    ["nothing, where twins have moved", [a + b], [a + a + b + b], undefined],
    ["nothing in an emptied file", [a + b], [""], undefined],
    ["a line with no time", ["one\ntwo\n"], ["one\ntwo\nthree\n"], 1],
  ])("finds its record: %s", async (_, before, after, id) => {
    const mark = markOf((await rowsOf(open(...before)))[1]!);
    const log = open(...after);
    expect((await findMarked(log, [mark]))[0]?.id).toBe(id);
    expect((await rowsOf(log)).filter((row) => isMarked(row, mark) && row.id !== id)).toEqual([]);
  });
});
