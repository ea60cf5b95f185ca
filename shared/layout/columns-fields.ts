import { oneLine, strip } from "../ansi/strip.js";
import { painter, type Style } from "../ansi/style.js";
import { allFields, type Field, isFromLogger, type LogEvent } from "../event/event.js";
import { formatValue } from "../event/value.js";
import { remembered } from "../util/remember.js";
import { flat } from "../util/flat.js";
import { rememberedByMdc } from "./recurring.js";
import { GUTTER, LINE_BREAK } from "./unforged.js";
import { cutText } from "../event/limits.js";

interface FieldsText {
  /** The pairs that follow the message on its line, each after a space. */
  readonly beside: string;
  /** Those of several lines, each line after a line feed. */
  readonly below: string;
}

/** What a key had the last time. */
interface Slot {
  /** What goes before and after a value of one line. */
  readonly around: readonly string[];
  value: unknown;
  text: string;
  /** How many events in a row have had that value. */
  run: number;
}

const NO_FIELDS: FieldsText = { beside: "", below: "" };
/** A value that has stayed for so long is likely to stay, as a process id does. */
const LONG_RUN = 8;
const NEVER = Symbol();

/** `key=value` pairs in a style. Most keys and many values have been seen before, and are not laid out again. */
export function fieldPrinter(style: Style): (event: LogEvent) => FieldsText {
  const paint = painter(style);
  const slotFor = remembered((key): Slot => {
    const around = ` ${paint(`${oneLine(key)}=\0`)}`.split("\0");
    return { around, value: NEVER, text: "", run: 0 };
  });

  function print(fields: readonly Field[], event: LogEvent, before = NO_FIELDS): FieldsText {
    let { beside, below } = before;
    for (let index = 0; index < fields.length; index++) {
      const key = fields[index]![0];
      const value = fields[index]![1];
      const slot = slotFor(key);
      if (slot.value !== value) {
        const text = isFromLogger(event) ? cutText(formatValue(value)) : formatValue(value);
        if (typeof value !== "number" && text.trimEnd().includes("\n")) {
          // Indented, so that no line of a value can pass for a record.
          const indent = isFromLogger(event) ? GUTTER : "    ";
          for (const line of strip(`${key}=${text}`).trimEnd().split(LINE_BREAK)) below += `\n${indent}${paint(line)}`;
          continue;
        }
        slot.text = slot.around[0]! + (typeof value === "number" ? text : oneLine(text)) + slot.around[1]!;
        slot.value = typeof value === "string" || typeof value === "number" ? value : NEVER;
        slot.run = 0;
      } else if (++slot.run === LONG_RUN) slot.text = flat(slot.text);
      beside += slot.text;
    }
    return { beside, below };
  }

  const mdcText = rememberedByMdc((pairs, event): FieldsText => {
    const { beside, below } = print(pairs, event);
    return { beside: flat(beside), below };
  });

  return (event) => {
    const { mdc, fields, surplus } = event;
    if (!mdc && !fields && !surplus) return NO_FIELDS;
    const known = surplus ? null : mdcText(event);
    if (!known) return print(allFields(event), event);
    return fields ? print(fields, event, known) : known;
  };
}
