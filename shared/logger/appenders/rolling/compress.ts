import { createHash } from "node:crypto";
import fs from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { Lock } from "./lock.js";

/** Each piece waits for turns of the event loop, which are few in a busy service. */
const CHUNK = 1024 * 1024;

/** Hidden, and not named as a log, so that no reader takes it for one. */
export const draftOf = (path: string): string => join(dirname(path), `.${basename(path)}.partial`);

/** Whether `packed` holds nothing but the start of `path`, as when a process was killed just before its last step. */
async function isCopy(packed: string, path: string): Promise<boolean> {
  const [unpacked, plain] = [createHash("sha256"), createHash("sha256")];
  let size = 0;
  await pipeline(fs.createReadStream(packed), createGunzip(), async (chunks: AsyncIterable<Buffer>) => {
    for await (const chunk of chunks) {
      unpacked.update(chunk);
      size += chunk.length;
    }
  });
  if (size > 0) for await (const chunk of fs.createReadStream(path, { end: size - 1 })) plain.update(chunk as Buffer);
  return unpacked.digest("hex") === plain.digest("hex");
}

async function writeDraft(path: string, draft: string, { mode, atime, mtime }: fs.Stats): Promise<void> {
  fs.rmSync(draft, { force: true });
  const file = await open(draft, "wx", mode);
  try {
    const source = fs.createReadStream(path, { highWaterMark: CHUNK });
    await pipeline(source, createGzip({ chunkSize: CHUNK }), async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) await file.appendFile(chunk);
    });
    await file.utimes(atime, mtime);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Replaces a file by its `.gz`, unless it grew or the lock was lost meanwhile. At every step one of the two is whole. */
export async function compress(path: string, lock: Lock): Promise<boolean> {
  const [draft, packed] = [draftOf(path), `${path}.gz`];
  const before = fs.statSync(path);
  if (fs.existsSync(packed) && !(await isCopy(packed, path))) throw new Error(`${packed} exists, with other lines`);
  try {
    await writeDraft(path, draft, before);
    // Held open, so that its space is freed off the event loop. For a large file that takes long.
    const held = await open(path, "r");
    try {
      if (!lock.renew() || fs.statSync(path).size !== before.size) return false;
      fs.renameSync(draft, packed);
      fs.unlinkSync(path);
      return true;
    } finally {
      await held.close();
    }
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
