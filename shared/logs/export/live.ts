import { strip } from "../../ansi/strip.js";
import type { LogEvent } from "../../event/event.js";
import type { OutputStream } from "../../util/process/command.js";
import type { DeclaredPattern } from "../parse/declared.js";
import { type Block, everyRecord } from "../parse/block.js";
import { LogReader } from "../parse/reader.js";
import { type LogRecord, recordsOf } from "../parse/record.js";
import { contextFinder } from "../query/context.js";
import { type Filter, selector } from "../query/filter.js";
import { asBuffer, createDecoder, type Decoder } from "../source/decode.js";

export interface LiveOptions {
  /** A prompt comes to it as an event with a message alone. */
  readonly layout: (event: LogEvent, destination: undefined, record: LogRecord) => string;
  readonly write: (text: string) => void;
  /** For a terminal that echoes input, where the user's Enter may already have ended a prompt's line. */
  readonly terminalWidth?: () => number | undefined;
  /** For output that a program reads: waits longer for the rest of a record, and never shows part of a line. */
  readonly wholeRecords?: boolean;
  readonly patterns?: readonly DeclaredPattern[];
  /** It is guessed unless given. */
  readonly encoding?: string;
  /** It needs `wholeRecords`. */
  readonly filter?: Filter;
  /** So many records before and after each that the filter keeps are shown too. */
  readonly context?: number;
  /** Sees each block before the filter does. */
  readonly onBlock?: (block: Block) => void;
  /** Told at the end of what was guessed about the log, as a clause. */
  readonly onDoubt?: (doubt: string) => void;
}

export interface LiveRenderer {
  push(stream: OutputStream, bytes: Uint8Array): void;
  /** Tells that the program is being held back, so that its silence is not taken for a prompt. */
  hold(): void;
  /** Tells that the program runs freely again. */
  release(): void;
  /** Shows the whole lines that are waiting for more of their record. */
  flush(): void;
  end(): void;
}

interface Stream {
  readonly decoder: Decoder;
  readonly reader: LogReader;
  readonly select: (block: Block) => Int32Array;
  /** Whether the start of its unfinished line has been shown. */
  prompted: boolean;
  /** Milliseconds, counted in timer steps: a busy process must not mistake its own delay for silence. */
  silentFor: number;
}

/** Milliseconds before a record is shown without waiting for more of it. */
const RECORD_IDLE = 10;
const WHOLE_RECORD_IDLE = 250;
/** Milliseconds of silence before an unfinished line is taken for a prompt. */
const PROMPT_IDLE = 50;
/** The same for text that starts as a log line does, which is more likely waiting in the program's buffer. */
const LOG_LINE_IDLE = 1000;
const LOG_LINE_START = /^(?:\d{1,4}(?:[-:]|$)|\[[^\]]*(?:$|\] ?$|\] [A-Z]{1,5}(?: |$)))/;

/** Shows a running program's two streams as one log, promptly and in whole lines. */
export function createLiveRenderer({
  layout,
  write,
  terminalWidth,
  wholeRecords,
  patterns,
  encoding,
  filter,
  context,
  onBlock,
  onDoubt,
}: LiveOptions): LiveRenderer {
  const sources = { stdout: createSource(), stderr: createSource() };
  const all = Object.values(sources);
  const recordsToShow = context ? contextFinder(context) : recordsOf;
  let output = "";
  /** The source whose prompt the cursor stands after. */
  let open: Stream | undefined;
  let held = false;
  let timer: NodeJS.Timeout | undefined;
  let impatience: NodeJS.Timeout | undefined;

  function createSource(): Stream {
    const reader = new LogReader({ patterns, columns: filter?.columns });
    const decoder = createDecoder(encoding, "program");
    return { decoder, reader, select: filter ? selector(filter) : everyRecord, prompted: false, silentFor: 0 };
  }

  /** Lays out the records that are whole. */
  function show(source: Stream): void {
    const block = source.reader.take();
    if (!block) return;
    onBlock?.(block);
    for (const record of recordsToShow(block, source.select(block))) {
      const isAlreadyShown = source.prompted && open !== source && record.raw === "";
      source.prompted = false;
      if (isAlreadyShown) continue;
      // What follows a prompt finishes its line, unless it is a log line: then an answer came in between.
      if (open !== source || record.event.level) closeLine();
      open = undefined;
      output += layout(record.event, undefined, record);
    }
  }

  function flush(source: Stream): void {
    source.reader.flush();
    show(source);
  }

  function closeLine(): void {
    if (!open) return;
    open = undefined;
    const width = terminalWidth?.();
    // A full row of spaces wraps to the next row unless the cursor was at the margin already.
    output += width ? `${" ".repeat(width)}\r\x1b[K` : "\n";
  }

  function showPrompt(source: Stream): void {
    const record = source.reader.takeUnfinished();
    if (open !== source) closeLine();
    output += layout(record.event, undefined, record).slice(0, -1);
    open = source;
    source.prompted = true;
  }

  function drain(): void {
    const text = output;
    output = "";
    if (text) write(text);
  }

  function onIdle(): void {
    const step = wholeRecords ? WHOLE_RECORD_IDLE : RECORD_IDLE;
    let waiting = false;
    for (const source of all) {
      flush(source);
      const start = wholeRecords ? "" : strip(source.reader.unfinished(1000));
      if (!start) continue;
      source.silentFor += step;
      if (source.silentFor >= (LOG_LINE_START.test(start) ? LOG_LINE_IDLE : PROMPT_IDLE)) showPrompt(source);
      else waiting = true;
    }
    timer = undefined;
    if (waiting) wait();
    drain();
  }

  /** A program that is never silent for long must not keep its lines waiting for others to tell their format. */
  function catchUp(): void {
    impatience = undefined;
    for (const source of all) {
      source.reader.catchUp();
      show(source);
    }
    drain();
  }

  function wait(): void {
    if (!held) timer ??= setTimeout(onIdle, wholeRecords ? WHOLE_RECORD_IDLE : RECORD_IDLE);
  }

  function stopWaiting(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  return {
    push(stream, bytes) {
      const source = sources[stream];
      // What the other stream said came first.
      if (!wholeRecords) flush(sources[stream === "stdout" ? "stderr" : "stdout"]);
      source.silentFor = 0;
      source.reader.push(source.decoder.write(asBuffer(bytes), true).bytes);
      show(source);
      if (wholeRecords) {
        stopWaiting();
        impatience ??= setTimeout(catchUp, WHOLE_RECORD_IDLE);
      }
      wait();
      drain();
    },
    hold() {
      held = true;
      stopWaiting();
    },
    release() {
      held = false;
      wait();
    },
    flush() {
      all.forEach(flush);
      drain();
    },
    end() {
      stopWaiting();
      clearTimeout(impatience);
      for (const { reader, decoder } of all) reader.push(decoder.end().bytes);
      // A line that never ended comes after all that did.
      for (const source of sources.stdout.reader.unfinished(4) ? all.toReversed() : all) {
        source.reader.end();
        show(source);
      }
      closeLine();
      drain();
      for (const doubt of new Set(all.flatMap(({ reader }) => reader.takeDoubts()))) onDoubt?.(doubt);
    },
  };
}
