// A table of groups of records, with their chart. Statistics and Errors are both one.
import type { ComponentChildren, VNode } from "preact";
import { oneLine } from "../../../../shared/ansi/strip.js";
import type { Statistics, StatisticsRow } from "../../../../shared/logs/session/questions.js";
import { useCommands } from "../commands.js";
import { dateAndTime } from "../format.js";
import { useShift } from "../use-shift.js";
import { Entries, type Entry, type TabProps } from "./answer.js";
import { Chart } from "./chart.js";
import { COUNT, keyedRows } from "./question.js";

export const MAX_STEPS = 48;

const COLOURS = [
  "charts-blue",
  "editorWarning-foreground",
  "charts-green",
  "charts-purple",
  "charts-red",
  "terminal-ansiCyan",
  "terminal-ansiMagenta",
  "charts-foreground",
];
const LEVEL_COLOURS: Readonly<Record<string, string>> = {
  FATAL: "terminal-ansiMagenta",
  ERROR: "editorError-foreground",
  WARN: "editorWarning-foreground",
  INFO: "terminal-ansiGreen",
  DEBUG: "terminal-ansiBlue",
};

export const nameOf = ({ values }: StatisticsRow): string =>
  values.map((value) => (value === undefined ? "(none)" : oneLine(value) || '""')).join(", ") || "all records";

interface GroupsProps extends TabProps {
  readonly label: string;
  readonly statistics: Statistics;
  /** What the chart shows. */
  readonly lead: string;
  /** The widths of the table's columns. */
  readonly columns: string;
  readonly headings?: ComponentChildren;
  readonly foot?: ComponentChildren;
  readonly nameOf: (row: StatisticsRow) => string;
  describe(row: StatisticsRow): Pick<Entry, "label" | "cells" | "class" | "open">;
}

export function Groups(props: GroupsProps): VNode {
  const { statistics, lead, filters, pick, nameOf } = props;
  const { addWhere } = useCommands();
  const shift = useShift();
  const { rows, keys, chart } = statistics;
  const { picked } = filters;
  const keyed = keyedRows(statistics);
  const pickedRow = rows.find(({ where }) => where !== "" && where === picked?.where);
  const charted = keyed.filter((row) => chart?.series[rows.indexOf(row)]?.some((value) => value !== undefined));

  function colourOf(row: StatisticsRow): string {
    const own = chart ? COLOURS[charted.indexOf(row)] : COLOURS[0];
    return `var(--vscode-${(keys.join() === "level" ? LEVEL_COLOURS[row.values[0] ?? ""] : own) ?? "descriptionForeground"})`;
  }

  function entryOf(row: StatisticsRow): Entry {
    const { where } = row;
    const described = props.describe(row);
    const show = (): void => pick(row === pickedRow || !where ? undefined : { label: nameOf(row), where });
    return {
      ...described,
      key: where,
      style: { "--series": colourOf(row) },
      isSelected: row === pickedRow,
      show,
      menu: [
        { label: row === pickedRow ? "Back to All Records" : "Show Its Records", keys: "Enter", run: show },
        where !== "" && { label: "Keep Only These, as a Filter", run: () => (pick(undefined), addWhere(where)) },
        where !== "" && { label: "Hide These", run: () => (pick(undefined), addWhere(`not (${where})`)) },
        described.open && { label: "Go to the Frame", keys: "F12", run: described.open },
      ],
    };
  }

  function pickStep(since: number): void {
    const own = pickedRow && { label: nameOf(pickedRow), where: pickedRow.where };
    if (since === picked?.since) return pick(own);
    const label = [own?.label, dateAndTime(since, shift)].filter(Boolean).join(" at ");
    pick({ label, where: own?.where, since, until: since + chart!.step - 1 });
  }

  const isCut = charted.length < keyed.length && chart !== undefined && chart.series.length < rows.length;
  return (
    <div class="groups">
      <div class="figures" style={{ "--columns": props.columns }}>
        {props.headings && <div class="heads">{props.headings}</div>}
        <Entries label={props.label} entries={[...keyed, ...rows.filter((row) => !keyed.includes(row))].map(entryOf)} />
        {props.foot}
      </div>
      {chart && charted.length > 0 && (
        <Chart
          title={`${lead === COUNT ? "Records" : lead}${isCut ? ` of the first ${charted.length} rows,` : ""}`}
          start={chart.start}
          step={chart.step}
          isStacked={lead === COUNT}
          series={charted.map((row) => ({
            name: nameOf(row),
            colour: colourOf(row),
            isDim: pickedRow !== undefined && charted.includes(pickedRow) && row !== pickedRow,
            values: chart.series[rows.indexOf(row)]!,
          }))}
          picked={picked?.since}
          onPick={pickStep}
        />
      )}
    </div>
  );
}
