import fs from "node:fs";
import { expect, it } from "vitest";
import { root } from "../support/files.js";
import { runToEnd } from "../support/process.js";
import { folderWithPackage } from "../support/program.js";

const recipe = /## In tests\n[^]*?```js\n([^]*?)```/.exec(fs.readFileSync(`${root}/docs/library.md`, "utf8"))![1]!;
const NAMES = "{ callbackAppender, configure, consoleAppender, flush, getLogger }";

const suite = (mocks: string) => `${recipe.replace(/^import .*\n/gm, "")}
  test.each([["stderr", false], ["stdout", false], ["stdout", true]])("a spy on %s", (stream, buffered) => {
    configure({ appenders: [consoleAppender({ stream, buffered })] });
    const spy = ${mocks}.spyOn(process[stream], "write").mockImplementation(() => true);
    getLogger("app").info("for the spy");
    const calls = [...spy.mock.calls];
    spy.mockRestore();
    expect(calls).toEqual([[expect.stringContaining("for the spy")]]);
  });
  test("fake timers", async () => {
    ${mocks}.useFakeTimers();
    let text = "";
    configure({ appenders: [consoleAppender({ stream: { write: (lines) => (text += lines) }, buffered: true })] });
    getLogger("app").info("in no time");
    expect(await flush()).toBe(true);
    ${mocks}.useRealTimers();
    expect(text).toContain("in no time");
  });`;

const env = { NO_COLOR: "1", VITEST: undefined, NODE_ENV: undefined };

it("is captured by Jest, which prints it with the test's console", () => {
  const cwd = folderWithPackage({
    "package.json": JSON.stringify({ jest: { transform: {}, cacheDirectory: "<rootDir>/cache", watchman: false } }),
    "a.test.js": `const ${NAMES} = require("logwright");\n${suite("jest")}`,
  });
  const { status, stdout, stderr } = runToEnd([process.execPath, `${root}/node_modules/jest/bin/jest.js`], {
    cwd,
    env,
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining("5 passed")]);
  expect(stdout + stderr).toMatch(/console\.log\n.*order 7 refused/);
  expect(stdout + stderr).not.toContain("for the spy");
});

it.each(["forks", "threads"])("is captured by Vitest's %s, under the name of the test", (pool) => {
  const cwd = folderWithPackage({
    "a.test.mjs": `import ${NAMES} from "logwright";\n${suite("vi")}`,
    "vitest.config.mjs": `export default { test: { globals: true, reporters: ["default"], server: { deps: { external: [/dist/] } } } };`,
  });
  const command = [process.execPath, `${root}/node_modules/vitest/vitest.mjs`, "run", "--pool", pool];
  const { status, stdout, stderr } = runToEnd(command, { cwd, env });
  expect([status, stdout, stderr]).toEqual([0, expect.stringContaining("5 passed"), ""]);
  expect(stdout).toMatch(/stdout \| a\.test\.mjs > .*\n.*order 7 refused/);
});

it("is captured from a worker thread, however that ends", () => {
  const cwd = folderWithPackage({
    "worker.mjs": `import ${NAMES} from "logwright";
      import { workerData } from "node:worker_threads";
      configure({ appenders: [consoleAppender({ buffered: workerData.buffered })] });
      for (let i = 0; i < 2000; i++) getLogger("app").info("line {}", i);
      if (workerData.ending === "exit") process.exit();
      if (workerData.ending === "throw") throw new Error("crash");
      if (workerData.ending === "flush") await flush();`,
    "main.mjs": `import { Worker } from "node:worker_threads";
      for (const buffered of [false, true]) for (const ending of ["none", "exit", "throw", "flush"]) {
        const worker = new Worker("./worker.mjs", { stderr: true, workerData: { buffered, ending } }).on("error", () => {});
        console.log((await worker.stderr.toArray()).join("").match(/line \\d+\\n/g)?.length);
      }`,
  });
  expect(runToEnd([process.execPath, "main.mjs"], { cwd, env })).toEqual({
    status: 0,
    stdout: "2000\n".repeat(8),
    stderr: "",
  });
});
