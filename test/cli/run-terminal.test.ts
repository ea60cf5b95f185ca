import { expect, test } from "vitest";
import { isRunning } from "../support/process.js";
import { terminalShell } from "../support/shell.js";

const RECORD = "10:00:00.000 [main] INFO  shop.Cart - ";
const LAID_OUT = "10:00:00.000 INFO  ";
const shell = (script: string) => terminalShell({ "app.sh": script, "notes.txt": "first note\nsecond note\n" });

test("the program has a terminal, edited lines and a hidden password, and its log is laid out", async () => {
  const { type, shows, endsWith, screen } = await shell(
    `stty size; read -p "Name: " name; read -sp "Password: " word; echo; echo "${RECORD}$name \${#word}"; exit 3`,
  );
  type("logwright run -- bash app.sh\n");
  await shows(/^24 80\nName:$/m);
  type("Aa\x1b[Dd\r");
  await shows(/^Name: Ada\nPassword:$/m);
  type("hunter2\r");
  await shows(/^Name: Ada\nPassword:\n10:00:00.000 INFO .*Ada 7$/m);
  expect(screen.text()).not.toMatch(/hunter2|\[main\] INFO/);
  await endsWith(3);
});

test("pipes remain where they are asked for, or where a program reads or writes", async () => {
  const { type, shows } = await shell("[ -t 1 ] && echo $1:terminal || echo $1:pipes");
  const run = "logwright run";
  type(`${run} --no-tty sh app.sh a; ${run} --format json sh app.sh b; ${run} sh app.sh c | cat\n`);
  await shows(/a:pipes\n.*"b:pipes".*\nc:pipes/);
  type(`: | ${run} sh app.sh d; ${run} sh app.sh e & wait; ${run} sh app.sh f\n`);
  await shows(/d:pipes\ne:pipes\n(.*\n)?f:terminal/);
});

test("without script it says so, and runs on pipes", async () => {
  const { type, shows, endsWith } = await shell("[ -t 1 ] || echo piped; exit 4");
  type("(PATH=$PWD; logwright run /bin/sh app.sh)\n");
  await shows(/runs on pipes, not on a terminal: the script command[^]*\npiped/);
  await endsWith(4);
});

test("progress is redrawn in place, and a pager has the screen", async () => {
  const { type, shows, endsWith, screen } = await shell(
    `printf '10%%\\r'; read -sn1; printf '90%%\\r'; read -sn1; echo "${RECORD}done"; LESS= less notes.txt; echo after`,
  );
  type("clear; logwright run -- bash app.sh\n");
  await shows(/^10%\n+$/);
  type("x");
  await shows(/^90%\n+$/);
  type("x");
  await shows(/^second note$/m);
  expect(screen.terminal.buffer.active.type).toBe("alternate");
  type("q");
  await shows(new RegExp(`^${LAID_OUT}.*done\\nafter\\n`));
  await endsWith(0);
});

test("Ctrl+Z goes back to the shell, and Ctrl+C stops the whole tree", async () => {
  const { type, shows, endsWith, pid } = await shell("sh -c 'echo $$ >child; echo up; exec sleep 600' | cat");
  type("logwright run -- sh app.sh\n");
  await shows(/^up$/m);
  type("\x1a");
  await endsWith(148);
  type("fg\n");
  await shows(/fg\nlogwright run.*\n/);
  type("\x03");
  await endsWith(130);
  expect(isRunning(pid("child"))).toBe(false);
});

test.each(["closing the terminal", "SIGKILL"])("%s leaves no process behind", async (how) => {
  const { type, shows, close, pid } = await shell("echo $$ >child; echo $PPID >leader; echo up; exec sleep 600");
  type("sh -c 'echo $$ >pid; exec logwright run -- sh app.sh'\n");
  await shows(/^up$/m);
  const tree = [pid(), pid("child"), pid("leader")];
  if (how === "SIGKILL") process.kill(pid(), "SIGKILL");
  else close();
  await expect.poll(() => tree.filter(isRunning), { timeout: 20_000 }).toEqual([]);
});
