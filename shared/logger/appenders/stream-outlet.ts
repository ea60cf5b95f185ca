import type { Writable } from "node:stream";
import { isMainThread } from "node:worker_threads";
import { sharedState } from "../../util/shared-state.js";
import type { Outlet } from "./outlet.js";

/** Any Node stream will do. */
export interface TextStream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  on?(event: "error", listener: (error: Error) => void): unknown;
  off?(event: "error", listener: (error: Error) => void): unknown;
}

type Chunk = Parameters<NonNullable<Writable["_writev"]>>[0][number];

const posted = sharedState("postedChunks", () => new WeakSet<Chunk>());

/** A worker's standard stream sends more only when the parent asks, and Node 20 drops the rest when the worker exits. */
function postToParent(stream: Writable & { readonly writableBuffer?: Chunk[] }): void {
  const chunks = (stream.writableBuffer ?? []).filter((chunk) => !posted.has(chunk));
  for (const chunk of chunks) posted.add(chunk);
  if (chunks.length > 0) stream._writev?.(chunks, () => {});
}

/** Hands text to a stream at once, and follows it until the stream has passed it on. */
export function streamOutlet(stream: TextStream): Outlet {
  const writable = "writableLength" in stream ? (stream as Writable) : undefined;
  const leadsToParent = !isMainThread && (stream === process.stdout || stream === process.stderr);
  const unconfirmed = new Set<(error?: unknown) => void>();

  function confirmAll(): void {
    for (const done of unconfirmed) if (unconfirmed.delete(done)) done(writable?.errored ?? undefined);
  }

  return {
    batchSize: 64 * 1024,
    writeNow(text) {
      if (writable) return false;
      stream.write(text);
      return true;
    },
    resume() {
      // A replaced `write` may never call back.
      if (writable?.writableLength === 0) confirmAll();
      return false;
    },
    offer(text, done) {
      unconfirmed.add(done);
      const confirm = (error?: unknown): void => void (unconfirmed.delete(done) && done(error ?? undefined));
      try {
        if (writable && !Object.hasOwn(writable, "write")) writable.write(text, confirm);
        else stream.write(text);
        if (writable?.destroyed || writable?.writableEnded) confirm(writable.errored ?? new Error("it is closed"));
        else if (!writable?.writableLength) confirm(writable?.errored);
      } catch (error) {
        confirm(error);
      }
      return true;
    },
    isMidLine: () => false,
    needsEventLoop: () => true,
    beforeExit() {
      if (!leadsToParent || !writable) return;
      postToParent(writable);
      confirmAll();
    },
  };
}
