/** Comments, text blocks, character literals and strings; the group is a string's closing quote, if it has one. */
const TOKEN =
  /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"""(?:[^\\]|\\[^])*?(?:"""|$)|'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*("?)/g;

/**
 * Blanks each line that holds an unclosed string. The grammar lets a string run over line ends, so one missing quote
 * would turn the rest of the file inside out. Offsets stay as they are.
 */
export function withoutUnclosedStrings(text: string): string {
  let repaired = "";
  for (const { 0: token, 1: closingQuote, index } of text.matchAll(TOKEN)) {
    if (closingQuote !== "") continue;
    const lineStart = Math.max(text.lastIndexOf("\n", index) + 1, repaired.length);
    const line = text.slice(lineStart, index);
    const kept = line.slice(0, line.search(/[^;{}]*$/));
    repaired = (repaired + text.slice(repaired.length, lineStart) + (kept.includes('"') ? "" : kept)).padEnd(
      index + token.length,
    );
  }
  return repaired + text.slice(repaired.length);
}
