import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

export { root } from "../../scripts/lib/shell.mjs";

/** Contents by relative path. */
export type Files = Record<string, string | Uint8Array>;

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** A new folder holding `files`. It is removed when the test file ends. */
export function tempFolder(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "logwright-")));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}
