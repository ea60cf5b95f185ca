// The output of `stats` for programs and spreadsheets.
import { toJson } from "../shared/layout/json-value.js";
import { valueText } from "../shared/logs/query/keys.js";
import { allRows, type Report } from "./stats-rows.js";

type WriteTime = (instant: number) => string;

const cellsOf = (report: Report, writeTime: WriteTime): unknown[][] =>
  allRows(report).map((row) =>
    row.map((cell, at) =>
      report.columns[at]!.kind === "instant" && typeof cell === "number" ? writeTime(cell) : cell,
    ),
  );

export function asJson(report: Report, writeTime: WriteTime): string {
  const names = report.columns.map(({ name }) => toJson(name));
  const objects = cellsOf(report, writeTime).map((row) => row.map((cell, at) => `${names[at]}:${toJson(cell)}`).join());
  return objects.length > 0 ? `[\n{${objects.join("},\n{")}}\n]\n` : "[]\n";
}

/** Spreadsheets pass over spaces, and some take the wide forms of these signs too. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;

function csvCell(value: unknown): string {
  if (value === undefined) return "";
  const text = valueText(value);
  const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  // Where a semicolon or a tab divides cells, a formula could start after one.
  return /^$|[",;\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const asCsv = (report: Report, writeTime: WriteTime): string =>
  [report.columns.map(({ name }) => name), ...cellsOf(report, writeTime)]
    .map((row) => `${row.map(csvCell).join()}\n`)
    .join("");
