// A lock that is cheap enough for every write: a symbolic link to its holder's process id, made in one system call.
import fs from "node:fs";
import { now } from "../../util/clock.js";
import { isRunning } from "../../util/is-running.js";

export interface LinkLock {
  /**
   * Takes the lock or renews it, and never waits. `seized` is from a holder that has died or gone silent.
   * Throws if the folder cannot be used.
   */
  hold(): "kept" | "taken" | "seized" | "refused";
  /** Whether any process has it. */
  exists(): boolean;
  release(): void;
}

const OWN = String(process.pid);

/** Nothing if the call fails with this code, which is how a race is lost. */
function unless<T>(code: "EEXIST" | "ENOENT", call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === code) return undefined;
    throw error;
  }
}

const link = (path: string): boolean => unless("EEXIST", () => (fs.symlinkSync(OWN, path), true)) ?? false;
const unlink = (path: string): void => unless("ENOENT", () => fs.unlinkSync(path));
const holderOf = (path: string): string | undefined => unless("ENOENT", () => fs.readlinkSync(path));
const hasDied = (holder: string | undefined): boolean => holder !== undefined && !isRunning(Number(holder));

/** Changes with each holder and each renewal. */
function stampOf(path: string): string | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (stats && stats.uid !== process.geteuid?.()) throw new Error(`${path} belongs to another user`);
  return stats && `${stats.ino}-${stats.ctimeMs}`;
}

/** A holder that does not renew the lock for `life` milliseconds may lose it. */
export function linkLock(path: string, life: number): LinkLock {
  /** When this process last took or renewed it. */
  let heldAt: number | undefined;
  /** Ages are measured here, so that setting the clock voids no lock. */
  let seen = { stamp: "", at: 0 };

  const isOwn = (): boolean => heldAt !== undefined && (now() - heldAt < life / 2 || holderOf(path) === OWN);

  /** Of all that find one lock void, only the one that makes the link named after it may replace it. */
  function seize(stamp: string): boolean {
    const heir = `${path}.${stamp}`;
    if (!link(heir)) {
      if (hasDied(holderOf(heir))) unlink(heir);
      return false;
    }
    const isUnchanged = stampOf(path) === stamp;
    if (isUnchanged) fs.renameSync(heir, path);
    else unlink(heir);
    return isUnchanged;
  }

  function contend(): "taken" | "seized" | "refused" {
    if (link(path)) return "taken";
    const stamp = stampOf(path);
    if (stamp === undefined) return link(path) ? "taken" : "refused";
    if (stamp !== seen.stamp) seen = { stamp, at: now() };
    return (now() - seen.at >= life || hasDied(holderOf(path))) && seize(stamp) ? "seized" : "refused";
  }

  return {
    hold() {
      const isKept = isOwn() && unless("ENOENT", () => (fs.lutimesSync(path, 0, 0), true));
      const outcome = isKept ? "kept" : contend();
      heldAt = outcome === "refused" ? undefined : now();
      return outcome;
    },
    exists: () => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined,
    release() {
      const wasOwn = isOwn();
      heldAt = undefined;
      if (wasOwn) unlink(path);
    },
  };
}
