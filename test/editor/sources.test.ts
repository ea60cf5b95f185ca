import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { installCodeServer } from "../../scripts/lib/code-server-install.mjs";
import { type Editor, launch } from "./support/editor.js";
import { openLog } from "./support/panel.js";

const record = (second, level, message) => `10:00:0${second}.000 [main] ${level.padEnd(5)} shop.Cart - ${message}\n`;
const debugged = (name, fields) => ({
  name,
  type: "node",
  request: "launch",
  program: "${workspaceFolder}/app.cjs",
  runtimeExecutable: process.execPath,
  ...fields,
});
const LAUNCHES = [
  debugged("In the console", { outputCapture: "std" }),
  debugged("In a terminal", { console: "integratedTerminal" }),
];
/** No inference could tell that the logger comes last, and the thread first. */
const OWN_PATTERN = "%thread~%msg~%level~%logger%n";

/** VS Code loses the output of a command that is over before the extension host has heard of its start. */
const START = "sleep 1";
const SHELL_SCRIPT = "lib/vscode/out/vs/workbench/contrib/terminal/common/scripts/shellIntegration-bash.sh";

let editor: Editor;
beforeAll(async () => {
  editor = await launch({
    viewport: { width: 1700, height: 900 },
    settings: { "files.simpleDialog.enable": true, "debug.openDebug": "neverOpen", "explorer.autoReveal": false },
    files: {
      ".vscode/launch.json": JSON.stringify({ version: "0.2.0", configurations: LAUNCHES }),
      // A history would be written while the folder is being removed.
      // In a remote window, as this is, a debugger's terminal has shell integration only if it is installed by hand.
      "../.bashrc": `unset HISTFILE; [ -n "$VSCODE_INJECTION$VSCODE_SHELL_INTEGRATION" ] || . "${path.join(installCodeServer().entry, "../../..", SHELL_SCRIPT)}"`,
      "app.cjs": `process.stdout.write(${JSON.stringify(record(1, "WARN", "debugged"))}); setTimeout(() => {}, 500);`,
      "service.sh": `${START}; echo Building; printf '${record(1, "INFO", "\\033[32mstarted\\033[0m")}'; exit 4`,
      "application.yml": `logging.pattern.console: "${OWN_PATTERN}"`,
      "own.log": "worker~stock is low~WARN~shop.Stock\n",
      "rotated.log": record(1, "INFO", "before"),
      "a.log": record(1, "INFO", "first") + record(3, "ERROR", "third"),
      "b.log": record(2, "WARN", "second"),
      "cyrillic.log": Buffer.from(record(1, "INFO", "\xe4\xe0"), "latin1"),
    },
  });
  // A context menu lists only what is registered when it opens.
  await editor.command("Logwright: Show Output");
  await editor.page.locator(".notification-list-item-message", { hasText: "There is no log yet" }).waitFor();
});
afterEach(async () => {
  await editor.page.keyboard.press("Escape");
  await editor.command("Terminal: Kill All Terminals");
});
afterAll(() => editor?.close());

const output = () => expect.poll(editor.outputText, { timeout: 30_000 });
const terminal = () => expect.poll(editor.terminalText, { timeout: 30_000 });
const inFolder = (name) => path.join(editor.folder, name);
const listed = () => expect.poll(offered, { timeout: 30_000 });
const panel = () => expect.poll(() => editor.webview().locator("body").innerText(), { timeout: 30_000 });

/** The names that a command offers, the newest first. It leaves the list open. */
async function offered(command = "Logwright: Show Log in Output"): Promise<string[]> {
  await editor.command(command);
  await editor.page.getByPlaceholder("Which log?").waitFor();
  const labels = editor.page.locator(".quick-input-list .quick-input-list-row:first-child .label-name");
  await labels.first().waitFor();
  return labels.allInnerTexts();
}

async function show(name: string, where: "Output" | "Terminal" = "Output") {
  await expect.poll(() => offered(`Logwright: Show Log in ${where}`), { timeout: 30_000 }).toContain(name);
  await editor.choose(name);
}

async function openFromExplorer(...names: string[]) {
  const row = (name) => editor.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  for (const name of names) await row(name).click({ modifiers: ["Control"] });
  await row(names[0]).click({ button: "right" });
  await editor.page.getByRole("menuitem", { name: "Open Log File" }).click({ delay: 200 });
}

async function openShell() {
  await editor.command("Terminal: Create New Terminal");
  await editor.page.locator(".terminal-wrapper.active .terminal-command-decoration").first().waitFor();
}

let configurations = 0;

/** Edits the workspace's settings. They apply some time after the file is saved, which the window's title shows. */
async function configure(wanted: object) {
  const title = `settings ${++configurations}`;
  const settings = { ...wanted, "window.title": title };
  await editor.command("Preferences: Open Workspace Settings (JSON)");
  await expect.poll(editor.activeTab).toBe("settings.json");
  await editor.page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
  await editor.page.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify(settings));
  await editor.page.keyboard.press("Control+A");
  await editor.page.keyboard.press("Control+V");
  await expect.poll(editor.editorText).toBe(JSON.stringify(settings));
  await editor.page.keyboard.press("Control+S");
  await editor.page.locator(".tab.dirty").waitFor({ state: "hidden" });
  await expect.poll(() => editor.page.title()).toContain(title);
}

test("files chosen in the Explorer are merged by time", async () => {
  await openFromExplorer("a.log", "b.log");
  await panel().toMatch(/first.*second.*third/s);
  await editor.command("Logwright: Show Log in Output");
  await output().toMatch(/^a\.log \| .* first\nb\.log \| .* second\na\.log \| .* third$/m);
});

test("a file is followed across its rotation", async () => {
  await openLog(editor, "rotated.log");
  await panel().toContain("before");
  await show("rotated.log");
  await output().toContain("before");
  fs.appendFileSync(inFolder("rotated.log"), record(2, "INFO", "last words"));
  fs.renameSync(inFolder("rotated.log"), inFolder("rotated.log.1"));
  fs.writeFileSync(inFolder("rotated.log"), record(3, "INFO", "after"));
  await output().toMatch(/^> .*\n.*before\n.*last words\n.*after$/);
});

test("a log is read with the workspace's own pattern, in a file and from a command", async () => {
  const laidOut = /^WARN {2}\[worker\] +shop\.Stock +- stock is low$/m;
  await openLog(editor, "own.log");
  await panel().toContain("stock is low");
  await show("own.log");
  await output().toMatch(laidOut);
  await editor.run("cat own.log");
  await terminal().toMatch(laidOut);
});

test("a file is reopened in another encoding, in its own place", async () => {
  await openLog(editor, "cyrillic.log");
  await panel().toContain("shop.Cart");
  await offered("Logwright: Reopen Log with Encoding");
  await editor.choose("cyrillic.log");
  await editor.choose("windows-1251");
  await panel().toContain("да");
  expect((await offered()).filter((name) => name === "cyrillic.log")).toHaveLength(1);
  await editor.page.keyboard.press("Escape");
});

test("a shell's command is listed once it logs, without taking the focus, and its next run replaces it", async () => {
  await openShell();
  await editor.page.keyboard.type(`${START}; echo INFO only\n`);
  await terminal().toMatch(/^INFO only\n.*[$#]$/m);
  await editor.page.keyboard.type("sh service.sh\n");
  await terminal().toContain("started");
  await listed().toContain("sh service.sh");
  await editor.page.keyboard.press("Escape");
  await editor.page.keyboard.type("sed s/Building/Again/ service.sh > next; mv next service.sh\n");
  await terminal().toMatch(/next service.sh\n.*[$#]$/);
  await editor.page.keyboard.type("sh service.sh\n");
  await terminal().toMatch(/^Again$/m);
  await show("sh service.sh");
  await output().toMatch(/^> sh service.sh\nAgain\n10:00:01.000 INFO .* - started\nExited with code 4$/);
  expect((await offered()).filter((name) => /^sh service|INFO only/.test(name))).toEqual(["sh service.sh"]);
  await editor.page.keyboard.press("Escape");
});

test.each(LAUNCHES)("the program of the debug session $name is listed", async ({ name }) => {
  await editor.command("Debug: Select and Start Debugging");
  await editor.choose(name);
  await show(name);
  await output().toMatch(
    /^10:00:01.000 WARN {2}\[main\] +shop\.Cart +- debugged\n(?:.*\n)*(?:Ended|Exited with code 0)$/m,
  );
});

test("a setting stops terminals from being read", async () => {
  await configure({ "logwright.captureTerminals": false });
  await openShell();
  await editor.page.keyboard.type(`${START}; cat a.log\n`);
  await terminal().toMatch(/third\n.*[$#]$/);
  await configure({});
  await editor.command("Terminal: Focus Terminal");
  await editor.page.locator(".terminal-wrapper.active .xterm.focus").waitFor();
  await editor.page.keyboard.type(`${START}; cat b.log\n`);
  await terminal().toContain("second");
  await listed().toContain(`${START}; cat b.log`);
  expect(await offered()).not.toContain(`${START}; cat a.log`);
  await editor.page.keyboard.press("Escape");
});

test("a program keeps as many records as the setting says", async () => {
  await configure({ "logwright.maxRecords": 100, "logwright.layout": "%msg" });
  await openShell();
  await editor.page.keyboard.type(`${START}; seq -f '10:00:00.000 [main] INFO  a.B - n%g' 5000\n`);
  await terminal().toContain("n5000");
  await expect.poll(async () => (await offered("Logwright: Show Log in Terminal"))[0]).toMatch(/; seq/);
  await editor.page.keyboard.press("Enter");
  await terminal().toMatch(/^n5000\nExited with code 0$/m);
  await editor.command("Terminal: Scroll to Top");
  await terminal().toMatch(/^… 4,9\d\d records skipped \(limit: 100 records\)$/m);
});

test.each([
  ["simple", /^\[main\] WARN shop\.Cart - second$/m],
  ["pretty", /^⚠ warning +\[Cart\] second$/m],
  ["tty", /^\[🔶 *WARN \] Cart +second +\(main\) +10:00:02.000$/m],
  ["json", /^\{"time":"10:00:02.000","level":"WARN","logger":"shop.Cart","thread":"main","message":"second"\}$/m],
  ["<%level> %logger{0}: %msg", /^<WARN> Cart: second$/m],
  ["unheard of", /^10:00:02.000 WARN {2}\[main\] +shop\.Cart +- second$/m],
])("the Output channel and the terminal show the layout %s", async (layout, line) => {
  await configure({ "logwright.layout": layout });
  await openLog(editor, "b.log");
  await panel().toContain("second");
  await show("b.log");
  await output().toMatch(line);
  await show("b.log", "Terminal");
  await terminal().toMatch(line);
  const complaints = (await editor.notifications()).filter((text) => text.includes("logwright.layout is ignored"));
  expect(complaints.length > 0).toBe(layout === "unheard of");
});
