import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { openLog, tracedLog } from "./support/panel.js";

let editor: Editor;
beforeAll(async () => {
  editor = await launch({
    viewport: { width: 1400, height: 800 },
    settings: { "workbench.panel.opensMaximized": "always" },
    files: {
      "traced.log": tracedLog(),
      "logwright.json": JSON.stringify({ queries: { failed: "status >= 500" } }),
    },
  });
  await openLog(editor, "traced.log");
});
afterAll(() => editor?.close());
afterEach(async () => {
  await box().fill("");
  // Not the link of an empty list, which goes by itself once the box is empty.
  const removeAll = panel().getByRole("button", { name: "Remove All Filters", exact: true });
  if (await removeAll.count()) await removeAll.click();
  await expect.poll(count).toMatch(/^\d+ records$/);
  await list().press("Home");
  await expect.poll(selected).toContain("Request 1 received");
});

const panel = () => editor.webview();
const list = () => panel().getByRole("listbox", { name: "Log records" });
const button = (name: string) => panel().getByRole("button", { name });
const item = (name: string) => panel().getByRole("menuitem", { name });
const box = () => panel().getByRole("textbox", { name: "Filter" });
const row = (text: string) => panel().locator(".row", { hasText: text });
const count = () => panel().getByRole("status").innerText();
const selected = async () => (await list().getByRole("option", { selected: true }).allInnerTexts()).join();
const press = (key: string) => editor.page.keyboard.press(key);
const type = (text: string) => editor.page.keyboard.type(text);
async function pin(text: string): Promise<void> {
  await box().fill(text);
  await box().press("Enter");
}

test("completes a query, marks its error while the results stay, and leaves plain text alone", async () => {
  const suggestion = (name: string) => panel().getByRole("listbox", { name: "Suggestions" }).getByText(name);
  await box().pressSequentially("stat");
  await suggestion("status").waitFor();
  await press("Tab");
  await type("= 5");
  await suggestion("502").click();
  await expect.poll(count).toBe("12 of 480 records");
  await box().fill("status = 502 and level > loud");
  expect(await panel().getByRole("alert").innerText()).toContain("loud is no level");
  expect(await panel().locator(".underlay u").innerText()).toBe("loud");
  expect(await count()).toBe("12 of 480 records");

  await box().fill("mill");
  await suggestion("millis").waitFor();
  await press("Enter");
  await button("Remove filter: mill").click();
  await box().fill("milis > 5");
  await expect.poll(() => panel().getByRole("note").innerText()).toContain("named milis");
});

test("shows what surrounds a record, more of it, and context for all", async () => {
  await pin("level = error");
  await expect.poll(count).toBe("12 of 480 records");
  await row("Charge 20 declined").click({ button: "right" });
  await item("Show What Surrounds This").click();
  await expect.poll(() => list().locator(".context").count()).toBe(10);
  expect(await count()).toBe("12 of 480 records");
  await list().getByText("34 records hidden").first().waitFor();
  await press("s");
  await panel().getByText("+ 30 as context").waitFor();
  await press("Escape");
  await expect.poll(() => list().locator(".context").count()).toBe(0);
  await button("Context, Save or Highlight").click();
  await item("Every Match").click();
  await panel().getByText("+ 70 as context").waitFor();
});

test("finds without hiding, around the ends", async () => {
  await list().press("Control+f");
  await panel().getByRole("textbox", { name: "Find" }).fill("declined");
  await expect.poll(selected).toContain("Charge 10 declined");
  await press("Shift+Enter");
  await expect.poll(selected).toContain("Charge 120 declined");
  await panel().getByText("Wrapped around").waitFor();
  await press("F3");
  await expect.poll(selected).toContain("Charge 10 declined");
  expect(await count()).toBe("480 records");
  await type("zz");
  await panel().getByText("No match").waitFor();
  await press("Escape");
});

test("follows a trace under both of its names, and comes back", async () => {
  await pin("@failed");
  await expect.poll(count).toBe("12 of 480 records");
  await row("Request 20 answered").hover();
  await row("Request 20 answered").getByTitle("Follow traceId").click();
  await expect.poll(count).toBe("3 of 480 records");
  await row("Charge 20 declined").waitFor();
  await button("Stop following").click();
  await expect.poll(count).toBe("12 of 480 records");
});

test("hides a clicked value, and saves that as a query and as a rule", async () => {
  await row("Request 1 answered").getByText("status=200").click({ button: "right" });
  await item("Not status = 200").click();
  await expect.poll(count).toBe("372 of 480 records");
  await button("Context, Save or Highlight").click();
  await item("Named Query").click();
  await editor.page.getByPlaceholder("A name").waitFor();
  await editor.answer("odd");
  const settings = () => fs.readFileSync(path.join(editor.folder, "logwright.json"), "utf8");
  await expect.poll(settings).toContain('"odd": "not status = 200"');
  await button("Context, Save or Highlight").click();
  await item("Highlight Rule").click();
  await editor.choose("cyan");
  await list().locator(".ruled.cyan").first().waitFor();
});

test("shows days and pauses", async () => {
  await expect.poll(() => panel().locator(".day").innerText()).toBe("Sat 1 Mar 2025");
  const between = await list().locator(".between").allInnerTexts();
  expect(between.slice(0, 2)).toEqual(["6 h later", "Sun 2 Mar 2025 · 18 h later"]);
});

test("keeps filters, columns, bookmarks and the question through a reload, and says which record is gone", async () => {
  await row("Request 1 answered").click();
  await press("n");
  await panel().getByRole("textbox", { name: "Note on line 4" }).fill("the first");
  await button("Show millis as a Column").click();
  await button("Close Details").click();
  await row("Charge 2 accepted").click();
  await press("b");
  await pin("millis > 800");
  await expect.poll(count).toBe("13 of 480 records");
  await button("Analyze the Log").click();
  await button("Group by level").click();
  await panel().getByRole("menuitem", { name: "status" }).click();
  await panel().getByRole("tab", { name: "Errors" }).click();
  await button("Close Analysis").click();

  await editor.command("Developer: Reload Window");
  const lines = tracedLog().replace("Charge 2 accepted", "Charge 2 refunded").split(/^/m);
  fs.writeFileSync(path.join(editor.folder, "traced.log"), [lines[0], ...lines, lines[1]].join(""));
  await editor.page.waitForEvent("load");
  await editor.page.locator(".explorer-folders-view").getByText("traced.log").waitFor();
  await openLog(editor, "traced.log");
  await expect.poll(count).toBe("13 of 482 records");
  await expect.poll(() => row("Request 108 answered").locator(".cell").innerText()).toContain("806");
  await button("2 bookmarks").click();
  await panel().locator(".bookmark.gone", { hasText: "Charge 2 accepted" }).waitFor();
  await button("Request 1 answered").click();
  await expect.poll(selected).toMatch(/Request 1 answered[^]*the first/);
  await button("Analyze the Log").click();
  await panel().getByRole("tab", { name: "Errors", selected: true }).waitFor();
  await panel().getByRole("tab", { name: "Statistics" }).click();
  await button("Group by status").waitFor();
});
