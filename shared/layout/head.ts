import type { LogEvent } from "../event/event.js";

/** A busy log has many lines in one millisecond that all start alike, so what `make` gave for the last one is kept. */
export function rememberLastHead<T>(make: (event: LogEvent) => T): (event: LogEvent) => T {
  let last: Omit<LogEvent, "message"> | undefined;
  let head: T;
  return (event) => {
    const { time, timeText, level, logger, thread } = event;
    if (
      !last ||
      time !== last.time ||
      timeText !== last.timeText ||
      level !== last.level ||
      logger !== last.logger ||
      thread !== last.thread
    ) {
      head = make(event);
      last = { time, timeText, level, logger, thread };
    }
    return head;
  };
}
