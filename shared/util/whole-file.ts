import { randomUUID } from "node:crypto";
import { access, constants, type FileHandle, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";

type Write = (file: FileHandle) => Promise<void>;

async function writeTo(path: string, write: Write, mode?: number): Promise<void> {
  const file = await open(path, "w", mode);
  try {
    await write(file);
  } finally {
    await file.close();
  }
}

/** The file gets its name only once it is complete. If `write` rejects, what was at the path stays as it was. */
export async function writeWholeFile(path: string, write: Write): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A pipe or a device must not be replaced.
  if (old && !old.isFile()) return writeTo(path, write);
  const target = old ? await realpath(path) : path;
  // A rename would go through even where the file is read-only.
  await access(old ? target : dirname(target), constants.W_OK);
  const draft = join(dirname(target), `logwright-${randomUUID().slice(0, 8)}.partial`);
  try {
    await writeTo(draft, write, old?.mode);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
