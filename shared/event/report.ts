import { isMainThread } from "node:worker_threads";
import { strip } from "../ansi/strip.js";
import { preventBlocking, STDERR, writeAll } from "../util/descriptor.js";

/** In milliseconds. A stalled reader of standard error must not freeze the program. */
const PATIENCE = 400;

/** Tells of a fault in logging itself, on standard error: no appender can be relied on for that. */
export function report(message: string): void {
  try {
    const line = `logwright: ${strip(message)}\n`;
    const { stderr } = process;
    // Part of a line may be out already, so this one waits its turn. At exit there is no later turn.
    const isExiting = (process as { _exiting?: boolean })._exiting;
    if (!isExiting && isMainThread && (stderr.writableLength > 0 || stderr.writableCorked > 0))
      return void stderr.write(line);
    preventBlocking(stderr);
    writeAll(STDERR, line, false, PATIENCE);
  } catch {
    // Standard error is gone too, and a log call never throws.
  }
}
