import { unfinishedAt } from "../ansi/escapes.js";
import { LiveRows } from "./live-rows.js";
import { type Pen, penAfter, RESET } from "./row.js";
import { type AroundCursor, NOTHING } from "./screen.js";
import type { Size } from "./size.js";

export interface TranscriptOutput {
  /** Finished lines, with their colours. `shown` also has the lines that were typed. */
  lines(logged: string, shown: string): void;
  /** What stands below them for now: a prompt, or a progress display. */
  live(live: AroundCursor): void;
  /** What a full-screen program draws, for the terminal as it is. */
  fullScreen(data: string): void;
  /** What a terminal would reply to the program's question. */
  answer(keys: string): void;
}

/** Parts what a program sends to its terminal into a log, what is only passing, and full screens. */
interface Transcript {
  push(text: string): void;
  /** A line that was typed, at the place of its echo. It is an answer if the program had fallen silent by itself. */
  typed(line: string, isAnswer: boolean): void;
  isFullScreen(): boolean;
  end(): void;
}

/** Text, a sequence with its parameters and final letter, or any other control. */
export const TOKEN =
  /([^\0-\x08\n-\x1f\x7f-\x9f]{1,4096})|\x1b\[([ -?]*)([@-~])|\x1b[\]PX^_][^\x07\n\x18\x1a\x1b]*\x07?|\x1b[ -/]*[0-~]?|[^]/uy;
/** Anything but text, colours and line endings. */
const MOVEMENT = /\r(?!\r?\n)|\x08|\x1b(?!\[[\d;:]*m)/g;
const COLOUR = /\x1b\[[\d;:]*m/g;
const ALTERNATE_SCREEN = /^\?(?:47|1047|1049)$/;
const LEAVES_ALTERNATE_SCREEN = /\x1b\[\?(?:47|1047|1049)l/;
/** A program such as `top` draws on the ordinary screen, for as long as it has the arrow keys to itself. */
const TAKES_KEYS = "\x1b[?1h";
const RETURNS_KEYS = /\x1b\[\?1l/;
/** Ordinary keys, no mouse, focus or paste reports, and a plain cursor. */
const RESTORE = `\x1b[?1;1000;1002;1003;1004;1006;2004l\x1b>\x1b[?7;25h\x1b[0 q${RESET}`;
/** Beyond this, the end of a sequence is not waited for. */
export const MAX_UNFINISHED = 1 << 16;
/** So long an unfinished line waits for its rest, before it is shown as it is. */
const LIVE_MS = 30;

export function createTranscript(output: TranscriptOutput, size: () => Size): Transcript {
  let [logged, shown, unfinished] = ["", "", ""];
  let pen: Pen = "";
  let live = NOTHING;
  let timer: NodeJS.Timeout | undefined;
  let hasKeys = false;
  /** Set while a program has the screen. */
  let fullScreenEnd: RegExp | undefined;
  const rows = new LiveRows(add, size);

  function add(text: string): void {
    logged += text;
    shown += text;
  }

  function showLive(): void {
    const now = rows.view();
    if (now.before !== live.before || now.after !== live.after) output.live((live = now));
  }

  function sendLines(): void {
    if (shown === "") return;
    // A prompt that has become a line must not be seen twice.
    if (live.before + live.after !== "") showLive();
    output.lines(logged, shown);
    logged = shown = "";
  }

  function onTimer(): void {
    const isWaiting = rows.settle();
    sendLines();
    showLive();
    timer = isWaiting ? setTimeout(onTimer, LIVE_MS) : undefined;
  }

  function finishAll(): void {
    rows.finishAll();
    sendLines();
    showLive();
  }

  function takeScreen(sequence: string, end: RegExp): void {
    // It is then a part of the message.
    if (rows.isInLogLine) return;
    finishAll();
    fullScreenEnd = end;
    output.fullScreen((hasKeys ? TAKES_KEYS : "") + sequence);
  }

  function passThrough(text: string, from: number, end: RegExp): number {
    const found = end.exec(text.slice(from));
    const to = found ? from + found.index + found[0].length : text.length;
    const restore = end === RETURNS_KEYS ? `${RESTORE}\r\n` : RESTORE;
    output.fullScreen(text.slice(from, to) + (found ? restore : ""));
    if (found) [fullScreenEnd, hasKeys] = [undefined, false];
    return to;
  }

  function obey(sequence: string, parameters: string, final: string): void {
    const number = Number.parseInt(parameters) || 0;
    const count = Math.max(1, number);
    if (/^[^\d;]/.test(parameters)) {
      if (parameters === "?1") hasKeys = final === "h";
      if (final === "h" && ALTERNATE_SCREEN.test(parameters)) takeScreen(sequence, LEAVES_ALTERNATE_SCREEN);
      return;
    }
    if (final === "E" || final === "F") rows.toColumn(0);
    switch (final) {
      case "m":
        return void (pen = penAfter(pen, sequence));
      case "A":
      case "F":
        return rows.up(count);
      case "B":
      case "E":
        return rows.down(count);
      case "C":
        return rows.toColumn(rows.screenColumn + count);
      case "D":
        return rows.toColumn(rows.screenColumn - count);
      case "G":
        return rows.toColumn(count - 1);
      case "K":
        return number === 0 ? rows.replace(Infinity) : rows.eraseRow();
      case "J":
        // The log is never cleared.
        return number === 0 ? rows.eraseBelow() : rows.isInLogLine ? undefined : rows.finishAll();
      case "P":
        return rows.replace(count);
      case "@":
        return rows.replace(0, count);
      case "X":
        return rows.replace(count, count);
      case "H":
      case "f":
        return hasKeys ? takeScreen(sequence, RETURNS_KEYS) : rows.isInLogLine ? undefined : rows.finishAll();
      case "n":
        return void (
          number === 6 &&
          !rows.isInLogLine &&
          output.answer(`\x1b[${size().rows};${rows.screenColumn + 1}R`)
        );
      case "c":
        return void (!rows.isInLogLine && output.answer("\x1b[?1;2c"));
    }
  }

  function readToken(text: string, from: number): number {
    TOKEN.lastIndex = from;
    const [token, plain, parameters, final] = TOKEN.exec(text)!;
    if (plain) rows.write(plain, pen);
    else if (final) obey(token, parameters!, final);
    else if (token === "\n") rows.lineFeed();
    else if (token === "\r") rows.carriageReturn();
    else if (token === "\b") rows.toColumn(rows.screenColumn - 1);
    else if (token === "\x1bM") rows.up(1);
    return from + token.length;
  }

  /** Most output is whole lines that move no cursor, and needs no rows. Blank lines at its end are left to them. */
  function passLines(text: string, from: number, limit: number): number {
    let last = from + text.slice(from, limit).lastIndexOf("\n");
    while (last >= from && "\r\n".includes(text[last]!)) last--;
    if (last < from) return from;
    const to = text.indexOf("\n", last) + 1;
    const lines = text.slice(from, to).replace(/\r\r?\n/g, "\n");
    const before = pen;
    const sinceReset = lines.slice(Math.max(0, lines.lastIndexOf(RESET)));
    for (const [sequence] of sinceReset.matchAll(COLOUR)) pen = penAfter(pen, sequence);
    add(before + (pen ? `${lines.slice(0, -1)}${RESET}\n` : lines));
    return to;
  }

  return {
    push(piece) {
      const all = unfinished + piece;
      const cut = unfinishedAt(all);
      const text = all.length - cut > MAX_UNFINISHED ? all : all.slice(0, cut);
      unfinished = all.slice(text.length);
      for (let at = 0, movement = -1; at < text.length;) {
        if (fullScreenEnd) {
          at = passThrough(text, at, fullScreenEnd);
          continue;
        }
        if (rows.isIdle) {
          MOVEMENT.lastIndex = at;
          if (movement < at) movement = MOVEMENT.exec(text)?.index ?? text.length;
          at = passLines(text, at, movement);
        }
        if (at < text.length) at = readToken(text, at);
      }
      sendLines();
      timer ??= setTimeout(onTimer, LIVE_MS);
    },
    typed(line, isAnswer) {
      // In the midst of output, an unfinished line is no prompt: its rest is on the way.
      const prompt = isAnswer ? rows.takePrompt() : undefined;
      if (prompt !== undefined) logged += `${prompt}\n`;
      shown += `${prompt ?? ""}${line}\n`;
      sendLines();
    },
    isFullScreen: () => fullScreenEnd !== undefined,
    end() {
      clearTimeout(timer);
      if (fullScreenEnd) output.fullScreen(fullScreenEnd === RETURNS_KEYS ? `${RESTORE}\r\n` : `\x1b[?1049l${RESTORE}`);
      fullScreenEnd = undefined;
      finishAll();
    },
  };
}
