import { resolve } from "node:path";
import type { ProgramOptions } from "../sources/program.js";

/**
 * Reads a task's definition, or Run Command's argument, which has the same shape. Both are written by hand, so a
 * mistake throws a one-line error. Without `args`, `command` is a command line for `shell`.
 */
export function readDefinition(definition: unknown, folder: string, shell: string | true): ProgramOptions {
  const fields = isObject(definition) ? definition : { command: definition };
  const { command, args, cwd = ".", env = {}, tty, encoding } = fields;
  if (!isString(command) || command.trim() === "") throw new Error('"command" must be the command to run');
  if (args !== undefined && !(Array.isArray(args) && args.every(isString))) {
    throw new Error('"args" must be a list of strings');
  }
  if (!isString(cwd)) throw new Error('"cwd" must be a string');
  if (!isStringMap(env)) throw new Error('"env" must map names to strings');
  if (tty !== undefined && typeof tty !== "boolean") throw new Error('"tty" must be true or false');
  if (encoding !== undefined && !isString(encoding)) throw new Error('"encoding" must be a name, such as "gbk"');
  return { command, cwd: resolve(folder, cwd), env, tty, encoding, ...(args?.length ? { args } : { shell }) };
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isStringMap(value: unknown): value is Record<string, string> {
  return isObject(value) && Object.values(value).every(isString);
}
