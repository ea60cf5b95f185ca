// Whether a command from logwright.json may run. A yes holds for exactly that command in that file.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { createInterface } from "node:readline";
import { isatty } from "node:tty";
import { oneLine } from "../shared/ansi/strip.js";
import type { NamedCommand } from "../shared/logs/source/named.js";
import { describeError } from "../shared/util/errors.js";
import { say } from "./view-source.js";

/** Each yes is an empty file outside any project, so that none comes with a clone. */
function recordOf({ command, settingsPath }: NamedCommand): string {
  const { XDG_STATE_HOME: given = "" } = process.env;
  const state = isAbsolute(given) ? given : join(homedir(), ".local", "state");
  const asked = JSON.stringify([realpathSync(dirname(settingsPath)), command]);
  return join(state, "logwright", "allowed-commands", `v1-${createHash("sha256").update(asked).digest("hex")}`);
}

async function ask(question: string): Promise<string> {
  process.stderr.write(question);
  const lines = createInterface({ input: process.stdin, terminal: false });
  try {
    for await (const line of lines) return line;
    return "";
  } finally {
    lines.close();
  }
}

/** Throws unless the user says yes on a terminal, or has done so before. */
export async function requireConsent(source: NamedCommand): Promise<void> {
  const { name, command, settingsPath } = source;
  const record = recordOf(source);
  if (existsSync(record)) return;
  process.stderr.write(`The source ${name} in ${oneLine(settingsPath)} is this command:\n\n  ${command}\n\n`);
  if (!isatty(0) || !isatty(2))
    throw new Error(`the command of ${name} was not run: it needs your yes, which you can give once on a terminal`);
  const answer = await ask("Run it, now and whenever you name it, until it changes? [y/N] ");
  if (!/^y(?:es)?$/i.test(answer.trim())) throw new Error(`the command of ${name} was not run`);
  try {
    mkdirSync(dirname(record), { recursive: true, mode: 0o700 });
    writeFileSync(record, "");
  } catch (error) {
    say(`your yes cannot be kept in ${dirname(record)}: ${describeError(error)}`);
  }
}
