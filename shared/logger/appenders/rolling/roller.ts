// Decides when the log's file becomes an archive. A roll is one rename, so a kill finds it either done or not begun.
import fs from "node:fs";
import { dirname } from "node:path";
import { performance } from "node:perf_hooks";
import { report } from "../../../event/report.js";
import { pause } from "../../../util/descriptor.js";
import { describeError } from "../../../util/errors.js";
import { isSameFile, type LogFile, logFile } from "../log-file.js";
import { listArchives } from "./archives.js";
import { tryLock } from "./lock.js";
import type { Place } from "./names.js";
import type { Policy, Tidier } from "./tidy.js";

/** In milliseconds: how long to wait for another process's roll, and how long to write on after a roll that failed. */
const PATIENCE = 50;
const RETRY_AFTER = 1000;
/** File times come from a coarser clock than `Date.now()`, which lags by up to this much. */
const FILE_CLOCK_LAG = 20;
/** Other writers' bytes are seen only by looking, so a writer looks at least this often while a file fills. */
const LOOKS_PER_FILE = 16;
/** A clock that goes back further was wrong, and waiting for it to catch up might stop the rolling for years. */
const LONGEST_REPEAT = 2 * 3_600_000;

export function rollingFile({ path, names, maxFileSize }: Policy, tidy: Tidier): LogFile {
  /** That of the open file. It stays while the clock repeats an hour. */
  let period = -Infinity;
  let size = 0;
  let isEmpty = true;
  let nextLook = 0;
  let clock = { second: NaN, period: 0 };
  let last: Place | undefined;
  let retryAt = 0;
  let tidyAt = 0;
  let isFailing = false;

  function periodNow(): number {
    const second = Math.floor(Date.now() / 1000);
    if (second === clock.second) return clock.period;
    clock = { second, period: names.periodAt(second * 1000) };
    if (period > clock.period && period > names.periodAt(second * 1000 + LONGEST_REPEAT)) period = clock.period;
    return clock.period;
  }

  function onLook(stats: fs.Stats, isNew: boolean): void {
    size = stats.size;
    nextLook = size + maxFileSize / LOOKS_PER_FILE;
    const now = periodNow();
    if (size === 0) period = Math.max(period, now);
    else if (isNew || isEmpty) period = Math.max(period, Math.min(now, names.periodAt(stats.mtimeMs + FILE_CLOCK_LAG)));
    isEmpty = size === 0;
  }

  const isDue = (): boolean => periodNow() > period || size >= maxFileSize;

  function nextIndex(): number {
    if (!names.hasIndex) return 0;
    const newest = listArchives(names).find((archive) => archive.period === period);
    // The total cap may have deleted every archive of this period.
    return Math.max(newest?.index ?? -1, last?.period === period ? last.index : -1) + 1;
  }

  function archive(stats: fs.Stats): void {
    const place = { period, index: nextIndex() };
    const isTaken = (target: string): boolean =>
      fs.existsSync(target) || (names.isCompressed && fs.existsSync(`${target}.gz`));
    while (names.hasIndex && isTaken(names.pathOf(place))) place.index++;
    const target = names.pathOf(place);
    fs.mkdirSync(dirname(target), { recursive: true });
    if (isTaken(target)) report(`${target} was rolled before, so the lines of ${path} go into the next archive`);
    else if (isSameFile(stats, fs.statSync(path))) fs.renameSync(path, target);
    last = place;
    period = Math.max(period, periodNow());
  }

  /** False while another process is at it. */
  function tryRoll(): boolean {
    const lock = tryLock(path, "roll");
    try {
      const stats = file.look();
      if (!isDue()) return true;
      if (!lock) return false;
      archive(stats);
      file.look();
      tidy.request(true);
      return true;
    } finally {
      lock?.release();
    }
  }

  function roll(): void {
    const start = performance.now();
    if (start < retryAt) return;
    try {
      while (!tryRoll()) {
        if (performance.now() - start > PATIENCE) return void (retryAt = start + RETRY_AFTER);
        pause(0.2 + 2 * Math.random());
      }
      isFailing = false;
    } catch (error) {
      if (!isFailing) report(`cannot roll ${path}, so it goes on growing: ${describeError(error)}`);
      isFailing = true;
      retryAt = start + RETRY_AFTER;
      tidy.request(true);
    }
  }

  function onWrite(text: string): void {
    if (size >= nextLook) file.look();
    if (isDue()) roll();
    isEmpty = false;
    if (maxFileSize !== Infinity) size += Buffer.byteLength(text);
  }

  /** Deleting what is due may make room on a full disk. */
  function onFailure(): void {
    if (performance.now() < tidyAt) return;
    tidyAt = performance.now() + RETRY_AFTER;
    tidy.request(true);
  }

  const file = logFile(path, { onLook, onWrite, onFailure });
  return file;
}
