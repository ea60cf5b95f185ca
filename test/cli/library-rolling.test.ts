import fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { type Files, root, tempFolder } from "../support/files.js";
import { runToEnd } from "../support/process.js";

const PRELUDE = `import fs from "node:fs";
import * as lib from "logwright";
const log = lib.getLogger("app");
const appenderIn = (folder, maxFileSize) => lib.rollingFileAppender({
  path: folder + "/app.log", fileNamePattern: folder + "/app.%d{yyyy}.%i.log.gz", maxFileSize,
  layout: ({ message }) => message + "\\n",
});
const isTidy = (folder) => fs.readdirSync(folder).every((name) => name === "app.log" || name.endsWith(".gz"));
async function tidied(...folders) {
  while (!folders.every(isTidy)) {
    if (process.uptime() > 25) throw new Error("left: " + folders.map((folder) => fs.readdirSync(folder)));
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}\n`;
/** Archives look old enough to compress at once. */
const HURRY = `const now = Date.now; Date.now = () => now() + 2000;\n`;

function project(modules: Record<string, string>, files: Files = {}) {
  const sources = Object.entries(modules).map(([name, source]) => [name, PRELUDE + source]);
  const cwd = tempFolder({ ...Object.fromEntries(sources), ...files, "node_modules/.keep": "" });
  fs.symlinkSync(root, `${cwd}/node_modules/logwright`);
  return { cwd, run: (...args: string[]) => runToEnd([process.execPath, ...args], { cwd }) };
}

const namesIn = (folder: string) => fs.readdirSync(folder).sort(new Intl.Collator("en", { numeric: true }).compare);

function linesIn(folder: string) {
  return namesIn(folder).flatMap((name) => {
    const bytes = fs.readFileSync(`${folder}/${name}`);
    return String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)
      .split("\n")
      .slice(0, -1);
  });
}

it("loses and doubles nothing when killed after any step of a roll or of compression", () => {
  const { cwd, run } = project({
    "killed.mjs": `${HURRY}
      const step = process.argv[2], folder = "logs/" + step;
      const handles = Object.getPrototypeOf(await fs.promises.open("killed.mjs").then((file) => (file.close(), file)));
      lib.configure({ appenders: [appenderIn(folder, 2)] });
      log.info("a");
      let steps = 0;
      const stepped = (result) => (++steps == step && process.kill(process.pid, "SIGKILL"), result);
      const watch = (owner, names) => names.forEach((name) => {
        const real = owner[name];
        owner[name] = function (...args) {
          const result = real.apply(this, args);
          return result instanceof Promise ? result.then(stepped) : stepped(result);
        };
      });
      watch(fs, ["openSync", "renameSync", "unlinkSync", "rmSync"]);
      watch(fs.promises, ["open"]);
      watch(handles, ["appendFile", "sync"]);
      (await import("node:module")).syncBuiltinESMExports();
      log.info("b");
      fs.writeSync(1, "b");
      await tidied(folder);`,
    "restart.mjs": `${HURRY}
      const folders = fs.readdirSync("logs").map((name) => "logs/" + name);
      lib.configure({ appenders: folders.map((folder) => appenderIn(folder, 2)) });
      log.info("c");
      await tidied(...folders);`,
  });
  const runs = [run("killed.mjs", "1")];
  while (runs.at(-1)!.status === null) runs.push(run("killed.mjs", `${runs.length + 1}`));
  expect(runs.at(-1)).toMatchObject({ status: 0, stderr: "" });
  const left = runs.map((_, at) => namesIn(`${cwd}/logs/${at + 1}`).join(" "));
  for (const state of [/\.roll-/, /\.partial/, /0\.log app\.\d+\.0\.log\.gz/, /0\.log$/])
    expect(left).toContainEqual(expect.stringMatching(state));

  expect(run("restart.mjs")).toMatchObject({ status: 0, stderr: "" });
  for (const [at, { stdout }] of runs.entries()) {
    const folder = `${cwd}/logs/${at + 1}`;
    // The kill may also come between the write of "b" and the return of its call.
    expect(linesIn(folder).join(""), left[at]).toMatch(stdout ? /^abc$/ : /^ab?c$/);
    const indexes = namesIn(folder).map((name) => name.split(".")[2]);
    expect(indexes.slice(0, -1)).toEqual(linesIn(folder).length === 3 ? ["0", "1"] : ["0"]);
  }
});

it("keeps every line, in each writer's order, when processes and threads share the file", () => {
  const { cwd, run } = project({
    "main.mjs": `
      import { fork } from "node:child_process";
      import { once } from "node:events";
      import { Worker } from "node:worker_threads";
      const writers = [fork("writer.mjs", ["p"]), fork("writer.mjs", ["q"]), ...["s", "t"].map((name) => new Worker("./writer.mjs", { argv: [name] }))];
      await Promise.all(writers.map((writer) => once(writer, "message")));
      for (const writer of writers) writer.send?.("go") ?? writer.postMessage("go");
      await Promise.all(writers.map((writer) => once(writer, "exit")));`,
    "writer.mjs": `
      import { once } from "node:events";
      import { parentPort } from "node:worker_threads";
      lib.configure({ appenders: [appenderIn("logs", "2KB")] });
      parentPort ? parentPort.postMessage("ready") : process.send("ready");
      await once(parentPort ?? process, "message");
      for (let line = 0; line < 3000; line++) log.info("{} {}", process.argv[2], line);
      await tidied("logs");`,
  });
  expect(run("main.mjs")).toMatchObject({ status: 0, stderr: "" });
  const lines = linesIn(`${cwd}/logs`);
  expect(lines).toHaveLength(12_000);
  for (const writer of "pqst")
    expect(lines.filter((line) => line[0] === writer)).toEqual(
      Array.from({ length: 3000 }, (_, at) => `${writer} ${at}`),
    );
  expect(namesIn(`${cwd}/logs`).length).toBeGreaterThan(1);
});

it.each([
  "app.%d.%i.log.gz",
  "app.log.%d.%i.gz",
  "app-%d{yyyyMMdd}-%i.log",
  "old/app.%d.%i.log",
  "%d{yyyy-MM}/app.%i.log",
])("is set up from a file, and viewed in order, with %s", (pattern) => {
  const appender = { type: "rollingFile", path: "logs/app.log", fileNamePattern: `logs/${pattern}`, maxFileSize: 1 };
  const { run } = project(
    {
      // All lines have one time, so only the names can put them in order.
      "main.mjs": `const time = Date.now() + 5000; Date.now = () => time;
          lib.configureFromFile("100% (new)/logging.json");
          for (let line = 0; line < 13; line++) log.info("line {}", line);`,
    },
    { "100% (new)/logging.json": JSON.stringify({ appenders: [{ ...appender, layout: { type: "json" } }] }) },
  );
  expect(run("main.mjs")).toMatchObject({ status: 0, stderr: "" });
  const { bin } = JSON.parse(fs.readFileSync(`${root}/package.json`, "utf8"));
  const { stdout } = run(`${root}/${bin.logwright}`, "view", "100% (new)/logs");
  expect(stdout.match(/line \d+/g)).toEqual(Array.from({ length: 13 }, (_, at) => `line ${at}`));
});
