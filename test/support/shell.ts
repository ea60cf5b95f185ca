import { spawn } from "node:child_process";
import fs from "node:fs";
import { expect, onTestFinished } from "vitest";
import { cliPath } from "./cli.js";
import { emulator } from "./emulator.js";
import { tempFolder } from "./files.js";
import { testEnv } from "./process.js";

/** An interactive shell with job control on a real pseudoterminal. It leaves the terminal's modes as it finds them. */
export async function terminalShell(files: Record<string, string>) {
  const cwd = tempFolder({ "preload.cjs": "", ...files });
  fs.writeFileSync(`${cwd}/logwright`, `#!/bin/sh\nexec "${process.execPath}" -r ./preload.cjs "${cliPath}" "$@"`, {
    mode: 0o755,
  });
  const screen = emulator(80, 24);
  const env = testEnv({
    TERM: "xterm",
    SHELL: "/bin/sh",
    PS1: "$ ",
    ENV: undefined,
    XDG_STATE_HOME: `${cwd}/state`,
    PATH: `${cwd}:${process.env.PATH}`,
  });
  const child = spawn("script", ["-qfec", "stty cols 80 rows 24; exec dash -i", "/dev/null"], { cwd, env });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdout.on("data", (bytes) => screen.terminal.write(bytes));
  const type = (keys) => child.stdin.write(keys);
  const shows = (pattern) => expect.poll(screen.text, { timeout: 60_000 }).toMatch(pattern);
  const prompt = () => shows(/\$\n*$/);
  await prompt();
  type("modes=$(stty -g); echo saved$?\n");
  await shows(/saved0\n\$/);
  return {
    type,
    screen,
    shows,
    close: () => child.kill("SIGKILL"),
    pid: (file = "pid") => Number(fs.readFileSync(`${cwd}/${file}`, "utf8")),
    async endsWith(status) {
      await prompt();
      type('status=$?; [ "$modes" = "$(stty -g)" ] && echo "restored $status."\n');
      await shows(`restored ${status}.`);
      expect(screen.isRestored()).toBe(true);
    },
  };
}
