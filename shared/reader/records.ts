import { createAnsiParser } from "../ansi/parser.js";
import { hasControls } from "../ansi/strip.js";
import { renderSpans, sliceSpans, spansText } from "../ansi/style.js";
import type { LogEvent } from "../event/event.js";
import { DEFAULT_FORMATS, type LogFormat, parseHeader } from "./formats.js";
import type { Line } from "./lines.js";
import { classifyTraceLine, mayOpenTrace, type TraceLine } from "./trace.js";

export interface LogRecord {
  /** The number of its first line. */
  readonly line: number;
  /** Its lines as they were written, joined by line feeds. */
  readonly raw: string;
  readonly event: LogEvent;
}

export interface RecordReader {
  push(line: Line): void;
  /** Reports the record so far. Lines that continue it will make a record with a message or a trace alone. */
  flush(): void;
  /** The start of a line that will not be pushed, with only its colours left. They carry over to the rest of it. */
  readFragment(text: string): string;
}

interface ReadLine extends Line {
  readonly plain: string;
  /** Of a header line, the message only. */
  readonly coloured: string;
}

/** Where in a record the last line was: `thrown` is the text of an exception, which may take several lines. */
type Place = "outside" | "message" | "thrown" | "frames";

/** A longer record is passed on in pieces: a program may log once and then print for ever. */
const MAX_RECORD_LINES = 10_000;

/** Groups lines into records: a line in a known format, the lines after it, and its stack trace. */
export function createRecordReader(
  onRecord: (record: LogRecord) => void,
  formats: readonly LogFormat[] = DEFAULT_FORMATS,
): RecordReader {
  // One parser for all lines, since a colour holds until the program ends it.
  const ansi = createAnsiParser();
  let place: Place = "outside";
  let header: LogEvent | undefined;
  let lines: ReadLine[] = [];
  let traceStart: number | undefined;

  function emit(): void {
    if (lines.length === 0) return;
    const record = toRecord(header, lines, traceStart);
    lines = [];
    header = traceStart = undefined;
    onRecord(record);
  }

  function push({ text, number }: Line): void {
    const spans = ansi.isPlain() && !hasControls(text) ? undefined : ansi.push(text);
    ansi.endLine();
    const plain = spans ? spansText(spans) : text;
    const event = parseHeader(plain, formats);
    const start = event ? plain.length - event.message.length : 0;
    const coloured = spans ? renderSpans(sliceSpans(spans, start)) : (event?.message ?? text);
    if (event || lines.length >= MAX_RECORD_LINES) emit();
    if (event) [header, place] = [event, "message"];
    else advance(plain, classifyTraceLine(plain));
    lines.push({ text, number, plain, coloured });
  }

  /** Ends the record unless the line belongs to it, and notes where its trace starts. */
  function advance(plain: string, kind: TraceLine | undefined): void {
    const inTrace = place === "thrown" || place === "frames";
    if (kind === undefined) {
      if (place === "frames" && plain !== "") place = "outside";
      if (place === "outside") emit();
      if (place === "thrown" || place === "frames") traceStart ??= lines.length;
      return;
    }
    if (kind === "uncaught" || (kind === "exception" && (place === "frames" || place === "outside"))) emit();
    else if (!inTrace) {
      const named = kind === "frame" && lines.length > (header ? 1 : 0) && mayOpenTrace(lines.at(-1)!.plain);
      if (named) traceStart = lines.length - 1;
      else if (place === "outside") emit();
    }
    traceStart ??= lines.length;
    place = kind === "frame" ? "frames" : "thrown";
  }

  return {
    push,
    flush: emit,
    readFragment(text) {
      emit();
      place = "outside";
      return renderSpans(ansi.push(text));
    },
  };
}

function toRecord(header: LogEvent | undefined, lines: readonly ReadLine[], traceStart: number | undefined): LogRecord {
  const first = lines[0]!;
  if (lines.length === 1 && traceStart === undefined) {
    const event = header?.message === first.coloured ? header : { ...header, message: first.coloured };
    return { line: first.number, raw: first.text, event };
  }
  const coloured = lines.map((line) => line.coloured);
  let messageEnd = traceStart ?? lines.length;
  // Spring Boot sets a trace off with blank lines, which are no part of the message.
  while (traceStart !== undefined && messageEnd > (header ? 1 : 0) && coloured[messageEnd - 1] === "") messageEnd--;
  const message = coloured.slice(0, messageEnd).join("\n");
  const error = traceStart === undefined ? undefined : coloured.slice(messageEnd).join("\n");
  const event = { ...header, message, error };
  return { line: first.number, raw: lines.map(({ text }) => text).join("\n"), event };
}
