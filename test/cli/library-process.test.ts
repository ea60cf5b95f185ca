import fs from "node:fs";
import { expect, it } from "vitest";
import { runToEnd } from "../support/process.js";
import { folderWithPackage } from "../support/program.js";

const IMPORTS = `import { configure, consoleAppender, fileAppender, getLogger } from "logwright";
const log = getLogger("app");
const layout = ({ message }) => message + "\\n";\n`;

/** Runs a module that imports the built package. `after` goes on the shell's command line. */
function runModule(source, after = "") {
  const cwd = folderWithPackage({ "main.mjs": IMPORTS + source });
  return { cwd, ...runToEnd(["sh", "-c", `"${process.execPath}" main.mjs ${after}`], { cwd }) };
}

it("writes INFO and above to standard error with no configuration", () => {
  const { stdout, stderr } = runModule(`log.debug("no"); log.info("order {}", 7);`);
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^\d\d:\d\d:\d\d\.\d{3} INFO {2}\[main\] +app +- order 7\n$/);
});

it.each([
  ["", 0],
  ["process.exit(3);", 3],
  ["throw new Error('crash');", 1],
  ["Promise.reject(new Error('crash'));", 1],
])("writes buffered lines when the program ends with %j", (ending, code) => {
  const { cwd, status } =
    runModule(`configure({ appenders: [fileAppender({ path: "a.log", layout, buffered: true })] });
    log.info("one"); process.on("exit", () => log.info("two")); ${ending}`);
  expect([status, fs.readFileSync(`${cwd}/a.log`, "utf8")]).toEqual([code, "one\ntwo\n"]);
});

it("loses nothing to a slow pipe when the program exits at once", () => {
  const source = `configure({ appenders: [consoleAppender({ stream: "stdout", layout })] });
    for (let i = 0; i < 50000; i++) log.info("é line {}", i); process.exit();`;
  expect(runModule(source, "| (sleep 0.3; wc -l)").stdout.trim()).toBe("50000");
});

it("reports a closed pipe once and goes on", () => {
  const source = `configure({ appenders: [consoleAppender({ stream: "stdout", layout }), fileAppender({ path: "a.log", layout })] });
    for (let i = 0; i < 50000; i++) log.info("line {}", i);`;
  const { cwd, stderr } = runModule(source, "| head -1");
  expect(stderr).toBe("logwright: writing to stdout failed, and will not be reported again: broken pipe\n");
  expect(fs.readFileSync(`${cwd}/a.log`, "utf8")).toMatch(/line 49999\n$/);
});

it("detects a logger named after another class, when asked to", () => {
  const { stderr } = runModule(`configure({ detectLoggerNameMismatch: true });
    class Door { static log = getLogger(Door); own = getLogger(this.constructor); }
    class Hatch extends Door { log = getLogger(Door); }
    class Lift { static log = getLogger(Door); }
    class Stairs { constructor() { getLogger(Door); } }
    new Hatch(); new Stairs(); getLogger(Door);`);
  expect(stderr.match(/"\w+" was given in \w+/g)).toEqual(['"Door" was given in Lift', '"Door" was given in Stairs']);
});
