import { setImmediate, setTimeout } from "node:timers";
import { report } from "../../event/report.js";
import { now } from "../../util/clock.js";
import { pause } from "../../util/descriptor.js";
import { sharedState } from "../../util/shared-state.js";
import type { Outlet } from "./outlet.js";

/** A reader that takes nothing for this many milliseconds has stalled: neither `flush` nor the process waits for it. */
const STALLED = 5000;
/** The same once the process is exiting. It is also the least time between two notices of dropped lines. */
const SECOND = 1000;
/**
 * A long turn of the event loop writes whenever it has gathered this much, or a whole batch. It is well under the 64 KB
 * that a pipe holds, or the queue would fall behind even a fast reader.
 */
const GATHERED = 16 * 1024;
/** The rest of the queue is kept for warnings and errors, as in logback's AsyncAppender. */
const ORDINARY_SHARE = 0.8;

export interface QueueOptions {
  readonly name: string;
  readonly outlet: Outlet;
  readonly buffered: boolean;
  /** In bytes. */
  readonly size: number;
  /** False waits for the reader however long it takes. */
  readonly drops: boolean;
  /** The line that tells the reader how many lines it has missed. */
  notice(dropped: number): string;
  onError(error: unknown): void;
}

export interface Queue {
  add(text: string, isImportant: boolean): void;
  /** Writes what the reader takes at once. */
  send(): void;
  /** True once all that was added before has left; false if the reader stalled or a write failed. */
  flush(): Promise<boolean>;
  dropped(): number;
}

interface Batch {
  text: string;
  bytes: number;
  lines: number;
  /** The number of dropped lines that this batch tells of. */
  readonly announces: number;
}

interface Unsettled extends Pick<Queue, "send" | "flush"> {
  isMidLine(): boolean;
  exit(): void;
}

/** The queues that hold lines or owe a count, even those of an earlier configuration. */
const queues = sharedState("queues", () => ({ unsettled: new Set<Unsettled>(), isHooked: false, isExiting: false }));

function hookExit(): void {
  if (queues.isHooked) return;
  queues.isHooked = true;
  process.on("uncaughtExceptionMonitor", () => queues.unsettled.forEach((queue) => queue.send()));
  process.on("exit", () => {
    queues.isExiting = true;
    for (const queue of midLineFirst()) queue.exit();
  });
}

const midLineFirst = (): Unsettled[] =>
  [...queues.unsettled].sort((a, b) => Number(b.isMidLine()) - Number(a.isMidLine()));

export const flushQueues = (): Promise<boolean>[] => midLineFirst().map((queue) => queue.flush());

/** Keeps whole lines until their reader takes them, and accounts for each one that it does not. */
export function createQueue({ name, outlet, buffered, size, drops, notice, onError }: QueueOptions): Queue {
  const waiting: Batch[] = [];
  const self: Unsettled = { send, flush, exit, isMidLine: outlet.isMidLine };
  /** Waiting, or offered and not yet gone. */
  const held = { bytes: 0, lines: 0, announces: 0 };
  const batches = { made: 0, gone: 0, failed: 0 };
  let gathered = 0;
  let dropped = 0;
  let unannounced = 0;
  let lastProgress = 0;
  let lastNotice = -Infinity;
  let isReaderBack = false;
  /** Whether the latest write failed. */
  let isBroken = false;
  let isScheduled = false;
  let retry: NodeJS.Timeout | undefined;
  let isSending = false;
  let reportedLost = 0;
  let graceFrom = -Infinity;
  hookExit();

  const isEmpty = (): boolean => batches.gone === batches.made;
  const hasStalled = (): boolean => now() - lastProgress >= STALLED;
  /** Asks often while the reader keeps up, and seldom once it does not. */
  const retryDelay = (): number => Math.min(25, 1 + (now() - lastProgress) / 10);

  function enqueue(text: string, bytes: number, announces = 0): void {
    const lines = announces > 0 ? 0 : 1;
    const last = waiting.at(-1);
    if (buffered && last && announces === 0 && last.bytes + bytes <= outlet.batchSize) {
      last.text += text;
      last.bytes += bytes;
      last.lines++;
    } else {
      if (isEmpty()) lastProgress = now();
      queues.unsettled.add(self);
      waiting.push({ text, bytes, lines, announces });
      batches.made++;
    }
    held.bytes += bytes;
    held.lines += lines;
    held.announces += announces;
  }

  function settle({ bytes, lines, announces }: Batch, error: unknown): void {
    held.bytes -= bytes;
    held.lines -= lines;
    held.announces -= announces;
    batches.gone++;
    lastProgress = now();
    isBroken = error !== undefined;
    isReaderBack = !isBroken;
    if (isBroken) {
      batches.failed++;
      dropped += lines;
      if (buffered) unannounced += lines + announces;
      onError(error);
    }
    if (isEmpty() && unannounced === 0) queues.unsettled.delete(self);
    else if (isEmpty() && isReaderBack) sendSoon();
  }

  function offerWaiting(): void {
    while (waiting.length > 0) {
      // Taken out first: a stream that logs as it writes must not add to a batch that it already has.
      const batch = waiting.shift()!;
      if (!outlet.offer(batch.text, (error) => settle(batch, error), queues.isExiting))
        return void waiting.unshift(batch);
    }
  }

  function announce(): void {
    const count = unannounced;
    try {
      const text = notice(count);
      unannounced = 0;
      lastNotice = now();
      enqueue(text, Buffer.byteLength(text), count);
    } catch (error) {
      isReaderBack = false;
      onError(error);
    }
  }

  function send(): void {
    if (isSending) return;
    isSending = true;
    gathered = 0;
    if (outlet.resume()) lastProgress = now();
    offerWaiting();
    if (unannounced > 0 && isReaderBack && (isEmpty() || now() - lastNotice >= SECOND)) {
      announce();
      offerWaiting();
    }
    isSending = false;
    if (isEmpty() || retry) return;
    retry = setTimeout(() => {
      retry = undefined;
      send();
    }, retryDelay());
    // A stream keeps the process alive by itself, if it should.
    if ((drops && hasStalled()) || (waiting.length === 0 && !outlet.isMidLine())) retry.unref();
  }

  /** As soon as the event loop turns: a signal kills without an exit event. */
  function sendSoon(): void {
    if (isScheduled) return;
    isScheduled = true;
    setImmediate(() => {
      isScheduled = false;
      send();
    });
  }

  /** Blocks for as long as `goesOn` says, unless all has left before. */
  function sendWhile(goesOn: () => boolean): void {
    send();
    while (!isEmpty() && !isSending && !outlet.needsEventLoop(queues.isExiting) && goesOn()) {
      pause(1);
      send();
    }
  }

  /** The reader always gets a second from when it is first waited for: until then the delay may have been ours. */
  function isWithinGrace(): boolean {
    if (graceFrom < lastProgress) graceFrom = now();
    return now() - graceFrom < SECOND;
  }

  const isWorthWaiting = (): boolean => isWithinGrace() || !hasStalled();

  async function allLeft(): Promise<boolean> {
    const { made } = batches;
    while (batches.gone < made) {
      await new Promise((resolve) => setTimeout(resolve, retryDelay()));
      send();
      if (batches.gone < made && !isWorthWaiting()) return false;
    }
    return true;
  }

  async function flush(): Promise<boolean> {
    const { failed } = batches;
    sendWhile(() => !drops || isWorthWaiting());
    if (!(await allLeft())) return false;
    // Only now may a stream's reader be known to be back, and it is owed the count of what it missed.
    if (unannounced > 0 && !isBroken) announce();
    send();
    return (await allLeft()) && batches.failed === failed && !isBroken;
  }

  function exit(): void {
    sendWhile(() => !drops || isWithinGrace());
    outlet.beforeExit?.();
    const lost = held.lines + held.announces + unannounced - reportedLost;
    if (lost <= 0) return;
    reportedLost += lost;
    report(`${name}: ${lost === 1 ? "1 line was" : `${lost} lines were`} not written before the exit`);
  }

  function writeNow(text: string): boolean {
    try {
      isBroken = false;
      return outlet.writeNow(text);
    } catch (error) {
      isBroken = true;
      dropped++;
      throw error;
    }
  }

  function add(text: string, isImportant: boolean): void {
    if (text === "" || (!buffered && isEmpty() && writeNow(text))) return;
    const bytes = Buffer.byteLength(text);
    const limit = isImportant ? size : size * ORDINARY_SHARE;
    // An empty queue takes a line of any length.
    const isFull = (): boolean => held.bytes + bytes > limit && held.bytes > 0;
    if (isFull()) {
      if (!drops) sendWhile(isFull);
      else if (gathered > 0) send();
    }
    if (drops && isFull()) {
      dropped++;
      unannounced++;
      isReaderBack = false;
      // So that a long turn of the event loop still notices the reader's return.
      if (dropped % 64 === 0) send();
    } else {
      enqueue(text, bytes);
      gathered += bytes;
    }
    if (queues.isExiting) exit();
    else if (!buffered || gathered >= Math.max(GATHERED, outlet.batchSize)) send();
    else sendSoon();
  }

  return { add, send, flush, dropped: () => dropped };
}
