// The span of time that is read from an index. It always has a start, since an index may hold years.
import type { Expression } from "../shared/logs/query/expression.js";
import { type Moment, parseDuration, parseMoment } from "../shared/logs/query/moment.js";

/** Both ends are included. Without `until` it has no end. */
export interface Range {
  readonly since: number;
  readonly until?: number;
}

export const DEFAULT_AGE = "1h";

/** A time of day is the last such time on this machine's clock, up to `latest`. */
function instantOf({ instant, clock }: Moment, latest: number): number {
  if (clock === undefined) return instant;
  const day = new Date(latest);
  if (day.setHours(0, 0, 0, clock) <= latest) return day.getTime();
  day.setDate(day.getDate() - 1);
  return day.setHours(0, 0, 0, clock);
}

/** From 09:00 until 17:00 at noon is today's morning, and from 23:00 until 01:00 is last night. */
function between(since: Moment, until: Moment | undefined, now: number): Range {
  const start = instantOf(since, until?.instant ?? now);
  if (until?.clock === undefined) return { since: start, until: until?.instant };
  const dayLater = new Date(start).setDate(new Date(start).getDate() + 1);
  return { since: start, until: instantOf(until, dayLater - 1) };
}

/** The bounds on time that hold for every record that an expression keeps. */
function boundsIn(expression: Expression | undefined, sign: "<" | ">"): number[] {
  if (expression?.kind === "and") return expression.parts.flatMap((part) => boundsIn(part, sign));
  const isBound = expression?.kind === "compare" && expression.key === "time" && expression.operator.startsWith(sign);
  return isBound ? [expression.value] : [];
}

const dateText = (instant: number): string => new Date(instant).toISOString().replace(".000", "");

export const describeRange = ({ since, until }: Range): string =>
  `from ${dateText(since)} ${until === undefined ? "on" : `to ${dateText(until)}`}`;

/** What `--since`, `--until` and `--where` ask for, or else the last `age`; and that in words. */
export function rangeOf(
  { since, until }: { readonly since?: Moment; readonly until?: Moment },
  where: Expression | undefined,
  age = DEFAULT_AGE,
  now = Date.now(),
): Range & { readonly words: string } {
  const [starts, ends] = [boundsIn(where, ">"), boundsIn(where, "<")];
  const start = since ?? (starts.length > 0 ? { instant: Math.max(...starts) } : undefined);
  const end = until ?? (ends.length > 0 ? { instant: Math.min(...ends) } : undefined);
  if (start) {
    const range = between(start, end, now);
    if (range.since > (range.until ?? Infinity))
      throw new Error(`the range ends before it starts: ${describeRange(range)}`);
    return { ...range, words: describeRange(range) };
  }
  const last = end && instantOf(end, now);
  const range = { since: Math.round((last ?? now) - parseDuration(age)!), until: last };
  return { ...range, words: `${end ? "" : "the last "}${age}, ${describeRange(range)}; --since reads further back` };
}

/** Reads `2h..1h` or `09:30..now`. The end is left out, so that two spans that meet share no record. */
export function parseSpan(text: string, now: number): Range | undefined {
  const ends = text.split("..").map((end) => (end === "now" ? { instant: now } : parseMoment(end, "start", now)));
  if (ends.length !== 2 || !ends[0] || !ends[1]) return undefined;
  const { since, until = now } = between(ends[0], ends[1], now);
  if (until <= since) throw new Error(`${text} is no span of time: its start comes first, as in 2h..1h`);
  return { since, until: until - 1 };
}

/** The last `age`, and as long a span before it. */
export function recentSpans(age: string, now: number): [Range, Range] {
  const length = Math.round(parseDuration(age)!);
  return [
    { since: now - 2 * length, until: now - length - 1 },
    { since: now - length, until: now - 1 },
  ];
}
