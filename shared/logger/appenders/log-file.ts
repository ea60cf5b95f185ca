// A file that is written by name: it is opened again when it has been renamed or deleted, by whichever program.
import fs from "node:fs";
import { dirname } from "node:path";
import { performance } from "node:perf_hooks";
import { report } from "../../event/report.js";
import { writeAll } from "../../util/descriptor.js";
import { describeError } from "../../util/errors.js";

/** A writer looks whether the name still leads to its file, unless it did so within this many milliseconds. */
const LOOK_EVERY = 5;
/** So a renamed file that has not changed for this many milliseconds has no writer left, and may be replaced. */
export const QUIET = 1000;
const AT_REST = 50;

export interface LogFile {
  /** Opens the file that has the name now, unless it is open already. Throws if there is none and none can be made. */
  look(): fs.Stats;
  /** False if the text was lost, which is reported. */
  write(text: string): boolean;
  close(): void;
}

export interface Hooks {
  /** After a look, with whether it found another file than before. */
  onLook?(stats: fs.Stats, isNew: boolean): void;
  /** Before each write. */
  onWrite?(text: string): void;
  onFailure?(): void;
}

export const isSameFile = (one: fs.Stats, other: fs.Stats | undefined): boolean =>
  one.ino === other?.ino && one.dev === other.dev;

function endsInMidLine(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    const { size } = fs.fstatSync(descriptor);
    const last = Buffer.alloc(1);
    return size > 0 && fs.readSync(descriptor, last, 0, 1, size - 1) === 1 && last.toString() !== "\n";
  } catch {
    // A log may be open to writing alone.
    return false;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function logFile(path: string, hooks: Hooks = {}): LogFile {
  let current: { descriptor: number; stats: fs.Stats; isRegular: boolean } | undefined;
  let lookedAt = -Infinity;
  let lostLines = 0;
  let isStranded = false;
  /** A full disk or a crash can leave a part of a line, which must not swallow the next one. */
  let mayBeTorn = false;

  function close(): void {
    const closing = current;
    current = undefined;
    if (closing) fs.closeSync(closing.descriptor);
  }

  function open(): fs.Stats {
    fs.mkdirSync(dirname(path), { recursive: true });
    const descriptor = fs.openSync(path, "a");
    const stats = fs.fstatSync(descriptor);
    // In a file that has just changed, an unfinished line is one that another process is writing.
    mayBeTorn ||= stats.isFile() && Date.now() - stats.mtimeMs > AT_REST;
    close();
    current = { descriptor, stats, isRegular: stats.isFile() };
    return stats;
  }

  function look(): fs.Stats {
    lookedAt = performance.now();
    if (current && !current.isRegular) return current.stats;
    const before = current;
    let stats: fs.Stats | undefined;
    try {
      stats = current && fs.statSync(path, { throwIfNoEntry: false });
      if (!stats || !isSameFile(stats, current?.stats)) stats = open();
      isStranded = false;
    } catch (error) {
      const failure = `cannot open ${path}: ${describeError(error)}`;
      stats = current && fs.fstatSync(current.descriptor);
      if (!stats?.nlink) throw new Error(failure, { cause: error });
      if (!isStranded) report(`${failure}. Lines go on to the file that had this name`);
      isStranded = true;
    }
    hooks.onLook?.(stats, current !== before);
    return stats;
  }

  /** A process can be stopped between its look and its write, for long enough that the file is compressed and gone. */
  function wroteTooLate(descriptor: number): boolean {
    if (performance.now() - lookedAt < QUIET / 2) return false;
    const { nlink, mtimeMs } = fs.fstatSync(descriptor);
    return nlink === 0 && Date.now() - mtimeMs < QUIET;
  }

  function append(text: string): void {
    if (!current || performance.now() - lookedAt >= LOOK_EVERY) look();
    hooks.onWrite?.(text);
    const { descriptor, isRegular } = current!;
    const isTorn = mayBeTorn && text.endsWith("\n") && endsInMidLine(path);
    mayBeTorn = false;
    writeAll(descriptor, isTorn ? `\n${text}` : text, isRegular);
    if (isRegular && wroteTooLate(descriptor)) append(text);
  }

  function write(text: string): boolean {
    try {
      append(text);
    } catch (error) {
      if (current?.isRegular === false) throw error;
      if (lostLines === 0)
        report(`writing to ${path} failed, and lines are lost until it works: ${describeError(error)}`);
      lostLines += Math.max(1, text.split("\n").length - 1);
      lookedAt = -Infinity;
      mayBeTorn = true;
      hooks.onFailure?.();
      return false;
    }
    if (lostLines > 0) report(`writing to ${path} works again. Lines lost: ${lostLines}`);
    lostLines = 0;
    return true;
  }

  return { look, write, close };
}
