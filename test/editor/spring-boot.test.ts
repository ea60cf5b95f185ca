// A day with the real Spring Boot example, by clicks alone.
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Editor, launch } from "./support/editor.js";
import { serviceFiles } from "./support/service.js";

const CONTROLLER = "com.example.rooms.RoomController";
const COMMAND = "cd service && mvn spring-boot:run";
/** Actuator gets a port and a path of its own, which only the log can tell. */
const PORTS = [
  "server.port=0",
  "management.server.port=0",
  "management.server.address=127.0.0.1",
  "management.endpoints.web.base-path=/ops",
];

let editor: Editor;
let callLine: number;
let bookingLine: number;

beforeAll(async () => {
  const files = serviceFiles(PORTS);
  const lineOf = (logger: string, call: RegExp): number =>
    String(files[`service/src/main/java/${logger.replaceAll(".", "/")}.java`])
      .split("\n")
      .findIndex((line) => call.test(line)) + 1;
  callLine = lineOf(CONTROLLER, /log\.debug/);
  bookingLine = lineOf("com.example.rooms.BookingService", /^ {8}log\.\w+\("/);
  // The banner and the start-up lines must fit in the terminal together.
  const settings = { "terminal.integrated.fontSize": 10 };
  editor = await launch({ viewport: { width: 1500, height: 1400 }, files, settings });
}, 900_000);
afterAll(() => editor?.close());

const panel = () => editor.webview();
const showPanel = () => editor.command("Logwright: Focus on Logwright View");
const changedLevels = () => editor.page.locator('.statusbar-item[id$="changedLevels"]');
const hover = () => editor.page.locator(".monaco-hover:visible");

async function hoverOnCall(): Promise<void> {
  await editor.open("RoomController.java", callLine, 15);
  await editor.command("Show or Focus Hover");
}

test("run it, turn a silent call on, see its line, go back to the call", { timeout: 240_000, retry: 0 }, async () => {
  await editor.open("RoomsApplication.java");
  await editor.page.locator(".codelens-decoration", { hasText: `Run with Logwright: ${COMMAND}` }).waitFor();
  await showPanel();
  await panel().getByText(COMMAND).waitFor();
  await panel().getByRole("button", { name: "Run rooms" }).click();

  // A terminal wraps its lines.
  const screen = async () => (await editor.terminalText()).replace(/\s/g, "");
  await expect.poll(screen, { timeout: 150_000 }).toContain("StartedRoomsApplication");
  // Boot colours its banner only on a terminal.
  const banner = editor.terminalRows.locator("span", { hasText: ":: Spring Boot ::" });
  expect(await banner.getAttribute("class")).toContain("xterm-fg-2");
  const [port, opsPort] = Array.from((await screen()).matchAll(/startedonport(\d+)/g), ([, number]) => number);
  const get = async (url: string) => (await fetch(url)).json();
  const askForRooms = () => get(`http://127.0.0.1:${port}/rooms`);
  const configured = async (logger: string) =>
    ((await get(`http://127.0.0.1:${opsPort}/ops/loggers/${logger}`)) as { configuredLevel?: string })
      .configuredLevel ?? null;
  await askForRooms();

  await hoverOnCall();
  const turnOn = hover().getByRole("link", { name: "Turn on DEBUG live in rooms" });
  await hover().getByText("DEBUG is off").waitFor();
  await turnOn.waitFor();
  expect(await configured(CONTROLLER)).toBeNull();
  expect(await screen()).not.toContain("roomsarefree");
  await turnOn.click();
  await expect.poll(() => configured(CONTROLLER)).toBe("DEBUG");
  await expect.poll(() => changedLevels().innerText()).toContain("RoomController: DEBUG");
  await askForRooms();
  await expect.poll(screen).toContain("3roomsarefree:[attic,cellar,garden]");

  await editor.open("Booking.java");
  await showPanel();
  const record = panel().locator(".row", { hasText: "3 rooms are free" });
  await record.getByText("rooms are free").dblclick();
  await expect.poll(editor.activeTab).toBe("RoomController.java");
  await expect
    .poll(() => editor.page.locator('[id="status.editor.selection"]').innerText())
    .toContain(`Ln ${callLine},`);
  await editor.command("Show or Focus Hover");
  await hover().getByText("Going by your files, DEBUG is off").waitFor();
  await hover().getByText("Right now, its logger is set live to DEBUG in rooms.").waitFor();
  await editor.page.keyboard.press("Escape");

  // The log abbreviates this logger's package.
  const resolver = "org.springframework.boot.actuate.endpoint.web.EndpointLinksResolver";
  await panel().locator(".row", { hasText: "Exposing" }).getByText("Exposing").click({ button: "right" });
  await panel().getByRole("menuitem", { name: "Set Its Logger's Level…" }).click();
  await editor.page.locator(".quick-input-title", { hasText: `Level of ${resolver}` }).waitFor();
  await editor.choose("WARN");
  await expect.poll(() => configured(resolver)).toBe("WARN");

  await panel().getByRole("button", { name: "Filter by Logger" }).click();
  const branch = panel().getByRole("treeitem", { name: /^com\.example\.rooms,/ });
  await branch.hover();
  await branch.locator(".set-level").click();
  await editor.choose("TRACE");
  await expect.poll(() => configured("com.example.rooms")).toBe("TRACE");

  await editor.open("BookingService.java", bookingLine, 15);
  await editor.command("Show or Focus Hover");
  await hover().getByText("Right now, com.example.rooms is set live to TRACE in rooms.").waitFor();
  await editor.page.keyboard.press("Escape");

  await changedLevels().getByText("3 log levels changed").click();
  await editor.page.getByText("All of Them").click();
  await changedLevels().waitFor({ state: "hidden" });
  expect(await Promise.all([CONTROLLER, resolver, "com.example.rooms"].map(configured))).toEqual([null, null, null]);

  await editor.open("RoomController.java", callLine, 15);
  await editor.command("Quick Fix...");
  const action = editor.page.locator(".action-widget").getByText("Turn on DEBUG live in rooms");
  await action.hover({ force: true });
  await editor.page.keyboard.press("Enter");
  await expect.poll(() => configured(CONTROLLER)).toBe("DEBUG");

  // What was changed goes with the program.
  await editor.open("RoomsApplication.java");
  await editor.clickLens("Run with Logwright");
  await editor.page.getByRole("button", { name: "Restart" }).click();
  await changedLevels().waitFor({ state: "hidden" });
  await expect.poll(screen).toMatch(/^>cdservice/);
  await editor.command("Terminal: Kill All Terminals");
});

test("a log from elsewhere leads to no port here, and an endpoint that is off is explained", async () => {
  const asked: unknown[] = [];
  const server = createServer(({ url }, response) => void (asked.push(url), response.writeHead(404).end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  const head = "2025-03-01T09:00:00.120Z  INFO 1 --- [main] o.s.boot.tomcat.TomcatWebServer :";
  fs.writeFileSync(path.join(editor.folder, "pod.txt"), `${head} Tomcat started on port ${port} (http)\n`);
  await editor.run("tail -f pod.txt");
  await expect.poll(editor.terminalText).toContain("Tomcat started");

  await showPanel();
  await panel().getByRole("combobox").first().selectOption({ label: "tail -f pod.txt" });
  await panel().getByText(`port ${port}`).click({ button: "right" });
  await panel().getByRole("menuitem", { name: "Set Its Logger's Level…" }).click();
  await editor.page.getByText("This log's program is not seen listening here.").waitFor();
  expect(asked).toEqual([]);
  await editor.answer(String(port));
  await expect.poll(async () => (await editor.notifications()).join()).toContain("exposure.include");
  expect(asked).toEqual(["/actuator/loggers"]);
});
