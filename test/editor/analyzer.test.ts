import fs from "node:fs";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { writeFiles } from "../support/files.js";
import { type Editor, launch } from "./support/editor.js";
import { squiggles } from "./support/problems.js";
import { processesOf } from "./support/processes.js";

const FILES = {
  "sum.ts": "export const sum = (a: number, b: number) => a + b;\n",
  "beans.xml": "<beans/>\n",
  "more/logback-typed.xml": "<configuration>\n\n</configuration>\n",
  "more/application-typed.yml": "logging:\n  level:\n    root: inf\n",
  "more/Job.kt": `import org.slf4j.LoggerFactory
class Job {
    private val log = LoggerFactory.getLogger(javaClass)
    fun run(id: Int) { log.info("Job {} of {}", id) }
}
`,
};

let editor: Editor;
beforeAll(async () => void (editor = await launch({ files: FILES })));
afterEach(() => editor.command("View: Revert and Close Editor"));
afterAll(() => editor?.close());

const problemCount = () => editor.page.locator(".markers-panel .marker-message-line").count();
const textsWithColour = (colour: string) =>
  editor.page
    .locator(".editor-instance .view-line span span")
    .evaluateAll(
      (spans, wanted) =>
        spans.filter((span) => getComputedStyle(span).color === wanted).map((span) => span.textContent),
      colour,
    );

test("the server starts for Kotlin, which has no language id, and not for files that do not log", async () => {
  await editor.open("sum.ts");
  await editor.open("beans.xml");
  // Its first answer shows that the extension is active, and has seen both files.
  await editor.command("Logwright: Show Output");
  expect(processesOf(editor, /dist\/server\.cjs/)).toEqual([]);
  await editor.open("Job.kt");
  await expect.poll(() => squiggles(editor).count()).toBe(1);
});

test("a tag that is left open is a hint while it is typed, and a warning once it is saved", async () => {
  await editor.open("logback-typed.xml", 2);
  await editor.page.keyboard.insertText("<root>");
  await editor.page.locator(".editor-instance .squiggly-hint").waitFor();
  expect(await squiggles(editor).count()).toBe(0);
  await editor.command("File: Save");
  await expect.poll(() => squiggles(editor).count()).toBe(1);
  await editor.page.keyboard.insertText("</root>");
  await editor.command("File: Save");
  await expect.poll(() => squiggles(editor).count()).toBe(0);
});

test("an application file is checked as it is typed", async () => {
  await editor.open("application-typed.yml", 3, 14);
  await expect.poll(() => squiggles(editor).count()).toBe(1);
  await editor.page.keyboard.insertText("o");
  await editor.command("File: Save");
  await expect.poll(() => squiggles(editor).count()).toBe(0);
});

test("placeholders are coloured, lead to their arguments, and show the printed line", async () => {
  await editor.open("OrderService.java", 16, 43);
  await expect.poll(() => textsWithColour("rgb(79, 193, 255)")).toEqual(Array(8).fill("{}"));
  const outlined = () =>
    editor.page
      .locator(".editor-instance .view-overlays .cdr")
      .evaluateAll((marks) => marks.filter((mark) => getComputedStyle(mark).outlineStyle === "dashed").length);
  await expect.poll(outlined).toBe(2);

  await editor.command("Show or Focus Hover");
  await expect
    .poll(() => editor.page.locator(".monaco-hover:visible").allInnerTexts())
    .toEqual([expect.stringMatching(/INFO\sOrder\s‹order.id›\sreceived\sfrom\s‹order.customer›/)]);
  await editor.page.keyboard.press("Escape");

  await editor.open("OrderService.java", 16, 50);
  // VS Code asks for highlights only when a person moves the cursor.
  await editor.page.keyboard.press("ArrowRight");
  await expect.poll(() => editor.page.locator(".editor-instance .wordHighlight").count()).toBe(2);
});

test("Check Workspace lists each problem once, and follows the disk", async () => {
  await editor.open("OrderService.java");
  await editor.command("Logwright: Check Workspace");
  await expect.poll(editor.notifications).toContainEqual(expect.stringContaining("found 5 problems"));
  await editor.command("View: Toggle Maximized Panel");
  await expect.poll(problemCount).toBe(5);

  fs.rmSync(`${editor.folder}/more`, { recursive: true });
  await expect.poll(problemCount).toBe(4);
  writeFiles(editor.folder, { "logwright.json": '{ "rules": { "placeholder-style": "off" } }' });
  await expect.poll(problemCount).toBe(3);
  await editor.command("View: Toggle Maximized Panel");
});
