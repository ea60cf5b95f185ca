import { parseAnsi } from "./parser.js";
import { renderSpans } from "./style.js";

const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;
const ANY_CONTROL = /[\0-\x1f\x7f-\x9f\u2028\u2029]/;

// The parser's grammar as one expression, which is faster where styles do not matter. A test holds the two together.
const SEQUENCES =
  /(?:\x1b\[|\x9b)[ -?]*[@-~]?|(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\n\x18\x1a\x1b\x9c]*|\x1b[ -/]*[0-~]?|[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** Whether there is a control character other than tab and line feed. */
export function hasControls(text: string): boolean {
  return CONTROL.test(text);
}

/** Removes every escape sequence, and every control character but tab and line feed. */
export function strip(text: string): string {
  return hasControls(text) ? text.replace(SEQUENCES, "") : text;
}

/** Like `strip`, but colours and attributes survive. They end with the text, so they cannot spill into what follows. */
export function keepColours(text: string): string {
  return hasControls(text) ? renderSpans(parseAnsi(text)) : text;
}

/** Plain text that stays on its line, for a name or a label. */
export function oneLine(text: string): string {
  return ANY_CONTROL.test(text) ? strip(text).replace(/[\t\n\u2028\u2029]/g, " ") : text;
}
