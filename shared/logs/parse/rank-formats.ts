// Which formats read some lines, and in what order to try them.
import type { LogEvent } from "../../event/event.js";
import { type LogFormat, parseHeader } from "../../event/format.js";
import { KNOWN_FORMATS } from "./formats/known.js";
import { regexFormat } from "./formats/regex-format.js";
import { inferFormats } from "./infer/index.js";

const MAY_HAVE_TIME = /\d[:.-]\d\d?[:.-]\d|\d:\d\d|\d{6}[T _-]\d{6}|\d{10}/;
/** `ERROR:` and `WARNING:` also start the further lines of messages, which `info:` hardly does. */
const STARTS_AS_ROUTINE = /^(?:info|debug|INFO|DEBUG)\b/;
export const STRICT_FORMATS = KNOWN_FORMATS.filter(({ isLoose }) => !isLoose);
const LOOSE_FORMATS = KNOWN_FORMATS.filter(({ isLoose }) => isLoose);

/** How build tools and scripts flag a problem among their plain output. In a log with a layout, it goes on from a message. */
const LABELLED_PROBLEM: LogFormat = {
  ...regexFormat("Labelled problems", "(?<level>WARNING|ERROR|FATAL): +"),
  isLoose: true,
};

const fitOf = (format: LogFormat, lines: readonly string[]): number =>
  lines.filter((line) => format.parse(line)).length;

const partsIn = (event: LogEvent | undefined): number =>
  event
    ? ((event.timeText ?? event.time) ? 1 : 0) + (event.level ? 1 : 0) + (event.logger ? 1 : 0) + (event.thread ? 1 : 0)
    : 0;

/** How much some formats recover from the lines. */
const partsOf = (formats: readonly LogFormat[], lines: readonly string[]): number =>
  lines.reduce((sum, line) => sum + partsIn(parseHeader(line, formats)), 0);

interface Ranking {
  /** Those that fit some line, the one that recovers most first. */
  readonly fitting: LogFormat[];
  readonly others: LogFormat[];
  /** The lines that `fitting` read. */
  readonly isRead: Uint8Array;
}

function byFit(formats: readonly LogFormat[], lines: readonly string[]): Ranking {
  const fits = new Map<LogFormat, number>();
  const isRead = new Uint8Array(lines.length);
  for (const format of formats) {
    const read: number[] = [];
    let parts = 0;
    for (let index = 0; index < lines.length; index++) {
      const event = format.parse(lines[index]!);
      if (!event) continue;
      read.push(index);
      parts += partsIn(event);
    }
    if (parts === 0) continue;
    fits.set(format, parts);
    for (const index of read) isRead[index] = 1;
  }
  const fitting = [...fits.keys()].sort((left, right) => fits.get(right)! - fits.get(left)!);
  return { fitting, others: formats.filter((format) => !fits.has(format)), isRead };
}

/** `left` are those of the sample's lines that no format has taken. */
function inferFor(left: readonly string[], sampled: number): LogFormat[] {
  if (left.length === 0) return [];
  const isMinority = left.length < sampled / 2;
  // Inferring takes long, and below nothing comes of it among the lines of a known format without one of these signs.
  if (isMinority && !left.some((line) => MAY_HAVE_TIME.test(line) || STARTS_AS_ROUTINE.test(line))) return [];
  return inferFormats(left).filter((format) => {
    const taken = left.filter((line) => format.parse(line));
    // Among the lines of a known format, those without a time are more likely the further lines of messages.
    if (isMinority && !taken.some((line) => format.parse(line)!.timeText || STARTS_AS_ROUTINE.test(line))) return false;
    // It has to tell more than a loose format does, and of most of the lines that this one takes.
    const rivals = LOOSE_FORMATS.filter((rival) => fitOf(rival, taken) > taken.length / 2);
    const contested = left.filter((line) => parseHeader(line, rivals));
    const hasTime = taken.every((line) => format.parse(line)!.timeText);
    return hasTime || rivals.length === 0 || partsOf([format], contested) > 1.8 * partsOf(rivals, contested);
  });
}

/**
 * The first that fits a line reads it. Those that fit none of `lines` come late, since a log may change its format further
 * on. The lines have no escapes or wrappers, and none is a part of a trace.
 */
export function rankFormats(lines: readonly string[], declared: readonly LogFormat[]): LogFormat[] {
  const own = byFit(
    declared.filter(({ isLoose }) => !isLoose),
    lines,
  );
  const looseOwn = declared.filter(({ isLoose }) => isLoose);
  const known = byFit(STRICT_FORMATS, lines);
  const taking = [...own.fitting, ...known.fitting, ...looseOwn];
  const left = lines
    .filter((_, index) => !own.isRead[index] && !known.isRead[index])
    .filter((line) => !parseHeader(line, looseOwn) && !taking.some(({ continues }) => continues?.(line)));
  const inferred = inferFor(left, lines.length);
  const isPlainOutput =
    fitOf(LABELLED_PROBLEM, left) > 0 &&
    left.filter((line) => !parseHeader(line, inferred)).length > lines.length * 0.9;
  // A format that allows any prefix goes before the log's own layouts only when the log has shown it.
  const late = known.others.filter(({ allowsAnyPrefix }) => allowsAnyPrefix);
  const early = known.others.filter(({ allowsAnyPrefix }) => !allowsAnyPrefix);
  return [
    ...own.fitting,
    ...own.others,
    ...known.fitting,
    ...early,
    ...looseOwn,
    ...inferred,
    ...late,
    ...LOOSE_FORMATS,
    ...(isPlainOutput ? [LABELLED_PROBLEM] : []),
  ];
}
