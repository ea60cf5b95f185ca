import { onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";

const HIDDEN = ".notifications-toasts, .context-view { display: none !important }";

test("a line, its statement and its values", async () => {
  const editor = await launch({
    viewport: { width: 1100, height: 800 },
    settings: {
      "breadcrumbs.enabled": false,
      "editor.hover.above": false,
      "editor.lightbulb.enabled": "off",
      "editor.occurrencesHighlight": "off",
      "editor.matchBrackets": "never",
    },
  });
  onTestFinished(editor.close);
  const { page } = editor;

  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.command("Logwright: Run Command");
  await page.getByPlaceholder("The command to run").waitFor();
  await editor.answer("sh run.sh");
  await editor.terminalRows.getByText("Exited with code 0").waitFor();
  await page.locator(".part.panel").getByRole("tab", { name: "Logwright" }).click();
  const row = editor.webview().getByRole("option").filter({ hasText: "1004 paid" });
  await row.click();
  await row.getByText("OrderService.java:28").click();
  await page.locator(".codelens-decoration").getByText("4 log lines").waitFor();
  // Scrolls the method's first call into view.
  for (let line = 0; line < 3; line++) await page.keyboard.press("Control+ArrowUp");
  await editor.command("Show or Focus Hover");
  await page.locator(".monaco-hover:visible").getByText("order.id = 1004").waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/statements.png", style: HIDDEN, animations: "disabled" });
});
