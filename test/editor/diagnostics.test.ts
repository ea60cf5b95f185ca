import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { hoverNextProblem, squiggles } from "./support/problems.js";
import { processesOf } from "./support/processes.js";

let editor: Editor;
beforeAll(async () => void (editor = await launch()));
afterEach(() => editor.command("View: Revert and Close Editor"));
afterAll(() => editor?.close());

const squiggleCount = () => squiggles(editor).count();

/** Adds a faulty call to a file that had none. */
async function typeFault() {
  await editor.open("Shop.java", 18);
  await editor.page.keyboard.press("Control+Enter");
  await editor.page.keyboard.type('log.info("Started {} of {}", 1);');
}

test("a fault is squiggled as it is typed, and cleared as it is mended", async () => {
  await typeFault();
  await expect.poll(squiggleCount).toBe(1);

  await editor.page.keyboard.press("ArrowLeft");
  await editor.page.keyboard.press("ArrowLeft");
  await editor.page.keyboard.type(", 2");
  await expect.poll(squiggleCount).toBe(0);
});

test("the hover says what will be printed, and the quick fix mends it", async () => {
  await editor.open("Inventory.java");
  const hover = await hoverNextProblem(editor);
  expect(await hover.innerText()).toContain("Stock of %s is running low");

  await editor.page.keyboard.press("Escape");
  await editor.page.keyboard.press("Control+.");
  await editor.page.locator(".action-widget .monaco-list-row.action.focused").waitFor();
  await editor.page.keyboard.press("Enter");
  await expect.poll(editor.editorText).toContain('log.warn("Stock of {} is running low", order.item);');
  await expect.poll(squiggleCount).toBe(0);
});

test("the rule's code opens its page, with no network", async () => {
  await editor.open("PaymentGateway.java");
  const hover = await hoverNextProblem(editor);
  await hover.getByText("logger-name-mismatch").click();
  await expect.poll(editor.activeTab).toContain("logger-name-mismatch");
  await expect.poll(editor.editorText).toContain("# logger-name-mismatch");
});

test("a killed language server is started again", async () => {
  const servers = () => processesOf(editor, /dist\/server\.cjs/);
  await editor.open("OrderService.java");
  await expect.poll(squiggleCount).toBe(2);
  const [killed, ...others] = servers();
  expect(others).toEqual([]);

  process.kill(killed!, "SIGKILL");
  await expect.poll(() => servers().filter((pid) => pid !== killed)).toHaveLength(1);
  await typeFault();
  await expect.poll(squiggleCount).toBe(1);
});
