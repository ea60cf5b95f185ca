import fs from "node:fs";
import http from "node:http";
import { gunzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { root } from "../support/files.js";
import { folderWithPackage, jsonLines, startProgram } from "../support/program.js";

const WORKERS = 3;
const CLIENTS = 12;
const LINES_A_REQUEST = 10;
/** The reader takes nothing, then a little at a time, and the signal comes with requests under way. */
const READER_RETURNS_AT = 300;
const SIGNAL_AT = 800;

/** The manual's recipe, with sizes that a short run reaches. */
const recipe = /## In production\n[^]*?```js\n([^]*?)```/
  .exec(fs.readFileSync(`${root}/docs/library.md`, "utf8"))![1]!
  .replace('"100MB"', '"300KB"')
  .replace('stream: "stdout"', "$&, queueSize: 100_000");

const FILES = {
  "main.mjs": `import cluster from "node:cluster";
    import { once } from "node:events";
    cluster.setupPrimary({ exec: "worker.mjs" });
    const workers = Array.from({ length: ${WORKERS} }, () => cluster.fork());
    cluster.on("exit", (_worker, status) => (process.exitCode ||= status ?? 1));
    process.once("SIGTERM", () => workers.forEach((worker) => worker.process.kill("SIGTERM")));
    const [[{ port }]] = await Promise.all(workers.map((worker) => once(worker, "listening")));
    process.send(port);`,
  "worker.mjs": `import http from "node:http";
    import { setImmediate as turn } from "node:timers/promises";
    import { getLogger } from "logwright";
    const server = http.createServer(async ({ url }, response) => {
      for (let step = 0; step < ${LINES_A_REQUEST}; step++) {
        getLogger("app").atInfo().addKeyValue("padding", "é".repeat(step * 20)).log("{} {}", url, step);
        if (step % 4 === 0) await turn();
      }
      response.end();
    }).listen(0, "127.0.0.1");
    ${recipe}`,
};

it("accounts for every line of a clustered service with a slow reader, rotation and SIGTERM", async () => {
  const cwd = folderWithPackage(FILES);
  const run = startProgram(cwd);
  const port = await run.message();
  const agent = new http.Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  const get = (path: string) =>
    new Promise<boolean>((resolve) => {
      http
        .get({ host: "127.0.0.1", port, path, agent }, (response) => response.resume().on("end", () => resolve(true)))
        .on("error", () => resolve(false));
    });

  const answered: string[] = [];
  const read: Buffer[] = [];
  let sent = 0;
  async function client(): Promise<void> {
    while (answered.length < SIGNAL_AT) {
      const path = `/${sent++}`;
      if (!(await get(path))) return;
      answered.push(path);
      if (answered.length > READER_RETURNS_AT) read.push(run.reader.read(2000) ?? Buffer.alloc(0));
      if (answered.length === SIGNAL_AT) run.child.kill("SIGTERM");
    }
  }
  const clients = Array.from({ length: CLIENTS }, client);
  await Promise.race(clients);
  expect(answered.length).toBeGreaterThanOrEqual(SIGNAL_AT);
  const rest = run.reader.toArray();
  await Promise.all(clients);
  agent.destroy();
  const printed = jsonLines(Buffer.concat([...read, ...(await rest)]).toString());
  expect([await run.status, await run.errors]).toEqual([0, ""]);

  const expected = answered.flatMap((path) => Array.from({ length: LINES_A_REQUEST }, (_, step) => `${path} ${step}`));
  const names = fs.readdirSync(`${cwd}/logs`).filter((name) => !name.startsWith("."));
  const filed = names.flatMap((name) => {
    const bytes = fs.readFileSync(`${cwd}/logs/${name}`);
    return jsonLines((name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString());
  });
  expect(names.length).toBeGreaterThan(3);
  expect(filed.map(({ message }) => message).sort()).toEqual(expected.sort());

  const messages = printed.filter(({ logger }) => logger === "app").map(({ message }) => message);
  const dropped = printed.reduce((sum, line) => sum + (line.dropped ?? 0), 0);
  expect(dropped).toBeGreaterThan(0);
  expect(new Set(messages).size).toBe(messages.length);
  expect(new Set([...expected, ...messages]).size).toBe(expected.length);
  expect(messages.length + dropped).toBe(expected.length);
});
