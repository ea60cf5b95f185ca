#!/usr/bin/env node
// Runs the commands' bundle with the code that V8 compiled in an earlier run, which saves a third of a short run's time.
// Node 20 has no compile cache of its own.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/** The build sets it. V8 only compares the length of the source that a cache was made from. */
declare const BUNDLE_HASH: string;

/** Each of them compiles other functions. */
const CACHED_COMMANDS = ["view", "stats", "diff", "run"];

function cachePath(command = ""): string | undefined {
  const { LOGWRIGHT_CACHE, XDG_CACHE_HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
  if (NODE_DISABLE_COMPILE_CACHE || !CACHED_COMMANDS.includes(command)) return undefined;
  const folder = LOGWRIGHT_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "logwright");
  return join(folder, "compiled", `${command}-${process.version}-${process.arch}`);
}

/** The length tells a whole file from one that a full disk cut short. */
const stampOf = (length: number): string => `${BUNDLE_HASH} ${length}\n`;

function readCache(path: string): Buffer | undefined {
  const bytes = readFileSync(path);
  const start = bytes.indexOf("\n") + 1;
  return bytes.toString("latin1", 0, start) === stampOf(bytes.length - start) ? bytes.subarray(start) : undefined;
}

function writeCache(path: string, script: Script): void {
  const draft = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const data = script.createCachedData();
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(stampOf(data.length)), data]));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A cache that cannot be used costs only time. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, "commands.cjs");
const path = attempt(() => cachePath(process.argv[2]));
const cachedData = path ? attempt(() => readCache(path)) : undefined;
const source = `(function (require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
const script = new Script(source, { filename, cachedData });
if (path && (!cachedData || script.cachedDataRejected))
  // A run that failed has compiled little.
  process.once("exit", (code) => code <= 1 && attempt(() => writeCache(path, script)));
(script.runInThisContext() as (...values: unknown[]) => void)(require, filename, __dirname);
