import { keepColours, oneLine, strip } from "../../ansi/strip.js";
import { ATTRIBUTES, painter, PLAIN } from "../../ansi/style.js";
import { errorText } from "../../event/error.js";
import type { LogEvent } from "../../event/event.js";
import { columnsLayout } from "../../layout/columns.js";
import { allFieldsJson } from "../../layout/json.js";
import { escapeControls, toJson } from "../../layout/json-value.js";
import { type Block, IS_IRREGULAR, type Selection } from "../parse/block.js";
import { rawAt, recordAt } from "../parse/record.js";
import type { ShownRecord } from "../query/context.js";
import type { Output } from "./output.js";
import { LINE_FEED } from "../../util/line-feeds.js";
import { htmlPage } from "../../layout/html.js";
import { withDates } from "./dates.js";
import { type FindColour, withHighlight } from "./highlight.js";
import { type FindSource, type RecordSource, withSource, withTemplate } from "./source.js";

export const OUTPUT_FORMATS = ["pretty", "plain", "raw", "json", "html"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export type FindTemplate = (event: LogEvent) => string;

export interface PrinterOptions {
  /** For `pretty`, and for the log's own colours in `raw`. A page always has colour. */
  readonly colour: boolean;
  /** Of the terminal, asked for each record. */
  readonly width?: () => number | undefined;
  /** Of the page. */
  readonly title?: string;
  /** Every format but `raw` shows what these find. */
  readonly findSource?: FindSource;
  readonly findTemplate?: FindTemplate;
  /** The records that it finds are marked, where there is colour. */
  readonly findColour?: FindColour;
}

export interface Printer {
  readonly head: string;
  /** The text ends in a newline. */
  readonly print: (record: ShownRecord) => string;
  /** The selected records, or all. */
  readonly printBlock: (output: Output, block: Block, selection?: Selection) => void;
  readonly foot: string;
}

/** So much text is turned into bytes at a time. Text that is let go soon costs the garbage collector little. */
const TEXT_STEP = 1 << 14;

const recordByRecord =
  (print: Printer["print"]): Printer["printBlock"] =>
  (output, block, selection) => {
    let text = "";
    for (let at = 0; at < (selection?.length ?? block.count); at++) {
      text += print(recordAt(block, selection ? selection[at]! : at));
      if (text.length < TEXT_STEP) continue;
      output.addText(text);
      text = "";
    }
    output.addText(text);
  };

/** A regular record's bytes are its raw text, so no record has to be made. Neighbours are copied at once. */
function rawPrinter(colour: boolean): Printer {
  const harmless = (raw: string): string => `${colour ? keepColours(raw) : strip(raw)}\n`;
  const print = (output: Output, block: Block, selection: Selection | undefined, mayCopy: boolean): void => {
    const { bytes, columns } = block;
    const { start, end, marks } = columns;
    const count = selection?.length ?? block.count;
    let [from, to] = [0, -1];
    for (let at = 0; at < count; at++) {
      const index = selection ? selection[at]! : at;
      const isRegular = mayCopy && (marks[index]! & IS_IRREGULAR) === 0;
      if (isRegular && start[index] === to + 1 && (to < 0 || bytes[to] === LINE_FEED)) {
        to = end[index]!;
        continue;
      }
      if (to >= 0) output.addLines(bytes, from, to);
      const isPrinted =
        isRegular ||
        (mayCopy &&
          !colour &&
          !block.stretches.has(index) &&
          output.addLinesWithoutColours(bytes, start[index]!, end[index]!));
      if (!isPrinted) output.addText(harmless(rawAt(block, index)));
      from = isRegular ? start[index]! : 0;
      to = isRegular ? end[index]! : -1;
    }
    if (to >= 0) output.addLines(bytes, from, to);
  };
  const printBlock: Printer["printBlock"] = (output, block, selection) => {
    const before = output.length;
    print(output, block, selection, true);
    // Stray bytes must not reach a terminal, and decoding replaces them.
    if (!output.keepIfUtf8(before)) print(output, block, selection, false);
  };
  return { head: "", print: ({ raw }) => harmless(raw), printBlock, foot: "" };
}

export function createPrinter(
  format: OutputFormat,
  { colour, width, title = "Log", findSource, findTemplate, findColour }: PrinterOptions,
): Printer {
  const lines = (print: Printer["print"]): Printer => ({
    head: "",
    print,
    printBlock: recordByRecord(print),
    foot: "",
  });
  const columns = (inColour: boolean, cells?: PrinterOptions["width"]): Printer["print"] => {
    const layout = columnsLayout({ colour: inColour, width: cells });
    const print = withDates((record) => {
      const { event } = record;
      const shown = withSource(event, findSource?.(event), inColour);
      const text = layout(findTemplate ? withTemplate(shown, findTemplate(event), inColour) : shown);
      return inColour && findColour ? withHighlight(text, findColour(record)) : text;
    }, inColour);
    const faint = painter(inColour ? { attributes: ATTRIBUTES.dim } : PLAIN);
    return (record) => {
      const text = record.isContext && inColour ? strip(print(record)).replace(/.+/g, faint) : print(record);
      return record.isAfterGap ? `${faint("--")}\n${text}` : text;
    };
  };
  switch (format) {
    case "json":
      return lines((record) => toJsonLine(record, findSource?.(record.event), findTemplate?.(record.event)));
    case "raw":
      return rawPrinter(colour);
    case "plain":
      return lines(columns(false));
    case "pretty":
      return lines(columns(colour, width));
    case "html": {
      const { head, convert, foot } = htmlPage(oneLine(title));
      const print = columns(true);
      return { ...lines((record) => convert(print(record))), head, foot };
    }
  }
}

function toJsonLine(
  { line, event, isContext }: ShownRecord,
  source: RecordSource | undefined,
  template: string | undefined,
): string {
  const { timeText, level, logger, thread, markers, fields, origin, caller } = event;
  const error = event.error === undefined ? "" : strip(errorText(event.error)).replace(/^\n+/, "").trimEnd();
  const json = JSON.stringify({
    line,
    time: timeText ?? (event.time === undefined ? undefined : new Date(event.time).toJSON()),
    level,
    logger,
    thread,
    // A trace that nobody logged is summed up by its first line.
    message: strip(event.message) || (level ? "" : error.split("\n", 1)[0]),
    template,
    error: error || undefined,
    markers: markers?.length ? markers.map(({ name }) => name) : undefined,
  });
  // `JSON.stringify` cannot write a number that a double does not hold.
  let rest = fields?.length ? `,"fields":${allFieldsJson(fields)}` : "";
  if (origin !== undefined) rest += `,"origin":${toJson(origin)}`;
  if (caller) rest += `,"caller":${toJson(caller)}`;
  if (source?.place) rest += `,"source":${toJson(source.place)}`;
  if (isContext) rest += `,"context":true`;
  return `${escapeControls(json.slice(0, -1))}${rest}}\n`;
}
