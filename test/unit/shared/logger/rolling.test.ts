import fs from "node:fs";
import { performance } from "node:perf_hooks";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { report } from "../../../../shared/event/report.js";
import { configure, fileAppender, getLogger, rollingFileAppender } from "../../../../shared/index.js";
import { readNames } from "../../../../shared/logger/appenders/rolling/names.js";
import { writeAll } from "../../../../shared/util/descriptor.js";
import { type Files, tempFolder } from "../../../support/files.js";

vi.mock("../../../../shared/event/report.js", () => ({ report: vi.fn() }));
vi.mock("../../../../shared/util/descriptor.js", { spy: true });

const layout = ({ message }) => `${message}\n`;
const reported = () => vi.mocked(report).mock.calls.map(([text]) => text.replaceAll(`${folder}/`, ""));
const DAILY = "app.%d{yyyy-MM-dd, UTC}";
let folder: string;
let elapsed = 0;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2021-03-10T12:00Z") });
  vi.spyOn(performance, "now").mockImplementation(() => elapsed);
  vi.mocked(report).mockClear();
});
afterEach(() => {
  configure({ appenders: [] });
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function rolling(pattern: string, options = {}) {
  return rollingFileAppender({
    path: `${folder}/app.log`,
    fileNamePattern: `${folder}/${pattern}`,
    layout,
    ...options,
  });
}

function start(pattern: string, options = {}, files: Files = {}, writtenAt = new Date()) {
  folder = tempFolder(files);
  if ("app.log" in files) fs.utimesSync(`${folder}/app.log`, writtenAt, writtenAt);
  configure({ appenders: [rolling(pattern, options)] });
}

function log(message: string, time?: string) {
  if (time) vi.setSystemTime(new Date(time));
  elapsed += 2000;
  getLogger("app").info(message);
}

function contents() {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(`${folder}/${name}`).isFile())
      .map((name) => {
        const bytes = fs.readFileSync(`${folder}/${name}`);
        return [
          name,
          String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)
            .trim()
            .replaceAll("\n", " "),
        ];
      }),
  );
}

const settles = (files: Record<string, string>) => vi.waitFor(() => expect(contents()).toEqual(files), 20_000);

describe("names", () => {
  it.each([
    ["app.%d.log", "app.2024-12-31.log"],
    ["app.log.%d{yyyy-MM-dd}.%i.gz", "app.log.2024-12-31.7"],
    ["%d{yyyy/MM, aux}/app (1).%d{yyyyMMdd_HH}-%3i.log", "2024/12/app (1).20241231_17-007.log"],
    ["%d{yyyy/MM}/app.log", "2024/12/app.log"],
    ["app.%d{YYYY-ww}.log", "app.2025-01.log"],
    ["app.%d{dd-MMM-yy}.log", "app.31-Dec-24.log"],
    ["app.%d{yyyy-DDD'T'HH-mm}.log", "app.2024-366T17-05.log"],
  ])("prints and reads %s", (pattern, name) => {
    const names = readNames(pattern, "/logs");
    const place = { period: names.periodAt(+new Date(2024, 11, 31, 17, 5)), index: names.hasIndex ? 7 : 0 };
    expect([names.pathOf(place), names.placeOf(name)]).toEqual([`/logs/${name}`, place]);
  });

  it.each([
    ["app.log.old", {}, "expected a %d"],
    ["app.%d.%i.log", {}, "%i needs a maxFileSize"],
    ["app.%d.log", { maxFileSize: "1MB" }, "maxFileSize needs a %i"],
    ["app.%d{HH}.log", {}, "must tell each period"],
    ["app.%d{yyyy-MM-dd_hh}.log", {}, "must tell each period"],
    ["app.%d{yyyy-mm-dd}.log", {}, "must tell each period"],
    ["%d{yyyy}/app.%d.log", {}, "only one %d"],
    ["app.%d{yyyy-MM-dd, Mars}.log", {}, "unknown time zone"],
    ["app.%d.%level.log", {}, "not %level"],
    ["app.%d.zip", {}, "the only compression is .gz"],
    ["app.%d.%i.log", { maxFileSize: "10 parsecs" }, "maxFileSize: expected a size"],
    ["app.%d.%i.log", { maxFileSize: "2KB", totalSizeCap: 2047 }, "less than maxFileSize"],
    ["app.%d.log", { maxHistory: -1 }, "maxHistory: expected a whole number"],
    ["app.%d.log", { maxFiles: 3 }, "maxFiles: unknown setting"],
  ])("refuses %s with %j", (pattern, options, reason) => {
    expect(() => start(pattern, options)).toThrow(reason);
  });
});

describe("rolling", () => {
  it("rolls by size and time, and compresses", async () => {
    start(`${DAILY}.%i.log.gz`, { maxFileSize: 4 });
    for (const message of ["a", "b", "één", "d"]) log(message);
    log("e", "2021-03-13T00:00Z");
    await settles({
      "app.2021-03-10.0.log.gz": "a b",
      "app.2021-03-10.1.log.gz": "één",
      "app.2021-03-10.2.log.gz": "d",
      "app.log": "e",
    });
    expect(reported()).toEqual([]);
  });

  it("carries on after a restart with the file's own period and the next index", async () => {
    const left = { "app.2021-03-08.9.log.gz": gzipSync("a\n"), "app.2021-03-08.10.log": "b\n", "app.log": "c\n" };
    start(`${DAILY}.%i.log.gz`, { maxFileSize: "1KB" }, left, new Date("2021-03-08T20:00Z"));
    log("d");
    await settles({
      "app.2021-03-08.9.log.gz": "a",
      "app.2021-03-08.10.log.gz": "b",
      "app.2021-03-08.11.log.gz": "c",
      "app.log": "d",
    });
  });

  it("dates a file that it found empty by the lines that another process wrote", () => {
    start(`${DAILY}.log`);
    vi.setSystemTime(new Date("2021-03-11T08:00Z"));
    fs.appendFileSync(`${folder}/app.log`, "a\n");
    fs.utimesSync(`${folder}/app.log`, new Date(), new Date());
    log("b");
    expect(contents()).toEqual({ "app.log": "a b" });
  });

  it("takes a day of 25 hours for one day", () => {
    start("app.%d{yyyy-MM-dd, Europe/Paris}.log");
    log("a", "2021-10-30T22:00Z");
    log("b", "2021-10-31T22:59Z");
    log("c", "2021-10-31T23:00Z");
    expect(contents()).toEqual({ "app.2021-10-31.log": "a b", "app.log": "c" });
  });

  it("keeps both runs of a repeated hour in one file", () => {
    start("app.%d{yyyy-MM-dd_HH, Europe/Paris}.log");
    for (const hour of [0, 1, 2]) log(`${hour}`, `2021-10-31T0${hour}:30Z`);
    expect(contents()).toEqual({ "app.2021-10-31_02.log": "0 1", "app.log": "2" });
  });

  it("stays in its period when the clock steps back over midnight", () => {
    start(`${DAILY}.log`);
    log("a");
    log("b", "2021-03-11T00:01Z");
    log("c", "2021-03-10T23:50Z");
    log("d", "2021-03-12T00:00Z");
    expect(contents()).toEqual({ "app.2021-03-10.log": "a", "app.2021-03-11.log": "b c", "app.log": "d" });
  });

  it("goes on rolling after a clock that was years ahead, and overwrites nothing", () => {
    start(`${DAILY}.log`);
    log("a");
    log("b", "2024-01-01T12:00Z");
    log("c", "2021-03-10T13:00Z");
    log("d", "2021-03-11T13:00Z");
    log("e", "2021-03-12T13:00Z");
    expect(contents()).toEqual({ "app.2021-03-10.log": "a", "app.2021-03-11.log": "b c d", "app.log": "e" });
    expect(reported()).toEqual([expect.stringContaining("app.2021-03-10.log was rolled before")]);
  });

  it("writes on when it cannot roll, says so once, and rolls when it can", () => {
    start(`old/${DAILY}.%i.log`, { maxFileSize: 1 }, { old: "in the way" });
    for (const message of ["a", "b", "c"]) log(message);
    fs.rmSync(`${folder}/old`);
    log("d");
    expect(contents()).toEqual({ "old/app.2021-03-10.0.log": "a b c", "app.log": "d" });
    expect(reported()).toEqual([expect.stringContaining("cannot roll app.log")]);
  });

  it("leaves a .gz that holds other lines", async () => {
    start(`${DAILY}.log.gz`, {}, { "app.2021-03-01.log": "a\n", "app.2021-03-01.log.gz": gzipSync("b\n") });
    await settles({ "app.2021-03-01.log": "a", "app.2021-03-01.log.gz": "b", "app.log": "" });
    await vi.waitFor(() => expect(reported()).toEqual([expect.stringContaining("exists, with other lines")]), 20_000);
  });
});

describe("clean-up", () => {
  it("deletes what is older than the history, and only what the pattern could have named", async () => {
    const others = ["2020-01-01.0.log.bak", "2020-13-45.0.log", "2020-01-01.00.log", "2020-01-01.log", "x.0.log"];
    const kept = Object.fromEntries([...others, "2021-03-08.0.log"].map((name) => [`app.${name}`, "x"]));
    const old = { "app.2021-03-07.3.log": "x", "app.1999-01-01.0.log": "x" };
    const strangers = { "my-app.2020-01-01.0.log": "x", "app.2020-01-02.0.log/inside": "x" };
    const options = { maxFileSize: "1MB", maxHistory: 2, cleanHistoryOnStart: true };
    start(`${DAILY}.%i.log`, options, { ...kept, ...old, ...strangers });
    await settles({ ...kept, ...strangers, "app.log": "" });
  });

  it("keeps the newest archives that fit the cap, and removes emptied folders", async () => {
    start("%d{yyyy/MM-dd, UTC}/app.%i.log", { maxFileSize: 1, totalSizeCap: 6 });
    log("a");
    for (let line = 10; line < 22; line++) log(`${line}`, "2021-03-11T12:00Z");
    await settles({ "2021/03-11/app.9.log": "19", "2021/03-11/app.10.log": "20", "app.log": "21" });
    expect(fs.readdirSync(`${folder}/2021`)).toEqual(["03-11"]);
  });
});

describe.each([
  ["fileAppender", () => fileAppender({ path: `${folder}/app.log`, layout })],
  ["rollingFileAppender", () => rolling(`${DAILY}.log`)],
])("%s", (_name, make) => {
  const path = () => `${folder}/app.log`;
  const rename = () => fs.renameSync(path(), `${path()}.1`);
  const rotated = { "app.log.1": "a", "app.log": "b" };
  let configuration;
  beforeEach(() => {
    folder = tempFolder();
    configure((configuration = { appenders: [make()] }));
    log("a");
  });

  it.each([
    ["renamed", rename, rotated],
    ["renamed and created", () => (rename(), fs.writeFileSync(path(), "")), rotated],
    ["copied and emptied", () => (fs.copyFileSync(path(), `${path()}.1`), fs.truncateSync(path())), rotated],
    ["deleted with its folder", () => fs.rmSync(folder, { recursive: true }), { "app.log": "b" }],
  ])("follows a file that is %s", (_how, rotate, files) => {
    rotate();
    log("b");
    expect(contents()).toEqual(files);
  });

  it("reopens at once when it is configured again", () => {
    rename();
    configure(configuration);
    getLogger("app").info("b");
    expect(contents()).toEqual(rotated);
  });

  it("writes a line again that went to a file which was deleted while the process stood still", () => {
    vi.mocked(writeAll).mockImplementationOnce((descriptor, text) => {
      fs.rmSync(path());
      elapsed += 5000;
      fs.writeSync(descriptor, text);
    });
    log("b");
    expect(contents()).toEqual({ "app.log": "b" });
  });

  it("reports a full disk each time, and then how much was lost", () => {
    const fillUp = (descriptor, text) => {
      fs.writeSync(descriptor, text.slice(0, 2));
      throw new Error("no space left on device");
    };
    for (let time = 0; time < 2; time++) {
      vi.mocked(writeAll).mockImplementationOnce(fillUp);
      log("torn");
      expect(configuration.appenders[0].flush()).toBe(false);
      log("b");
      expect(configuration.appenders[0].flush()).toBe(true);
    }
    expect(contents()).toEqual({ "app.log": "a to b to b" });
    const episode = [expect.stringMatching(/app.log failed.*no space left/), expect.stringMatching(/Lines lost: 1$/)];
    expect(reported()).toEqual([...episode, ...episode]);
  });

  it("starts a new line after one that a crash cut short", () => {
    fs.appendFileSync(path(), "to");
    fs.utimesSync(path(), new Date(Date.now() - 1000), new Date(Date.now() - 1000));
    configure({ appenders: [make()] });
    log("b");
    expect(contents()).toEqual({ "app.log": "a to b" });
  });
});
