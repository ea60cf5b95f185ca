import { getEnvironmentData, setEnvironmentData, threadId } from "node:worker_threads";

/**
 * Shared memory in which one thread keeps a text for the workers that it starts. Unlike a message, the text can be read
 * at once, even by a worker that was started before it was written.
 */
export interface NoticeBoard {
  readonly owner: number;
  /** The version, which is odd during a write, and the text's length. */
  readonly header: Int32Array;
  readonly bytes: Uint8Array;
}

interface WaitingAtomics {
  waitAsync(array: Int32Array, index: number, value: number): { value: string | Promise<string> };
}

const VERSION = 0;
const LENGTH = 1;
/** The system gives memory only to the pages that are written. */
const CAPACITY = 1 << 20;
/** A write takes microseconds, so one that lasts longer was cut short with its thread. */
const LONGEST_WRITE_MILLISECONDS = 1000;

/** This thread's board of that name, or else the one of the nearest thread above it. */
export const findBoard = (name: string): NoticeBoard | undefined => getEnvironmentData(name) as NoticeBoard | undefined;

/** This thread's board of that name. The workers that it starts from now on find it. */
export function ownBoard(name: string): NoticeBoard {
  const found = findBoard(name);
  if (found?.owner === threadId) return found;
  const header = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const board = { owner: threadId, header, bytes: new Uint8Array(new SharedArrayBuffer(CAPACITY)) };
  setEnvironmentData(name, board);
  return board;
}

/** False if the text is too long, and then the old one stays. */
export function writeBoard({ header, bytes }: NoticeBoard, text: string): boolean {
  const encoded = Buffer.from(text);
  if (encoded.length > bytes.length) return false;
  Atomics.add(header, VERSION, 1);
  bytes.set(encoded);
  Atomics.store(header, LENGTH, encoded.length);
  Atomics.add(header, VERSION, 1);
  Atomics.notify(header, VERSION);
  return true;
}

function readBoard({ header, bytes }: NoticeBoard): { version: number; text: string } {
  for (;;) {
    const version = Atomics.load(header, VERSION);
    if (version % 2 === 0) {
      const text = Buffer.from(bytes.slice(0, Atomics.load(header, LENGTH))).toString();
      if (Atomics.load(header, VERSION) === version) return { version, text };
    } else if (Atomics.wait(header, VERSION, version, LONGEST_WRITE_MILLISECONDS) === "timed-out") {
      return { version, text: "" };
    }
  }
}

/** Gives `read` the text now, which may be empty, and after each change until it returns false. Keeps no thread alive. */
export function followBoard(board: NoticeBoard, read: (text: string) => boolean): void {
  const { version, text } = readBoard(board);
  if (!read(text)) return;
  const { value } = (Atomics as unknown as WaitingAtomics).waitAsync(board.header, VERSION, version);
  void Promise.resolve(value).then(() => followBoard(board, read));
}
