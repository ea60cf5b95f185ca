// Keeps a log's marks, mutes and highlights on disk, in one small file for each log.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { RECORD_MARK, type RecordMark } from "../logs/browsing/bookmarks.js";
import { compileFilter } from "../logs/query/filter.js";
import { toExpression } from "../logs/query/query.js";
import { HIGHLIGHT_COLOURS, type HighlightRule } from "../logs/session/questions.js";
import { type Check, isCount, isObject, isText, listOf, shape } from "../util/checks.js";
import { describeError } from "../util/errors.js";
import { formatCount } from "../util/numbers.js";
import type { FileStamp } from "./file-stamp.js";
import type { Condition } from "./filters.js";

export interface KeptMark extends RecordMark {
  readonly key: string;
  readonly note: string;
  /** The start of the record, for when it is gone. */
  readonly preview: string;
  /** For a record without a date, which another run may print just alike: the files that it was in. */
  readonly stamps?: readonly FileStamp[];
}

export interface Work {
  readonly marks: readonly KeptMark[];
  readonly mutes: readonly Condition[];
  readonly rules: readonly HighlightRule[];
}

export interface WorkStore {
  /** The log's files, by their real paths. */
  readonly files: readonly string[];
  /** As it was on opening. */
  readonly recalled: Work;
  /** Why the work is not being kept. */
  problem?: string;
  /** Writes at once, so nothing is left to do on quitting. */
  keep(change: Partial<Work>): void;
}

const VERSION = 1;
export const MAX_ITEMS = 1000;
export const MAX_LOGS = 500;
const MAX_MEGABYTES = 2;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
const STORE_NAME = /^[\da-f]{32}\.json$/;
const NO_WORK: Work = { marks: [], mutes: [], rules: [] };

/** The specification of XDG_STATE_HOME has a relative path ignored. */
export function stateFolder(env = process.env, platform = process.platform, home = homedir()): string {
  const { isAbsolute, join } = platform === "win32" ? path.win32 : path.posix;
  const usual =
    platform === "win32"
      ? env.LOCALAPPDATA || join(home, "AppData", "Local")
      : join(home, platform === "darwin" ? "Library/Application Support" : ".local/state");
  return join(env.XDG_STATE_HOME && isAbsolute(env.XDG_STATE_HOME) ? env.XDG_STATE_HOME : usual, "logwright", "viewer");
}

const isExpression: Check = (where) => {
  if (typeof where !== "string") return false;
  try {
    compileFilter(toExpression({ where }));
    return true;
  } catch {
    return false;
  }
};
const isStored = shape({
  version: (version) => version === VERSION,
  files: listOf(isText),
  marks: listOf(
    shape(
      { ...RECORD_MARK, key: isText, note: isText, preview: isText },
      { time: Number.isFinite, stamps: listOf(shape({ size: isCount, hash: isText })) },
    ),
  ),
  mutes: listOf(shape({ where: isExpression }, { label: isText })),
  rules: listOf(shape({ where: isExpression, colour: (colour) => HIGHLIGHT_COLOURS.some((each) => each === colour) })),
});

/** Throws on a file that has to be left as it is. */
function read(file: string): Work {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return NO_WORK;
  let stored: unknown;
  try {
    if (stats.isFile() && stats.size <= MAX_BYTES) stored = JSON.parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (isObject(stored) && Number(stored.version) > VERSION) throw new Error("a later Logwright wrote their file");
  if (!isStored(stored)) throw new Error("their file is damaged. Mend or delete it");
  return stored as Work;
}

/** Lets go of the logs whose work was changed longest ago. */
function makeRoom(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => STORE_NAME.test(name));
  if (names.length < MAX_LOGS) return;
  const newestFirst = names
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, changed: fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((one, other) => other.changed - one.changed);
  for (const { file } of newestFirst.slice(MAX_LOGS - 1)) {
    try {
      read(file);
      fs.rmSync(file);
    } catch {
      // What we cannot read is not ours to delete.
    }
  }
}

function write(file: string, files: readonly string[], work: Work): void {
  const lists = Object.values(work) as unknown[][];
  if (lists.every(({ length }) => length === 0)) return fs.rmSync(file, { force: true });
  const text = `${JSON.stringify({ version: VERSION, files, ...work })}\n`;
  if (lists.some(({ length }) => length > MAX_ITEMS) || Buffer.byteLength(text) > MAX_BYTES)
    throw new Error(`a log may have ${formatCount(MAX_ITEMS)} of each, and ${MAX_MEGABYTES} MB in all`);
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  if (!fs.existsSync(file)) makeRoom(path.dirname(file));
  const draft = `${file}.${randomUUID()}`;
  try {
    fs.writeFileSync(draft, text, { mode: 0o600, flag: "wx", flush: true });
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Applies only what changed from `before` to `after`, since another viewer may have the same log open. */
function merge<Item>(
  stored: readonly Item[],
  before: readonly Item[],
  after: readonly Item[],
  key: keyof Item,
): Item[] {
  const byKey = (items: readonly Item[]): Map<unknown, Item> => new Map(items.map((item) => [item[key], item]));
  const [merged, old, now] = [byKey(stored), byKey(before), byKey(after)];
  for (const name of old.keys()) if (!now.has(name)) merged.delete(name);
  for (const [name, item] of now) if (item !== old.get(name)) merged.set(name, item);
  return [...merged.values()];
}

/** A pipe has nothing to come back to. A file that is missing for now goes by the name given. */
function lastingPath(file: string): string | undefined {
  try {
    const stats = fs.statSync(file);
    return stats.isFile() || stats.isDirectory() ? fs.realpathSync(file) : undefined;
  } catch {
    return path.resolve(file);
  }
}

/** Undefined for a log that is not in files. It never throws: see `problem`. */
export function openWorkStore(folder: string, named: readonly string[]): WorkStore | undefined {
  const files = named.flatMap((file) => lastingPath(file) ?? []).sort();
  if (files.length === 0 || files.length < named.length) return undefined;
  const file = path.join(folder, `${createHash("sha256").update(files.join("\0")).digest("hex").slice(0, 32)}.json`);
  let [saved, wanted] = [NO_WORK, NO_WORK];

  function attempt(action: () => void): string | undefined {
    try {
      action();
      return undefined;
    } catch (error) {
      return `Changes to marks, mutes and highlights are not kept: ${describeError(error)} (${file})`;
    }
  }

  function save(): void {
    const { marks, mutes, rules } = read(file);
    write(file, files, {
      marks: merge(marks, saved.marks, wanted.marks, "key"),
      mutes: merge(mutes, saved.mutes, wanted.mutes, "where"),
      rules: merge(rules, saved.rules, wanted.rules, "where"),
    });
    saved = wanted;
  }

  const problem = attempt(() => (saved = wanted = read(file)));
  const store: WorkStore = {
    files,
    recalled: saved,
    problem,
    keep(change) {
      wanted = { ...wanted, ...change };
      store.problem = attempt(save);
    },
  };
  return store;
}
