import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { type Files, root, tempFolder } from "./files.js";
import { runToEnd, testEnv } from "./process.js";

/** A folder whose modules can import the built package. */
export function folderWithPackage(files: Files): string {
  const folder = tempFolder({ ...files, "node_modules/.keep": "" });
  fs.symlinkSync(root, `${folder}/node_modules/logwright`);
  return folder;
}

export async function textOf(stream: Readable): Promise<string> {
  let text = "";
  for await (const piece of stream.setEncoding("utf8")) text += piece;
  return text;
}

/**
 * Starts `main.mjs`. Its standard output is a real pipe, or else the socket that Node gives a child, and nothing reads
 * that before `output()` is called. The program tells the test how far it is with `process.send`.
 */
export function startProgram(cwd: string, through: "pipe" | "socket" = "pipe") {
  const fifo = `${cwd}/out.fifo`;
  let ends: [read: number, write: number] | undefined;
  if (through === "pipe") {
    runToEnd(["mkfifo", fifo]);
    ends = [fs.openSync(fifo, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK), fs.openSync(fifo, "w")];
  }
  const child = spawn(process.execPath, ["main.mjs"], {
    cwd,
    env: testEnv({ VITEST: undefined, NODE_ENV: undefined }),
    stdio: ["ignore", ends?.[1] ?? "pipe", "pipe", "ipc"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  if (ends) fs.closeSync(ends[1]);
  const reader = ends ? new Socket({ fd: ends[0], writable: false }).pause() : child.stdout!;
  // A listener keeps Node from discarding what is unread when the child exits.
  reader.on("readable", () => {});
  return {
    child,
    reader,
    output: () => textOf(reader),
    errors: textOf(child.stderr!),
    message: async () => (await once(child, "message"))[0],
    status: once(child, "exit").then(([status]) => status as number | null),
  };
}

export const jsonLines = (text: string) =>
  text
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line));
