// Keeps the logs that were last asked about, so that the next question does not read them again.
import type { Log } from "../logs/session/api.js";

const MAX_IDLE_LOGS = 3;
const IDLE_MILLISECONDS = 5 * 60_000;

interface Entry {
  readonly log: Promise<Log>;
  readonly stamp: string;
  users: number;
  /** It has been read to its end. */
  isRead: boolean;
  expiry?: NodeJS.Timeout;
}

export interface Loan {
  readonly log: Log;
  /** A log that nobody has waited for to its end is closed, which stops its reading. */
  giveBack(isRead: boolean): void;
}

export interface Shelf {
  /** A log whose stamp has changed is opened again. */
  borrow(key: string, stamp: string, open: () => Promise<Log>): Promise<Loan>;
  clear(): void;
}

export function createShelf(): Shelf {
  /** The last used comes last. */
  const entries = new Map<string, Entry>();

  function drop(key: string, entry: Entry): void {
    clearTimeout(entry.expiry);
    if (entries.get(key) === entry) entries.delete(key);
    // Closing fails only when the reader has gone, and its logs with it.
    if (entry.users === 0) entry.log.then((log) => log.close()).catch(() => {});
  }

  function giveBack(key: string, entry: Entry, isRead: boolean): void {
    entry.isRead ||= isRead;
    if (--entry.users > 0) return;
    if (!entry.isRead || entries.get(key) !== entry) return drop(key, entry);
    entry.expiry = setTimeout(() => drop(key, entry), IDLE_MILLISECONDS).unref();
    for (const old of [...entries].filter(([, { users }]) => users === 0).slice(0, -MAX_IDLE_LOGS)) drop(...old);
  }

  return {
    async borrow(key, stamp, open) {
      const kept = entries.get(key);
      if (kept && kept.stamp !== stamp) drop(key, kept);
      const entry = entries.get(key) ?? { log: open(), stamp, users: 0, isRead: false };
      clearTimeout(entry.expiry);
      entries.delete(key);
      entries.set(key, entry);
      entry.users++;
      try {
        return { log: await entry.log, giveBack: (isRead) => giveBack(key, entry, isRead) };
      } catch (error) {
        giveBack(key, entry, false);
        throw error;
      }
    },
    clear: () => entries.forEach((entry, key) => drop(key, entry)),
  };
}
