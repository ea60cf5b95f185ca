import fs from "node:fs";
import { expect, test } from "vitest";
import { type Files, root, tempFolder } from "../support/files.js";
import { runToEnd } from "../support/process.js";

const IMPORTS = `import * as lw from "logwright";
import { once } from "node:events";
import { Worker, parentPort } from "node:worker_threads";
const log = lw.getLogger("app");\n`;
const LAYOUT = { type: "pattern", pattern: "%thread %level %msg%n" };
const TO_FILE = JSON.stringify({
  level: "debug",
  appenders: [{ type: "file", path: "a.log", append: false, layout: LAYOUT }],
});
const START = `await once(new Worker("./worker.mjs"), "exit");`;

function run(main: string, worker = "", files: Files = {}, provider = "") {
  const sources = { "main.mjs": IMPORTS + main, "worker.mjs": IMPORTS + worker, "node_modules/.keep": "" };
  const cwd = tempFolder({ ...sources, ...files });
  fs.symlinkSync(root, `${cwd}/node_modules/logwright`);
  const result = runToEnd(["env", `LOGWRIGHT_PROVIDER=${provider}`, process.execPath, "main.mjs"], { cwd });
  return { ...result, file: () => fs.readFileSync(`${cwd}/a.log`, "utf8") };
}

test("a worker takes over a configuration file, and does not empty the log", () => {
  const main = `lw.configureFromFile("l.json"); log.info("one"); ${START}`;
  const { stderr, file } = run(main, `log.debug("two");`, { "l.json": TO_FILE });
  expect([stderr, file()]).toEqual(["", "main INFO one\nworker-1 DEBUG two\n"]);
});

test("a worker that was started first follows the provider and later levels", () => {
  const main = `const worker = new Worker("./worker.mjs"); await once(worker, "message");
    lw.useProvider(lw.simpleProvider()); lw.setLevel("app", "trace");`;
  const worker = `parentPort.postMessage("ready");
    while (!log.isTraceEnabled()) await new Promise((resume) => setTimeout(resume, 5));
    log.trace("seen");`;
  expect(run(main, worker).stderr).toBe("[worker-1] TRACE app - seen\n");
});

test("a worker takes the levels, and says once that it lacks appenders made in code", () => {
  const main = `lw.configure({ level: "debug", appenders: [lw.callbackAppender(() => {})] }); ${START}`;
  const { stderr } = run(main, `log.debug("one"); log.debug("two");`);
  expect(stderr).toMatch(
    /^logwright: a worker thread logs without the appenders .*configureFromFile.*\n.*one\n.*two\n$/,
  );
});

test("a worker hides the same secrets, also when the file is broken", () => {
  const worker = `log.atInfo().addKeyValue("pin", 1234).log("paid");`;
  const inCode = run(`lw.configure({ redact: { keys: ["pin"] } }); ${START}`, worker);
  expect(inCode.stderr).toMatch(/^.* paid pin=\[REDACTED]\n$/);
  const main = `lw.configureFromFile("l.json"); (await import("node:fs")).writeFileSync("l.json", "{");
    new Worker("./worker.mjs");`;
  const { stderr } = run(main, worker, { "l.json": '{ "redact": { "keys": ["pin"] } }' });
  expect(stderr).toMatch(/a worker thread logs to standard error until .*l\.json:1:2/);
  expect(stderr).toContain("paid pin=[REDACTED]");
});

test("a worker that configures itself is left alone", () => {
  const main = `lw.configure({ level: "off", appenders: [] }); ${START}`;
  const { stderr } = run(main, `lw.useProvider(lw.simpleProvider()); log.info("own");`);
  expect(stderr).toBe("[worker-1] INFO app - own\n");
});

test("the environment chooses a file, for workers too", () => {
  const { stderr, file } = run(`log.debug("one"); ${START}`, `log.debug("two");`, { "l.json": TO_FILE }, "l.json");
  expect([stderr, file()]).toEqual(["", "main DEBUG one\nworker-1 DEBUG two\n"]);
});

test.for([
  [
    "simple",
    "lw.useProvider(lw.noopProvider());",
    /^logwright: .*using "simple" and ignoring "noop"\n\[main] INFO app - hi\n$/,
  ],
  ["noop", "lw.configure({});", /^logwright: .*takes the place of LOGWRIGHT_PROVIDER\n.* hi\n$/],
  ["simpel", "", /^logwright: ignoring LOGWRIGHT_PROVIDER: .*simple, tty.*simpel.*\n.* hi\n$/],
  ["none.json", "", /^logwright: ignoring LOGWRIGHT_PROVIDER: .*none.json: no such file\n.* hi\n$/],
] as const)("LOGWRIGHT_PROVIDER=%s, with %j", ([provider, code, expected]) => {
  expect(run(`${code} log.info("hi");`, "", {}, provider).stderr).toMatch(expected);
});
