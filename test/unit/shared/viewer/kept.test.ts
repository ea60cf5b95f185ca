import fs from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { openLog } from "../../../../shared/logs/session/log.js";
import { typedItems } from "../../../../shared/viewer/prompts/completion.js";
import { MAX_ITEMS, MAX_LOGS, openWorkStore, stateFolder } from "../../../../shared/viewer/work-store.js";
import { tempFolder } from "../../../support/files.js";
import { BACKSPACE, line, MIXED, numbered, view } from "../../../support/viewer.js";

const dated = (day, text) => text.replace(/^12:/gm, `2025-03-0${day} 12:`);
const mute = (name) => ({ where: `not (template = "${name}")` });

function desk(text) {
  const folder = tempFolder({ "app.log": text });
  const [file, state] = [`${folder}/app.log`, `${folder}/state`];
  function visit() {
    const log = openLog({ files: [file] }, undefined, 1, new Map());
    onTestFinished(() => log.close());
    const source = { id: "app", name: "app.log", files: [file], follow: false, log: () => log };
    return view([source], { stateFolder: state, rows: 24, columns: 100 });
  }
  async function markThird() {
    const screen = visit();
    await screen.shows("order 3.");
    screen.keys("jjawhy?\r");
    await screen.shows("◆ why? order 3.");
    screen.close();
  }
  const stored = () => fs.readdirSync(state).map((name) => `${state}/${name}`);
  return { file, state, visit, markThird, stored, open: () => openWorkStore(state, [file]) };
}

describe("a mark", () => {
  it.each([
    ["has grown", numbered(1, 5), numbered(1, 9)],
    ["has lost its start, by its date", dated(1, numbered(1, 5)), dated(1, numbered(2, 9))],
  ])("finds its record in a file that %s", async (_, before, after) => {
    const { file, visit, markThird } = desk(before);
    await markThird();
    fs.writeFileSync(file, after);
    await visit().shows(/◆ why\? order 3\.[^]*order 9/);
  });

  it.each([
    ["another day's", dated(1, numbered(1, 5)), dated(2, numbered(1, 5))],
    ["one without dates that has the same line", numbered(1, 5), line("order 0.") + numbered(2, 9)],
  ])("is listed as not found, until it is removed, when the file is replaced by %s", async (_, before, after) => {
    const { file, visit, markThird, stored } = desk(before);
    await markThird();
    fs.writeFileSync(file, after);
    const screen = visit();
    await screen.shows("1 mark not found in app.log");
    expect(screen.text()).not.toContain("◆");
    screen.keys("'");
    await screen.shows(/not found order 3\.[^]*why\?/);
    screen.keys("M");
    await screen.poll(stored).toEqual([]);
  });
});

it("keeps mutes and highlights, which outlast other filters", async () => {
  const { visit, open } = desk(MIXED);
  const first = visit();
  await first.shows("1/102");
  first.keys("r");
  await first.selects(/order \{\}/);
  first.keys("!jhk\r");
  await first.shows("/100 of 102");
  first.close();
  const second = visit();
  await second.shows('/2 of 102  muted "order');
  second.keys("/payment\r");
  await second.shows("1/1 of 102");
  second.keys("c");
  await second.shows('/2 of 102  muted "order');
  second.keys("c");
  await second.shows(/┆[^]*Unmuted 1 template/);
  expect(open().recalled).toMatchObject({ mutes: [], rules: [{ colour: "magenta" }] });
  second.keys(BACKSPACE);
  await second.poll(() => open().recalled.mutes.length).toBe(1);
  second.keys("rH");
  await second.poll(() => open().recalled.rules).toEqual([]);
});

describe("the store", () => {
  it.each([
    ["is damaged", '{"version":1,"mar'],
    ["is damaged", '{"version":1,"files":[],"marks":[],"mutes":[{"where":"level >= loud"}],"rules":[]}'],
    ["a later Logwright", '{"version":2}'],
  ])("says %s, and leaves %s alone", async (note, content) => {
    const { visit, markThird, stored } = desk(numbered(1, 5));
    await markThird();
    fs.writeFileSync(stored()[0], content);
    const screen = visit();
    await screen.shows("order 1.");
    screen.keys("M");
    await screen.shows(new RegExp(`◆ order 1[^]*not kept: .*${note}`));
    expect(stored().map((file) => fs.readFileSync(file, "utf8"))).toEqual([content]);
  });

  it("is private, and merges the changes of two viewers", () => {
    const { open, state, stored } = desk("");
    const [one, other] = [open(), open()];
    one.keep({ mutes: [mute("a")] });
    other.keep({ mutes: [mute("b")] });
    one.keep({ mutes: [mute("c")] });
    expect(open().recalled.mutes).toEqual([mute("b"), mute("c")]);
    expect([state, ...stored()].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  it("names its limit, and lets the oldest log go", () => {
    const { open, state, stored } = desk("");
    const store = open();
    store.keep({ mutes: [mute("a")] });
    store.keep({ mutes: Array.from({ length: MAX_ITEMS + 1 }, (_, at) => mute(at)) });
    expect(store.problem).toContain("1,000 of each");
    expect(open().recalled.mutes).toEqual([mute("a")]);
    const [oldest] = stored();
    for (let at = 1; at < MAX_LOGS; at++) fs.copyFileSync(oldest, `${state}/${String(at).padStart(32, "0")}.json`);
    fs.utimesSync(oldest, 1, 1);
    openWorkStore(state, [`${state}/new.log`]).keep({ mutes: [mute("a")] });
    expect(stored()).toHaveLength(MAX_LOGS);
    expect(stored()).not.toContain(oldest);
  });

  it("says when it cannot write", () => {
    const { file } = desk("");
    const store = openWorkStore(`${file}/state`, [file]);
    store.keep({ mutes: [mute("a")] });
    expect(store.problem).toMatch(/not kept: not a directory/);
  });

  it.each([
    [{ XDG_STATE_HOME: "/state" }, "darwin", "/me", "/state/logwright/viewer"],
    [{ XDG_STATE_HOME: "relative" }, "linux", "/me", "/me/.local/state/logwright/viewer"],
    [{}, "darwin", "/me", "/me/Library/Application Support/logwright/viewer"],
    [{ LOCALAPPDATA: "D:\\local" }, "win32", "C:\\me", "D:\\local\\logwright\\viewer"],
  ])("with %j on %s is in its usual place", (env, platform, home, folder) => {
    expect(stateFolder(env, platform, home)).toBe(folder);
  });
});

it("splits a typed list as the flags of stats do", () => {
  expect(typedItems('a, "b, c", format(d, e),, a, p95(f')).toEqual(["a", '"b, c"', "format(d, e)", "p95(f"]);
});
