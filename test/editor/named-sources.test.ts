import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { clusterUrl, loadIndex } from "../support/cluster.js";
import { isRunning } from "../support/process.js";
import { launch } from "./support/editor.js";

const START = Date.now() - 60_000;
const time = (second: number) => new Date(START + second * 1000).toISOString();
const line = (second: number, text: string) => `${time(second)} INFO [main] shop.Till - ${text}\n`;
const INDEX = "editor-named";
// As long as a command may be, with what a dialog could take for a link or an icon.
const COMMAND = `sh pod.sh '[a](b) $(x) ${"w".repeat(450)}' last`;
const settings = (command: string) =>
  JSON.stringify({
    sources: { local: { files: ["out/*.log"] }, pod: { command }, prod: { index: `${clusterUrl()}/${INDEX}` } },
  });

test("merges files and an index with a command, which runs only once it has been seen", async () => {
  await loadIndex(INDEX, [{ "@timestamp": time(3.5), level: "WARN", logger: "shop.Till", message: "indexed" }]);
  const editor = await launch({
    files: {
      "logwright.json": settings(COMMAND),
      "out/a.log": line(1, "first") + line(3, "third"),
      "pod.sh": `echo $$ >> runs; printf '${line(2, "second") + line(4, "fourth")}'; exec sleep 600`,
    },
  });
  onTestFinished(editor.close);
  const { page, folder } = editor;
  const dialog = page.locator(".monaco-dialog-box");
  const runs = () => fs.readFileSync(path.join(folder, "runs"), { encoding: "utf8", flag: "a+" }).match(/\d+/g) ?? [];
  async function pickAll(): Promise<void> {
    for (const name of ["local", "pod", "prod"]) await editor.choose(name);
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  }

  await editor.command("Logwright: Focus on Logwright View");
  await editor.webview().getByRole("button", { name: "Open pod" }).waitFor();
  await editor.webview().getByRole("button", { name: "Open pod" }).click();
  expect((await dialog.innerText()).replaceAll("\n", "")).toContain(COMMAND);
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await editor.webview().getByRole("button", { name: "Named Sources…" }).click();
  await pickAll();
  await dialog.waitFor();
  expect(runs()).toEqual([]);
  await dialog.getByRole("button", { name: "Run Command" }).click();
  const rows = async () => (await editor.webview().locator(".row").allInnerTexts()).join(" ");
  await expect.poll(rows).toMatch(/local.*first.*pod.*second.*local.*third.*prod.*indexed.*pod.*fourth/s);

  // The same command is not asked about again, and its first run ends with its log.
  const picker = editor.webview().getByRole("combobox", { name: "Log" });
  await picker.selectOption("Named Sources…");
  await pickAll();
  await expect.poll(runs).toHaveLength(2);
  await expect.poll(() => isRunning(Number(runs()[0]))).toBe(false);

  fs.writeFileSync(path.join(folder, "logwright.json"), settings("sh pod.sh changed"));
  await picker.selectOption("Named Sources…");
  await pickAll();
  expect(await dialog.innerText()).toMatch(/has changed.*sh pod\.sh changed/s);
  expect(runs()).toHaveLength(2);
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await picker.selectOption("Named Sources…");
  await editor.choose("prod");
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await editor.webview().locator(".index-bar").waitFor();
  await expect.poll(rows).toContain("indexed");
});
