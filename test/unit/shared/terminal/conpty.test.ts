// The streams follow the source of ConPTY 1.22. They were not recorded on Windows.
import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { createConsoleReader } from "../../../../shared/terminal/conpty/reader.js";
import { createKeyboard } from "../../../../shared/terminal/keyboard.js";
import { startInTerminal } from "../../../../shared/terminal/program.js";
import { createScreen } from "../../../../shared/terminal/screen.js";
import { tempFolder } from "../../../support/files.js";

const size = { columns: 20, rows: 4 };
const START = "\x1b[1t\x1b[c\x1b[?1004h\x1b[?9001h\x1b]0;C:\\Windows\\cmd.exe\x1b\\";
const to = (row: number, column: number): string => `\x1b[${row};${column}H`;
const fill = (row: number, cells: string): string => `\x1b7${to(row, 1)}\x1b[0m${cells.padEnd(20)}\x1b8`;

function listen() {
  const seen = { logged: "", shown: "", live: "", fullScreen: "", answers: "", unavailable: [] as string[] };
  const output = {
    lines(logged, shown) {
      seen.logged += logged;
      seen.shown += shown;
    },
    live: ({ before, after }) => (seen.live = `${before}|${after}`),
    fullScreen: (data) => (seen.fullScreen += data),
    answer: (keys) => (seen.answers += keys),
    unavailable: (reason) => seen.unavailable.push(reason),
  };
  return { seen, output };
}

/** A step is output, or keys in a list. */
function play(steps: (string | string[])[], cut = (text: string) => [text]) {
  const { seen, output } = listen();
  const reader = createConsoleReader(output, () => size);
  for (const step of [START, ...steps]) {
    if (Array.isArray(step)) reader.pressed(step.join(""));
    else for (const piece of cut(step)) reader.push(piece);
  }
  const { live } = seen;
  reader.end();
  return { ...seen, live };
}

const LONG = `INFO ${"x".repeat(55)}`;

it.each<[string, (string | string[])[], string, string?]>([
  ["long and blank lines", [`${LONG}\r\n\n\tat a  b\r\n${LONG}y`], `${LONG}\n\n\tat a  b\n${LONG}y\n`],
  ["a cleared screen", ["one\r\ntwo\r\n\x1b[H\x1b[2J\x1b[3Jthree\r\n"], "one\ntwo\nthree\n"],
  [
    "progress that console functions redraw, once the screen has scrolled",
    [`${LONG}\r\nb\r\n10%${to(4, 1)}20%${to(4, 1)}${fill(4, "20%")}${fill(4, "")}done\r\n`],
    `${LONG}\nb\ndone\n`,
  ],
  ["a log line that is given another colour", [`INFO a\r\nINFO b${fill(2, "INFO b")}\r\n`], "INFO a\nINFO b\n"],
  ["a log line that is written over", [`INFO a${to(1, 1)}INFO b\r\n`], "INFO a\nINFO b\n"],
  [
    "an answer that is corrected",
    [
      "Name: ",
      ["Ax"],
      `${to(1, 7)}Ax${to(1, 9)}`,
      ["\x7f"],
      `${to(1, 8)} ${to(1, 8)}`,
      ["da\r"],
      `${to(1, 8)}da${to(1, 10)}\r\nHi\r\n`,
    ],
    "Name: \nHi\n",
    "Name: Ada\nHi\n",
  ],
  [
    "an answer that wraps on the last row",
    [
      "\n\n\nName: ",
      ["a".repeat(14)],
      `${to(4, 7)}${"a".repeat(14)} \r${to(4, 1)}`,
      ["b\r"],
      `${to(4, 1)}b${to(4, 2)}\r\n`,
    ],
    "\n\n\nName: \n",
    `\n\n\nName: ${"a".repeat(14)}b\n`,
  ],
  [
    "an answer that is sent from its middle",
    ["Name: ", ["Ad\x1b[D"], `${to(1, 7)}Ad${to(1, 9)}${to(1, 8)}`, ["\r"], "\r\n"],
    "Name: \n",
    "Name: Ad\n",
  ],
  ["a password", ["Password: ", ["hunter2\r"], "\r\nok\r\n"], "Password: \nok\n"],
  [
    "typing between log lines",
    [["g"], `${to(1, 1)}g${to(1, 2)}INFO a\r\n`, ["o"], `${to(1, 2)}o${to(1, 3)}INFO `, ["\r"], "b\r\n\r\nINFO c\r\n"],
    "INFO a\nINFO b\nINFO c\n",
    "INFO a\nINFO b\ngo\nINFO c\n",
  ],
  [
    "pasted lines",
    [["a\rb\r"], `${to(1, 1)}a${to(1, 2)}\r\ngot a\r\n${to(3, 1)}b${to(3, 2)}\r\ngot b\r\n`],
    "got a\ngot b\n",
    "a\ngot a\nb\ngot b\n",
  ],
  ["the program's own text between moves", [["a"], `${to(1, 1)}ready${to(1, 6)}\r\n`], "ready\n"],
  [
    "a log line while a line is being typed",
    [["a"], `${to(1, 1)}a${to(1, 2)}\r\nINFO b\r\n${to(3, 1)}INFO c\r\n`],
    "\nINFO b\nINFO c\n",
  ],
])("reads %s, however the stream is cut", (_, steps, logged, shown = logged) => {
  expect(play(steps)).toMatchObject({ logged, shown });
  expect(play(steps, (text) => [...text])).toMatchObject({ logged, shown });
});

it("shows the line that the console edits, with its cursor", () => {
  expect(play([["abc"], `${to(1, 1)}abc${to(1, 4)}`, ["\x1b[D"], to(1, 3)])).toMatchObject({
    live: "ab|c",
    logged: "",
  });
});

it("answers ConPTY's questions, and passes a full screen on as it is", () => {
  const drawn = `\x1b[?1049h${to(4, 9)}a${to(1, 1)}\x1b[?1049l`;
  const seen = play([["a"], `one\r\ntw\x1b[c\x1b[6no\r\n${drawn}three\r\n`]);
  expect(seen).toMatchObject({ logged: "one\ntwo\nthree\n", answers: "\x1b[?1;2c\x1b[2;3R" });
  expect(seen.fullScreen).toContain(drawn);
});

const NODE_PTY = `exports.spawn = (...given) => {
  if (given[2].env.FAIL) throw new Error("Cannot launch conpty");
  const calls = [];
  const record = (name) => (...args) => calls.push([name, ...args].join(" "));
  const pty = { given, calls, pid: 0, _agent: {}, on() {}, write: record("write"), resize: record("resize"), kill: record("kill") };
  return (exports.last = Object.assign(pty, { onData: (f) => (pty.print = f), onExit: (f) => (pty.exit = f) }));
};`;

async function start(options) {
  const appRoot = tempFolder({ "node_modules/node-pty/index.js": NODE_PTY });
  const { seen, output } = listen();
  const program = await startInTerminal({ size, appRoot, platform: "win32", ...options }, output);
  return { program: program!, seen, pty: createRequire(`${appRoot}/`)("node-pty").last };
}

it("passes on keys, a new size and Ctrl+C, and waits for an exit code that comes after the output", async () => {
  const { program, seen, pty } = await start({ command: 'mvn "-Da=b c" & echo %X%', shell: true, env: { Path: "x" } });
  const [file, line, { env, ...settings }] = pty.given;
  expect([file, line]).toEqual(["cmd.exe", '/d /s /c "mvn "-Da=b c" & echo %X%"']);
  expect(settings).toMatchObject({ cols: 20, rows: 4, useConptyDll: true });
  expect(Object.entries(env).filter(([name]) => /^(path|electron_run_as_node)$/i.test(name))).toEqual([["Path", "x"]]);

  let drawn = "";
  const screen = createScreen(
    (data) => (drawn += data),
    () => size.columns,
  );
  const type = createKeyboard(screen, { ...program, terminal: () => program });
  program.resize({ columns: 50, rows: 9 });
  type("secret\x1a\r");
  await expect.poll(() => pty.calls).toHaveLength(2);
  type("\x03");
  await expect.poll(() => pty.calls).toEqual(["resize 50 9", "write secret\x1a\r", "write \x03"]);
  pty.print("bye");
  pty.exit({});
  await expect.poll(() => seen.logged).toBe("bye\n");
  pty._agent.exitCode = -1073741510;
  expect(await program.exited).toBe(0xc000013a);
  expect(drawn).not.toContain("secret");
});

it("quotes arguments as on pipes, and closes a console that a killed program leaves open", async () => {
  const { program, pty } = await start({ command: "java.exe", args: ["", "a\\b", '"a b"', "c d\\", 'e\\"'] });
  expect(pty.given[1]).toBe(String.raw`"" a\b "\"a b\"" "c d\\" "e\\\""`);
  program.kill();
  expect(await program.exited).toBe(1);
  expect(pty.calls).toEqual(["kill"]);
});

it.each([
  [{ env: { FAIL: "1" } }, ["Cannot launch conpty"]],
  [{ appRoot: undefined }, ["on Windows only the editor has a pseudoterminal"]],
  [{ encoding: "gbk" }, ["a Windows console would not read it as gbk"]],
  [{ cwd: "/no/such/folder" }, []],
])("leaves %j to pipes", async (options, reasons) => {
  const { program, seen } = await start({ command: "java.exe", ...options });
  expect([program, seen.unavailable]).toEqual([undefined, reasons]);
});
