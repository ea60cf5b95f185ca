import type { Level } from "./level.js";
import type { Marker } from "./marker.js";

export type Field = readonly [key: string, value: unknown];

export interface Caller {
  readonly file?: string;
  readonly line?: number;
  readonly className?: string;
  readonly method?: string;
}

/**
 * One thing that was logged. The logger creates events and the reader recovers them from text, so filters and layouts
 * serve both. Text in no known format is an event with a message alone.
 */
export interface LogEvent {
  /** Milliseconds since the epoch. */
  readonly time?: number;
  /** The time as the log spelt it, which may lack a date or a zone. Only the reader sets it. */
  readonly timeText?: string;
  readonly level?: Level;
  readonly logger?: string;
  readonly thread?: string;
  /** The container, pod or file that it came from, where a log mixes several. */
  readonly origin?: string;
  readonly markers?: readonly Marker[];
  /** With its arguments filled in. It may hold several lines and escape sequences: layouts let only colour through. */
  readonly message: string;
  /** The message before its arguments were filled in, where that is known. */
  readonly template?: string;
  readonly arguments?: readonly unknown[];
  /** The arguments that no placeholder took, as `arg0` and so on. */
  readonly surplus?: readonly Field[];
  /** Key-value pairs in their order; a key may repeat. */
  readonly fields?: readonly Field[];
  /** The mapped diagnostic context when it was logged. */
  readonly mdc?: Readonly<Record<string, unknown>>;
  /** The statement that logged it, as far as the log tells. Only the reader sets it. */
  readonly caller?: Caller;
  /** What was thrown, or its stack trace as text. */
  readonly error?: Error | string;
  /** A cause that is an object but no Error. `error` has its text. */
  readonly thrown?: unknown;
}

/** Whether a logging call made it, and not the reader. */
export const isFromLogger = (event: LogEvent): boolean => event.arguments !== undefined;

/** The MDC, the key-value pairs, and then any surplus arguments. */
export function allFields({ mdc, fields = [], surplus }: LogEvent): readonly Field[] {
  const named = mdc ? [...Object.entries(mdc), ...fields] : fields;
  return surplus ? [...named, ...surplus] : named;
}

/** The first value of a field. JSON's `null` is no value. */
export function fieldOf(event: LogEvent, name: string): unknown {
  const fields = allFields(event);
  for (let index = 0; index < fields.length; index++)
    if (fields[index]![0] === name) return fields[index]![1] ?? undefined;
  return undefined;
}
