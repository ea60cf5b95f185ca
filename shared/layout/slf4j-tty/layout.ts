import { keepColours, strip } from "../../ansi/strip.js";
import { renderSpans, spansText } from "../../ansi/style.js";
import type { Layout } from "../../event/layout.js";
import { errorLines } from "../error-lines.js";
import { ttyJsonLayout } from "./json.js";
import { rowPrinter } from "./row.js";
import { readSettings, type TtyOptions } from "./settings.js";
import { unforged } from "../unforged.js";

/** slf4j-tty's look: styled fields in a row that fits the terminal. Throws on a bad option. */
export function ttyLayout(options: TtyOptions = {}): Layout {
  const settings = readSettings(options);
  if (settings.format === "JSON") return ttyJsonLayout(settings);
  const [plain, coloured] = [rowPrinter(settings, spansText), rowPrinter(settings, renderSpans)];
  return (given, destination) => {
    const event = unforged(given);
    const colour = settings.format === "ANSI" || (settings.format === "AUTO" && destination?.colour === true);
    const clean = colour ? keepColours : strip;
    const trace = errorLines(event, colour);
    if (!event.level) return event.message === "" && trace ? trace : `${clean(event.message)}\n${trace}`;
    const width = settings.width || destination?.columns || settings.fallbackWidth || Infinity;
    return `${(colour ? coloured : plain)(event, event.level, width)}\n${trace}`;
  };
}
