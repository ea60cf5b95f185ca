import { errorText } from "../../event/error.js";
import { allFields, isFromLogger } from "../../event/event.js";
import { toJson } from "../json-value.js";
import type { Layout } from "../../event/layout.js";
import type { TtySettings } from "./settings.js";
import { fieldTexts } from "./values.js";
import { MAX_LINE, MAX_VALUE } from "../../event/limits.js";

/** The layout's fields, `pattern`, `arg0` and so on, and then what slf4j-tty leaves out: `fields` and `error`. */
export function ttyJsonLayout(settings: TtySettings): Layout {
  const textOf = fieldTexts(settings);
  const layout: Layout = (event) => {
    const line: Record<string, unknown> = {};
    for (const name of settings.layout) line[name] = textOf(name, event);
    line.pattern = event.template;
    event.arguments?.forEach((value, index) => (line[`arg${index}`] = value ?? null));
    const fields = new Map(allFields({ ...event, surplus: undefined }));
    if (fields.size > 0) line.fields = fields;
    if (event.error !== undefined) line.error = errorText(event.error);
    return `${toJson(line, isFromLogger(event) ? MAX_LINE - MAX_VALUE : Infinity)}\n`;
  };
  return Object.assign(layout, { isHarmless: true });
}
