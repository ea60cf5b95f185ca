import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bundleSuite } from "../../scripts/lib/suite.mjs";
import { tempFolder } from "../support/files.js";
import { launch } from "./support/editor.js";

test("the extension suite passes on the installed VSIX", { timeout: 600_000 }, async () => {
  const folder = tempFolder();
  const editor = await launch({ suite: bundleSuite(folder) });
  onTestFinished(editor.close);

  const readReport = () => JSON.parse(fs.readFileSync(path.join(folder, "report.json"), "utf8"));
  const { passed, failed } = await vi.waitFor(readReport, { timeout: 480_000, interval: 200 });
  expect(failed).toEqual([]);
  expect(passed).not.toEqual([]);
});
