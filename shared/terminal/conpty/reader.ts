// ConPTY passes on what a program writes, without wrapping it. But what is done through Windows' console functions, as
// Maven and Gradle may move the cursor, comes as moves to places on the screen. The transcript needs relative moves.
import { unfinishedAt } from "../../ansi/escapes.js";
import { type AroundCursor, NOTHING } from "../screen.js";
import type { Size } from "../size.js";
import { createTranscript, MAX_UNFINISHED, TOKEN, type TranscriptOutput } from "../transcript.js";
import { afterControl, afterText, movesBetween, type Place, TO_PLACE, within } from "./cursor.js";
import { createConsoleEcho } from "./echo.js";
import { readFill } from "./fill.js";

/** Parts what ConPTY sends as the transcript does for any other terminal. */
interface ConsoleReader {
  push(text: string): void;
  /** To be told of keys before they are sent. */
  pressed(keys: string): void;
  isFullScreen(): boolean;
  end(): void;
}

const ABSOLUTE = /^\x1b\[[\d;]*[Hdf]$/;
const DRAWING = new RegExp(`\x1b7|${TO_PLACE}`, "y");
const [SAVE, RESTORE] = ["\x1b7", "\x1b8"];
const [ASKS_KIND, ASKS_PLACE] = ["\x1b[c", "\x1b[6n"];
/** ConPTY asks for keys in a form of its own, and for reports of the focus. It does without both. */
const OWN_MODE = /^\x1b\[\?(?:9001|1004)[hl]$/;

export function createConsoleReader(output: TranscriptOutput, size: () => Size): ConsoleReader {
  const echo = createConsoleEcho(size);
  let live = NOTHING;
  const transcript = createTranscript({ ...output, live: (now) => showLive((live = now)), answer: () => {} }, size);
  let cursor: Place = { row: 0, column: 0 };
  let saved = cursor;
  let [unread, translated] = ["", ""];
  let hasAnswered = false;
  /** The program has written nothing since the last echo or line ending. */
  let isBetweenLines = true;

  function showLive({ before, after }: AroundCursor): void {
    const draft = echo.draft();
    output.live({ before: before + draft.before, after: draft.after + after });
  }

  function flush(): void {
    if (translated !== "") transcript.push(translated);
    translated = "";
  }

  function isFullScreen(): boolean {
    flush();
    return transcript.isFullScreen();
  }

  function onText(text: string): string {
    cursor = afterText(cursor, text, size());
    isBetweenLines = false;
    return text;
  }

  function onControl(control: string): string {
    if (OWN_MODE.test(control)) return "";
    if (control === ASKS_KIND && !hasAnswered) {
      // It holds the program back for up to three seconds for this.
      hasAnswered = true;
      output.answer("\x1b[?1;2c");
    }
    const from = within(cursor, size());
    if (control === ASKS_PLACE) output.answer(`\x1b[${from.row + 1};${from.column + 1}R`);
    if (control === SAVE) saved = cursor;
    if (control === "\n") isBetweenLines = true;
    const before = cursor;
    cursor = control === RESTORE ? saved : afterControl(cursor, control, size());
    const isAbsolute = control === RESTORE || ABSOLUTE.test(control);
    return isAbsolute && !isFullScreen() ? movesBetween(before, cursor) : control;
  }

  // Each of these gives where its match ends, `from` if there is none, or undefined to wait for more.

  function readEnter(text: string, from: number): number | undefined {
    if (!isBetweenLines || !echo.isEntered()) return from;
    if (from + 1 === text.length) return undefined;
    if (text[from + 1] !== "\n") return from;
    flush();
    cursor = within({ row: cursor.row + 1, column: 0 }, size());
    transcript.typed(echo.takeLine(), true);
    showLive(live);
    return from + 2;
  }

  function readChange(text: string, from: number): number | undefined {
    const change = echo.read(text, from, cursor);
    if (change === undefined) return from;
    showLive(live);
    if (change === "more") return undefined;
    [cursor, isBetweenLines] = [change.cursor, true];
    return change.end;
  }

  function readCells(text: string, from: number): number | undefined {
    const fill = readFill(text, from, cursor, size());
    if (fill === "more") return undefined;
    translated += fill?.meaning ?? "";
    return fill?.end ?? from;
  }

  /** What ConPTY has drawn itself, and not the program. */
  function readDrawn(text: string, from: number): number | undefined {
    if (text[from] === "\r") return readEnter(text, from);
    DRAWING.lastIndex = from;
    if (!DRAWING.test(text) || isFullScreen()) return from;
    return text.startsWith(SAVE, from) ? readCells(text, from) : readChange(text, from);
  }

  function readToken(text: string, from: number): number {
    TOKEN.lastIndex = from;
    const [token, plain] = TOKEN.exec(text)!;
    const meaning = plain ? onText(plain) : onControl(token);
    translated += meaning;
    return from + token.length;
  }

  return {
    push(piece) {
      const all = unread + piece;
      const cut = unfinishedAt(all);
      const text = all.length - cut > MAX_UNFINISHED ? all : all.slice(0, cut);
      let at = 0;
      for (let end; at < text.length && (end = readDrawn(text, at)) !== undefined;)
        at = end > at ? end : readToken(text, at);
      unread = all.slice(at);
      flush();
    },
    pressed: echo.pressed,
    isFullScreen,
    end() {
      for (let at = 0; at < unread.length;) at = readToken(unread, at);
      flush();
      echo.takeLine();
      transcript.end();
      showLive(live);
    },
  };
}
