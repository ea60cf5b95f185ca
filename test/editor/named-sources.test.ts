import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isRunning } from "../support/process.js";
import { launch } from "./support/editor.js";

const line = (second: number, text: string) => `2025-03-01 09:00:0${second}.000 INFO [main] shop.Till - ${text}\n`;
// As long as a command may be, with what a dialog could take for a link or an icon.
const COMMAND = `sh pod.sh '[a](b) $(x) ${"w".repeat(450)}' last`;
const settings = (command: string) =>
  JSON.stringify({ sources: { local: { files: ["out/*.log"] }, pod: { command } } });

test("merges files with a command, which runs only once it has been seen", async () => {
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
  async function pickBoth(): Promise<void> {
    await editor.choose("local");
    await editor.choose("pod");
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  }

  await editor.command("Logwright: Focus on Logwright View");
  await editor.webview().getByRole("button", { name: "Open pod" }).waitFor();
  await editor.webview().getByRole("button", { name: "Open pod" }).click();
  expect((await dialog.innerText()).replaceAll("\n", "")).toContain(COMMAND);
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await editor.webview().getByRole("button", { name: "Named Sources…" }).click();
  await pickBoth();
  await dialog.waitFor();
  expect(runs()).toEqual([]);
  await dialog.getByRole("button", { name: "Run Command" }).click();
  const rows = async () => (await editor.webview().locator(".row").allInnerTexts()).join(" ");
  await expect.poll(rows).toMatch(/local.*first.*pod.*second.*local.*third.*pod.*fourth/s);

  // The same command is not asked about again, and its first run ends with its log.
  const picker = editor.webview().getByRole("combobox", { name: "Log" });
  await picker.selectOption("Named Sources…");
  await pickBoth();
  await expect.poll(runs).toHaveLength(2);
  await expect.poll(() => isRunning(Number(runs()[0]))).toBe(false);

  fs.writeFileSync(path.join(folder, "logwright.json"), settings("sh pod.sh changed"));
  await picker.selectOption("Named Sources…");
  await pickBoth();
  expect(await dialog.innerText()).toMatch(/has changed.*sh pod\.sh changed/s);
  expect(runs()).toHaveLength(2);
});
