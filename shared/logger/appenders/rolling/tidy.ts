// Compresses and deletes archives in the background. It goes by the files alone, so it finishes what any process left.
import fs from "node:fs";
import { rm, rmdir, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { report } from "../../../event/report.js";
import { describeError } from "../../../util/errors.js";
import { QUIET } from "../log-file.js";
import { type Archive, listArchives } from "./archives.js";
import { compress, draftOf } from "./compress.js";
import { type Lock, LOCK_LIFE, tryLock } from "./lock.js";
import type { Names } from "./names.js";

export interface Policy {
  readonly path: string;
  readonly names: Names;
  /** Each is Infinity where there is no limit. */
  readonly maxFileSize: number;
  readonly maxHistory: number;
  readonly totalSizeCap: number;
}

async function remove({ path }: Archive, { folder, depth }: Names): Promise<void> {
  await rm(draftOf(path), { force: true });
  await rm(path, { force: true });
  // Only an empty folder can be removed this way.
  for (let parent = dirname(path); depth > 0 && parent !== folder; parent = dirname(parent))
    await rmdir(parent).catch(() => undefined);
}

async function deleteOld(
  { names, maxHistory, totalSizeCap }: Policy,
  isSettled: (archive: Archive) => boolean,
): Promise<void> {
  const oldest = maxHistory === Infinity ? -Infinity : names.periodAt(Date.now(), -maxHistory);
  let total = 0;
  for (const archive of listArchives(names)) {
    const counts = totalSizeCap !== Infinity && isSettled(archive);
    if (counts) total += (await stat(archive.path).catch(() => undefined))?.size ?? 0;
    if (archive.period < oldest || (counts && total > totalSizeCap)) await remove(archive, names);
  }
}

export interface Tidier {
  /** Starts a round soon. Until `deletes` has been true once, rounds only compress. */
  request(deletes: boolean): void;
  stop(): void;
}

export function tidier(policy: Policy): Tidier {
  const { path, names } = policy;
  const hasLimits = policy.maxHistory !== Infinity || policy.totalSizeCap !== Infinity;
  const reported = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let isRunning = false;
  let isWanted = false;
  let isStopped = false;
  let mayDelete = false;

  function fail(job: string, error: unknown): void {
    const reason = describeError(error);
    if (!reported.has(reason)) report(`cannot ${job}: ${reason}`);
    reported.add(reason);
  }

  /** Gives the files that could not be compressed. */
  async function compressAll(lock: Lock): Promise<Set<string>> {
    const failed = new Set<string>();
    for (const archive of listArchives(names).reverse()) {
      if (archive.isCompressed || isStopped) continue;
      try {
        const isQuiet = Math.abs(Date.now() - fs.statSync(archive.path).ctimeMs) >= QUIET;
        if (!isQuiet || !(await compress(archive.path, lock))) isWanted = true;
      } catch (error) {
        fail(`compress ${archive.path}`, error);
        failed.add(archive.path);
      }
    }
    return failed;
  }

  async function round(): Promise<void> {
    let lock: Lock | undefined;
    try {
      lock = tryLock(path, "tidy");
    } catch (error) {
      // A disk with no room for a lock needs the deleting most, and that is safe for two to do at once.
      if (mayDelete) await deleteOld(policy, ({ isCompressed }) => isCompressed === names.isCompressed);
      throw error;
    }
    if (!lock) return void (isWanted = true);
    const renewal = setInterval(lock.renew, LOCK_LIFE / 6).unref();
    try {
      const failed = names.isCompressed ? await compressAll(lock) : undefined;
      // A file that waits to be compressed does not count yet: its full size would push out archives that fit.
      if (mayDelete && !isStopped)
        await deleteOld(policy, (archive) => archive.isCompressed || !failed || failed.has(archive.path));
      if (!failed?.size) reported.clear();
    } finally {
      clearInterval(renewal);
      lock.release();
    }
  }

  function start(): void {
    timer = undefined;
    isWanted = false;
    isRunning = true;
    void round()
      .catch((error: unknown) => fail(`tidy the archives of ${path}`, error))
      .then(() => {
        isRunning = false;
        // Waiting keeps no process alive: the next start carries on. Chance parts two that asked for the lock at once.
        if (isWanted && !isStopped) timer = setTimeout(start, (QUIET / 4) * (1 + Math.random())).unref();
      });
  }

  return {
    request(deletes) {
      mayDelete ||= deletes && hasLimits;
      isStopped = false;
      isWanted = names.isCompressed || mayDelete;
      if (isWanted && !isRunning) timer ??= setTimeout(start, 0);
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
      timer = undefined;
    },
  };
}
