import { oneLine } from "../../ansi/strip.js";
import { PLAIN, sliceSpans, type Span, spansText, type Style } from "../../ansi/style.js";
import { cellWidth } from "../../ansi/width.js";
import type { LogEvent } from "../../event/event.js";
import { type Level, LEVELS } from "../../event/level.js";
import { remembered } from "../../util/remember.js";
import { cellPrinter, frameWidth, widthOf } from "./cell.js";
import type { FieldName } from "./keys.js";
import { messageSpans, pairSpans, plainSpans } from "./message.js";
import type { TtySettings } from "./settings.js";
import { evaluate, underlay } from "./style-expression.js";
import { fieldTexts } from "./values.js";
import { fitWidths, type Wanted } from "./widths.js";

/** Keeps the columns still while the milliseconds since the start gain digits, for the first day. */
const LEAST_TIME_WIDTH = 8;
const REMEMBERED_CELLS = 512;
const REMEMBERED_PLANS = 64;

interface Column {
  /** Its place in the `layout` setting. */
  readonly place: number;
  /** What stands beside the further rows of a wrapped message. */
  readonly blank: string;
  /** Of any field but the message. Names come again and again, so each is laid out once. */
  readonly cell?: (text: string) => string;
}

/** How the rows of one level are laid out, in one width and with one set of fields. */
interface Plan {
  readonly base: Style;
  readonly columns: readonly Column[];
  readonly messageRows?: (value: readonly Span[]) => Span[][];
}

const withoutTabs = (span: Span): Span => ({ text: span.text.replaceAll("\t", "    "), style: span.style });

/** Prints an event's fields side by side in `row` cells, and then the further lines of its message. */
export function rowPrinter(
  settings: TtySettings,
  print: (spans: readonly Span[]) => string,
): (event: LogEvent, level: Level, row: number) => string {
  const { layout, fields, levels, gap, ellipsis } = settings;
  const textOf = fieldTexts(settings);
  const between = " ".repeat(gap);
  const label = (level: Level): Span[] => evaluate(levels[level].style, plainSpans(levels[level].text));
  const labelWidth = Math.max(...LEVELS.map((level) => widthOf(label(level))));

  function wanted(name: FieldName, timeWidth: number): Wanted {
    const { width, style } = fields[name];
    if (name === "date-time") return { name, width, content: timeWidth + frameWidth(fields[name]) };
    if (name !== "level") return { name, width };
    const content = labelWidth + frameWidth(fields.level);
    // slf4j-tty's own sample has brackets in `style`, and a width that holds a label but not the brackets too.
    const brackets = widthOf(evaluate(style, []));
    return { name, width: width && Math.max(width, Math.min(width, labelWidth) + brackets), content };
  }

  function makePlan(level: Level, row: number, present: number, timeWidth: number): Plan {
    const levelStyle = levels[level].style.find(({ text }) => text === undefined)?.style ?? PLAIN;
    const base = settings.styleAsLevel ? levelStyle : PLAIN;
    const shown = layout.filter((_name, place) => present & (1 << place)).map((name) => wanted(name, timeWidth));
    let messageRows: Plan["messageRows"];
    const columns = Array.from(fitWidths(shown, row, gap), ([name, width]): Column => {
      const wraps = name === "message" && settings.overflow === "WRAP";
      const rows = cellPrinter(fields[name], { width, base, ellipsis: wraps ? undefined : ellipsis });
      const cell = (text: string): string =>
        print(rows(name === "level" ? label(level) : plainSpans(oneLine(text)))[0]!);
      if (name === "message") messageRows = rows;
      return {
        place: layout.indexOf(name),
        blank: width === Infinity ? "" : " ".repeat(width),
        cell: name === "message" ? undefined : remembered(cell, REMEMBERED_CELLS),
      };
    });
    return { base, columns, messageRows };
  }

  const plans = new Map<number, Plan>();
  let plannedRow = 0;

  function planFor(level: Level, row: number, texts: readonly (string | undefined)[]): Plan {
    if (row !== plannedRow || plans.size >= REMEMBERED_PLANS) plans.clear();
    plannedRow = row;
    let present = 0;
    let timeWidth = LEAST_TIME_WIDTH;
    for (let place = 0; place < texts.length; place++) {
      const text = texts[place];
      if (text === undefined) continue;
      present |= 1 << place;
      if (layout[place] === "date-time") timeWidth = Math.max(timeWidth, cellWidth(oneLine(text)));
    }
    const key = (timeWidth * LEVELS.length + LEVELS.indexOf(level)) * (1 << layout.length) + present;
    let plan = plans.get(key);
    if (!plan) plans.set(key, (plan = makePlan(level, row, present, timeWidth)));
    return plan;
  }

  function join({ columns }: Plan, message: string, texts?: readonly (string | undefined)[]): string {
    let line = "";
    for (let index = 0; index < columns.length; index++) {
      const { place, blank, cell } = columns[index]!;
      const text = !cell ? message : texts ? cell(texts[place]!) : blank;
      line += index === 0 ? text : between + text;
    }
    return line.trimEnd();
  }

  return (event, level, row) => {
    const texts = layout.map((name) => textOf(name, event));
    const plan = planFor(level, row, texts);
    if (!plan.messageRows) return join(plan, "", texts);
    const message = messageSpans(event, settings.parameterStyle);
    const lineEnd = event.message.includes("\n") ? spansText(message).indexOf("\n") : -1;
    const first = lineEnd < 0 ? message : sliceSpans(message, 0, lineEnd);
    const rows = plan.messageRows(
      (event.message.includes("\t") ? first.map(withoutTabs) : first).concat(pairSpans(event)),
    );
    let lines = join(plan, print(rows[0]!), texts);
    for (let index = 1; index < rows.length; index++) lines += `\n${join(plan, print(rows[index]!))}`;
    // Further lines start at the margin and are never broken: they may be a table.
    return lineEnd < 0 ? lines : lines + print(underlay(plan.base, sliceSpans(message, lineEnd)));
  };
}
