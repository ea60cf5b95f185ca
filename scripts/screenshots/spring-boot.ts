import { onTestFinished, test } from "vitest";
import { launch } from "../../test/editor/support/editor.js";
import { serviceFiles } from "../../test/editor/support/service.js";

test("a silent call in a running service", { timeout: 300_000 }, async () => {
  const editor = await launch({
    viewport: { width: 1100, height: 720 },
    files: serviceFiles(["server.port=0"]),
    settings: { "breadcrumbs.enabled": false, "editor.lightbulb.enabled": "off", "editor.occurrencesHighlight": "off" },
  });
  onTestFinished(editor.close);
  const { page } = editor;

  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.open("RoomsApplication.java");
  await editor.clickLens("Run with Logwright");
  await editor.terminalRows.getByText("Started RoomsApplication").waitFor({ timeout: 150_000 });
  await editor.open("RoomController.java", 18, 15);
  await editor.command("Show or Focus Hover");
  for (const text of ["DEBUG is off", "Turn on DEBUG live"])
    await page.locator(".monaco-hover:visible").getByText(text).waitFor();
  await page.addStyleTag({ content: ".notifications-toasts { display: none !important }" });
  await editor.screenshot("docs/images/spring-boot.png");
});
