// Days, pauses and the timeline's labels.
import { clockOf } from "../../event/time.js";
import { counted } from "../../util/numbers.js";
import type { Row } from "../session/api.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const MIN_PAUSE = 15 * MINUTE;
/** In a log that has a record an hour, an hour is no pause. */
const PAUSE_FACTOR = 10;

/** How far this computer's clock is ahead of UTC. */
export const localShift = (instant: number): number => -new Date(instant).getTimezoneOffset() * MINUTE;

/** As in `2025-03-01T09:00:00.120`, by default in this computer's zone. */
export const localTime = (instant: number, shift = localShift(instant)): string =>
  new Date(instant + shift).toJSON()?.slice(0, -1) ?? "";

/** The day that goes with the row's time of day, which is in the log's zone. As midnight in UTC. */
function midnightOf({ time, timeText }: Row): number | undefined {
  if (time === undefined) return undefined;
  const spelt = Date.parse(/^\d{4}-\d\d-\d\d/.exec(timeText ?? "")?.[0] ?? "");
  if (!Number.isNaN(spelt)) return spelt;
  // The log's zone is taken to be within twelve hours of this computer's.
  return DAY * Math.round((Date.parse(`${localTime(time)}Z`) - clockOf({ time, timeText, message: "" })!) / DAY);
}

/** How far the clock that a row shows is ahead of UTC. */
export function shiftOf(row: Row): number {
  const { time = NaN, timeText, instant = Date.now() } = row;
  const shift = (midnightOf(row) ?? NaN) + (clockOf({ time, timeText, message: "" }) ?? NaN) - time;
  return Number.isNaN(shift) ? localShift(instant) : Math.round(shift / MINUTE) * MINUTE;
}

/** Undefined if the row is on this computer's clock, whose changes for summer time are known. */
export function foreignShiftOf(row: Row): number | undefined {
  const shift = shiftOf(row);
  return row.time === undefined || shift === localShift(row.time) ? undefined : shift;
}

/** The reverse of `localTime`. */
export const instantOf = (spelt: string, shift?: number): number =>
  shift === undefined ? Date.parse(spelt) : Date.parse(`${spelt}Z`) - shift;

/** As in `Sat 1 Mar 2025`. A year that the log does not give is only a guess, and so is its weekday. */
export function dayOf(row: Row): string | undefined {
  const midnight = midnightOf(row);
  if (midnight === undefined || Number.isNaN(midnight)) return undefined;
  const [weekday, day, month, year] = new Date(midnight).toUTCString().split(/,? /);
  const dateDigits = row.timeText?.replace(/\d\d:\d\d:\d\d(?:[.,]\d+)?|\D/g, "").length ?? Infinity;
  return dateDigits > 4 ? `${weekday} ${Number(day)} ${month} ${year}` : `${Number(day)} ${month}`;
}

function duration(span: number): string {
  if (span < 90 * MINUTE) return `${Math.round(span / MINUTE)} min`;
  return span < 2 * DAY ? `${Math.round(span / HOUR)} h` : `${Math.round(span / DAY)} days`;
}

/** What is said between a row and the one before it: a new day, a long pause, and where a run of context ends. */
export function notesAbove(rows: readonly Row[], at: number): string[] {
  const [row, previous] = [rows[at]!, rows[at - 1]];
  if (!previous) return [];
  const timed = (before: number): number => rows.findLastIndex((each, i) => i < before && each.instant !== undefined);
  const last = row.instant === undefined ? -1 : timed(at);
  const notes: string[] = [];
  if (last >= 0) {
    const [day, { instant }] = [dayOf(row), rows[last]!];
    const [pause, usual] = [row.instant! - instant!, instant! - (rows[timed(last)]?.instant ?? instant!)];
    if (day && day !== dayOf(rows[last]!)) notes.push(day);
    if (pause >= Math.max(MIN_PAUSE, PAUSE_FACTOR * Math.abs(usual))) notes.push(`${duration(pause)} later`);
  }
  const hidden = row.id - previous.id - 1;
  if (hidden > 0 && (row.isContext || previous.isContext)) notes.push(`${counted(hidden, "record")} hidden`);
  return notes;
}

export const isSameDay = (a: number, b: number, shift?: number): boolean =>
  localTime(a, shift).slice(0, 10) === localTime(b, shift).slice(0, 10);

const TICK_STEPS = [
  ...[1, 10, 100, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 4, 7, 14, 28].map((count) => count * DAY),
];

/** At most about `room` round moments, by default of this computer's zone. Midnight is labelled with its date. */
export function ticksOf(
  start: number,
  end: number,
  room: number,
  shift?: number,
): { instant: number; label: string }[] {
  const least = (end - start) / Math.max(1, room);
  const step = TICK_STEPS.find((each) => each >= least) ?? Math.ceil(least / DAY) * DAY;
  const ticks: { instant: number; label: string }[] = [];
  // It counts on the wall clock, so that the ticks stay round when summer time starts.
  for (let wall = Math.ceil(Date.parse(`${localTime(start, shift)}Z`) / step) * step; ; wall += step) {
    const spelt = new Date(wall).toJSON()?.slice(0, -1) ?? "";
    const instant = instantOf(spelt, shift);
    if (!(instant < end)) return ticks;
    const [, day, month, year] = new Date(wall).toUTCString().split(" ");
    const date = `${Number(day)} ${month}${end - start > 300 * DAY ? ` ${year}` : ""}`;
    const clock = spelt.slice(11, step < SECOND ? 23 : step < MINUTE ? 19 : 16);
    if (instant !== ticks.at(-1)?.instant) ticks.push({ instant, label: wall % DAY === 0 ? date : clock });
  }
}

/** As in `5 min`. */
export function stepText(step: number): string {
  const units = [
    [DAY, "d"],
    [HOUR, "h"],
    [MINUTE, "min"],
    [SECOND, "s"],
    [1, "ms"],
  ] as const;
  const [size, unit] = units.find(([each]) => step % each === 0) ?? [1, "ms"];
  return `${step / size} ${unit}`;
}
