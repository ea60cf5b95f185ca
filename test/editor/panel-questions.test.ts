// Statistics, errors, templates and changes in the panel, on logs whose source is mostly not in the workspace.
import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { openLog, requestLog } from "./support/panel.js";

const LATER = requestLog(true);
const countIn = (log: string, text: string): number => log.split(text).length - 1;

let editor: Editor;
beforeAll(async () => {
  editor = await launch({
    viewport: { width: 1500, height: 1000 },
    settings: { "explorer.autoReveal": false },
    files: { "earlier.log": requestLog(false), "later.log": LATER },
  });
  editor.page.setDefaultTimeout(20_000);
  await openLog(editor, "earlier.log");
  await openLog(editor, "later.log");
});
afterAll(() => editor?.close());
afterEach(async () => {
  if (await button("Back from").count()) await button("Back from").click();
  if (await button("Remove All Filters").count()) await button("Remove All Filters").first().click();
});

const soon = <T>(read: () => T) => expect.poll(read, { timeout: 20_000 });
const panel = () => editor.webview();
const button = (name: string) => panel().getByRole("button", { name });
const item = (name: string) => panel().getByRole("menuitem", { name }).first();
const tab = (name: string) => panel().getByRole("tab", { name });
const entry = (name: string | RegExp) => panel().getByRole("tabpanel").getByRole("option", { name });
const entries = () => entry(/./).evaluateAll((items) => items.map((each) => each.ariaLabel));
const row = (text: string) => panel().locator(".row", { hasText: text }).first();
const shown = async () => parseInt((await panel().getByRole("status").innerText()).replace(",", ""));
const press = async (...keys: string[]) => {
  for (const key of keys) await editor.page.keyboard.press(key);
};

test("counts by a record's value, and shows a row's records without losing the table", async () => {
  await row("/search").getByText("/search").click({ button: "right" });
  await item("Count by route").click();
  await soon(async () => (await entries()).slice(0, 2)).toEqual(["/cart, count 386", "/search, count 257"]);
  const table = await entries();
  await entry("/search").click();
  await soon(shown).toBe(257);
  await press("ArrowUp", "Enter");
  await soon(shown).toBe(386);
  expect(await entries()).toEqual(table);
  await button("Back from /cart").click();
  await soon(shown).toBe(countIn(LATER, "\n"));
});

test("sorts by a measure, and shows the records of a step of the chart", async () => {
  await button("Add a Measure").click();
  await item("millis").click();
  await item("Smallest").click();
  await soon(async () => (await entries())[0]).toMatch(/^\/search, count 257, min\(millis\) 6\d$/);
  await button("Sort by count").click();
  await soon(async () => (await entries())[0]).toMatch(/^\/cart, count 386, min\(millis\) 2\d$/);
  await entry("/cart").click();
  await panel().getByRole("slider", { name: "Chart of" }).click();
  const said = await panel().getByRole("slider", { name: "Chart of" }).getAttribute("aria-valuetext");
  await soon(shown).toBe(Number(/\/cart (\d+)$/.exec(said!)![1]));
});

test("charts a record's number, and shows its key as a column", async () => {
  await row("millis=97").getByText("97").click({ button: "right" });
  await item("Chart millis").click();
  await panel().getByRole("slider", { name: "Chart of avg(millis)" }).waitFor();
  await soon(entries).toEqual([expect.stringMatching(/^all records, count 1,120, avg.*, max\(millis\) [78]\d\d$/)]);
  await button("Measure max(millis)").click();
  await item("Show millis as a Column").click();
  await panel().locator(".row .cell", { hasText: "97" }).first().waitFor();
});

test("groups errors, and goes to the frame of the root cause", async () => {
  await tab("Statistics").click();
  await press("ArrowRight");
  await soon(entries).toEqual([
    expect.stringMatching(
      `^SQLTimeoutException in OrderService.place, ${countIn(LATER, "given up")} records, first .*, last `,
    ),
    expect.stringMatching("^SocketTimeoutException in PaymentGateway.authorize, 9 records"),
  ]);
  await entry("SocketTimeout").locator(".label").click();
  await soon(shown).toBe(9);
  await entry("SocketTimeout").getByRole("link").click();
  await soon(editor.activeTab).toBe("PaymentGateway.java");
  await soon(() => editor.page.locator('[id="status.editor.selection"]').innerText()).toContain("Ln 24,");
});

test("shows, highlights and mutes a template that has no source", async () => {
  await tab("Templates").click();
  const requests = entry(/^Request \{\} answered, 900 records/);
  await requests.locator(".label").click();
  await soon(shown).toBe(900);
  await press("h");
  await panel().locator(".row.ruled").first().waitFor();
  await press("h", "Delete");
  await soon(shown).toBe(countIn(LATER, "\n") - 900);
  await requests.getByTitle("Unmute").click();
  await soon(shown).toBe(countIn(LATER, "\n"));
});

test("any record's menu leads to those like it, or mutes them", async () => {
  await row("Waited").getByText("Waited").click({ button: "right" });
  await item("Only Records Like This").click();
  await soon(shown).toBe(countIn(LATER, "Waited"));
  await button("Remove All Filters").click();
  await row("Waited").getByText("Waited").click({ button: "right" });
  await item("Mute Records Like This").click();
  await soon(shown).toBe(countIn(LATER, "\n") - countIn(LATER, "Waited"));
});

test("Compare Logs lists the changes, and what is gone leads to the earlier log and back", async () => {
  await button("Close Analysis").click();
  await editor.command("Logwright: Compare Logs");
  await editor.page.getByPlaceholder("The earlier log").waitFor();
  await editor.choose("earlier.log");
  await editor.page.getByPlaceholder("The later log").waitFor();
  await editor.choose("later.log");
  const changes = [
    `new, ERROR, Query {} was given up, SQLTimeoutException, 0 to ${countIn(LATER, "given up")}`,
    `more, WARN, Waited {} ms for a connection, 6 to ${countIn(LATER, "Waited")}`,
    "gone, DEBUG, Evicted {} entries from the cache, 180 to 0",
  ];
  await soon(entries).toEqual(changes);
  await entry("gone").click();
  await row("Evicted").waitFor();
  await soon(shown).toBe(180);
  await button("Back to the changes in later.log").click();
  await soon(entries).toEqual(changes);
});

test("follows a growing log, and leaves the focus where it is", async () => {
  await tab("Templates").click();
  await entry(/^Request \{\} answered, 900 records/).waitFor();
  const filter = panel().getByRole("textbox", { name: "Filter" });
  await filter.click();
  fs.appendFileSync(path.join(editor.folder, "later.log"), LATER);
  await entry(/^Request \{\} answered, 1,800 records/).waitFor();
  expect(await filter.evaluate((box) => box === box.ownerDocument.activeElement)).toBe(true);
});

test("long work shows its progress, and can be cancelled and started again", async () => {
  fs.writeFileSync(path.join(editor.folder, "big.log"), LATER.repeat(700));
  await button("Close Analysis").click();
  await openLog(editor, "big.log");
  await button("Analyze the Log").click();
  await tab("Templates").click();
  const answer = panel().getByRole("tabpanel");
  await answer.getByRole("button", { name: "Cancel" }).click();
  await answer.getByText("Cancelled.").waitFor();
  await button("Start Again").click();
  await entry(/^Request \{\} answered, 630,000 records/).waitFor({ timeout: 90_000 });
});

test("a cancelled export leaves no file", async () => {
  const before = fs.readdirSync(editor.folder);
  await button("Export").click();
  await editor.choose("JSON Lines");
  await editor.page.locator(".quick-input-list").getByText("src", { exact: true }).waitFor();
  await editor.page.keyboard.press("Enter");
  await editor.page.locator(".notification-toast").getByRole("button", { name: "Cancel" }).click();
  await editor.page.getByText("The export was cancelled, and no file was written.").first().waitFor();
  expect(fs.readdirSync(editor.folder)).toEqual(before);
});
