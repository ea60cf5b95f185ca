import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { folderWithPackage, jsonLines, startProgram } from "../support/program.js";

const program = (options: object, body: string) =>
  folderWithPackage({
    "main.mjs": `import cluster from "node:cluster";
      import { once } from "node:events";
      import { setImmediate as turn } from "node:timers/promises";
      import { configure, consoleAppender, flush, getLogger, jsonLayout } from "logwright";
      const appender = consoleAppender({ stream: "stdout", layout: jsonLayout(), ...${JSON.stringify(options)} });
      configure({ appenders: [appender] });
      const log = getLogger("app");
      const burst = (count, size = 100) => { for (let i = 0; i < count; i++) log.info("{} {}", i, "é".repeat(size / 2)); };
      ${body}`,
  });

const numbers = (lines) => lines.filter(({ logger }) => logger === "app").map(({ message }) => parseInt(message));
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const lostAtExit = (errors: string) => Number(/^logwright: writing to stdout: (\d+) lines were not/m.exec(errors)![1]);

describe.each(["pipe", "socket"] as const)("on a %s", (through) => {
  it.each([false, true])("keeps the short and long lines of a cluster whole (buffered: %s)", async (buffered) => {
    const source = `if (cluster.isPrimary) {
        await Promise.all([0, 1, 2].map(() => once(cluster.fork(), "message")));
        process.send("started");
        burst(100, 7000);
      } else {
        await new Promise((sent) => process.send("started", sent));
        for (let i = 0; i < 10; i++) { burst(25, 600); burst(4, 7000); burst(1, 60000); await turn(); }
        await flush(); cluster.worker.disconnect();
      }`;
    const run = startProgram(program({ buffered, ...(buffered && { whenFull: "wait" }) }, source), through);
    await run.message();
    expect(jsonLines(await run.output())).toHaveLength(1000);
  });

  it.each([false, true])("takes turns with console.log, however long the lines (buffered: %s)", async (buffered) => {
    const source = `const plain = () => console.log(JSON.stringify({ plain: "p".repeat(300000) }));
      plain(); plain();
      for (let i = 0; i < 30; i++) {
        log.info("{}" + " {}".repeat(20), i, ...Array(20).fill("é".repeat(1000)));
        if (i === 0) process.send("full");
        await turn();
        if (i % 3 === 0) plain();
      }`;
    const run = startProgram(program({ buffered }, source), through);
    await run.message();
    const lines = jsonLines(await run.output());
    expect([numbers(lines), lines.length]).toEqual([upTo(30), 42]);
  });

  it("drops and counts while the reader stalls, keeps errors, and tells the reader when it returns", async () => {
    // The child process makes the shared pipe a blocking one, as a new worker of a cluster does.
    const source = `(await import("node:child_process")).spawnSync("true", { stdio: "inherit" });
      burst(5000); log.error("5000 kept"); await turn();
      configure({ appenders: [appender] });
      process.send(appender.dropped);`;
    const run = startProgram(program({ buffered: true, queueSize: 100_000 }, source), through);
    const dropped = await run.message();
    const lines = jsonLines(await run.output());
    expect(dropped).toBeGreaterThan(0);
    expect(numbers(lines)).toHaveLength(5001 - dropped);
    expect(numbers(lines).at(-1)).toBe(5000);
    expect(lines.reduce((sum, line) => sum + (line.dropped ?? 0), 0)).toBe(dropped);
    expect(await run.errors).toBe("");
  });
});

it("holds console.log back while a long line is half written", async () => {
  const source = `burst(100, 7000); await turn(); console.log("{}"); process.send("full");`;
  const run = startProgram(program({ buffered: true }, source));
  await run.message();
  expect(jsonLines(await run.output())).toHaveLength(101);
});

describe("a worker that stops in the middle of a line", () => {
  // The worker's first line is longer than the pipe. Then the primary has lines of its own.
  const source = (stop: string, after = "", beforeFlush = "") => `if (cluster.isPrimary) {
      const worker = cluster.fork();
      await once(worker, "message");
      ${stop}
      for (let i = 0; i < 5; i++) getLogger("primary").info("{}", i);
      await turn(); process.send("not blocked");
      ${beforeFlush} await flush(); ${after}
    } else {
      for (let i = 0; i < 3; i++) log.info("{} {} {} {}", i, ...Array(3).fill("é".repeat(40000)));
      await turn(); process.send("full");
      await flush(); cluster.worker.disconnect();
    }`;
  const read = async (text: string) => {
    const run = startProgram(program({ buffered: true, whenFull: "wait" }, text));
    await run.message();
    const lines = (await run.output()).trimEnd().split("\n");
    const whole = jsonLines(lines.filter((line) => line.endsWith("}")).join("\n") + "\n");
    const locks = fs.readdirSync("/dev/shm").filter((name) => name.startsWith(`logwright-${run.child.pid}-`));
    const primary = whole.filter(({ logger }) => logger === "primary").length;
    return { broken: lines.length - whole.length, primary, worker: numbers(whole), locks };
  };

  it("breaks only that line if it was killed", async () => {
    const result = await read(source(`worker.process.kill("SIGKILL"); await once(worker, "exit");`));
    expect(result).toMatchObject({ broken: 1, primary: 5, locks: [] });
  });

  it("is known to be dead by a primary that has not yet heard of its exit", async () => {
    // With the clock stopped, its turn cannot run out instead.
    const result = await read(source(`process.uptime = () => 1;`, "", `worker.process.kill("SIGKILL");`));
    expect(result).toMatchObject({ primary: 5, locks: [] });
  });

  it("loses its turn if it hangs, and writes the whole line again when it goes on", async () => {
    const hurry = `const { uptime } = process; process.uptime = () => uptime() * 20;`;
    const result = await read(source(`worker.process.kill("SIGSTOP"); ${hurry}`, `worker.process.kill("SIGCONT");`));
    expect(result).toEqual({ broken: 1, primary: 5, worker: upTo(3), locks: [] });
  });
});

it("starts on a new line when the exit cuts console.log short", async () => {
  const source = `console.log("p".repeat(1e6)); burst(3); process.send("full", () => process.exit());`;
  const run = startProgram(program({}, source));
  await run.message();
  expect(numbers(jsonLines((await run.output()).replace(/^p+\n/, "")))).toEqual(upTo(3));
});

it("has written everything when flush returns, without being awaited", async () => {
  const source = `burst(5000); process.send("full", () => { flush(); process.kill(process.pid, "SIGKILL"); });`;
  const run = startProgram(program({ buffered: true }, source));
  await run.message();
  expect(numbers(jsonLines(await run.output()))).toEqual(upTo(5000));
});

it.for([
  ["process.exit(3)", 3],
  ["process.exitCode = await flush() ? 0 : 4", 4],
] as const)("ends with a stalled reader and says what was lost: %s", async ([ending, status]) => {
  const run = startProgram(program({ buffered: true, queueSize: 200_000 }, `burst(5000); ${ending};`));
  expect(await run.status).toBe(status);
  expect(jsonLines(await run.output()).length + lostAtExit(await run.errors)).toBe(5000);
});

it("ends when the stalled reader is that of standard error", async () => {
  const cwd = program({ buffered: true, stream: "stderr" }, "burst(5000); process.exit(3);");
  fs.renameSync(`${cwd}/main.mjs`, `${cwd}/app.mjs`);
  fs.writeFileSync(
    `${cwd}/main.mjs`,
    `import { spawnSync } from "node:child_process";
    process.exit(spawnSync(process.execPath, ["app.mjs"], { stdio: [0, 1, 1] }).status);`,
  );
  expect(await startProgram(cwd).status).toBe(3);
});

it("reports a closed reader once, counts the lines and goes on", async () => {
  const source = `await once(process, "message"); burst(1000);
    process.send([await flush(), appender.dropped]);`;
  const run = startProgram(program({ buffered: true }, source));
  run.reader.destroy().on("close", () => run.child.send("closed"));
  expect(await run.message()).toEqual([false, 1000]);
  expect([await run.status, await run.errors]).toEqual([
    0,
    "logwright: writing to stdout failed, and will not be reported again: broken pipe\n" +
      "logwright: writing to stdout: 1000 lines were not written before the exit\n",
  ]);
});
