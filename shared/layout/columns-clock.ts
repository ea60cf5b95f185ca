import { oneLine } from "../ansi/strip.js";
import type { Paint } from "../ansi/style.js";
import { threeDigits } from "../event/digits.js";
import type { LogEvent } from "../event/event.js";
import { flat } from "../util/flat.js";
import type { Cells } from "./columns-names.js";

const CLOCK = /(?<!\d\d(?=\d\d:\d\d:\d\d:))\d\d:\d\d:\d\d(?:[.,]\d{1,3})?/;
const CLOCK_CELLS = "00:00:00.000 ".length;

const timeOfDay = (date: Date): string =>
  [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => threeDigits(part).slice(1)).join(":");

/** The time of day and a space. It is as the log spelt it, where there is one: converting it would disagree with the file. */
export function clockPrinter(paint: Paint): (event: LogEvent) => Cells {
  const [open = "", close = ""] = `${paint("\0")} `.split("\0");
  let latest = NaN;
  let shown: Cells;
  let second = NaN;
  let untilMilliseconds = "";
  return ({ time, timeText }) => {
    if (timeText !== undefined || time === undefined) {
      const spelt = timeText ? (CLOCK.exec(timeText)?.[0] ?? oneLine(timeText)) : "";
      return spelt ? { text: open + spelt + close, cells: spelt.length + 1 } : { text: "", cells: 0 };
    }
    if (time === latest) return shown;
    if (Math.floor(time / 1000) !== second) {
      second = Math.floor(time / 1000);
      untilMilliseconds = flat(open, timeOfDay(new Date(time)), ".");
    }
    latest = time;
    shown = { text: flat(untilMilliseconds, threeDigits(Math.floor(time - second * 1000)), close), cells: CLOCK_CELLS };
    return shown;
  };
}
