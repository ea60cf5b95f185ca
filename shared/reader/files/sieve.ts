import type { LevelOrNone } from "../../filter/query.js";
import type { DeclaredPattern } from "../choose-formats.js";
import type { LogRecord } from "../records.js";
import { createStreamReader, type StreamReader } from "../stream.js";

const MAX_HEADS = 24;
const NAME = String.raw`[\w.$#@-]+`;
const IS_NAME = new RegExp(`^${NAME}$`);
/** A plain start of a line. JSON and logfmt are left out: a later key could name another level. */
const IS_HEAD = /^(?!\s*\{)[\t -<>-~]{0,200}$/;
/** Lines that change the colour or hold a lone carriage return leave their mark on the reader. */
const REST_OF_LINE = String.raw`[^\n\r\x1b\x9b]*\r?\n`;

/** An expression for what stands before the level in this record's first line, and in those like it. */
function headOf({ raw, event: { level, thread, logger, origin, message } }: LogRecord): string | undefined {
  if (level === undefined || origin !== undefined) return undefined;
  const at = raw.indexOf(level);
  if (at < 0 || raw.lastIndexOf(message) <= at || !IS_HEAD.test(raw.slice(0, at))) return undefined;
  return raw.slice(0, at).replace(/[\w.$#@-]+| +|./g, (token) => {
    if (token === thread || token === logger) return NAME;
    if (token.startsWith(" ")) return " +";
    const literal = token.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    return IS_NAME.test(token) ? literal.replace(/\d+/g, String.raw`\d+`) : literal;
  });
}

/**
 * A stream reader that is right about the records of some levels, and may leave out or garble the others. It learns how
 * the lines of the other levels start, and passes over them unparsed. It does so only once the reader has shown that
 * the last wanted record is complete, and never over a line that holds the name of a wanted level.
 */
export function createLevelSieve(
  onRecord: (record: LogRecord) => void,
  levels: readonly LevelOrNone[],
  patterns?: readonly DeclaredPattern[],
): StreamReader {
  const heads = new Map<string, Set<string>>();
  const wantedName = new RegExp(levels.join("|"), "g");
  let unwantedLine: RegExp | undefined;
  let [fedLines, skippedLines, lastReported, lessons] = [0, 0, 0, 0];
  let isMidLine = false;

  const reader = createStreamReader((record) => {
    lastReported = record.line;
    const isWanted = levels.includes(record.event.level ?? "NONE");
    if (!isWanted && lessons-- > 0) learn(record);
    onRecord(isWanted ? { ...record, line: record.line + skippedLines } : record);
  }, patterns);
  // Whether a line has no level depends on the lines before it.
  if (levels.includes("NONE")) return reader;

  function learn(record: LogRecord): void {
    const head = headOf(record);
    if (head === undefined || (!heads.has(head) && heads.size >= MAX_HEADS)) return;
    const known = heads.get(head) ?? new Set();
    if (known.has(record.event.level!)) return;
    heads.set(head, known.add(record.event.level!));
    const starts = Array.from(heads, ([start, names]) => `${start}(?:${[...names].join("|")})`);
    unwantedLine = new RegExp(`(?:${starts.join("|")})\\b${REST_OF_LINE}`, "y");
  }

  function push(bytes: Uint8Array): void {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    let [fed, start, run, nextWanted] = [0, 0, 0, -1];
    lessons = unwantedLine ? 4 : 50;

    /** Where the line at `start` ends if it is surely of an unwanted level, or else 0. */
    function unwantedEnd(): number {
      if (!unwantedLine || (start === 0 && isMidLine)) return 0;
      unwantedLine.lastIndex = start;
      if (!unwantedLine.test(text)) return 0;
      if (nextWanted < start) {
        wantedName.lastIndex = start;
        nextWanted = wantedName.exec(text)?.index ?? Infinity;
      }
      return nextWanted < unwantedLine.lastIndex ? 0 : unwantedLine.lastIndex;
    }

    while (start < text.length) {
      let end = unwantedEnd();
      run = end > 0 ? run + 1 : 0;
      start = end || text.indexOf("\n", start) + 1;
      if (start === 0) break;
      fedLines++;
      // Two lines are the price of a proof, so it is not worth seeking unless a third could be passed over.
      if (run < 2 || unwantedEnd() === 0) continue;
      reader.push(bytes.subarray(fed, start));
      if (lastReported === fedLines - 1) for (; (end = unwantedEnd()) > 0; start = end) skippedLines++;
      fed = start;
    }
    reader.push(bytes.subarray(fed));
    if (text) isMidLine = !text.endsWith("\n");
  }

  return { ...reader, push };
}
