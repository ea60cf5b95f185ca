import { fstatSync, type Stats } from "node:fs";
import { pause, preventBlocking, STDERR, STDOUT, writeAll, writeSome } from "../../util/descriptor.js";
import { type ClusterPipe, clusterPipe, isInCluster } from "./cluster-pipe.js";
import type { Outlet } from "./outlet.js";

/** The system puts a write of up to this size into a pipe whole or not at all, whoever else writes to it. */
const PIPE_BUF = process.platform === "linux" ? 4096 : 512;
const FILE_BATCH = 64 * 1024;

function statOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    // The first write reports it.
    return undefined;
  }
}

const isInUse = (stream: NodeJS.WriteStream): boolean => stream.writableLength > 0 || stream.writableCorked > 0;

/**
 * Standard output or error, by its descriptor: Node's own stream would lose its queue at exit, and cuts it anywhere.
 * `console.log` still goes through that stream, so the two take turns.
 */
export function standardOutlet(name: "stdout" | "stderr"): Outlet {
  const descriptor = name === "stdout" ? STDOUT : STDERR;
  const [out, err] = [statOf(STDOUT), statOf(STDERR)];
  const own = name === "stdout" ? out : err;
  const isFile = own?.isFile() ?? false;
  const isPipe = own !== undefined && (own.isFIFO() || own.isSocket());
  const areJoined = out?.ino === err?.ino && out?.dev === err?.dev;
  const streams = !isPipe ? [] : areJoined ? [process.stdout, process.stderr] : [process[name]];
  let unfinished: { rest: Buffer; readonly done: (error?: unknown) => void } | undefined;
  let backlog = 0;
  let hasTakenOver = false;
  let shared: ClusterPipe | undefined;

  const isOthersTurn = (): boolean => streams.some(isInUse);

  /** Asked at each write, since a primary may fork at any time. */
  function sharedPipe(): ClusterPipe | undefined {
    if (!shared && isPipe && process.platform !== "win32" && isInCluster()) shared = clusterPipe(descriptor, own);
    return shared;
  }

  const write = (data: string | Buffer): number => sharedPipe()?.write(data) ?? writeSome(descriptor, data);

  function writeAllInTurn(text: string): void {
    for (let rest = Buffer.from(text); rest.length > 0;) {
      // A write that waited in the system could not renew its turn.
      preventBlocking(process[name]);
      const written = write(rest);
      rest = rest.subarray(written);
      if (written === 0) pause(1);
    }
  }

  function finish(error?: unknown): void {
    const { done } = unfinished!;
    unfinished = undefined;
    for (const stream of streams) stream.uncork();
    done(error);
  }

  return {
    batchSize: isPipe ? PIPE_BUF : FILE_BATCH,
    writeNow(text) {
      if (isOthersTurn()) return false;
      if (sharedPipe()) writeAllInTurn(text);
      else writeAll(descriptor, text, isFile);
      return true;
    },
    resume() {
      if (isPipe) preventBlocking(process[name]);
      const before = backlog;
      backlog = streams.reduce((sum, stream) => sum + stream.writableLength, 0);
      if (!unfinished) return backlog < before;
      try {
        const written = write(unfinished.rest);
        unfinished.rest = unfinished.rest.subarray(written);
        if (unfinished.rest.length === 0) finish();
        return written > 0;
      } catch (error) {
        finish(error);
        return false;
      }
    },
    offer(text, done, isExiting) {
      if (unfinished) return false;
      let written: number;
      try {
        if (isOthersTurn() && !hasTakenOver) {
          // At exit Node abandons what its stream holds, perhaps in the middle of a line.
          if (!isExiting || write("\n") === 0) return false;
          hasTakenOver = true;
        }
        written = write(text);
      } catch (error) {
        done(error);
        return true;
      }
      if (written === 0) return false;
      if (written === Buffer.byteLength(text)) done();
      else {
        unfinished = { rest: Buffer.from(text).subarray(written), done };
        // Holds back console.log, and other appenders, until the line is whole.
        for (const stream of streams) stream.cork();
      }
      return true;
    },
    isMidLine: () => unfinished !== undefined,
    needsEventLoop: (isExiting) => !isExiting && !unfinished && isOthersTurn(),
    beforeExit: () => shared?.leave(),
  };
}
