import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { onTestFinished, test } from "vitest";
import { which } from "../lib/shell.mjs";

test("the icon", async () => {
  const browser = await chromium.launch({ executablePath: which("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL("media/icon.svg").href);
  await page.screenshot({ path: "media/icon.png", omitBackground: true });
});
