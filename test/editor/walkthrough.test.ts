import { expect, onTestFinished, test } from "vitest";
import { launch } from "./support/editor.js";

test("each step of the walkthrough shows its picture, and its buttons work", async () => {
  const editor = await launch();
  onTestFinished(editor.close);
  const { page } = editor;
  await editor.command("Welcome: Open Walkthrough...");
  await editor.choose("Get Started with Logwright");

  const steps = page.locator(".getting-started-step");
  const picture = page.locator(".getting-started-media img");
  await expect.poll(() => steps.count()).toBe(4);
  for (const [index, name] of ["diagnostics-dark", "panel-light", "statements", "diagnostics-dark"].entries()) {
    await steps.nth(index).locator(".step-title").click();
    await expect
      .poll(() => picture.evaluate((image) => (image.naturalWidth > 0 ? image.currentSrc : "")))
      .toContain(name);
  }

  await steps.first().locator(".step-title").click();
  await steps.first().getByRole("button", { name: "Check Workspace" }).click();
  await expect.poll(editor.notifications).toContainEqual(expect.stringContaining("Logwright checked"));

  await steps.last().locator(".step-title").click();
  await steps.last().getByRole("button", { name: "Open Settings" }).click();
  await page.locator(".settings-editor").getByText("What stands behind SLF4J").waitFor();
});
