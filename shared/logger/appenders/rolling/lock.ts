// Node has no file locks. Here each contender leaves an empty file with a name of its own, and wins if it sees no other.
// No name is used twice, so removing what a killed process left can never remove a lock that is held.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { isRunning } from "../../../util/is-running.js";
import { lazy } from "../../../util/lazy.js";

/** A lock that is not renewed for so many milliseconds is void: its thread has ended, or its process id was reused. */
export const LOCK_LIFE = 30_000;

export interface Lock {
  /** False if the lock has been taken away. */
  renew(): boolean;
  release(): void;
}

/** A process id means something only on its own machine, and in its own container. */
const machine = lazy(() => {
  const namespace = fs.existsSync("/proc/self/ns/pid") ? fs.readlinkSync("/proc/self/ns/pid") : "";
  return createHash("sha256").update(`${hostname()}${namespace}`).digest("hex").slice(0, 8);
});

function touch(path: string): boolean {
  try {
    fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_TRUNC));
    return true;
  } catch {
    return false;
  }
}

/** Removes a lock that is void. */
function isHeld(path: string, owner: string, pid: number, now: number): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && Math.abs(now - stats.mtimeMs) < LOCK_LIFE && (owner !== machine() || isRunning(pid))) return true;
  fs.rmSync(path, { force: true });
  return false;
}

/** Nothing if another process or thread is doing this job on this log. Two that ask at once may both get nothing. */
export function tryLock(log: string, job: "roll" | "tidy"): Lock | undefined {
  const folder = dirname(log);
  const prefix = `.${basename(log)}.`;
  const own = join(folder, `${prefix}${job}-${machine()}-${process.pid}-${randomUUID().slice(0, 8)}.lock`);
  const lock: Lock = {
    renew: () => touch(own),
    release: () => fs.rmSync(own, { force: true }),
  };
  const isRival = (name: string, now: number): boolean => {
    const match = name.startsWith(prefix) && /^(roll|tidy)-(\w{8})-(\d+)-\w{8}\.lock$/.exec(name.slice(prefix.length));
    if (!match || name === basename(own)) return false;
    // Asked of both jobs' locks, so that no void one stays.
    return isHeld(join(folder, name), match[2]!, Number(match[3]), now) && match[1] === job;
  };
  let isWon = false;
  fs.closeSync(fs.openSync(own, "wx"));
  try {
    // Ages go by the file system's clock, which all contenders share.
    const now = fs.statSync(own).mtimeMs;
    isWon = !fs.readdirSync(folder).some((name) => isRival(name, now));
  } finally {
    if (!isWon) lock.release();
  }
  return isWon ? lock : undefined;
}
