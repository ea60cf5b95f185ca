import { keepColours, oneLine, strip } from "../ansi/strip.js";
import { ATTRIBUTES, type Colour, COLOURS, type Paint, painter, PLAIN, type Style } from "../ansi/style.js";
import { cellWidth, wrap } from "../ansi/width.js";
import { type LogEvent } from "../event/event.js";
import type { Level } from "../event/level.js";
import { paddingFor, takeBadge } from "./pl4j/badge.js";
import { clockPrinter } from "./columns-clock.js";
import { fieldPrinter } from "./columns-fields.js";
import { flat } from "../util/flat.js";
import { type Cells, namesPrinter } from "./columns-names.js";
import { rememberedByNames } from "./recurring.js";
import type { Layout } from "../event/layout.js";
import { errorLines } from "./error-lines.js";
import { unforged } from "./unforged.js";

export interface ColumnsOptions {
  /** Without this and `width`, the layout follows its destination. */
  readonly colour?: boolean;
  /** Asked for each event, so that the layout follows a terminal as it resizes. With no width nothing is wrapped or cut. */
  readonly width?: () => number | undefined;
}

const MIN_MESSAGE_WIDTH = 16;
const MAX_REMEMBERED_NAMES = 2000;
const NOT_ONE_PLAIN_LINE = /[^\t -~\xa0-\u2027\u202a-\uffff]/;

// Only the theme's own colours are used, so the log reads as well on a light background as on a dark one.
const { bold, dim, inverse } = ATTRIBUTES;
const { red, green, yellow, blue, magenta, cyan } = COLOURS;
const ORIGIN_COLOURS = [blue, magenta, green, cyan];
const FAINT: Style = { attributes: dim };
const NO_LEVEL = { label: " ".repeat(6), paintMessage: painter(PLAIN) };
const LEVEL_STYLES: Readonly<Record<Level, { label: Style; message: Style }>> = {
  TRACE: { label: FAINT, message: FAINT },
  DEBUG: { label: { foreground: blue, attributes: 0 }, message: PLAIN },
  INFO: { label: { foreground: green, attributes: 0 }, message: PLAIN },
  WARN: { label: { foreground: yellow, attributes: bold }, message: { foreground: yellow, attributes: 0 } },
  ERROR: { label: { foreground: red, attributes: bold }, message: { foreground: red, attributes: 0 } },
  FATAL: { label: { foreground: red, attributes: bold | inverse }, message: { foreground: red, attributes: bold } },
};

/**
 * `origin | time LEVEL [thread] logger - message`, aligned. What the event lacks is left out. Further lines of the message and
 * the stack trace are never broken: they may be a table, or a frame that is a link.
 */
export function columnsLayout({ colour, width }: ColumnsOptions = {}): Layout {
  const [plain, coloured] = [renderer(false), renderer(true)];
  const layout: Layout = (event, destination) =>
    ((colour ?? destination?.colour) ? coloured : plain)(event, (width ? width() : destination?.columns) || undefined);
  return Object.assign(layout, { isHarmless: true });
}

function renderer(colour: boolean): (event: LogEvent, available: number | undefined) => string {
  const clean = colour ? keepColours : strip;
  const paint = (style: Style): Paint => painter(colour ? style : PLAIN);
  const faint = paint(FAINT);
  const paintLogger = paint({ foreground: cyan, attributes: 0 });
  const paintMarkers = paint({ foreground: magenta, attributes: 0 });
  const levels = new Map(
    Object.entries(LEVEL_STYLES).map(([level, { label, message }]) => [
      level,
      { label: flat(paint(label)(level), " ".repeat(6 - level.length)), paintMessage: paint(message) },
    ]),
  );

  /** The widest origin so far: they are not known beforehand. */
  let originCells = 0;
  const originColours = new Map<string, Colour>();
  const originColumns = new Map<string, string>();

  function originColumn({ origin }: LogEvent): string {
    if (origin === undefined) return "";
    if (!originColumns.has(origin)) {
      const name = oneLine(origin);
      if (cellWidth(name) > originCells || originColumns.size >= MAX_REMEMBERED_NAMES) originColumns.clear();
      originCells = Math.max(originCells, cellWidth(name));
      if (originColours.size >= MAX_REMEMBERED_NAMES) originColours.clear();
      if (!originColours.has(origin))
        originColours.set(origin, ORIGIN_COLOURS[originColours.size % ORIGIN_COLOURS.length]!);
      const paintOrigin = paint({ foreground: originColours.get(origin), attributes: 0 });
      originColumns.set(origin, `${padTo(paintOrigin(name), originCells)} ${faint("|")} `);
    }
    return originColumns.get(origin)!;
  }

  let lastWidth: number | undefined;
  let headOf = headPrinter(lastWidth);

  /** What stands between the time and the message. */
  function headPrinter(available: number | undefined): (event: LogEvent) => Cells & { paintMessage: Paint } {
    const threadAndLogger = namesPrinter(available, faint, paintLogger);
    return rememberedByNames((event) => {
      const { label, paintMessage } = levels.get(event.level!) ?? NO_LEVEL;
      const { text, cells } = threadAndLogger(event);
      return { text: flat(label, text), cells: 6 + cells, paintMessage };
    });
  }

  const clock = clockPrinter(faint);
  const fieldsText = fieldPrinter(colour ? FAINT : PLAIN);

  function headline(
    event: LogEvent,
    badge: string,
    message: string,
    available: number | undefined,
    further = "",
  ): string {
    if (available !== lastWidth) headOf = headPrinter(available);
    lastWidth = available;
    const time = clock(event);
    const { text, cells, paintMessage } = headOf(event);
    const head = originColumn(event) + time.text + text;
    const ownIndent = time.cells + cells;
    const indent = event.origin === undefined ? ownIndent : ownIndent + originCells + 3;
    // A program that colours its own message has said how it should look.
    let body = message.includes("\x1b") ? message : paintMessage(message);
    if (event.markers?.length)
      body = `${paintMarkers(oneLine(event.markers.map(({ name }) => name).join(" ")))} ${body}`;
    if (badge) body = badge + body;
    const { beside, below } = fieldsText(event);
    body += beside;
    if (!available || available - indent < MIN_MESSAGE_WIDTH) return head + body + further + below;
    return head + wrap(body, available - indent).join(`\n${" ".repeat(indent)}`) + further + below;
  }

  return (given, available) => {
    const isOneLine = !NOT_ONE_PLAIN_LINE.test(given.message);
    const logged = isOneLine ? given : unforged(given);
    const pretty = takeBadge(logged);
    const event = pretty?.rest ?? logged;
    const badge = pretty?.badge[colour ? "styled" : "plain"] ?? "";
    if (event.level && event.error === undefined && isOneLine) {
      return `${headline(event, badge, event.message, available)}\n`;
    }
    const message = clean(event.message);
    const trace = errorLines(event, colour);
    const isBare = (event.level ?? event.time ?? event.timeText ?? event.logger ?? event.fields) === undefined;
    if (isBare) return originColumn(event) + (message === "" && trace ? trace : `${message}\n${trace}`);
    const lineEnd = message.indexOf("\n");
    if (lineEnd < 0) return `${headline(event, badge, message, available)}\n${trace}`;
    return `${headline(event, badge, message.slice(0, lineEnd), available, message.slice(lineEnd))}\n${trace}`;
  };
}

function padTo(text: string, cells: number): string {
  return text + paddingFor(text, cells);
}
