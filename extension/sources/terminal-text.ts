const SEQUENCE = /\x1b(?:\[([ -?]*)([@-~])|[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/g;
const UNFINISHED = /\x1b(?:\[[ -?]*|[\]PX^_][^\x07\x1b\n]*\x1b?|[ -/]*)$/;
const ALTERNATE_SCREEN = /^\?(?:47|1047|1049)$/;
/** Beyond this, the end of a sequence is not waited for. */
const MAX_UNFINISHED = 16_384;
const MAX_SPACES = 500;

/**
 * Turns what is sent to a terminal back into lines with colours, piece by piece. Shell integration's marks and
 * full-screen programs are left out. Windows' ConPTY writes spaces and line endings as cursor moves: they are restored.
 */
export function createTerminalCleaner(): (data: string) => string {
  let unfinished = "";
  let isFullScreen = false;
  let isInLine = false;

  function shown(text: string): string {
    if (isFullScreen || text === "") return "";
    isInLine = !/[\r\n]/.test(text.at(-1)!);
    return text;
  }

  function meaning([sequence, parameters = "", final]: RegExpExecArray): string {
    if (ALTERNATE_SCREEN.test(parameters)) isFullScreen = final === "h";
    if (isFullScreen) return "";
    if (final === "m") return sequence;
    if (final === "C") return shown(" ".repeat(Math.min(Math.max(Number(parameters) || 1, 1), MAX_SPACES)));
    const goesToMargin = /^[EF]$/.test(final ?? "") || (final === "H" && /^\d*(?:;1?)?$/.test(parameters));
    return goesToMargin && isInLine ? shown("\n") : "";
  }

  return (data) => {
    const all = unfinished + data;
    const tailStart = Math.max(all.lastIndexOf("\n") + 1, all.length - MAX_UNFINISHED);
    unfinished = UNFINISHED.exec(all.slice(tailStart))?.[0] ?? "";
    const text = all.slice(0, all.length - unfinished.length);
    let result = "";
    let from = 0;
    for (const match of text.matchAll(SEQUENCE)) {
      result += shown(text.slice(from, match.index)) + meaning(match);
      from = match.index + match[0].length;
    }
    return result + shown(text.slice(from));
  };
}
