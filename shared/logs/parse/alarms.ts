// Text in no known format has no level, though it may be a warning. A level filter must own up when it hides such text.
import { SAYS_ERROR, SAYS_WARNING } from "./block.js";

/** Indented text is data, as in a printed object, and a label further on is part of a sentence. */
const LABELLED =
  /^(?=\S).{0,60}?(?<![\w"'=.-])(?:(warn(?:ing)?|error|severe|fatal):\s|\[(warn(?:ing)?|error|severe|fatal)\])/i;

/** The mark for a record that has this line, as `clang: warning: unused flag` earns, or else 0. */
export function alarmOf(line: string): number {
  const found = LABELLED.exec(line);
  if (!found) return 0;
  return /^w/i.test(found[1] ?? found[2]!) ? SAYS_WARNING : SAYS_ERROR;
}
