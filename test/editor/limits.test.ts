import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { openLog } from "./support/panel.js";

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("");
const record = (message, thread = "main", logger = "shop.Cart") =>
  `10:00:00.000 [${thread}] INFO  ${logger} - ${message}\n`;
const FRAME = "\tat com.example.shop.PaymentGateway.charge(PaymentGateway.java:18)\n";
const THROWN = "java.lang.IllegalStateException: declined\n";
const ORDER = record("Order 7 received from Zoé", "main", "com.example.shop.OrderService");
const ORDER_LOGS = ["a.log", "b.log", "c.log", "d.log"];

let editor: Editor;
beforeAll(async () => {
  editor = await launch({
    viewport: { width: 1400, height: 900 },
    files: {
      "application.yml": 'logging.pattern.console: "%level%logger%thread %m%n"',
      "Twins.java": `class Twins { org.slf4j.Logger log; void f() {\n${'log.info("Cache is warm");\n'.repeat(60)}} }`,
      "long.log":
        record("Cache is warm", "main", "Twins") +
        record("x".repeat(4_200_000)) +
        times(5001, (index) => record("hello", `request-${index}`)),
      "traces.log":
        record("failed") + THROWN + FRAME + (record("long") + "x\n".repeat(999)).repeat(101) + record("the end"),
      ...Object.fromEntries(ORDER_LOGS.map((name) => [name, Buffer.from(ORDER.repeat(9), "latin1")])),
    },
  });
});
afterAll(() => editor?.close());

const panel = () => editor.webview();
const rows = () => panel().getByRole("listbox").getByRole("option");

test("the panel names the limits of a record, of a list of names and of a tie", async () => {
  await openLog(editor, "long.log");
  for (const piece of [1, 2])
    await expect.poll(() => rows().nth(piece).innerText()).toContain("A record of more than 4 MiB is shown in pieces.");
  await panel().getByRole("button", { name: "Filter by Logger," }).click();
  await panel().getByText("This log has more than 5,000 threads.").waitFor();
  await rows()
    .first()
    .hover({ position: { x: 50, y: 5 } });
  await panel().getByRole("link", { name: "50 or more possible statements" }).click();
  await editor.page.getByPlaceholder("The first 50 statements that could have printed").waitFor();
  await editor.page.keyboard.press("Escape");
});

test("a call that has printed in more logs than it shows counts for says so", async () => {
  for (const name of ORDER_LOGS) await openLog(editor, name);
  await editor.open("OrderService.java", 16);
  const lenses = () => editor.page.locator(".codelens-decoration").allInnerTexts();
  await expect.poll(async () => (await lenses()).join()).toMatch(/in b\.log\s+\|\s+and in 1 older log$/);
});

test("the libraries that load late are in the package: a legacy encoding is exported as HTML", async () => {
  await panel().getByRole("button", { name: "(guessed)" }).waitFor();
  await panel().getByRole("button", { name: "Export" }).click();
  await editor.choose("HTML");
  await editor.page.locator(".quick-input-list").getByText("src", { exact: true }).waitFor();
  await editor.page.keyboard.press("Enter");
  await expect.poll(editor.notifications).toContain("Exported 9 records to d-export.html.");
  const page = fs.readFileSync(path.join(editor.folder, "d-export.html"), "utf8");
  expect(page).toMatch(/<span [^>]*>INFO.*received from Zo(?:é|&#xE9;)/);
  await editor.command("Notifications: Clear All Notifications");
});

test("the extension's log names a pattern that cannot be read back, once", async () => {
  await editor.command("Output: Show Output Channels...");
  await editor.choose("Logwright");
  await expect.poll(editor.outputText).toMatch(/pattern\s+%level%logger%thread[^]*separates/);
  expect((await editor.outputText()).match(/separates/g)).toHaveLength(1);
});

test("a frame too far back in the Output channel to be a link still leads to its file", async () => {
  await openLog(editor, "traces.log");
  await editor.command("Logwright: Show Log in Output");
  await editor.choose("traces.log");
  await expect.poll(editor.outputText).toContain("the end");
  await editor.page.locator(".output-view .view-line", { hasText: "the end" }).click();
  await editor.page.keyboard.press("Control+Home");
  await expect.poll(editor.outputText).toMatch(/^> .*traces\.log/);
  await editor.page
    .locator(".output-view .view-line", { hasText: "PaymentGateway.java" })
    .first()
    .click({ position: { x: 5, y: 5 } });
  await editor.page.keyboard.press("F12");
  await expect.poll(editor.activeTab).toBe("PaymentGateway.java");
  await editor.page.locator(".statusbar").getByText("Ln 18, Col 1").waitFor();
});
