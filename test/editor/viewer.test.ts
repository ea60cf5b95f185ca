import { expect, onTestFinished, test } from "vitest";
import { launch } from "./support/editor.js";

test("the terminal viewer takes its keys, gains a tab for a new source, and closes on q", async () => {
  const editor = await launch();
  onTestFinished(editor.close);
  const { page } = editor;
  const shows = (text) => expect.poll(editor.terminalText).toMatch(text);

  await editor.command("Logwright: Open Terminal Viewer");
  await shows("No logs yet");
  await editor.run("cat logs/shop.log");
  await shows("Exited with code 0");
  // While a notification shows, Escape closes that.
  await editor.command("Notifications: Clear All Notifications");
  await editor.command("Terminal: Focus Previous Terminal Group");
  await shows(/1 error {2}2 warnings/);

  await page.keyboard.type("/payment");
  await page.keyboard.press("Enter");
  await shows('1/1 of 19  "payment"');
  await page.keyboard.press("Enter");
  await shows(/logger +com.example.shop.OrderService/);
  await page.keyboard.press("Escape");
  await shows("(+5 lines)");
  await page.keyboard.type("y");
  await shows("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/ERROR .*payment[^]*\tat /i);
  await page.keyboard.type("Dlogs/shop.log\n");
  await shows("Nothing is new, gone");
  await page.keyboard.type("q]alook here\n");
  await shows("◆ look here");
  await page.keyboard.type("q");
  await shows("Exited with code 0");

  // The file's mark is there on the next visit.
  await editor.command("Logwright: Open Terminal Viewer");
  await shows(/1 error {2}2 warnings/);
  await page.keyboard.type("Dlogs/shop.log\n");
  await shows("Nothing is new, gone");
  await page.keyboard.type("q]");
  await shows("◆ look here");
});
