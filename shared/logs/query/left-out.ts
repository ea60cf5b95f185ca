import { counted } from "../../util/numbers.js";
import {
  type Block,
  CONTINUES,
  LEVEL_MASK,
  LEVEL_NAMES,
  NO_LEVEL,
  NONE,
  SAYS_ERROR,
  SAYS_WARNING,
} from "../parse/block.js";
import { NO_NAME } from "../parse/tables.js";
import { type Expression, leavesOf } from "./expression.js";

/** Text that a filter could not judge, since its layout was not understood. */
export interface LeftOut {
  readonly lines: number;
  readonly lacks: "level" | "time" | "logger";
  /** They are labelled as warnings or errors. Only one is counted for each record, so there may be more. */
  readonly isAlarming?: boolean;
}

/** A start-up banner or a usage text has no more lines than this. */
const BANNER_LINES = 50;

/** Each surface adds what can be done about it there. */
export function describeLeftOut({ lines, lacks, isAlarming }: LeftOut): string {
  const text = `${counted(lines, "line")} with no ${lacks} ${lines === 1 ? "is" : "are"} left out`;
  return isAlarming ? `${text}, though ${lines === 1 ? "it says" : "they say"} "warning" or "error"` : text;
}

/** What the expression asks of every record that it keeps. */
function demandsOf(expression: Expression): Set<"level" | "time" | "clock" | "logger"> {
  return new Set(
    leavesOf(expression, true).flatMap((leaf) => {
      if (leaf.kind !== "compare") return [];
      if (leaf.key === "value") return leaf.name === "logger" ? "logger" : [];
      if (leaf.key === "level") return leaf.values.includes("NONE") ? [] : leaf.key;
      return leaf.key === "time" || leaf.key === "clock" || leaf.key === "logger" ? leaf.key : [];
    }),
  );
}

/** The indexes of the records that lack a value. */
function lacking({ count, columns }: Block, key: "level" | "time" | "clock" | "logger"): number[] {
  const indexes: number[] = [];
  if (key === "time") {
    const { time } = columns;
    for (let index = 0; index < count; index++) if (Number.isNaN(time[index])) indexes.push(index);
    return indexes;
  }
  const [values, mask, absent] =
    key === "level" ? [columns.marks, LEVEL_MASK, NO_LEVEL] : [columns[key], -1, key === "clock" ? NONE : NO_NAME];
  for (let index = 0; index < count; index++) if ((values[index]! & mask) === absent) indexes.push(index);
  return indexes;
}

/** By a record's level, the marks that tell of a line which the expression would keep if that had been read as a record. */
function alarmsFor(expression: Expression): number[] | undefined {
  const kept = leavesOf(expression, true).flatMap((leaf) =>
    leaf.kind === "compare" && leaf.key === "level" ? leaf.values : [],
  );
  const marks = (kept.includes("WARN") ? SAYS_WARNING : 0) | (kept.includes("ERROR") ? SAYS_ERROR : 0);
  return marks ? LEVEL_NAMES.map((level) => (kept.includes(level) ? 0 : marks)) : undefined;
}

function countAlarms({ count, columns: { marks } }: Block, byLevel: readonly number[]): number {
  let found = 0;
  for (let index = 0; index < count; index++)
    if (marks[index]! >= SAYS_WARNING && marks[index]! & byLevel[marks[index]! & LEVEL_MASK]!) found++;
  return found;
}

/** Counts the lines that an expression leaves out only for lacking what it asks about. */
export class LeftOutCounter {
  readonly #counts;
  readonly #alarmsByLevel;
  #alarms = 0;

  constructor(expression: Expression) {
    this.#alarmsByLevel = alarmsFor(expression);
    this.#counts = Array.from(demandsOf(expression), (key) => ({ key, lines: 0, understood: 0 }));
  }

  /** The block must have the columns that the expression's filter asks for. */
  add(block: Block, sign: 1 | -1 = 1): void {
    if (this.#alarmsByLevel) this.#alarms += sign * countAlarms(block, this.#alarmsByLevel);
    for (const count of this.#counts) {
      const indexes = lacking(block, count.key);
      count.understood += sign * (block.count - indexes.length);
      // Reading a stored column has a price, which a log that is understood need not pay.
      if (indexes.length === 0) continue;
      const { start, end, lines, marks } = block.columns;
      // The rest of a record goes where its start does.
      for (const index of indexes)
        if (end[index]! > start[index]! && !(marks[index]! & CONTINUES)) count.lines += sign * lines[index]!;
    }
  }

  /** Nothing for a few lines in a log that was understood, unless they are alarming. */
  get result(): LeftOut | undefined {
    const found = this.#counts.find(({ lines, understood }) => lines > (understood > 0 ? BANNER_LINES : 0));
    if (found) return { lines: found.lines, lacks: found.key === "clock" ? "time" : found.key };
    return this.#alarms > 0 ? { lines: this.#alarms, lacks: "level", isAlarming: true } : undefined;
  }
}
