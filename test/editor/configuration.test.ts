import { expect, onTestFinished, test } from "vitest";
import { BOOT_MAIN, BOOT_STARTER, pom } from "../support/levels.js";
import { launch } from "./support/editor.js";

const FILES = {
  "till/pom.xml": pom("till", [BOOT_STARTER]),
  "till/src/main/java/com/shop/App.java": BOOT_MAIN,
  "till/src/main/java/com/shop/pay/Till.java": `package com.shop.pay;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class Till {
    private static final Logger log = LoggerFactory.getLogger(Till.class);

    void pay(int sum) {
        log.debug("Paid {}", sum);
    }
}
`,
  "till/src/main/resources/application.yml": "logging:\n  level:\n    com.shop: info\n",
  "till/src/main/resources/application-dev.yml": "logging:\n  level:\n    com.shop.pay: debug\n",
  "till/src/main/resources/application-prod.yml": "server:\n  port: 80\n",
};

test("a hover says why a call is silent, its link and its fix lead to the file, and a name completes there", async () => {
  const editor = await launch({ files: FILES });
  onTestFinished(editor.close);
  const { page } = editor;
  const hover = page.locator(".monaco-hover:visible");

  await editor.open("Till.java", 10, 22);
  await expect
    .poll(async () => {
      await editor.command("Show or Focus Hover");
      return (await hover.allInnerTexts()).join();
    })
    .toContain("Off with no profile or prod: com.shop is at INFO in application.yml:3");
  await hover.getByText("application-dev.yml:3").click();
  await expect.poll(editor.activeTab).toContain("application-dev.yml");
  await page.getByText("Ln 3, Col 1").waitFor();

  await editor.open("Till.java", 10, 14);
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget .focused", { hasText: "Turn on DEBUG for Till in application.yml" }).waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(editor.activeTab).toContain("application.yml");
  await expect.poll(editor.editorText).toContain("com.shop.pay.Till: DEBUG");

  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await page.keyboard.type("com.");
  const suggestion = page.locator(".suggest-widget .monaco-list-row", { hasText: "com.shop.App" });
  await page.keyboard.type("shop.");
  await suggestion.waitFor();
  await suggestion.click();
  await page.keyboard.type(": warn");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Home");
  await page.keyboard.press("F12");
  await expect.poll(editor.activeTab).toContain("App.java");
});
