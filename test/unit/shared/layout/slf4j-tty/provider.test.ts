import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { configure, useProvider } from "../../../../../shared/logger/providers.js";
import { report } from "../../../../../shared/event/report.js";
import { getLogger } from "../../../../../shared/logger/root.js";
import { ttyProvider } from "../../../../../shared/logger/slf4j-tty-provider.js";
import { standardFolders } from "../../../../../shared/layout/slf4j-tty/sources.js";
import { type Files, tempFolder, writeFiles } from "../../../../support/files.js";

vi.mock("../../../../../shared/event/report.js");
afterEach(() => configure({ appenders: [] }));

function provide(files: Files, env: Record<string, string> = {}) {
  const folder = tempFolder(files);
  const configFolders = ["system", "user"].map((name) => path.join(folder, name));
  return { folder, provider: ttyProvider({ folder, configFolders, env }) };
}

function start(files: Files, env: Record<string, string> = {}) {
  const log = path.join(tempFolder(), "logs", "app.log");
  const { folder, provider } = provide(files, { SLF4J_TTY_LOG_OUTPUT: "FILE", SLF4J_TTY_LOG_LOG_FILE: log, ...env });
  useProvider(provider);
  return { folder, logged: () => fs.readFileSync(log, "utf8") };
}

test("later files, drop-ins and then the environment override key by key", () => {
  const { logged } = start(
    {
      "slf4j-tty.ini": "[output]\nlayout = level\nlayout = message\ngap = 9\n[levels.INFO]\ntext = own",
      "system/output.ini": "[levels.INFO]\ntext = system\n[fields.level]\ndecoration = <${level}>",
      "user/output.ini": "[levels.INFO]\ntext = user",
      "user/output.d/20.ini": "[levels.INFO]\ntext = last",
      "user/output.d/10.ini": "[levels.INFO]\ntext = first",
      "user/output.d/20.ini~": "not read",
    },
    { "output.output.gap": "2", SLF4J_TTY_FIELDS_LEVEL_WIDTH: "7" },
  );
  getLogger("a").info("hello");
  expect(logged()).toBe("<last >  hello\n");
});

test("logger levels are inherited", () => {
  start(
    {
      "slf4j-tty.ini": "[log]\ndefault-level = WARN",
      "slf4j-tty-loggers.ini": "[a.b]\nlevel = DEBUG\n[c]\nlevel = DEBUG",
      "user/loggers.d/quiet.ini": "[c]\nlevel =",
    },
    { SLF4J_TTY_LOGGERS: "a.b.x=off, d=trace", "loggers.e.level": "debug" },
  );
  const names = ["a", "a.b.C", "a.b.x.Y", "c", "d", "e"];
  expect(names.filter((name) => getLogger(name).isDebugEnabled())).toEqual(["a.b.C", "d", "e"]);
  expect(getLogger("a").isInfoEnabled()).toBe(false);
});

test("enabled = FALSE silences every logger", () => {
  start({ "slf4j-tty.ini": "[log]\nenabled = FALSE", "slf4j-tty-loggers.ini": "[a]\nlevel = INFO" });
  expect(getLogger("a").isErrorEnabled()).toBe(false);
});

test("an edit takes effect, and a broken one keeps the last good configuration", async () => {
  const { folder, logged } = start({});
  writeFiles(folder, { "user/output.d/json.ini": "[log]\ndefault-level = DEBUG\n[output]\nformat = JSON" });
  await expect.poll(() => getLogger("a").isDebugEnabled(), { timeout: 60_000 }).toBe(true);
  writeFiles(folder, { "user/output.d/json.ini": "[output]\nformat = YAML" });
  await expect.poll(() => vi.mocked(report).mock.lastCall?.[0], { timeout: 60_000 }).toContain("json.ini:2: format:");
  getLogger("a").debug("still {}", 1);
  expect(JSON.parse(logged())).toMatchObject({ message: "still 1", arg0: 1 });
});

test.for([
  ["slf4j-tty.ini", "[output]\n\ngap = wide", ':3: gap: expected a whole number from 0, not "wide"'],
  ["slf4j-tty.ini", "[output]\ngaps = 1", ":2: gaps: unknown key; the known ones are format,"],
  ["slf4j-tty.ini", "[fields.lvl]\nwidth = 1", ":2: [fields.lvl]: unknown section"],
  ["slf4j-tty.ini", "[log]\noutput = FILE", ":2: output: FILE needs a log-file"],
  ["slf4j-tty.ini", "[log", ":1: expected [section] or key = value"],
  ["slf4j-tty-loggers.ini", "[a]\nlevel = LOUD", ":2: level: expected all, trace,"],
])("%s with %j is refused", ([name, content, message]) => {
  const { folder, provider } = provide({ [name!]: content! });
  expect(provider.configuration).toThrow(path.join(folder, name!) + message);
});

test("a bad variable is named", () => {
  expect(provide({}, { SLF4J_TTY_OUTPUT_GAP: "x" }).provider.configuration).toThrow("SLF4J_TTY_OUTPUT_GAP: gap:");
});

test("each system has its folders", () => {
  expect(standardFolders({}, "linux", "/h")).toEqual(["/etc/slf4j-tty", "/h/.config/slf4j-tty"]);
  expect(standardFolders({}, "darwin", "/h")).toEqual(["/etc/slf4j-tty", "/h/.config/.slf4j-tty"]);
  expect(standardFolders({}, "win32", "C:\\h")).toEqual([
    "C:\\Program Files\\Common Files\\slf4j-tty",
    "C:\\h\\AppData\\Roaming\\slf4j-tty",
  ]);
});

test.for([
  ["style = [${level}]\nwidth = 9", "[⛔ ERROR] jammed\n"],
  ["style = <@{bold ${level}}>", "<⛔ ERROR> jammed\n"],
  ["style = @{bold ${level}}", "[⛔ ERROR] jammed\n"],
  ["style = <${level}>\ndecoration = (${level})", "(<⛔ ERROR>) jammed\n"],
] as const)("a level with %j has the brackets that were asked for, and is whole", ([keys, expected]) => {
  const { logged } = start({ "slf4j-tty.ini": `[output]\nlayout = level, message\n[fields.level]\n${keys}` });
  getLogger("a").error("jammed");
  expect(logged()).toBe(expected);
});
