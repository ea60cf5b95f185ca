import { parseAnsi } from "../ansi/parser.js";
import { keepColours, oneLine, strip } from "../ansi/strip.js";
import { ATTRIBUTES, COLOURS, PLAIN, renderSpans, sliceSpans, type Style } from "../ansi/style.js";
import { cellWidth, cut, wrap } from "../ansi/width.js";
import { spansWithParameters } from "../logs/export/source.js";
import { columnsLayout } from "../layout/columns.js";
import { causeLines, tellingLines } from "../layout/fold.js";
import { colourTrace } from "../layout/trace.js";
import type { Parameter } from "../logs/templates/locator.js";
import { counted } from "../util/numbers.js";
import type { Range, Row } from "../logs/session/api.js";
import { dimmed, fit, paint } from "./widgets.js";

/** How the list shows its records. */
export interface ListLook {
  readonly width: number;
  readonly height: number;
  readonly wraps: boolean;
  readonly folds: boolean;
  /** Cells scrolled off to the left. */
  readonly shift: number;
}

/** What a tab adds to a record. */
interface Extras {
  /** Its values in the columns, laid out. */
  readonly cells?: string;
  /** Present, though perhaps empty, if it is marked. */
  readonly note?: string;
}

const MIN_WIDTH_FOR_TIME = 38;
const MAX_NOTE_WIDTH = 30;
const HIGHLIGHT: Style = { foreground: COLOURS.yellow, attributes: ATTRIBUTES.inverse };
const MATCH_START = renderSpans([{ text: " ", style: HIGHLIGHT }]).split(" ")[0]!;
const MIN_WRAP_WIDTH = 24;
/** After the headline. */
const FOLDED_MESSAGE_LINES = 3;

const layout = columnsLayout();

/** The lines of a text, with `base` where it has no style of its own, and the matches marked. */
function styledLines(
  text: string,
  matches: readonly Range[] = [],
  base = PLAIN,
  parameters: readonly Parameter[] = [],
): string[] {
  const spans = spansWithParameters(text, parameters, base);
  let result = "";
  let from = 0;
  for (const [start, end] of matches) {
    result += renderSpans(sliceSpans(spans, from, start));
    result += renderSpans(sliceSpans(spans, start, end).map((span) => ({ ...span, style: HIGHLIGHT })));
    from = end;
  }
  return (result + renderSpans(sliceSpans(spans, from))).replaceAll("\t", "    ").split("\n");
}

export const messageLines = ({ message, highlights, source }: Row, base?: Style): string[] =>
  styledLines(message, highlights?.message, base, source?.parameters);

export const traceLines = ({ error, highlights }: Row): string[] =>
  error === undefined ? [] : styledLines(colourTrace(keepColours(error)), highlights?.error);

/** What comes before the message, and the message's style: the columns layout shows both around a stand-in. */
function headOf({ time, timeText, level, logger, thread, origin }: Row, width: number): { head: string; style: Style } {
  const source = origin === undefined ? "" : `${paint.marker(fit(oneLine(origin), Math.min(14, width >> 3)))} `;
  const standIn = { time, timeText, level, logger, thread, message: "?" };
  const spans = parseAnsi(layout(standIn, { colour: true, columns: width - cellWidth(source) }).slice(0, -1));
  const { text, style } = spans.pop()!;
  return { head: source + renderSpans(spans) + text.slice(0, -1), style };
}

/** What says most of a long record: its first lines, the exception, the root cause, and lines with a match. */
function fold(message: readonly string[], trace: readonly string[]): string[] {
  const pick = (lines: readonly string[], indexes: readonly number[]): string[] =>
    lines.filter((line, index) => indexes.includes(index) || line.includes(MATCH_START));
  const kept = [
    ...(message.length <= FOLDED_MESSAGE_LINES
      ? message
      : pick(message, tellingLines(message.map(strip), FOLDED_MESSAGE_LINES))),
    ...pick(trace, causeLines(trace.map(strip))),
  ];
  const hidden = message.length + trace.length - kept.length;
  return hidden === 0
    ? kept
    : [...kept.slice(0, -1), `${kept.at(-1) ?? ""} ${paint.faint(`(+${counted(hidden, "line")})`)}`];
}

const limitNotes = ({ cut, overflow }: Row): string[] => [
  ...(cut ? [`${counted(cut, "character")} cut: press Enter`] : []),
  ...(overflow ? [overflow] : []),
];

/** A record as the list shows it: at least one line, and never more than a screen. */
export function recordLines(row: Row, look: ListLook, { cells = "", note }: Extras = {}): string[] {
  const { width, height, wraps, folds, shift } = look;
  const beside = Math.max(1, width - cellWidth(cells));
  // Columns were asked for, so on a narrow screen the time gives way to them, and not the message.
  const own = headOf(
    cells && beside < MIN_WIDTH_FOR_TIME ? { ...row, time: undefined, timeText: undefined } : row,
    beside,
  );
  const head = cells + own.head;
  const style = row.colour ? { foreground: COLOURS[row.colour], attributes: ATTRIBUTES.bold } : own.style;
  const [first = "", ...rest] = messageLines(row, style);
  const mark =
    note === undefined ? "" : paint.markBadge(cut(`◆ ${oneLine(note)}`.trim(), Math.min(MAX_NOTE_WIDTH, width >> 2)));
  const trace = traceLines(row);
  const markers = row.markers?.length ? paint.marker(oneLine(row.markers.join(" "))) : "";
  const fields = (row.fields ?? []).map(([key, value]) => paint.faint(oneLine(`${key}=${value}`)));
  const body = [mark, markers, first, ...fields].filter(Boolean).join(" ");
  const further = (folds ? fold(rest, trace) : [...rest, ...trace]).map((line) => (head ? `  ${line}` : line));
  // They have lines of their own, as the end of a long text is out of sight.
  const notes = limitNotes(row).flatMap((note) => wrap(paint.warning(`[${note}]`), Math.max(1, width - 2)));
  const room = Math.max(1, height - notes.length);
  const indent = cellWidth(head);

  let lines = [head + body, ...further];
  if (wraps) {
    const aligned = (part: string, index: number): string => (index === 0 ? head : " ".repeat(indent)) + part;
    lines = width - indent < MIN_WRAP_WIDTH ? wrap(head + body, width) : wrap(body, width - indent).map(aligned);
    lines.push(...further.flatMap((line) => wrap(line, width)));
  }
  // A trace with no log line before it has no headline.
  if (lines[0] === "" && lines.length > 1) lines.shift();
  if (lines.length > room && room > 1)
    lines = [
      ...lines.slice(0, room - 1),
      paint.faint(`  … ${counted(lines.length - room + 1, "more line")}: press Enter`),
    ];
  const shifted = (line: string): string => (wraps || !shift ? line : cut(line, cellWidth(line) - shift, "start"));
  const shown = [...lines.slice(0, room).map(shifted), ...notes.map((note) => `  ${note}`)];
  return shown.slice(0, Math.max(1, height)).map((line) => cut(row.isContext ? dimmed(line) : line, width));
}
