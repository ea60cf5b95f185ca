import { afterAll, beforeAll, expect, test } from "vitest";
import { isRunning } from "../support/process.js";
import { type Editor, launch } from "./support/editor.js";
import { processesOf } from "./support/processes.js";

const PROGRAM = `sleep 602 &
while read -r order; do echo "12:00:00.000 INFO  [main] com.example.shop.OrderService - Order $order received from ada"; done`;
const SERVER = /dist\/server\.cjs/;

let editor: Editor;
beforeAll(async () => {
  editor = await launch({ files: { "orders.sh": PROGRAM } });
});
afterAll(() => editor?.close());

const soon = <T>(read: () => T) => expect.poll(read, { timeout: 60_000 });
const lenses = () => editor.page.locator(".codelens-decoration").allInnerTexts();
/** The program, its child, and the shell that ends them if the extension host cannot. */
const programTree = () => processesOf(editor, /^sh orders\.sh|^sleep 602|while read -r line/);

async function runProgram() {
  await editor.run("sh orders.sh");
  await soon(programTree).toHaveLength(3);
}

async function order(id: number) {
  await editor.page.locator(".terminal-wrapper.active .xterm-screen").click({ position: { x: 5, y: 5 } });
  await editor.page.keyboard.type(`${id}\n`);
  await soon(editor.terminalText).toContain(`Order ${id} received`);
}

test("a killed server loses no count, and lines from while it was down are counted", async () => {
  await runProgram();
  await order(1);
  await editor.open("OrderService.java");
  await soon(lenses).toEqual(["1 log line"]);
  const [killed] = processesOf(editor, SERVER);
  process.kill(killed, "SIGKILL");
  await order(2);
  await soon(() => processesOf(editor, SERVER).filter((pid) => pid !== killed)).toHaveLength(1);
  await editor.command("View: Close All Editors");
  await editor.open("OrderService.java");
  await soon(lenses).toEqual(["2 log lines"]);
});

test("a killed program leaves no process, and its lines stay and lead to their statement", async () => {
  const tree = programTree();
  process.kill(processesOf(editor, /^sh orders\.sh/)[0], "SIGKILL");
  await soon(() => tree.filter(isRunning)).toEqual([]);
  await soon(editor.terminalText).toMatch(/Order 1 received[^]*Order 2 received[^]*Exited with code 137/);
  await editor.clickLens("2 log lines");
  const rows = editor.webview().getByRole("listbox").getByRole("option");
  await soon(() => rows.count()).toBe(2);
  await editor.open("Shop.java");
  await rows.last().dblclick();
  await soon(editor.activeTab).toBe("OrderService.java");
});

test.each([
  ["closing the window", () => editor.command("Developer: Reload Window")],
  ["killing the extension host", () => process.kill(processesOf(editor, /--type=extensionHost/)[0], "SIGKILL")],
])("%s leaves neither the server nor the program", async (_, end) => {
  await runProgram();
  await soon(() => processesOf(editor, SERVER)).toHaveLength(1);
  const started = [...programTree(), ...processesOf(editor, SERVER)];
  await end();
  await soon(() => started.filter(isRunning)).toEqual([]);
});
