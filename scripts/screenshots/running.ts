import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";

const HIDDEN = ".notifications-toasts, .context-view, .output-view .cursor { display: none !important }";

test.for(["dark", "light", "high-contrast"] as const)("terminal and Output channel, %s", async (theme) => {
  const editor = await launch({
    theme,
    viewport: { width: 1100, height: 712 },
    scale: 1.5,
    settings: { "workbench.panel.opensMaximized": "always" },
  });
  onTestFinished(editor.close);
  const capture = (surface: string) =>
    editor.page.locator(".part.panel").screenshot({ path: `docs/images/${surface}-${theme}.png`, style: HIDDEN });

  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.command("Logwright: Run Command");
  await editor.page.getByPlaceholder("The command to run").waitFor();
  await editor.answer("sh run.sh");
  await expect.poll(editor.terminalText).toContain("Exited with code 0");
  await capture("terminal");

  await editor.command("Logwright: Show Output");
  await expect.poll(editor.outputText).toContain("Exited with code 0");
  await editor.page.locator(".output-view .detected-link").first().waitFor();
  // The level is an element of its own only once the grammar has loaded.
  await editor.page.locator(".output-view").getByText("ERROR", { exact: true }).waitFor();
  await capture("output");
});
