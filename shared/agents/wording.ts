// Records and times as short text.
import { strip } from "../ansi/strip.js";
import { foreignShiftOf, localTime } from "../logs/browsing/dates.js";
import type { LogView, Row } from "../logs/session/api.js";
import { counted } from "../util/numbers.js";
import { clip } from "./answer.js";
import type { WritePlace } from "./places.js";

const MESSAGE_CHARACTERS = 400;
const CONTEXT_CHARACTERS = 160;
const FIELDS_CHARACTERS = 300;
const NAME_CHARACTERS = 80;
const TRACE_LINE_CHARACTERS = 200;
const FRAMES_SHOWN = 2;

/** The exception and its last cause, each with its first frames. */
function shortTrace(trace: string): string[] {
  const lines = strip(trace).trimEnd().split("\n");
  const cause = lines.findLastIndex((line) => line.startsWith("Caused by"));
  const isNear = (start: number, at: number): boolean => start >= 0 && at >= start && at <= start + FRAMES_SHOWN;
  const kept = lines.filter((_, at) => isNear(0, at) || isNear(cause, at));
  const cut = kept.length < lines.length ? [`…[+${counted(lines.length - kept.length, "line")}]`] : [];
  return [...kept.map((line) => clip(line.trim(), TRACE_LINE_CHARACTERS)), ...cut];
}

/** Only its first line starts in the first column, so no text in a record passes for another record. */
export function writeRecord(row: Row, writePlace: WritePlace): string {
  const { id, timeText, time, level, origin, thread, logger, message, fields = [], error, source, isContext } = row;
  const when = timeText ?? (time === undefined ? undefined : localTime(time));
  const names = [when, level, origin && `(${origin})`, thread && `[${thread}]`, logger && `${logger}:`];
  const values = fields.map(([key, value]) => `${key}=${value}`).join(" ");
  const parts = [
    `${isContext ? "-" : "#"}${id}`,
    ...names.map((name) => name && clip(name, NAME_CHARACTERS)),
    clip(message, isContext ? CONTEXT_CHARACTERS : MESSAGE_CHARACTERS),
    values && `{${clip(values, isContext ? CONTEXT_CHARACTERS : FIELDS_CHARACTERS)}}`,
  ];
  const first = parts.filter(Boolean).join(" ") + writePlace(source?.candidates ?? []);
  return [first, ...(error ? shortTrace(error) : [])].join("\n    ");
}

function zoneOf(shift: number): string {
  return shift === 0 ? "Z" : (shift < 0 ? "-" : "+") + new Date(Math.abs(shift)).toJSON().slice(11, 16);
}

/** Writes instants on the log's own clock, in a form that a query takes. The view must have no query yet. */
export async function timeWriter(view: LogView): Promise<(instant: number | undefined) => string> {
  const row = (await view.rows(await view.indexAt(0), 1)).find(({ instant }) => instant !== undefined);
  const shift = row && foreignShiftOf(row);
  return (instant) => {
    if (instant === undefined) return "-";
    const text = localTime(instant, shift).replace(/\.000$/, "");
    return row && row.time === undefined ? text.slice(11) : text + (shift === undefined ? "" : zoneOf(shift));
  };
}
