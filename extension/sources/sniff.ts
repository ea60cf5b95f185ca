import { strip } from "../../shared/ansi/strip.js";
import { chooseFormats, type DeclaredPattern } from "../../shared/reader/choose-formats.js";
import { parseHeader } from "../../shared/reader/formats.js";

/** Whether a line has a level and a time or a logger. A build's `[INFO]` or a compiler's `error:` is not enough. */
export function hasLogLines(text: string, patterns: readonly DeclaredPattern[]): boolean {
  const sample = strip(text.replace(/\r+\n?/g, "\n"));
  const formats = chooseFormats(sample, patterns);
  return sample.split("\n").some((line) => {
    const event = parseHeader(line, formats);
    return event?.level !== undefined && (event.time ?? event.timeText ?? event.logger) !== undefined;
  });
}
