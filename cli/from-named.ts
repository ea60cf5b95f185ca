// The files or the command that `--from` names.
import { dirname } from "node:path";
import { filesOf } from "../shared/logs/source/named-files.js";
import { NAMED_COMMAND_ENV, type NamedCommand, type NamedFiles } from "../shared/logs/source/named.js";
import { outputPart } from "../shared/logs/source/output-part.js";
import type { Part } from "../shared/logs/source/part.js";
import { describeError } from "../shared/util/errors.js";
import { startCommand } from "../shared/util/process/command.js";
import { requireConsent } from "./consent.js";

/** The command starts when the part is read, and is killed if the reading stops first. */
function commandPart({ name, command, settingsPath }: NamedCommand): Part {
  return outputPart(name, (output, { signal, onProblem }) => {
    let unread = 0;
    const running = startCommand({
      command,
      shell: true,
      cwd: dirname(settingsPath),
      env: NAMED_COMMAND_ENV,
      stdin: "pipe",
      onOutput(stream, bytes) {
        unread++;
        running.pause();
        void output.write(stream, bytes).then(() => --unread === 0 && running.resume());
      },
    });
    running.endInput();
    signal?.addEventListener("abort", () => running.kill());
    void running.exited
      .then((code) => (code === 0 ? undefined : `the command exited with code ${code}`), describeError)
      .then((problem) => {
        if (problem && !signal?.aborted) onProblem(`${name}: ${problem}`);
        return output.end();
      });
  });
}

/** Throws if a command does not get the user's yes. */
export async function partOf(source: NamedFiles | NamedCommand, say: (message: string) => void): Promise<Part> {
  if (source.kind === "files") return { name: source.name, files: await filesOf(source, say) };
  await requireConsent(source);
  return commandPart(source);
}
