// A terminal echoes what is typed into the program's output, even into the middle of a log line. Switching its echo
// off and on again would race with a password prompt. So each line is sent after a character that is erased at once:
// the program never reads it, but its echo shows exactly where the line's echo starts.
import { createMarkReader, type MarkReader } from "./marks.js";

/** A line that was typed, or a part of a long one. */
export interface Typed {
  /** Without its line feed. */
  readonly bytes: Buffer;
  /** The whole line, where this ends it. */
  readonly line?: string;
  /** The program was silent, as after a prompt. */
  readonly isAnswer?: boolean;
}

export interface EchoFilter extends MarkReader {
  /** What to send in front of it. Its echo is then reported, and not passed on. */
  markFor(typed: Typed): Buffer;
}

const MARK = Buffer.from("\x1f\x7f");
const MARK_ECHO = "^_\b \b\b \b";

export function createEchoFilter(
  pass: (bytes: Buffer) => void,
  onEcho: (line: string, isAnswer: boolean) => void,
): EchoFilter {
  const expected: Typed[] = [];

  function read(rest: Buffer): number | undefined {
    // An echo never comes if the program switched it off just then, so the first in line may not be the one.
    const index = expected.findIndex(({ bytes }) =>
      bytes.subarray(0, rest.length).equals(rest.subarray(0, bytes.length)),
    );
    if (index < 0) return 0;
    const { bytes, line, isAnswer = false } = expected[index]!;
    if (rest.length < bytes.length) return undefined;
    expected.splice(0, index + 1);
    if (line !== undefined) onEcho(line, isAnswer);
    return bytes.length;
  }

  const reader = createMarkReader(MARK_ECHO, read, pass);
  return {
    push(bytes) {
      if (expected.length === 0) return pass(bytes);
      reader.push(bytes);
      if (expected.length === 0) reader.end();
    },
    end: reader.end,
    markFor({ bytes, line, isAnswer }) {
      expected.push({
        bytes: line === undefined ? bytes : Buffer.concat([bytes, Buffer.from("\r\n")]),
        line,
        isAnswer,
      });
      return MARK;
    },
  };
}
