import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");

/** A failure that the person can act on: printed as one line, without a stack trace. */
export class SetupError extends Error {}

/** Runs an entry script's body. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`logwright: ${error.message}`);
    process.exit(1);
  }
}

/** The path of a command on PATH, or undefined. */
export function which(command) {
  const extensions = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => extensions.map((extension) => path.join(folder, command + extension)))
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** Runs a command to its end, in the checkout unless told otherwise. `quiet` shows its output only if it fails. */
export function run(command, args, { quiet = false, ...options } = {}) {
  // Windows starts a .cmd file only through a shell, which needs the quotes.
  const shell = process.platform === "win32" && (which(command) ?? command).endsWith(".cmd");
  const result = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: root,
    stdio: quiet ? "pipe" : "inherit",
    maxBuffer: Infinity,
    shell,
    ...options,
  });
  if (result.status === 0) return;
  if (quiet) process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  throw new SetupError(`${[path.basename(command), ...args].join(" ")} failed (${cause})`);
}
