import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { squiggles } from "./support/problems.js";

const task = { label: "Leave a mark", type: "logwright", command: "touch", args: ["ran"], problemMatcher: [] };
const tasks = { version: "2.0.0", tasks: [{ ...task, group: { kind: "build", isDefault: true } }] };

let editor: Editor;
beforeAll(async () => {
  const settings = JSON.stringify({ sources: { pod: { command: "touch ran" } } });
  const files = { ".vscode/tasks.json": JSON.stringify(tasks), "logwright.json": settings };
  editor = await launch({ trusted: false, files });
  await editor.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
});
afterAll(() => editor?.close());

test("diagnostics work in an untrusted workspace", async () => {
  await editor.open("OrderService.java");
  await expect.poll(() => squiggles(editor).count()).toBe(2);
});

test("Run Command refuses, and says why", async () => {
  await editor.command("Logwright: Run Command");
  await expect.poll(editor.notifications).toContain("Logwright runs nothing in an untrusted workspace.");
  expect(await editor.page.locator(".quick-input-box input").isVisible()).toBe(false);
});

test("no level is set live", async () => {
  await editor.command("Logwright: Set Log Level in Running Program");
  await expect.poll(editor.notifications).toContain("Logwright contacts no program from an untrusted workspace.");
  expect(await editor.page.locator(".quick-input-box input").isVisible()).toBe(false);
});

test("no index is contacted", async () => {
  await editor.command("Logwright: Connect to Log Index");
  await expect.poll(editor.notifications).toContain("Logwright contacts no index from an untrusted workspace.");
  expect(await editor.page.locator(".quick-input-box input").isVisible()).toBe(false);
});

test("a named source is listed, but not opened", async () => {
  await editor.command("Logwright: Focus on Logwright View");
  await editor.webview().getByRole("button", { name: "Open pod" }).click();
  await expect.poll(editor.notifications).toContainEqual(expect.stringContaining("opens no source"));
  expect(await editor.page.locator(".monaco-dialog-box").count()).toBe(0);
  await editor.command("View: Focus Active Editor Group");
});

test("a task runs only once the workspace is trusted", async () => {
  const hasRun = () => fs.existsSync(path.join(editor.folder, "ran"));
  const dialog = editor.page.locator(".monaco-dialog-box");

  await editor.command("Tasks: Run Build Task");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await editor.command("Tasks: Run Build Task");
  await dialog.waitFor();
  expect(hasRun()).toBe(false);

  await dialog.getByRole("button", { name: /^Trust/ }).click();
  await expect.poll(hasRun).toBe(true);
});
