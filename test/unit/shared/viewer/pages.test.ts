import { describe, expect, it, vi } from "vitest";
import {
  BACKSPACE,
  ESCAPE,
  FAILURE,
  line,
  MIXED,
  numbered,
  RIGHT,
  shipments,
  source,
  view,
} from "../../../support/viewer.js";

const TALL = { rows: 24 };

/** A source whose view answers some calls in the test's way. */
const altered = (given, change) => ({
  ...given,
  log: () => ({
    async openView(onChange) {
      const real = await given.log().openView(onChange);
      return { ...real, ...change(real) };
    },
  }),
});

describe("statistics", () => {
  it("groups and measures, leads to a row's records, and back", async () => {
    const screen = view([await source(shipments())], TALL);
    screen.keys("SBcou\t\rMmax\t\r");
    await screen.shows(/max\(millis\) by country[^]*JP +20 +59 +▆{30}\n/);
    await screen.shows(/first seen 2025-03-01 23:30:00 {2}last seen 2025-03-02 00:27:00[^]*█[^]*23:50/);
    screen.keys("j\r");
    await screen.shows("1/20 of 60  country = FR");
    screen.keys(BACKSPACE);
    await screen.selects(/FR +20 +58/);
  });

  it("refuses a bad measure, and shows the answer's notes", async () => {
    const screen = view([await source(shipments())], TALL);
    screen.keys("SMmean(millis)\r");
    await screen.shows("mean(millis) is no measure");
    screen.keys("\x15avg(milis)\r");
    await screen.shows("No field or argument named milis was found.");
  });

  it("groups errors by root cause", async () => {
    const screen = view([await source(MIXED + FAILURE)], { ...TALL, columns: 140 });
    screen.keys("X");
    await screen.selects(/java.io.IOException +shop.Gateway.call +12:00:00 +12:00:00 +2 /);
    screen.keys("\r");
    await screen.shows("1/2 of 103");
  });

  it("names the cap on its rows", async () => {
    const screen = view([await source(numbered(1, 1200))]);
    screen.keys("SBmessage\r");
    await screen.shows("Only the 1,000 largest of 1,200 are listed.");
  });

  it("keeps up with a live log", async () => {
    const live = await source(numbered(1, 400), { isLive: true });
    const screen = view([live]);
    screen.keys("S");
    await screen.selects(/INFO +400/);
    await live.add(numbered(401, 500));
    await screen.selects(/INFO +500/);
  });

  it("shows progress, and Esc cancels the work", async () => {
    const cancelWork = vi.fn(async () => {});
    const slow = (real) => ({
      cancelWork,
      statistics: async (asked) => ({ ...(await real.statistics(asked)), done: 0.4 }),
    });
    const screen = view([altered(await source(MIXED), slow)]);
    screen.keys("S");
    await screen.shows("40%  Esc cancels");
    screen.keys(ESCAPE);
    await screen.selects("order 1.");
    await screen.poll(() => cancelWork.mock.calls.length).toBe(1);
  });
});

it("ranks templates, and mutes, highlights and shows them", async () => {
  const screen = view([await source(MIXED)], TALL);
  screen.keys("r");
  await screen.selects(/order \{\}.* 100 /);
  screen.keys("!jh");
  await screen.shows(/muted: order[^]*┆ /);
  screen.keys("q");
  await screen.shows(/\/2 of 102 {2}muted "order/);
  screen.keys("/o\r");
  await screen.shows(/\/2 of 102 {2}muted "order.*"o"/);
  screen.keys("r");
  await screen.selects(/muted: order \{\}.* 100 /);
  screen.keys("\r");
  await screen.shows(/1\/100 of 102 {2}template "order/);
});

describe("a narrow screen", () => {
  const NARROW = { columns: 40, rows: 20 };

  it("keeps a change's exception, and a mark's note", async () => {
    const screen = view([await source(MIXED), await source(numbered(1, 100), { name: "before" })], NARROW);
    screen.keys("D\r");
    await screen.selects("payment fai… IOExcepti…");
    screen.keys("qaask the bank about it\r'");
    await screen.selects("◆ ask the bank about it order 1.");
  });

  it("has the filters in full in the help, and no half of a label", async () => {
    const screen = view([await source(MIXED)], NARROW);
    screen.keys("/level >= info and logger = shop.Stock");
    await screen.shows(/^…level >= info and/m);
    screen.keys("\r?");
    await screen.shows(/In force.*\n level >= info and logger = shop.Stock/);
  });
});

describe("what changed", () => {
  const before = () => source(numbered(1, 100) + line("cache warmed").repeat(30), { name: "before" });

  it("from another tab leads to the records in either log, and back", async () => {
    const screen = view([await source(MIXED), await before()], TALL);
    screen.keys("D\r");
    await screen.shows(/Changes since before +3 changes[^]*▌new +ERROR +payment failed IOException +0 +1/);
    screen.keys("G\r");
    await screen.shows('1/30 of 130  template "cache warmed"');
    screen.keys(BACKSPACE);
    await screen.selects(/gone .*cache warmed +30 +0/);
  });

  it("from a file asks for its name", async () => {
    const openFile = vi.fn(before);
    const screen = view([await source(MIXED)], { openFile });
    screen.keys("Dno-such.log\r");
    await screen.shows("no such file or directory");
    screen.keys("\x15package.json\r");
    await screen.shows(/ app +before [^]*gone .*cache warmed/);
    expect(openFile.mock.calls).toEqual([[expect.stringMatching(/.[\\/]package\.json$/)]]);
  });
});

it("charts the records over time, jumps to a bar, and filters from one", async () => {
  const screen = view([await source(shipments({ zone: "+09:00" }))], TALL);
  screen.keys("t");
  await screen.shows(/2025-03-01 23:30 {2}1 record +1 min a bar[^]*▲[^]*23:50 +2 Mar +00:10/);
  screen.keys(`${RIGHT.repeat(3)}\r`);
  await screen.selects("order 3 ");
  screen.keys("t\x1b[<0;48;5M>");
  await screen.shows("1/20 of 60  since:");
  await screen.selects("order 40 ");
});

it("shows the loggers as a tree, and hides or keeps a branch", async () => {
  const screen = view([await source(MIXED + line("select", "DEBUG", "org.db.Sql"))]);
  screen.keys("P");
  await screen.shows(/org.db.Sql +1 .*\n ▾ shop +102 .*\n +Billing +1 .*\n +Orders +100 /);
  screen.keys("jjj!");
  await screen.shows("Orders (hidden)");
  screen.keys("kk\r");
  await screen.shows("/2 of 103  logger:shop  not logger:shop.Orders");
});

it("says that notes are cut short, and has them whole under ?", async () => {
  const notice = `${"The day and the month could be either way round. ".repeat(3)}That is all.`;
  const telling = (real) => ({ summary: async () => ({ ...(await real.summary()), notice }) });
  const screen = view([altered(await source(MIXED), telling)], { columns: 40 });
  await screen.shows("… ? more");
  screen.keys("?");
  await screen.shows(/is\s+all\./);
});

it.each(["S", "X", "r", "t", "P", "v", "M'", "D\r", "v|", "SB", "/level > "])(
  "draws %j at every size",
  async (keys) => {
    const screen = view([await source(shipments() + MIXED), await source(MIXED, { name: "other" })]);
    screen.keys(keys);
    await screen.shows(/Esc|country/);
    for (const columns of [1, 3, 9, 40, 200])
      for (const rows of [1, 2, 5, 9, 14, 40]) {
        screen.terminal.resize(columns, rows);
        screen.written.length = 0;
        screen.resize();
        await vi.waitUntil(() => screen.written.length > 0, { interval: 1 });
        expect(screen.written.join("")).not.toMatch(/Error:|NaN|undefined/);
      }
  },
);

it("lets no escape through from keys, values or templates", async () => {
  const evil = "\x1b]0;title\x07\x1b[2J";
  const record = JSON.stringify({
    time: "2025-03-01T09:00:00Z",
    level: "INFO",
    logger: `a${evil}`,
    message: `m${evil}`,
    [`k${evil}`]: `v${evil}`,
  });
  const screen = view([await source(`${record}\n`)], TALL);
  for (const [keys, shown] of [
    ["v", "Values"],
    ["S", "Count by"],
    ["qr", "1 template"],
    ["qP", "Loggers"],
    ["qv|", " k\n"],
  ]) {
    screen.keys(keys);
    await screen.shows(shown);
  }
  expect(screen.written.join("")).not.toMatch(/\[2J|\]0|\x07/);
});
