// A real OpenSearch, behind a proxy that has a private certificate and asks for a password.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { addDocuments, clusterUrl, loadIndex } from "../support/cluster.js";
import { tempFolder } from "../support/files.js";
import { forward, sendJson, serve } from "../support/http.js";
import { orderRecord, orderRecords } from "../support/orders.js";
import { launch } from "./support/editor.js";

const NAME = "editor-orders";
const AUTHORIZATION = `Basic ${btoa("reader:right")}`;
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000 });

async function guardedCluster() {
  const cwd = tempFolder();
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=logs -keyout key -out ca.pem -addext subjectAltName=IP:127.0.0.1`;
  execFileSync("openssl", args.split(" "), { cwd, stdio: "pipe" });
  const [key, cert] = ["key", "ca.pem"].map((name) => fs.readFileSync(path.join(cwd, name), "utf8"));
  const proxy = await serve(
    (response, request) =>
      request.authorization === AUTHORIZATION ? forward(clusterUrl(), response, request) : sendJson(response, 401, {}),
    { key, cert },
  );
  return { ...proxy, authority: path.join(cwd, "ca.pem") };
}

test("goes from a record of an index to its call, and back", async () => {
  await loadIndex(NAME, orderRecords());
  const { url, seen, authority } = await guardedCluster();
  const editor = await launch({ viewport: { width: 1400, height: 900 } });
  onTestFinished(editor.close);
  const { page } = editor;
  const panel = () => editor.webview();
  const button = (name: string) => panel().getByRole("button", { name });
  const row = (text: string) => panel().locator(".row", { hasText: text });
  const count = () => panel().getByRole("status").innerText();
  const bar = () => panel().locator(".index-bar").innerText();
  async function fillIn(placeholder: string, text: string) {
    await page.getByPlaceholder(placeholder, { exact: true }).waitFor();
    await editor.answer(text);
  }
  async function signIn(title: string, password: string) {
    await page.getByText(`${url} ${title}`).waitFor();
    await editor.choose("User name and password");
    await fillIn("User name", "reader");
    await fillIn("Password", password);
  }

  await editor.command("Logwright: Connect to Log Index");
  await fillIn("https://HOST:9200/logs-*", `${url}/${NAME}`);
  await page.getByRole("button", { name: "Choose Certificate Authority" }).click();
  expect(seen).toEqual([]);
  await page.locator(".quick-input-list").getByText("..", { exact: true }).waitFor();
  await page.locator(".quick-input-box input").fill(authority);
  await page.locator(".quick-input-list").getByText("ca.pem", { exact: true }).waitFor();
  await page.keyboard.press("Enter");
  await signIn("asks for credentials", "wrong");
  await signIn("refused the credentials", "right");

  await soon(count).toBe("1,400 records");
  await soon(bar).toMatch(/Since \d{4}-.*Only the newest 500 are fetched/s);
  await button("Error: 35").waitFor();
  await row("Order 699 received").locator(".parameter").first().waitFor();
  await row("Order 699 received").dblclick();
  await soon(editor.activeTab).toBe("OrderService.java");
  await soon(() => page.locator('[id="status.editor.selection"]').innerText()).toContain("Ln 16,");

  await editor.command("Logwright: Show in Production");
  await soon(count).toBe("700 of 1,400 records");
  await button("Remove filter: statement Order {} received from {}").waitFor();
  await button("Fetch More").click();
  await soon(bar).not.toContain("Only the newest");
  await button("Change Range").click();
  await editor.choose("Last 24 hours");
  await soon(count).toBe("701 of 1,401 records");
  await addDocuments(NAME, [orderRecord(Date.now(), "INFO", "Order 700 received from live")]);
  await row("Order 700 received").waitFor();
  await soon(count).toBe("702 of 1,402 records");

  // A new window contacts nothing by itself, and asks for nothing again.
  await Promise.all([page.waitForEvent("load"), editor.command("Developer: Reload Window")]);
  await button("Open Log File").waitFor();
  const requests = seen.length;
  await editor.open("OrderService.java", 28, 12);
  await editor.command("Logwright: Show in Production");
  await page.getByPlaceholder("Which index?").waitFor();
  expect(seen.length).toBe(requests);
  await editor.choose(`${url}/${NAME}`);
  await soon(count).toBe("665 of 1,401 records");

  await editor.command("Logwright: Forget Log Index");
  await editor.choose(url);
  await button("Open Log File").waitFor();
  await editor.command("Logwright: Connect to Log Index");
  await fillIn("https://HOST:9200/logs-*", `${url}/${NAME}`);
  await page.getByRole("button", { name: "Choose Certificate Authority" }).waitFor();
}, 300_000);
