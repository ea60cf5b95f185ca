import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const input = "09:00:01.100 [main] ERROR c.a.Till - Drawer stuck\n";
const view = (env) => runCli(["view", "--format", "raw"], { input, env });
const SHOWN = { status: 0, stdout: input, stderr: "" };

test("compiled code is kept once, and replaced when it is cut short or from another build", () => {
  const env = { LOGWRIGHT_CACHE: tempFolder() };
  expect(view(env)).toMatchObject(SHOWN);
  const folder = path.join(env.LOGWRIGHT_CACHE, "compiled");
  const [file, ...others] = readdirSync(folder).map((name) => path.join(folder, name));
  expect(others).toEqual([]);
  const { ino } = statSync(file);
  expect(view(env)).toMatchObject(SHOWN);
  expect(statSync(file).ino).toBe(ino);

  const whole = readFileSync(file);
  for (const damaged of [whole.subarray(0, 5000), Buffer.concat([Buffer.from("x"), whole.subarray(1)])]) {
    writeFileSync(file, damaged);
    expect(view(env)).toMatchObject(SHOWN);
    expect(readFileSync(file).equals(damaged)).toBe(false);
  }
});

test("a command runs where nothing can be kept, or nothing may be", () => {
  const folder = tempFolder();
  expect(view({ LOGWRIGHT_CACHE: folder, NODE_DISABLE_COMPILE_CACHE: "1" })).toMatchObject(SHOWN);
  expect(readdirSync(folder)).toEqual([]);
  writeFileSync(path.join(folder, "compiled"), "");
  expect(view({ LOGWRIGHT_CACHE: folder })).toMatchObject(SHOWN);
});
