import spawn from "cross-spawn";
import { type CommandOptions, environmentWith } from "../../util/process/command.js";

/** What CreateProcess takes. */
interface Launch {
  readonly file: string;
  /** The arguments, quoted. */
  readonly line: string;
  readonly env: Record<string, string>;
}

/** How cross-spawn would start a command on pipes: a batch file, such as `mvn.cmd`, goes through cmd.exe. */
type Parse = (
  command: string,
  args: readonly string[],
  options: object,
) => { command: string; args: string[]; file?: string; options: { windowsVerbatimArguments?: boolean } };

/** As Node quotes it. node-pty would take an argument's own quotation marks for quoting. */
const quoted = (word: string): string =>
  /^[^ \t"]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + (quote && '\\"'))}"`;

/** Windows ignores the case of a name, so `PATH` replaces `Path`. */
function windowsEnvironment(added: CommandOptions["env"]): Record<string, string> {
  const byName = new Map(Object.entries(environmentWith(added)).map((entry) => [entry[0].toUpperCase(), entry]));
  return Object.fromEntries([...byName.values()].filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** Undefined if there is no such command. Starting it on pipes then gives the exact cause. */
export function launchOf(options: Omit<CommandOptions, "stdin" | "onOutput">): Launch | undefined {
  const { command, args = [], cwd, shell } = options;
  const env = windowsEnvironment(options.env);
  if (shell) {
    const file = shell === true ? (process.env.comspec ?? "cmd.exe") : shell;
    return {
      file,
      env,
      line: /(?:^|\\)cmd(?:\.exe)?$/i.test(file) ? `/d /s /c "${command}"` : `-c ${quoted(command)}`,
    };
  }
  const parsed = (spawn as unknown as { _parse: Parse })._parse(command, args, { cwd, env });
  if (process.platform === "win32" && !parsed.file) return undefined;
  if (parsed.options.windowsVerbatimArguments) return { file: parsed.command, env, line: parsed.args.join(" ") };
  const file = parsed.command === command ? (parsed.file ?? command) : parsed.command;
  return { file, env, line: parsed.args.map(quoted).join(" ") };
}
