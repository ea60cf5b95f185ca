import path from "node:path";
import { expect, it } from "vitest";
import { findNamedSource, namedSourcesNear } from "../../../server/settings/nearest.js";
import { filesOf } from "../../../shared/logs/source/named-files.js";
import { tempFolder } from "../../support/files.js";

async function read(sources: unknown) {
  const folder = tempFolder({ "logwright.json": JSON.stringify({ sources }) });
  const said: string[] = [];
  const found = await namedSourcesNear([folder], (message) => said.push(message));
  return { folder, names: found.map(({ name }) => name), said: said.join("\n") };
}

it("finds a source by its name, from a folder below", async () => {
  const { folder } = await read({ prod: { index: "https://localhost/logs", fields: { time: "ts" }, since: "1h" } });
  expect(await findNamedSource("prod", [path.join(folder, "src")], expect.unreachable)).toEqual({
    ...{ name: "prod", kind: "index", address: "https://localhost/logs", fields: { time: "ts" }, since: "1h" },
    settingsPath: path.join(folder, "logwright.json"),
  });
  await expect(findNamedSource("prd", [folder], expect.unreachable)).rejects.toThrow(
    'there is no source "prd": logwright.json names prod',
  );
});

it.each([
  { index: "https://me:hunter2@localhost/logs" },
  { index: "https://me:1/hunter2@localhost/logs" },
  { index: "https://localhost/logs?api_key=hunter2" },
  { index: "https://localhost/logs", password: "hunter2" },
  { index: "https://localhost/logs", apiKey: "hunter2" },
  { index: "https://localhost/logs", headers: { Authorization: "hunter2" } },
])("refuses the credential in %j without repeating it, and keeps the other sources", async (bad) => {
  const { names, said } = await read({ bad, good: { files: ["a"] } });
  expect(names).toEqual(["good"]);
  expect(said).toMatch(/takes no credential.*That source is left out\.$/);
  expect(said).not.toContain("hunter2");
});

it.each(["000A", "000D", "0009", "001B", "009B", "202E", "2066", "200B", "2028", "00A0", "3164", "0336", "E0041"])(
  "refuses a command with U+%s",
  async (code) => {
    const { names, said } = await read({ a: { command: `echo a${String.fromCodePoint(parseInt(code, 16))}b` } });
    expect(names).toEqual([]);
    expect(said).toContain(`has the character U+${code}`);
  },
);

it("expands globs from the folder of the settings, and tells of those that find nothing", async () => {
  const names = ["a.log", "b.txt", ".c.log", "x/d.log", "x/y/e.log", "node_modules/f.log"];
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, ""])));
  const said: string[] = [];
  const settingsPath = path.join(folder, "logwright.json");
  const find = async (...patterns: string[]) =>
    (await filesOf({ kind: "files", name: "app", settingsPath, patterns }, (text) => said.push(text))).map((file) =>
      path.relative(folder, file),
    );
  expect(await find("*.log", "./a.log")).toEqual(["a.log"]);
  expect(await find("**/*.log")).toEqual(["a.log", "x/d.log", "x/y/e.log"]);
  expect(await find("[a-b].???", "x/../x/*/e.log")).toEqual(["a.log", "b.txt", "x/y/e.log"]);
  expect(await find("x/**", "x/d.log")).toEqual(["x"]);
  expect(said).toEqual([]);
  expect(await find("a.log", "*.gz")).toEqual(["a.log"]);
  expect(said).toEqual([`app: no file matches *.gz in ${folder}`]);
  await expect(find("gone.log")).rejects.toThrow("app: no file matches gone.log");
});
