import type { Locator } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { writeFiles } from "../support/files.js";
import { type Editor, launch } from "./support/editor.js";
import { openLog } from "./support/panel.js";
import { processesOf } from "./support/processes.js";

const TERMINAL_TOOLTIP = "text=Go to statement in";
const twin = (name) => `class ${name} { org.slf4j.Logger log; void f() { log.info("Cache warmed in {} ms", 1); } }`;

let editor: Editor;
const keys = () => editor.page.keyboard;
const soon = <T>(read: () => T) => expect.poll(read, { timeout: 30_000 });
const source = () => editor.page.locator(".editor-group-container.active");
const hover = () => source().locator(".monaco-hover:visible");

/** The text of the lens above a line. */
async function lensOf(code: string) {
  const line = await source().locator(".view-line", { hasText: code }).boundingBox();
  for (const lens of await source().locator(".codelens-decoration").all()) {
    const box = await lens.boundingBox();
    if (line && box && Math.abs(box.y + box.height - line.y) < 8) return lens.innerText();
  }
  return undefined;
}

async function expectAt(file: string, line: number) {
  await soon(editor.activeTab).toBe(file);
  await soon(() => editor.page.locator(".statusbar").innerText()).toContain(`Ln ${line},`);
}

/** Links are found as the pointer comes to a line, so it comes back until `sign` shows that there is one. */
async function followLink(text: Locator, sign: string) {
  const { mouse } = editor.page;
  await text.last().waitFor();
  await keys().down("Control");
  try {
    await vi.waitFor(async () => {
      const box = (await text.last().boundingBox())!;
      await mouse.move(0, 0);
      await mouse.move(box.x + Math.min(box.width, 400) - 12, box.y + box.height / 2, { steps: 2 });
      await editor.page.locator(sign).first().waitFor({ timeout: 3000 });
    }, 30_000);
    await mouse.down();
    await mouse.up();
  } finally {
    await keys().up("Control");
  }
}

async function findStatement(clipboard: string) {
  await editor.page.evaluate((text) => navigator.clipboard.writeText(text), clipboard);
  await editor.command("Logwright: Find Statement for Log Line");
}

describe("with the example running", () => {
  beforeAll(async () => {
    editor = await launch({
      viewport: { width: 1000, height: 1100 },
      files: { "First.java": twin("First"), "Second.java": twin("Second") },
    });
    await editor.run("sh run.sh --interactive");
    await editor.terminalRows.getByText("Type an item").waitFor();
  });
  afterAll(() => editor?.close());

  async function order(item: string) {
    await editor.page.locator(".terminal-wrapper.active .xterm-screen").click({ position: { x: 5, y: 5 } });
    await keys().type(`${item}\n`);
  }

  test("a wrapped row of the terminal leads to its call", async () => {
    await soon(editor.terminalText).toMatch(/^ +.*quit$/m);
    await followLink(editor.terminalRows.getByText(/quit/), TERMINAL_TOOLTIP);
    await expectAt("Shop.java", 43);
  });

  test("a line of the terminal leads to its call, which shows its count and values as they change", async () => {
    await order("mug");
    await followLink(editor.terminalRows.getByText(/2001 received/), TERMINAL_TOOLTIP);
    await expectAt("OrderService.java", 16);
    await soon(() => lensOf("received from")).toBe("1 log line");
    await order("kettle");
    await soon(() => lensOf("received from")).toBe("2 log lines");
    await editor.open("OrderService.java", 16, 14);
    await editor.command("Show or Focus Hover");
    await soon(() => hover().innerText()).toMatch(/order\.id = 2002\s+order\.customer = counter/);
    await keys().press("Escape");
  });

  test("a line of the Output channel leads to its call after unsaved edits, and the lens has moved with it", async () => {
    await editor.open("OrderService.java", 14);
    await keys().type("\n\n");
    await soon(() => lensOf("received from")).toBe("2 log lines");
    await editor.open("Shop.java");
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await editor.command("Logwright: Show Output");
    const line = editor.page.locator(".output-view .view-line > span", { hasText: "2002 received" });
    await followLink(line, ".output-view .goto-definition-link");
    await expectAt("OrderService.java", 18);
  });

  test("a lens filters the panel, and a row of the panel leads to its call", async () => {
    await editor.open("OrderService.java", 18);
    const rows = editor.webview().getByRole("listbox").getByRole("option");
    await editor.clickLens("2 log lines");
    await soon(() => rows.count()).toBe(2);
    await editor.open("Shop.java");
    await rows.filter({ hasText: "2001 received" }).dblclick();
    await expectAt("OrderService.java", 18);
  });

  test("Find Statement reads the clipboard, offers a tie, and says when nothing fits", async () => {
    await findStatement("Cache warmed in 12 ms");
    await editor.choose("Second.java:1");
    await expectAt("Second.java", 1);
    await findStatement("nothing of ours");
    await editor.page.getByText("No statement fits the text on the clipboard").first().waitFor();
    await editor.answer("HikariPool-1 - Start completed.");
    await soon(editor.notifications).toContain("No logging statement in this workspace fits that line.");
  });

  test("the catalog follows edits after the server has restarted", async () => {
    const servers = () => processesOf(editor, /dist\/server\.cjs/);
    const [pid] = servers();
    process.kill(pid, "SIGKILL");
    await soon(() => servers().some((server) => server !== pid)).toBe(true);
    await editor.open("OrderService.java", 18, 28);
    await soon(() => lensOf("received from")).toBe("2 log lines");
    const lenses = source().locator(".codelens-decoration", { hasText: "2 log lines" });
    const before = await lenses.count();
    await keys().type("x");
    await soon(() => lenses.count()).toBe(before - 1);
    await editor.open("Shop.java");
    await findStatement("Order 1 xreceived from alice");
    await expectAt("OrderService.java", 18);
  });
});

describe("in an untrusted workspace", () => {
  const VALUE = "``` **bold** [link](command:x)";
  beforeAll(async () => {
    const log = `12:00:00.000 INFO  [main] com.example.shop.OrderService - Order 7 received from ${VALUE}\n`;
    editor = await launch({ trusted: false, files: { "one.log": log } });
  });
  afterAll(() => editor?.close());

  test("a file's values show as text, and the setting turns the counts off", async () => {
    await openLog(editor, "one.log");
    await editor.open("OrderService.java", 16, 14);
    await soon(() => lensOf("received from")).toBe("1 log line");
    await editor.command("Show or Focus Hover");
    await soon(() => hover().innerText()).toContain(`order.customer = ${VALUE}`);
    await keys().press("Escape");
    writeFiles(editor.folder, { ".vscode/settings.json": '{ "logwright.statementCounts": false }' });
    await soon(() => source().locator(".codelens-decoration").count()).toBe(0);
  });
});
