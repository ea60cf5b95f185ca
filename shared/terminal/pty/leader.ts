// A small shell script leads the terminal's session, and runs the command. It reports through the terminal itself, so
// its news of the exit comes after all that the command printed. It then stays, since a leader's exit would hang up
// on what is still shutting down, and may discard unread output.
import type { CommandOptions } from "../../util/process/command.js";
import type { Size } from "../size.js";
import { sizeArguments } from "./device.js";
import { quoted, SHELL } from "./providers.js";

/** Each report is this, some words and a bell. */
export const reportOpening = (token: string): string => `\x1b]${token};`;
export const REPORT_END = "\x07";

const SIGNALS = "INT TERM HUP QUIT";
/** It holds the command, since `ps` would show the leader's arguments, and with them the values of variables. */
const COMMAND = "LOGWRIGHT_COMMAND";

export function commandWords({
  command,
  args = [],
  shell,
}: Pick<CommandOptions, "command" | "args" | "shell">): string[] {
  return shell ? [shell === true ? SHELL : shell, "-c", command] : [command, ...args];
}

/** Reports `start PID DEVICE` just before the command starts, and `exit CODE`. */
export function leaderFor(
  words: readonly string[],
  env: NodeJS.ProcessEnv,
  size: Size,
  token: string,
): { line: string; env: NodeJS.ProcessEnv } {
  const defined = Object.entries(env).filter(([, value]) => value !== undefined);
  // dash drops a variable such as spring.profiles.active.
  const odd = defined.filter(([name]) => !/^[A-Za-z_]\w*$/.test(name)).map(([name, value]) => `${name}=${value}`);
  const command = [
    `unset ${COMMAND}`,
    env.SHELL === undefined ? "unset SHELL" : `SHELL=${quoted(env.SHELL)}`,
    `PATH=${quoted(env.PATH ?? "/usr/bin:/bin")}`,
    `exec ${(odd.length > 0 ? ["/usr/bin/env", "--", ...odd, ...words] : words).map(quoted).join(" ")}`,
  ];
  const report = (text: string): string => `printf '\\033]%s;%s\\007' ${token} "${text}"`;
  const script = [
    'PATH="$PATH:/usr/bin:/bin"',
    // Without noflsh, Ctrl+C would discard output. No shell is there to continue a program after Ctrl+Z.
    `stty sane ixon -ixany echoe echoctl erase '^?' noflsh susp undef ${sizeArguments(size).join(" ")} && device=$(tty) || exit`,
    // The shell would add words of its own, such as "Terminated".
    "exec 2>/dev/null",
    "stty iutf8",
    `trap : ${SIGNALS}`,
    report("start $$ $device"),
    `(exec 2>&1; eval "$${COMMAND}")`,
    "code=$?",
    `trap '' ${SIGNALS}`,
    report("exit $code"),
    "exec sleep 2147483647",
  ];
  return { line: script.join("\n"), env: { ...Object.fromEntries(defined), [COMMAND]: command.join("\n") } };
}
