import { clockOf as timeOfDay } from "../../../shared/event/time.js";
import { counted } from "../../../shared/util/numbers.js";
import { localTime } from "../../../shared/logs/browsing/dates.js";
import type { Row } from "../../../shared/logs/session/api.js";

const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });
export const compactCount = (count: number): string => COMPACT.format(count);

export const formatShare = (share: number): string => (share < 0.01 ? "<1%" : `${Math.round(100 * share)}%`);

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(" ");

export const dateAndTime = (instant: number, shift: number | undefined): string =>
  localTime(instant, shift).slice(0, 19).replace("T", " ");

/** The time of day as the log spelt it, where it did: converting it would disagree with the file. */
export function clockOf({ time, timeText }: Row): string {
  const clock = timeOfDay({ time, timeText, message: "" });
  return clock === undefined || Number.isNaN(clock) ? (timeText ?? "") : new Date(clock).toJSON().slice(11, 23);
}

/** A sentence for each limit that keeps a row from being its whole record. */
export function limitNotes({ cut, overflow }: Row): string[] {
  return [
    ...(cut ? [`${counted(cut, "more character")} cut. Copy the record to get them.`] : []),
    ...(overflow ? [`${overflow[0]!.toUpperCase()}${overflow.slice(1)}.`] : []),
  ];
}
