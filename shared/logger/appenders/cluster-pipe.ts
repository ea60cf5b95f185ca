// A full pipe takes only the start of a long line. So the processes of a cluster write in turns, and a turn lasts until
// the line is whole. Short lines need a turn too: they are what would land inside the long one.
import cluster from "node:cluster";
import fs, { type Stats } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { report } from "../../event/report.js";
import { now } from "../../util/clock.js";
import { writeSome } from "../../util/descriptor.js";
import { describeError } from "../../util/errors.js";
import { linkLock } from "./link-lock.js";

/** In milliseconds: how long a process that hangs in the middle of a line holds up the others. */
const TURN_LIFE = 10_000;
/** A process that has written nothing for this long goes next, or one with many long lines would keep the pipe. */
const STARVED = 50;
const NEXT_LIFE = 200;

const NOTHING: Buffer = Buffer.alloc(0);
const LINE_END = Buffer.from("\n");

export interface ClusterPipe {
  /** Like `writeSome`. It takes whole lines, or what an earlier call left of them. */
  write(data: string | Buffer): number;
  /** For the exit. A turn that ends in the middle of a line stays, so that its heir ends that line. */
  leave(): void;
}

/** A primary counts from its first fork on, even with no worker left: the last may have died in the middle of a line. */
export const isInCluster = (): boolean => cluster.isWorker || cluster.settings.exec !== undefined;

/** Memory is faster than a disk, and can be written even in a read-only container. */
function lockFolder(): string {
  try {
    fs.accessSync("/dev/shm", fs.constants.W_OK);
    return "/dev/shm";
  } catch {
    return tmpdir();
  }
}

export function clusterPipe(descriptor: number, { dev, ino }: Stats): ClusterPipe {
  const primary = cluster.isWorker ? process.ppid : process.pid;
  const path = join(lockFolder(), `logwright-${primary}-${dev}-${ino}`);
  const turn = linkLock(`${path}.turn`, TURN_LIFE);
  const next = linkLock(`${path}.next`, NEXT_LIFE);
  /** What the reader has had of our unfinished line. */
  let head = NOTHING;
  /** What must come before the caller's data: the end of another's broken line, and our own line's start again. */
  let owed = NOTHING;
  let waitingSince: number | undefined;
  let hasLocks = true;

  /** Without locks, lines are still written. */
  function locking(action: () => boolean | void): boolean {
    try {
      return !hasLocks || action() !== false;
    } catch (error) {
      hasLocks = false;
      report(`long lines of this cluster may tear, as its processes cannot take turns: ${describeError(error)}`);
      return true;
    }
  }

  function takeTurn(): boolean {
    const isMidLine = head.length > 0 || owed.length > 0;
    const isStarved = waitingSince !== undefined && now() - waitingSince >= STARVED;
    if (!isMidLine && (isStarved || next.exists()) && next.hold() === "refused") return false;
    const outcome = turn.hold();
    if (outcome === "seized") owed = Buffer.concat([LINE_END, head]);
    else if (outcome === "taken") owed = head;
    return outcome !== "refused";
  }

  function writeInTurn(data: string | Buffer): number {
    if (owed.length > 0) owed = owed.subarray(writeSome(descriptor, owed));
    const written = owed.length > 0 ? 0 : writeSome(descriptor, data);
    if (written === Buffer.byteLength(data)) head = NOTHING;
    else if (written > 0) {
      const sent = Buffer.concat([head, Buffer.from(data).subarray(0, written)]);
      head = sent.subarray(sent.lastIndexOf(LINE_END) + 1);
    }
    return written;
  }

  return {
    write(data) {
      try {
        const written = locking(takeTurn) ? writeInTurn(data) : 0;
        waitingSince = written > 0 ? undefined : (waitingSince ?? now());
        return written;
      } catch (error) {
        [head, owed, waitingSince] = [NOTHING, NOTHING, undefined];
        throw error;
      } finally {
        if (head.length === 0 && owed.length === 0) locking(turn.release);
        if (waitingSince === undefined) locking(next.release);
      }
    },
    leave: () => void locking(next.release),
  };
}
