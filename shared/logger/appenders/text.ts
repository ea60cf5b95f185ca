import type { LogEvent } from "../../event/event.js";
import type { Filter } from "../filters/filter.js";
import { columnsLayout } from "../../layout/columns.js";
import type { Layout } from "../../event/layout.js";
import { flag, refuse } from "../../util/setting.js";
import { type Appender, attempt, readFilters } from "./appender.js";
import { createBuffer } from "./buffer.js";

export interface TextOptions {
  /** `columnsLayout()` by default. */
  readonly layout?: Layout;
  readonly filters?: readonly Filter[];
  /** Gathers the lines of one turn of the event loop into one write. They are still written at exit or on a crash. */
  readonly buffered?: boolean;
}

export const TEXT_KEYS = ["layout", "filters", "buffered"];

export interface TextSink {
  readonly name: string;
  /** The event's text, fit for this sink. */
  render(event: LogEvent, layout: Layout): string;
  /** False if the text was lost, and the sink has reported that itself. */
  write(text: string): boolean;
  open?(): void;
  close?(): void;
}

export function readTextOptions(options: TextOptions): TextOptions & { layout: Layout; buffered: boolean } {
  const { layout = columnsLayout(), filters, buffered = false } = options;
  if (typeof layout !== "function") refuse("layout", "a layout, such as patternLayout(…)", layout);
  return { layout, filters: filters && readFilters("filters", filters), buffered: flag("buffered", buffered) };
}

/** An appender for a sink that has no reader to wait for, such as a file. */
export function textAppender(sink: TextSink, options: TextOptions): Appender {
  const { layout, filters, buffered } = readTextOptions(options);
  let isBroken = false;

  function writeNow(text: string): void {
    isBroken = true;
    isBroken = !sink.write(text);
  }

  const buffer = buffered ? createBuffer((text) => attempt(appender, () => writeNow(text))) : undefined;
  const write = buffer?.add ?? writeNow;
  const appender: Appender = {
    name: sink.name,
    filters,
    append: (event) => write(sink.render(event, layout)),
    open: sink.open,
    flush() {
      buffer?.flush();
      return !isBroken;
    },
    close() {
      buffer?.flush();
      sink.close?.();
    },
  };
  return appender;
}
