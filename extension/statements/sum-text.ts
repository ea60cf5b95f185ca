// The words of the hover on a logging call. All of it is plain text, and each piece is one line.
import { oneLine } from "../../shared/ansi/strip.js";
import type { StatementUse } from "../../shared/logs/session/api.js";
import { counted, formatCount } from "../../shared/util/numbers.js";
import type { Figures, Sum } from "./sum-up.js";

const MAX_VALUE_LENGTH = 30;

export interface SumText {
  readonly caption: string;
  /** Each starts with an argument's name. */
  readonly latest: readonly string[];
  readonly figures: readonly string[];
  readonly notes: readonly string[];
}

function shortValue(value: string): string {
  const characters = [...oneLine(value.slice(0, 4 * MAX_VALUE_LENGTH))];
  if (characters.length > MAX_VALUE_LENGTH) return `${characters.slice(0, MAX_VALUE_LENGTH - 1).join("")}…`;
  return characters.join("").trim() === "" ? JSON.stringify(characters.join("")) : characters.join("");
}

/** Without the noise that arithmetic leaves in the last digits. */
const figure = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));

function describe(figures: Figures | undefined): string {
  if (!figures) return "not counted yet";
  if ("least" in figures) {
    const { least, most, median, p95 } = figures;
    if (least === most) return `always ${least}`;
    return `${least} to ${most}, median ${figure(median)}, p95 ${figure(p95)}`;
  }
  const { distinct, isCut, commonest } = figures;
  if (distinct === 1) return `always ${shortValue(commonest[0]![0])}`;
  const values = commonest.map(([value, count]) => `${shortValue(value)} (${formatCount(count)})`);
  const more = distinct > values.length ? ", …" : "";
  return `${isCut ? "over " : ""}${counted(distinct, "value")}: ${values.join(", ")}${more}`;
}

/** `sum` is absent for a single record, whose latest values say it all. */
export function sumText(use: Pick<StatementUse, "count" | "latest">, log: string, sum?: Readonly<Sum>): SumText {
  const { timeText, values } = use.latest;
  const times = [
    ...(sum?.firstTime === undefined ? [] : [`first at ${sum.firstTime}`]),
    ...(timeText === undefined ? [] : [`${use.count === 1 ? "at" : "last at"} ${timeText}`]),
  ];
  const rows = [...(sum?.figures ?? [])]
    .filter(([, figures]) => figures || !sum!.isDone)
    .map(([name, figures]) => [oneLine(name), describe(figures)] as const);
  const width = Math.max(...rows.map(([name]) => name.length));
  const notes = [...new Set(sum?.notes)];
  if (sum && !sum.isDone) notes.push("Still counting: these figures are of a part of the log. Hover again for more.");
  else if (sum && rows.length > 0 && sum.count !== use.count)
    notes.push(`The figures are of ${counted(sum.count, "line")}, which the log held when they were counted.`);
  return {
    caption: oneLine([`${counted(use.count, "log line")} in ${log}`, ...times].join(", ")),
    latest: values.map(([name, value]) => `${oneLine(name)} = ${oneLine(value)}`),
    figures: rows.map(([name, text]) => `${name.padEnd(width)}  ${text}`),
    notes: notes.map(oneLine),
  };
}
