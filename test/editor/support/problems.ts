import type { Locator } from "playwright-core";
import type { Editor } from "./editor.js";

export const squiggles = ({ page }: Editor): Locator => page.locator(".editor-instance .squiggly-warning");

/** Goes to the file's next problem and opens its hover. */
export async function hoverNextProblem(editor: Editor): Promise<Locator> {
  await squiggles(editor).first().waitFor();
  await editor.page.keyboard.press("F8");
  await editor.page.locator(".marker-widget").waitFor();
  await editor.page.keyboard.press("Escape");
  await editor.command("Show or Focus Hover");
  const hover = editor.page.locator(".monaco-hover:visible .marker");
  await hover.waitFor();
  return hover;
}
