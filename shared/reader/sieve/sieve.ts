import type { LevelOrNone } from "../../filter/query.js";
import type { DeclaredPattern } from "../choose-formats.js";
import type { LogRecord } from "../records.js";
import { createStreamReader, type StreamReader } from "../stream.js";

const MAX_HEADS = 24;
/** Lines to go by when the reader could not show it, as when it waits for a silent origin. */
const RETRY_AFTER = 20;
const NAME = String.raw`[\w.$#@-]+`;
/** A plain start of a line. JSON and logfmt are left out: a later key could name another level. */
const IS_HEAD = /^(?![\s[,]*\{)[\t -<>-~]{0,200}$/;
/** What may start a colour or end a line early leaves its mark on the reader. One character stands for one byte. */
const CONTROLS = ["\x1b", "\x9b", "\r"];

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** An expression for what stands before the level in this record's first line, and in those like it. */
function headOf({
  raw,
  event: { timeText = "", level, thread, logger, origin, message },
}: LogRecord): string | undefined {
  if (level === undefined || origin !== undefined) return undefined;
  const at = raw.indexOf(level);
  if (at < 0 || raw.lastIndexOf(message) <= at || !IS_HEAD.test(raw.slice(0, at))) return undefined;
  // A fixed number of digits is much quicker to match.
  const time = timeText.length <= at && raw.startsWith(timeText) ? timeText : "";
  const rest = raw.slice(time.length, at).replace(/[\w.$#@-]+| +|./g, (token) => {
    if (token === thread || token === logger) return NAME;
    return token.startsWith(" ") ? " +" : escaped(token).replace(/\d+/g, String.raw`\d+`);
  });
  return escaped(time).replace(/\d/g, String.raw`\d`) + rest;
}

/** Finds the first of some words from an offset on. Offsets must not decrease, so each word is sought through once. */
function wordFinder(text: string, words: readonly string[]): (from: number) => number {
  const places = words.map(() => -1);
  return (from) => {
    let nearest = text.length;
    for (let index = 0; index < words.length; index++) {
      if (places[index]! < from) {
        let at = text.indexOf(words[index]!, from);
        while (text[at] === "\r" && text[at + 1] === "\n") at = text.indexOf("\r", at + 2);
        places[index] = at < 0 ? text.length : at;
      }
      nearest = Math.min(nearest, places[index]!);
    }
    return nearest;
  };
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
  const telling = [...levels, ...CONTROLS];
  let unwantedLine: RegExp | undefined;
  let [fedLines, skippedLines, lastReported, lessons] = [0, 0, 0, 0];
  let isMidLine = false;

  const reader = createStreamReader((record) => {
    lastReported = record.line;
    const isWanted = levels.includes(record.event.level ?? "NONE");
    if (!isWanted && lessons-- > 0) learn(record);
    onRecord(isWanted || record.overflow ? { ...record, line: record.line + skippedLines } : record);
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
    unwantedLine = new RegExp(`(?:${starts.join("|")})\\b`, "y");
  }

  function push(bytes: Uint8Array): void {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    const findTelling = wordFinder(text, telling);
    let [fed, start, run, nextTelling] = [0, 0, 0, -1];
    lessons = unwantedLine ? 1 : 50;

    /** Where the line at an offset ends if it is surely of an unwanted level, or else 0. */
    function unwantedEnd(at: number): number {
      if (!unwantedLine || (at === 0 && isMidLine)) return 0;
      unwantedLine.lastIndex = at;
      if (!unwantedLine.test(text)) return 0;
      if (nextTelling < at) nextTelling = findTelling(at);
      const end = text.indexOf("\n", unwantedLine.lastIndex) + 1;
      return nextTelling < end ? 0 : end;
    }

    while (start < text.length) {
      let end = unwantedEnd(start);
      run = end > 0 ? run + 1 : 0;
      start = end || text.indexOf("\n", start) + 1;
      if (start === 0) break;
      fedLines++;
      // Two lines are the price of a proof, so it is not worth seeking unless a third could be passed over.
      if (run < 2 || unwantedEnd(start) === 0) continue;
      reader.push(bytes.subarray(fed, start));
      if (lastReported === fedLines - 1) for (; (end = unwantedEnd(start)) > 0; start = end) skippedLines++;
      else run = -RETRY_AFTER;
      fed = start;
    }
    reader.push(bytes.subarray(fed));
    if (text) isMidLine = !text.endsWith("\n");
  }

  return { ...reader, push };
}
