import { expect, it, vi } from "vitest";
import { readDefinition } from "../../../extension/run/definition.js";
import { createProgram } from "../../../extension/sources/program.js";

it("gives a command line to the shell, and a command with arguments to the system", () => {
  expect(readDefinition("mvn test", "/w", "bash")).toEqual({ command: "mvn test", cwd: "/w", env: {}, shell: "bash" });
  const task = { command: "java", args: ["a b"], env: { A: "1" } };
  expect(readDefinition({ ...task, cwd: "app" }, "/w", "bash")).toEqual({ ...task, cwd: "/w/app" });
});

it.each([
  [{}, "command"],
  [" ", "command"],
  [{ command: "x", args: "a" }, "args"],
  [{ command: "x", cwd: 1 }, "cwd"],
  [{ command: "x", env: { PORT: 80 } }, "env"],
])("names the field at fault in %j", (definition, field) => {
  expect(() => readDefinition(definition, "/w", true)).toThrow(`"${field}" must`);
});

function watch(program) {
  let text = "";
  return new Promise((resolve) =>
    program.attach({ output: (_, bytes) => void (text += bytes), end: (ending) => resolve({ text, ...ending }) }),
  );
}

it("gives every surface the output and the ending", async () => {
  const program = createProgram({ command: "echo hi; exit 3", shell: true });
  const seen = Promise.all([watch(program), watch(program)]);
  program.start();
  expect(await seen).toEqual(Array(2).fill({ text: "hi\n", code: 3, message: "Exited with code 3" }));
});

it("ends with the cause when the command is missing", async () => {
  const program = createProgram({ command: "logwright-missing" });
  const seen = watch(program);
  program.start();
  expect(await seen).toEqual({ text: "", code: 1, message: "Failed: cannot run logwright-missing: command not found" });
});

it("names a long command by its two ends", () => {
  const program = createProgram({ command: "/jdk/bin/java", args: ["-cp", "x".repeat(99), "shop.Main", "a b"] });
  expect(program.name).toBe('java -cp xxxxxxxxxx…xxxx shop.Main "a b"');
});

it("holds the program back for a surface that is behind", async () => {
  const program = createProgram({ command: "seq 200000", shell: true });
  const events = [];
  const output = () => void events.push("output");
  const behind = () => new Promise((resolve) => setTimeout(resolve, 20));
  program.attach({ output: vi.fn().mockImplementationOnce(behind), end() {} });
  program.attach({ output, hold: () => events.push("hold"), release: () => events.push("release"), end() {} });
  const seen = watch(program);
  program.start();
  expect((await seen).text.split("\n")).toHaveLength(200_001);
  expect(events.slice(0, 4)).toEqual(["output", "hold", "release", "output"]);
});
