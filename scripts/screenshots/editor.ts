import { onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";
import { squiggles } from "../../test/editor/support/problems.js";

test("placeholders and the printed line", async () => {
  const editor = await launch({
    viewport: { width: 1000, height: 560 },
    scale: 1.5,
    settings: { "breadcrumbs.enabled": false, "editor.scrollBeyondLastLine": false },
  });
  onTestFinished(editor.close);

  await editor.command("View: Toggle Primary Side Bar Visibility");
  for (const theme of ["dark", "light"] as const) {
    if (theme === "light") await editor.setTheme(theme);
    await editor.open("OrderService.java", 28, 42);
    await squiggles(editor).first().waitFor();
    await editor.command("Show or Focus Hover");
    await editor.page.locator(".monaco-hover:visible").getByText("Prints").waitFor();
    await editor.screenshot(`docs/images/editor-${theme}.png`);
    await editor.page.keyboard.press("Escape");
  }
});
