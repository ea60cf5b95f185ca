import fs from "node:fs";
import { expect, test } from "vitest";
import { writeWholeFile } from "../../../../shared/util/whole-file.js";
import { tempFolder } from "../../../support/files.js";

test("a write that fails half way leaves the old file, and nothing else", async () => {
  const folder = tempFolder({ "out.log": "old" });
  const writing = writeWholeFile(`${folder}/out.log`, async (file) => {
    await file.appendFile("half");
    throw new Error("disk full");
  });
  await expect(writing).rejects.toThrow("disk full");
  expect([fs.readdirSync(folder), fs.readFileSync(`${folder}/out.log`, "utf8")]).toEqual([["out.log"], "old"]);
});

test("a link stays a link, and a private file stays private", async () => {
  const folder = tempFolder({ "out.log": "old" });
  fs.chmodSync(`${folder}/out.log`, 0o600);
  fs.symlinkSync("out.log", `${folder}/link.log`);
  await writeWholeFile(`${folder}/link.log`, (file) => file.appendFile("new"));
  expect(fs.readFileSync(`${folder}/out.log`, "utf8")).toBe("new");
  expect(fs.statSync(`${folder}/out.log`).mode & 0o777).toBe(0o600);
});
