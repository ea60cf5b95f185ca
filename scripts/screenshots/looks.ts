import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";
import { root } from "../../test/support/files.js";

const HIDDEN =
  ".notifications-toasts, .context-view, .xterm-cursor, .xterm-decoration { visibility: hidden !important }";

test("the library's looks", async () => {
  // The script must stay in the checkout, where "logwright" is the package itself.
  const profile = { path: "sh", args: ["-c", 'read go; clear; node "$0"; cat', path.join(root, "examples/looks.mjs")] };
  const editor = await launch({
    viewport: { width: 1000, height: 820 },
    settings: {
      "workbench.panel.opensMaximized": "always",
      "terminal.integrated.profiles.linux": { looks: profile },
      "terminal.integrated.defaultProfile.linux": "looks",
    },
  });
  onTestFinished(editor.close);

  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.command("Terminal: Create New Terminal");
  // The script starts once the terminal has its final size.
  await expect.poll(() => editor.terminalRows.count()).toBeGreaterThan(38);
  await editor.page.locator(".terminal-wrapper.active .xterm-screen").click();
  await editor.page.keyboard.press("Enter");
  await expect.poll(editor.terminalText).toContain("BUILD SUCCESS");
  await editor.page.locator(".part.panel").screenshot({ path: "docs/images/looks.png", style: HIDDEN });
});
