const ESCAPE = "\x1b";
const CONTROL_STRING = /[\]PX^_][^\x07\n\x18\x1a\x1b]*\x07?/y;
const OTHER_SEQUENCE = /[ -/]*[0-~]?/y;
const UNFINISHED = /\x1b(?:\[[ -?]*|[\]PX^_][^\x07\n\x18\x1a\x1b]*|[ -/]*)$/y;

function endOfSequence(text: string, start: number): number {
  if (text.charCodeAt(start + 1) === 0x5b) {
    for (let index = start + 2; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x3f) return code >= 0x40 && code <= 0x7e ? index + 1 : index;
    }
    return text.length;
  }
  CONTROL_STRING.lastIndex = OTHER_SEQUENCE.lastIndex = start + 1;
  if (CONTROL_STRING.test(text)) return CONTROL_STRING.lastIndex;
  OTHER_SEQUENCE.test(text);
  return OTHER_SEQUENCE.lastIndex;
}

/**
 * Removes the sequences that start with ESC, as Jansi does, and nothing else: a program's own output keeps its carriage
 * returns, and may be bytes read as Latin-1. Text from a log needs `strip`, which removes every control character.
 */
export function stripEscapes(text: string): string {
  let start = text.indexOf(ESCAPE);
  if (start < 0) return text;
  let result = "";
  let from = 0;
  do {
    if (start > from) result += text.slice(from, start);
    from = endOfSequence(text, start);
    start = text.indexOf(ESCAPE, from);
  } while (start >= 0);
  return result + text.slice(from);
}

/** Where the sequence starts that the end of the text interrupts, or the text's length if there is none. */
export function unfinishedAt(text: string): number {
  const last = text.lastIndexOf(ESCAPE);
  UNFINISHED.lastIndex = last;
  return last >= 0 && UNFINISHED.test(text) ? last : text.length;
}
