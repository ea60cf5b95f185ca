// A terminal echoes what is typed into the program's output, even into the middle of a log line. Switching its echo
// off and on again would race with a password prompt. So each line is sent after a character that is erased at once:
// the program never reads it, but its echo shows exactly where the line's echo starts.
import { createMarkReader, type MarkReader } from "./marks.js";

interface EchoFilter extends MarkReader {
  /** What to send for a line, which has no line feed. Its echo is then reported, and not passed on. */
  keysFor(line: Buffer, text: string): Buffer;
}

const MARK = Buffer.from("\x1f\x7f");
const MARK_ECHO = "^_\b \b\b \b";
export const END_OF_INPUT = "\x04";
/** A terminal drops the rest of a line past 1,024 bytes (4,096 on Linux), unless Ctrl+D hands it over in pieces. */
const PIECE = 1000;

export function createEchoFilter(pass: (bytes: Buffer) => void, onEcho: (text: string) => void): EchoFilter {
  const expected: { readonly echo: Buffer; readonly text?: string }[] = [];

  function read(rest: Buffer): number | undefined {
    // An echo never comes if the program switched it off just then, so the first in line may not be the one.
    const index = expected.findIndex(({ echo }) => echo.subarray(0, rest.length).equals(rest.subarray(0, echo.length)));
    if (index < 0) return 0;
    const { echo, text } = expected[index]!;
    if (rest.length < echo.length) return undefined;
    expected.splice(0, index + 1);
    if (text !== undefined) onEcho(text);
    return echo.length;
  }

  const reader = createMarkReader(MARK_ECHO, read, pass);
  return {
    push(bytes) {
      if (expected.length === 0) return pass(bytes);
      reader.push(bytes);
      if (expected.length === 0) reader.end();
    },
    end: reader.end,
    keysFor(line, text) {
      const keys: Buffer[] = [];
      for (; line.length > PIECE; line = line.subarray(PIECE)) {
        keys.push(MARK, line.subarray(0, PIECE), Buffer.from(END_OF_INPUT));
        expected.push({ echo: line.subarray(0, PIECE) });
      }
      expected.push({ echo: Buffer.concat([line, Buffer.from("\r\n")]), text });
      return Buffer.concat([...keys, MARK, line, Buffer.from("\n")]);
    },
  };
}
