import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";

const HIDDEN = ".notifications-toasts, .context-view { display: none !important }";

test("the terminal viewer", async () => {
  const editor = await launch({
    viewport: { width: 1000, height: 520 },
    settings: { "workbench.panel.opensMaximized": "always", "terminal.integrated.tabs.enabled": false },
  });
  onTestFinished(editor.close);
  const { page } = editor;
  const shows = (text: string | RegExp) => expect.poll(editor.terminalText).toMatch(text);
  const capture = (name: string) =>
    page.locator(".part.panel").screenshot({ path: `docs/images/viewer-${name}.png`, style: HIDDEN });

  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.command("Logwright: Run Command");
  await page.getByPlaceholder("The command to run").waitFor();
  await editor.answer("cat logs/shop.log; sleep 600");
  await shows("ERROR");
  await editor.command("Logwright: Open Terminal Viewer");
  await shows("FOLLOW");
  await page.keyboard.type("E");
  await shows("PAUSED");
  await capture("dark");

  await editor.setTheme("light");
  await page.locator(".terminal-wrapper.active .xterm-helper-textarea").focus();
  await page.keyboard.type("/order");
  await shows('"order"');
  await capture("light");

  await page.keyboard.press("Control+c");
  await shows("q quit");
  await page.keyboard.type("w");
  await page.setViewportSize({ width: 440, height: 320 });
  await shows(/PAUSED.*\? help$/);
  await capture("narrow");
});
