// An echo is in one piece only if the program is not printing. Ctrl+S would see to that, but Linux drops a tab or line
// ending that is being written at that moment. Linux also lets only one write at a time onto a terminal, however long it
// is. So a long write of padding makes the program wait, and the echo lands in the padding.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { createMarkReader, type MarkReader } from "./marks.js";

/** Reads a terminal's output, and takes the padding out. */
export interface Gate extends MarkReader {
  /** Calls `send` once, while the program cannot print if that can be arranged. Resolves when it can print again. */
  whileShut(device: string, send: () => void): Promise<void>;
}

/** Well over what the buffers between the terminal and us hold, so that the write lasts until the echo has come. */
const PADDING = 768 << 10;
const [SHUT, OPEN] = ["<", ">"];

export function createGate(pass: (bytes: Buffer) => void): Gate {
  const opening = `\x1b]${randomUUID()};`;
  let isShut = false;
  let onShut: (() => void) | undefined;
  let onOpen: (() => void) | undefined;

  function read(rest: Buffer): number | undefined {
    if (rest.length === 0) return undefined;
    isShut = rest.toString("latin1", 0, 1) === SHUT;
    (isShut ? onShut : onOpen)?.();
    return 1;
  }

  const reader = createMarkReader(opening, read, (bytes) => {
    const kept = isShut ? Buffer.from(bytes.toString("latin1").replace(/\0+/g, ""), "latin1") : bytes;
    if (kept.length > 0) pass(kept);
  });

  /** By another process, since a thread of ours that is stuck in a write would keep us from exiting. */
  function pad(device: string, onFailure: () => void): void {
    const block = Buffer.concat([Buffer.from(opening + SHUT), Buffer.alloc(PADDING), Buffer.from(opening + OPEN)]);
    const args = [`of=${device}`, `bs=${block.length}`, "count=1", "iflag=fullblock", "conv=notrunc"];
    const { stdin } = execFile("dd", args, (error) => error && onFailure());
    stdin?.on("error", () => {}).end(block);
  }

  return {
    push: (bytes) => (onOpen ? reader.push(bytes) : pass(bytes)),
    end() {
      reader.end();
      onOpen?.();
    },
    async whileShut(device, send) {
      if (process.platform !== "linux") return send();
      await new Promise<void>((resolve) => {
        onShut = () => {
          onShut = undefined;
          send();
        };
        onOpen = resolve;
        pad(device, resolve);
      });
      onShut?.();
      reader.end();
      [isShut, onOpen] = [false, undefined];
    },
  };
}
