// What one line says on its own.
import type { LogEvent } from "../../event/event.js";
import type { Conventions, LogFormat } from "../../event/format.js";
import { classifyTraceLine, type TraceLine } from "../../event/trace.js";
import { GUTTER } from "../../layout/unforged.js";

/** A log that was pasted through a web page or a chat has no-break spaces for some of its spaces. */
export const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u202f]/g, " ");

/** The first line of a record, a part of a stack trace, or neither. */
export interface LineMeaning {
  readonly format?: LogFormat;
  readonly header?: LogEvent;
  readonly trace?: TraceLine;
}

function asHeader(line: string, formats: readonly LogFormat[], conventions?: Conventions): LineMeaning | undefined {
  // The library marks the further lines of a value so, and they may look like anything.
  if (line.startsWith(GUTTER)) return undefined;
  // No layout starts as a frame does, and frames are most of the lines that fit none.
  if (line.startsWith("\tat ")) return undefined;
  for (const format of formats) {
    const header = format.parse(line, conventions);
    if (header) return { format, header, trace: undefined };
    if (format.continues?.(line)) return undefined;
  }
  return undefined;
}

/** Of a line without escapes or a prefix. */
export function meaningOfLine(line: string, formats: readonly LogFormat[], conventions?: Conventions): LineMeaning {
  const meaning = asHeader(line, formats, conventions);
  if (meaning) return meaning;
  const spaced = withPlainSpaces(line);
  return (
    (spaced === line ? undefined : asHeader(spaced, formats, conventions)) ?? {
      format: undefined,
      header: undefined,
      trace: classifyTraceLine(spaced),
    }
  );
}

const MAX_REMEMBERED_LENGTH = 500;

/**
 * `meaningOfLine` for one log. A line that is no header has to be refused by every format, and such lines come again and
 * again, as an exception's first does. The last of each length is remembered, which costs headers next to nothing.
 */
export function lineReader(formats: readonly LogFormat[], conventions: Conventions): (line: string) => LineMeaning {
  const refused = new Map<number, { readonly line: string; readonly meaning: LineMeaning }>();
  return (line) => {
    const last = refused.get(line.length);
    if (last?.line === line) return last.meaning;
    const meaning = meaningOfLine(line, formats, conventions);
    if (!meaning.format && line.length <= MAX_REMEMBERED_LENGTH) refused.set(line.length, { line, meaning });
    return meaning;
  };
}
