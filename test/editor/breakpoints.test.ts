import { expect, onTestFinished, test } from "vitest";
import { launch } from "./support/editor.js";
import { openLog } from "./support/panel.js";

const TILL = `package till;

class Till {
    private static final org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(Till.class);

    void sell(String item, int lane, int sold) {
        log.info("Scanned {} at lane {} as number {}", item, lane, sold++);
        System.out.println("Sold " + item);
    }
}
`;
const LOG = '09:00:00.000 [main] INFO  till.Till - Scanned 12" pan at lane 3 as number 8\n';

test("a record sets a breakpoint with its values, and a println becomes a logging call", async () => {
  const editor = await launch({
    settings: { "debug.allowBreakpointsEverywhere": true, "window.dialogStyle": "custom" },
    files: { "src/Till.java": TILL, "till.log": LOG },
  });
  onTestFinished(editor.close);
  const { page } = editor;
  const marks = (kind: string) => page.locator(`.glyph-margin-widgets .codicon-debug-breakpoint${kind}`).count();
  await openLog(editor, "till.log");
  await editor.open("Till.java");
  // The count shows that the record has been matched to its statement.
  await page.locator(".codelens-decoration", { hasText: "1 log line" }).waitFor();
  await editor
    .webview()
    .locator(".row")
    .getByText("Scanned")
    .click({ button: "right", position: { x: 5, y: 5 } });
  await editor.webview().getByRole("menuitem", { name: "Set Breakpoint for These Values" }).click();
  await editor.choose("Running it again would change the program");
  await expect.poll(() => page.locator(".quick-input-count").innerText()).toContain("0 Selected");
  await editor.choose('item = 12" pan');
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await expect.poll(() => marks("-conditional")).toBe(1);

  await editor.open("till.log", 1, 40);
  await editor.command("Logwright: Set Breakpoint on Statement");
  await page.getByPlaceholder("Pick none to stop every time").press("Enter");
  const dialog = page.locator(".monaco-dialog-box");
  await expect.poll(() => dialog.innerText()).toContain('Condition: String.valueOf(item).equals("12\\" pan")');
  await dialog.getByRole("button", { name: "Replace" }).click();
  await expect.poll(async () => [await marks(""), await marks("-conditional")]).toEqual([1, 0]);

  await editor.run("cat till.log");
  await expect.poll(editor.terminalText).toContain("Scanned");
  await editor.command("Logwright: Show Output");
  await page.locator(".output-view .view-line > span", { hasText: "Scanned" }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Set Breakpoint on Statement" }).click({ delay: 200 });
  await expect.poll(editor.notifications).toContain("Line 7 has this breakpoint already.");

  await editor.open("Till.java", 8, 22);
  await editor.command("Refactor...");
  await page.locator(".action-widget").getByText("Replace println with a logging call").waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(editor.editorText).toContain('log.info("Sold {}", item);');
});
