import { cellWidth } from "../../shared/ansi/width.js";

const SEQUENCE = /\x1b(?:\[([ -?]*)([@-~])|[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/g;
const UNFINISHED = /\x1b(?:\[[ -?]*|[\]PX^_][^\x07\x1b\n]*\x1b?|[ -/]*)$/;
const ALTERNATE_SCREEN = /^\?(?:47|1047|1049)$/;
/** Beyond this, the end of a sequence is not waited for. */
const MAX_UNFINISHED = 16_384;
const MAX_SPACES = 500;

// When ConPTY scrolls a wrapped line, it ends the row, goes back to its last cell, and paints that character again.
const STYLES = String.raw`(?:\x1b\[(?:[\d;]*m|\?25[hl]))*`;
const BACK_TO_ROW_END = String.raw`\x1b\[\d+;([1-9]\d+)H`;
const WRAP = new RegExp(String.raw`\r\n(${STYLES})${BACK_TO_ROW_END}(${STYLES})([^\x1b\r\n])`, "gu");
const WRAP_BEGUN = new RegExp(String.raw`\r(?:\n${STYLES}(${BACK_TO_ROW_END}${STYLES})?)?$`);

/**
 * Turns what is sent to a terminal back into lines with colours, piece by piece. Shell integration's marks and
 * full-screen programs are left out. Windows' ConPTY writes spaces and line endings as cursor moves: they are restored,
 * and the lines that it wraps are joined.
 */
export function createTerminalCleaner(): (data: string) => string {
  let unfinished = "";
  let isFullScreen = false;
  /** The end of the line so far, without escapes. */
  let line = "";
  /** Known from the first wrap on. */
  let width: number | undefined;

  function shown(text: string): string {
    if (isFullScreen || text === "") return "";
    const start = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    line = (start > 0 || line.length > MAX_UNFINISHED ? "" : line) + text.slice(start);
    return text;
  }

  function meaning([sequence, parameters = "", final]: RegExpExecArray): string {
    if (ALTERNATE_SCREEN.test(parameters)) isFullScreen = final === "h";
    if (isFullScreen) return "";
    if (final === "m") return sequence;
    if (final === "C") return shown(" ".repeat(Math.min(Math.max(Number(parameters) || 1, 1), MAX_SPACES)));
    const goesToMargin = /^[EF]$/.test(final ?? "") || (final === "H" && /^\d*(?:;1?)?$/.test(parameters));
    return goesToMargin && line !== "" ? shown("\n") : "";
  }

  function clean(text: string): string {
    let result = "";
    let from = 0;
    for (const match of text.matchAll(SEQUENCE)) {
      result += shown(text.slice(from, match.index)) + meaning(match);
      from = match.index + match[0].length;
    }
    return result + shown(text.slice(from));
  }

  function cleanAndJoin(text: string): string {
    let result = "";
    let from = 0;
    for (const match of text.matchAll(WRAP)) {
      const [all, before = "", column, after = "", repainted = ""] = match;
      result += clean(text.slice(from, match.index));
      const isWrap = line.endsWith(repainted);
      if (isWrap) width = Number(column) + cellWidth(repainted) - 1;
      result += clean(isWrap ? before + after : all);
      from = match.index + all.length;
    }
    return result + clean(text.slice(from));
  }

  return (data) => {
    const all = unfinished + data;
    const tailStart = Math.max(all.lastIndexOf("\n") + 1, all.length - MAX_UNFINISHED);
    unfinished = UNFINISHED.exec(all.slice(tailStart))?.[0] ?? "";
    const text = all.slice(0, all.length - unfinished.length);
    const [ending = "", wentBack] = WRAP_BEGUN.exec(text.slice(Math.max(0, tailStart - 2))) ?? [];
    const result = cleanAndJoin(text.slice(0, text.length - ending.length));
    // A line's ending waits only if it may be a wrap: a log's last line has to show.
    const isFullRow = width !== undefined && line !== "" && cellWidth(line) % width === 0;
    if (!wentBack && !isFullRow && unfinished === "") return result + clean(ending);
    unfinished = ending + unfinished;
    return result;
  };
}
