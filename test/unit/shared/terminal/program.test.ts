import fs from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { startInTerminal } from "../../../../shared/terminal/program.js";
import { scriptCommand } from "../../../../shared/terminal/pty/providers.js";
import { tempFolder } from "../../../support/files.js";
import { isRunning, runToEnd } from "../../../support/process.js";

async function start(options) {
  const seen = { logged: "", shown: "", live: "", fullScreen: "", unavailable: [] as string[] };
  const program = await startInTerminal(
    {
      size: { columns: 100, rows: 30 },
      ...(typeof options === "string" ? { command: options, shell: "bash" } : options),
    },
    {
      lines(logged, shown) {
        seen.logged += logged;
        seen.shown += shown;
      },
      live: ({ before, after }) => (seen.live = before + after),
      fullScreen: (data) => (seen.fullScreen += data),
      unavailable: (reason) => seen.unavailable.push(reason),
    },
  );
  onTestFinished(() => program?.kill());
  const until = (part: keyof typeof seen) => expect.poll(() => seen[part], { timeout: 20_000, interval: 10 });
  return { program: program!, seen, until };
}

it("gives a terminal that has a size, and tells of a new one", async () => {
  const { program, seen, until } = await start(
    `[ -t 0 -a -t 1 -a -t 2 ] && echo own >/dev/tty; trap '[ "$(stty size)" = "20 60" ] && exit 3' WINCH; stty size; while :; do sleep .02; done`,
  );
  await until("logged").toBe("own\n30 100\n");
  program.resize({ columns: 60, rows: 20 });
  expect(await program.exited).toBe(3);
  expect(seen.logged).toBe("own\n30 100\n");
});

it("passes arguments and variables as they are, and none of its own", async () => {
  const args = ["", "a b", "it's", '"$HOME"', "`id`;*", "two\nlines", "-n", "\\", "é漢"];
  const env = { "spring.profiles.active": "a 'b'", SHELL: "/no/shell" };
  const script = "console.log(JSON.stringify([process.argv.slice(1), process.env]))";
  process.env.ELECTRON_RUN_AS_NODE = "1";
  onTestFinished(() => void delete process.env.ELECTRON_RUN_AS_NODE);
  const { program, seen } = await start({ command: process.execPath, args: ["-e", script, "--", ...args], env });
  await program.exited;
  const [given, variables] = JSON.parse(seen.logged);
  expect(given).toEqual(args);
  expect(variables).toMatchObject({ ...env, PATH: process.env.PATH });
  expect(Object.keys(variables).join()).not.toMatch(/ELECTRON_RUN_AS_NODE|LOGWRIGHT_COMMAND/);
});

it("loses nothing that is printed just before the exit, though its reader is slow", async () => {
  const { program, seen } = await start("seq 3000; printf 'a\\r\\n\\tb  \\n\\nlast'; kill -TERM $$");
  program.pause();
  setTimeout(program.resume, 400);
  expect(await program.exited).toBe(143);
  expect(seen.logged).toBe(`${runToEnd(["seq", "3000"]).stdout}a\n\tb  \n\nlast\n`);
});

it("hears out what was left in the background", async () => {
  const { program, seen } = await start("(sleep .3; echo late) & sleep 600 >/dev/null 2>&1 & echo $!");
  expect(await program.exited).toBe(0);
  expect(seen.logged).toMatch(/^\d+\nlate\n$/);
  await expect.poll(() => isRunning(Number.parseInt(seen.logged))).toBe(false);
});

it("keeps typed lines and passwords out of the log", async () => {
  const { program, seen, until } = await start('read -p "Name: " n; read -sp "Password: " p; echo; echo ${#n} ${#p}');
  await until("live").toBe("Name: ");
  expect(await program.inputMode()).toBe("lines");
  program.write("Ada\n");
  await until("live").toBe("Password: ");
  expect(await program.inputMode()).toBe("secret");
  program.press("hunter2\r");
  await program.exited;
  expect(seen).toMatchObject({ logged: "Name: \nPassword: \n3 7\n", shown: "Name: Ada\nPassword: \n3 7\n" });
});

it("changes no line of a flood for what is typed into it, and takes a line of any length", async () => {
  const typed = ["", "1", "é\tx", "", "y".repeat(6000), "7"].map((line) => `${line}\n`);
  const cwd = tempFolder({});
  const { program, seen } = await start({
    command: "seq -f %04000.0f 2000 & head -n 6 >typed; wait",
    shell: true,
    cwd,
  });
  typed.forEach((line, index) => setTimeout(program.write, index * 10, line));
  await program.exited;
  expect(fs.readFileSync(`${cwd}/typed`, "utf8")).toBe(typed.join(""));
  expect(
    seen.logged === Array.from({ length: 2000 }, (_, index) => `${String(index + 1).padStart(4000, "0")}\n`).join(""),
  ).toBe(true);
});

it("loses no tab or line ending of a flood, however many lines are typed into it", async () => {
  const { program, seen } = await start("yes $'\\t\\t\\t\\t\\t\\t\\tx' & head -n 25 >/dev/null; kill $!");
  for (let count = 0; count < 25; count++) {
    seen.shown = "";
    program.write(`typed ${count}\n`);
    await expect.poll(() => seen.shown.includes(`typed ${count}\n`), { timeout: 20_000, interval: 5 }).toBe(true);
  }
  await program.exited;
  expect([...new Set(seen.logged.split("\n").slice(0, -2))]).toEqual([`${"\t".repeat(7)}x`]);
});

it("sends a line though Ctrl+S has stopped the output", async () => {
  const { program, seen } = await start('read line; echo "got $line"');
  program.press("\x13");
  program.write("a\n");
  await program.exited;
  expect(seen.logged).toBe("got a\n");
});

it("goes on showing a program that leaves a large paste unread", async () => {
  const { program, seen } = await start("sleep .5; seq 3");
  program.write(`${"x".repeat(50)}\n`.repeat(200));
  expect(await program.exited).toBe(0);
  expect(seen.logged).toMatch(/^x*1\n2\n3\n$/);
});

it("lets a child shut down after its parent, and kills one that will not", async () => {
  const child = `process.on("SIGINT", () => setTimeout(console.log, 100, "bye")); console.log(process.pid); setInterval(() => {}, 999)`;
  const parent = `child_process.spawn(process.execPath, ["-e", ${JSON.stringify(child)}], { stdio: "inherit" })`;
  const { program, seen, until } = await start({
    command: process.execPath,
    args: ["-e", parent],
    env: { NO_COLOR: "1" },
  });
  await until("logged").toMatch(/\d\n/);
  program.interrupt();
  await until("logged").toMatch(/bye\n/);
  program.interrupt();
  expect(await program.exited).toBe(130);
  await expect.poll(() => isRunning(Number.parseInt(seen.logged))).toBe(false);
});

it.each([
  ["\\266\\251\\265\\245\\322\\321\\276\\255\\326\\247\\270\\266\\315\\352\\263\\311", undefined, "订单已经支付完成"],
  ["\\304\\340", "windows-1251", "Да"],
])("decodes %s", async (bytes, encoding, text) => {
  const { program, seen } = await start({ command: `printf '${bytes}\\n'`, shell: true, encoding });
  await program.exited;
  expect(seen.logged).toBe(`${text}\n`);
});

it.each([
  ["with", "\ufeff"],
  ["without", ""],
])("decodes UTF-16 %s a mark, though the terminal adds bytes to it", async (_, mark) => {
  const text = "the first line of it\nand the second, zoë\n";
  const cwd = tempFolder({});
  fs.writeFileSync(`${cwd}/wide`, mark + text, "utf16le");
  const { program, seen } = await start({ command: "cat", args: ["wide"], cwd });
  await program.exited;
  expect(seen.logged).toBe(text);
});

it("restores the screen that a killed program had taken", async () => {
  const { program, seen, until } = await start("echo a; printf '\\033[?1049hdrawn'; sleep 600");
  await until("fullScreen").toContain("drawn");
  program.kill();
  expect(await program.exited).toBe(137);
  expect(seen).toMatchObject({ logged: "a\n", fullScreen: expect.stringContaining("drawn\x1b[?1049l") });
});

it("falls back from an editor without node-pty to script, and says why when that fails too", async () => {
  const appRoot = tempFolder({ script: "#!/bin/sh\necho 'script: no more ptys' >&2" });
  const first = await start({ command: "tty", appRoot });
  expect(await first.program.exited).toBe(0);
  const reasonFor = async (options) => {
    const { program, seen } = await start({ command: "/bin/true", appRoot, ...options });
    expect(program).toBeUndefined();
    return seen.unavailable;
  };
  expect(await reasonFor({ env: { PATH: "/none" } })).toEqual(["the script command is not installed"]);
  fs.chmodSync(`${appRoot}/script`, 0o755);
  expect(await reasonFor({ env: { PATH: appRoot } })).toEqual(["script: no more ptys"]);
  expect(await reasonFor({ platform: "win32", appRoot: undefined })).toEqual([expect.stringContaining("Windows")]);
  expect(await reasonFor({ command: "logwright-missing" }), "pipes will name the cause").toEqual([]);
});

it("gives macOS's script its words, and a plain pipe as input", async () => {
  const folder = tempFolder({
    script: '#!/bin/sh\n[ -p /dev/stdin ] && [ "$1 $2" = "-q /dev/null" ] && shift 2 && "$@"',
  });
  fs.chmodSync(`${folder}/script`, 0o755);
  const [shell, args] = scriptCommand(`echo "it's" '$0'`, "darwin");
  const { stdout } = runToEnd(["setsid", "-w", "env", `PATH=${folder}:${process.env.PATH}`, shell, ...args]);
  expect(stdout).toBe("it's $0\n");
});
