import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";
import { hoverNextProblem } from "../../test/editor/support/problems.js";

test("diagnostics", async () => {
  const editor = await launch({
    viewport: { width: 1000, height: 712 },
    scale: 1.5,
    settings: {
      "workbench.editor.enablePreview": false,
      "breadcrumbs.enabled": false,
      "editor.scrollBeyondLastLine": false,
    },
  });
  onTestFinished(editor.close);

  await editor.open("Inventory.java");
  await editor.open("PaymentGateway.java");
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.command("View: Toggle Problems");
  await editor.open("OrderService.java", 22);
  await expect.poll(() => editor.page.locator(".markers-panel .marker-message-line").count()).toBe(4);
  await hoverNextProblem(editor);
  await editor.page
    .locator(".monaco-hover")
    .getByText(/^Quick Fix/)
    .waitFor();
  await editor.screenshot("docs/images/diagnostics-dark.png");
});
