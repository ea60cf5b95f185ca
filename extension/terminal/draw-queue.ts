import type { OutputStream } from "../../shared/util/process/command.js";
import { type Backlog, type Chunk, createBacklog } from "../sources/backlog.js";

/** What waits to be drawn, in order. Lines may be skipped with a count; what a full-screen program draws may not. */
interface DrawQueue {
  push(stream: OutputStream, bytes: Uint8Array): void;
  /** Gives a promise if the program should wait for room. */
  pushFullScreen(data: string): Promise<void> | undefined;
  shift(): Chunk | string | undefined;
  isFullScreenNext(): boolean;
  hasFullScreen(): boolean;
}

/** More than any scrollback holds, and little enough to draw soon after Ctrl+C. */
const MAX_BEHIND = 2 << 20;
const MAX_FULL_SCREEN = 256 << 10;

export function createDrawQueue(): DrawQueue {
  const parts: (Backlog | string)[] = [];
  let fullScreenSize = 0;
  const waiting: (() => void)[] = [];

  /** The last backlog stays though it is empty, since it knows whether its reader is within a line. */
  function head(): Backlog | string | undefined {
    if (typeof parts[0] === "object" && parts.length > 1 && parts[0].isEmpty()) parts.shift();
    return parts[0];
  }

  return {
    push(stream, bytes) {
      if (bytes.length === 0) return;
      let last = parts.at(-1);
      if (typeof last !== "object") parts.push((last = createBacklog(MAX_BEHIND)));
      last.push(stream, bytes);
    },
    pushFullScreen(data) {
      parts.push(data);
      fullScreenSize += data.length;
      return fullScreenSize > MAX_FULL_SCREEN ? new Promise((resolve) => waiting.push(resolve)) : undefined;
    },
    shift() {
      const first = head();
      if (typeof first === "object") return first.shift();
      fullScreenSize -= first?.length ?? 0;
      if (fullScreenSize === 0) for (const resolve of waiting.splice(0)) resolve();
      parts.shift();
      return first;
    },
    isFullScreenNext: () => typeof head() === "string",
    hasFullScreen: () => fullScreenSize > 0,
  };
}
