import type { Locator } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { isRunning } from "../support/process.js";
import { type Editor, launch } from "./support/editor.js";
import { processesOf } from "./support/processes.js";

const VIEWPORT = { width: 1400, height: 1000 };
const task = (label, fields) => ({ label, type: "logwright", problemMatcher: [], ...fields });
const TASKS = [
  task("Variables", {
    command: "echo $PLACE in $(basename $PWD); exit 3",
    cwd: "src",
    env: { PLACE: "${workspaceFolderBasename}" },
  }),
  task("Never", { command: "echo wrongly started", dependsOn: "Variables" }),
  task("Counter", { command: "sh", args: ["run.sh", "--interactive"], presentation: { focus: true } }),
  task("Pipes", { command: "tty; printf '\\304\\340\\n'", tty: false, encoding: "windows-1251" }),
  task("Missing", { command: "logwright-missing", args: ["x"] }),
  task("Malformed", { command: "echo", args: "x" }),
];

let editor: Editor;
beforeAll(async () => {
  editor = await launch({
    viewport: VIEWPORT,
    settings: { "workbench.panel.opensMaximized": "always" },
    files: {
      ".vscode/tasks.json": JSON.stringify({ version: "2.0.0", tasks: TASKS }),
      // Same name as a file in the stack trace, another package.
      "a/com/example/bank/PaymentGateway.java": `package com.example.bank;${"\n".repeat(40)}`,
    },
  });
});
afterEach(async () => {
  await editor.command("Terminal: Kill All Terminals");
  await editor.command("View: Close All Editors");
});
afterAll(() => editor?.close());

const terminal = () => expect.poll(editor.terminalText, { timeout: 20000 });
const keys = () => editor.page.keyboard;
const colourOf = (text: Locator) => text.first().evaluate((element) => getComputedStyle(element).color);

async function runTask(label: string) {
  await editor.command("Tasks: Run Task");
  await editor.choose(label);
}

/** Links are found while the pointer moves, so it moves until one is underlined. */
async function followLink(text: Locator, underlined: Locator) {
  const box = (await text.first().boundingBox())!;
  let step = 0;
  await keys().down("Control");
  await expect
    .poll(async () => {
      await editor.page.mouse.move(box.x + box.width - 30 - (step++ % 2) * 10, box.y + box.height / 2);
      return underlined.count();
    })
    .toBeGreaterThan(0);
  await editor.page.mouse.down();
  await editor.page.mouse.up();
  await keys().up("Control");
}

async function expectGatewayAt(line: number) {
  await expect.poll(editor.activeTab).toBe("PaymentGateway.java");
  await expect.poll(editor.editorText).toContain("void authorize(");
  await expect.poll(() => editor.page.locator(".statusbar").innerText()).toContain(`Ln ${line},`);
}

async function frameOf(method: string, text: () => Promise<string>) {
  const [, location, line] = new RegExp(`${method}\\((PaymentGateway.java:(\\d+))`).exec(await text())!;
  return { location, line: Number(line) };
}

test("the terminal shows logback's output aligned and coloured, and a frame opens its file", async () => {
  await editor.run("sh run.sh");
  await terminal().toContain("Exited with code 0");
  const text = await editor.terminalText();
  expect(text).toMatch(/^Example Shop 1\.0$/m);
  expect(text).toMatch(/^[\d:.]{12} INFO {2}\[checkout-1\] +\S*OrderService +- Order 1003 received from zoë$/m);
  const records = text.split("\n").filter((line) => /^\d\d:/.test(line));
  expect(new Set(records.map((line) => line.indexOf(" - "))).size).toBe(1);

  const colour = (word) => colourOf(editor.terminalRows.getByText(word, { exact: true }));
  const levels = await Promise.all(["DEBUG", "INFO", "WARN", "ERROR"].map(colour));
  expect(new Set(levels).size).toBe(4);
  expect(await colour("open"), "the program's own green").toBe(await colour("INFO"));

  const { location, line } = await frameOf("authorize", editor.terminalText);
  await followLink(editor.terminalRows.getByText(location), editor.page.locator(".xterm-cursor-pointer"));
  await expectGatewayAt(line);
});

test("the Output channel shows it without escapes, coloured in every theme, and a frame opens its file", async () => {
  await editor.run("sh run.sh");
  await terminal().toContain("Exited with code 0");
  await editor.command("Logwright: Show Output");
  await expect.poll(editor.outputText).toContain("Exited with code 0");
  expect(await editor.outputText()).toMatch(
    /^[\d:.]{12} INFO {2}\[main\] +com\.example\.shop\.Shop +- The shop is open$/m,
  );

  const lines = editor.page.locator(".output-view .view-line");
  const words = [/^DEBUG\s*$/, /^INFO\s*$/, /^WARN\s*$/, /^ERROR\s*$/, /^Example\sShop/];
  for (const theme of ["light", "high-contrast", "high-contrast-light", "dark"] as const) {
    await editor.setTheme(theme);
    const colours = async () => new Set(await Promise.all(words.map((word) => colourOf(lines.getByText(word)))));
    await expect.poll(async () => (await colours()).size, { message: theme }).toBe(words.length);
    // High Contrast's own colour for warnings is a dark green: the manifest overrides it.
    const [red, green, blue] = (await colourOf(lines.getByText("WARN"))).match(/\d+/g)!.map(Number);
    expect(red > green && green > blue, `WARN is amber in ${theme}`).toBe(true);
  }

  const { location, line } = await frameOf("authorize", editor.outputText);
  await followLink(lines.getByText(location), editor.page.locator(".detected-link-active"));
  await expectGatewayAt(line);
});

test("typing reaches a task's program, the layout follows the width, and Ctrl+D ends the input", async () => {
  await runTask("Counter");
  await terminal().toContain("Type an item");
  await keys().type("mugs");
  await keys().press("Backspace");
  await keys().press("Enter");
  await terminal().toMatch(/^mug\n.*OrderService +- Order 2001 received from counter$/m);

  const rowWidth = async () => (await editor.terminalRows.first().boundingBox())!.width;
  await editor.page.setViewportSize({ ...VIEWPORT, width: 850 });
  await expect.poll(rowWidth).toBeLessThan(600);
  // The extension hears of the new width later than the page shows it, and nothing tells when.
  const orderAgain = async () => (await keys().type("mug\n"), editor.terminalText());
  await expect.poll(orderAgain, { interval: 1000 }).toMatch(/^[\d:.]{12} INFO {2}Order \d+ received from counter$/m);
  await editor.page.setViewportSize(VIEWPORT);

  await keys().press("Control+D");
  await terminal().toMatch(/Closing with \d+ orders paid\nExited with code 0/);
});

test.each([
  [
    "Ctrl+C",
    () =>
      keys()
        .press("Control+C")
        .then(() => terminal().toContain("Exited with code 130")),
  ],
  ["closing the terminal", () => editor.command("Terminal: Kill the Active Terminal Instance")],
])("%s stops the whole process tree", async (_, stop) => {
  await editor.run("sh run.sh --interactive >&2 | sleep 601");
  await terminal().toContain("Type an item");
  const tree = processesOf(editor, /^sleep 601|shop\.Shop/);
  expect(tree).toHaveLength(2);
  await stop();
  await expect.poll(() => tree.filter(isRunning)).toEqual([]);
});

test("Ctrl+C gets through a flood of output", async () => {
  await editor.run(
    "yes '10:00:00.000 [main] INFO  shop.Flood - again' | cat -n | sed 's/ *\\([0-9]*\\).\\(.*\\)/\\2 \\1/'",
  );
  await terminal().toMatch(/again \d{6}/);
  await keys().press("Control+C");
  await terminal().toContain("Exited with code 130");
});

test("the last commands are offered again", async () => {
  await editor.run("echo once >> runs; wc -l runs");
  await terminal().toMatch(/1 runs\nExited/);
  await editor.command("Logwright: Run Command");
  await editor.page.locator(".quick-input-list .monaco-list-row.focused").waitFor();
  await keys().press("Enter");
  await terminal().toMatch(/2 runs\nExited/);
});

test("a task has its variables, folder and environment, and its failure stops what depends on it", async () => {
  await runTask("Never");
  await terminal().toMatch(/^shop in src\nExited with code 3$/m);
  await terminal().toContain("Terminal will be reused");
  expect(await editor.terminalText()).not.toContain("wrongly started");
});

test.each([
  ["Missing", "Failed: cannot run logwright-missing: command not found"],
  ["Malformed", 'Failed: "args" must be a list of strings'],
])("the task %s gets one line naming the cause", async (label, message) => {
  await runTask(label);
  await terminal().toContain(message);
});

test("the program has a terminal of the panel's size, and a password is not shown", async () => {
  await editor.run(
    `tty; stty size; echo "[$ELECTRON_RUN_AS_NODE]"; bash -c 'read -sp "Password: " p; echo; echo \${#p} long'`,
  );
  await terminal().toMatch(/^\/dev\/pts\/\d+\n\d\d 1\d\d\n\[\]\nPassword:/m);
  expect(processesOf(editor, /^script /), "the editor's own node-pty serves").toEqual([]);
  await keys().type("hunter2\n");
  await terminal().toMatch(/Password: *\n7 long\nExited with code 0/);
  expect(await editor.terminalText()).not.toContain("hunter2");
});

test("a full-screen program has the screen and the keys, and leaves nothing in the log", async () => {
  await editor.run("echo before; nvim --clean -n run.sh; echo after");
  await terminal().toMatch(/^#!.*sh$/m);
  await keys().type(":q\n");
  await terminal().toMatch(/^before\nafter\nExited with code 0/m);
  await editor.command("Logwright: Show Output");
  await expect.poll(editor.outputText).toMatch(/before\nafter\n.*Exited with code 0/);
});

test('a task with "tty": false has pipes, in the encoding that it names', async () => {
  await runTask("Pipes");
  await terminal().toMatch(/^not a tty\nДа\nExited/m);
});
