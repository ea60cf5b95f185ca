// The program's end of a pseudoterminal, by its path, such as /dev/pts/3.
import { execFile } from "node:child_process";
import { constants, readdirSync, readlinkSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { Size } from "../size.js";

/** How a program wants its input: by lines, by lines that are not shown, or key by key. Windows does not tell. */
export type InputMode = "lines" | "secret" | "keys" | "unknown";

/** Gives nothing if the terminal is gone. */
function stty(device: string, args: readonly string[]): Promise<string> {
  const flag = process.platform === "linux" ? "-F" : "-f";
  return new Promise((resolve) => execFile("stty", [flag, device, ...args], (_, output) => resolve(output)));
}

export const sizeArguments = ({ columns, rows }: Size): string[] => ["rows", String(rows), "cols", String(columns)];

export const setSize = (device: string, size: Size): Promise<unknown> => stty(device, sizeArguments(size));

export const flagsOf = async (device: string): Promise<string[]> => (await stty(device, ["-a"])).split(/\s+/);

/** In doubt it is "secret": nothing is shown by us, and Ctrl+C still stops the program. */
export function inputModeOf(flags: readonly string[]): InputMode {
  if (flags.includes("-icanon")) return "keys";
  return flags.includes("echo") ? "lines" : "secret";
}

export const printOn = (device: string, text: string): Promise<void> =>
  writeFile(device, text, { flag: constants.O_WRONLY | constants.O_NOCTTY });

/** Whether a process other than `ignored` has it as its output. Only Linux tells. */
export function isOutputOfAny(device: string, ignored: number): boolean {
  const pids = orNothing(() => readdirSync("/proc"))?.filter((name) => /^\d+$/.test(name) && Number(name) !== ignored);
  return (pids ?? []).some((pid) =>
    [1, 2].some((fd) => orNothing(() => readlinkSync(`/proc/${pid}/fd/${fd}`)) === device),
  );
}

/** A process may end at any moment, or be another user's. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
