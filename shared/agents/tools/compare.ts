import { NO_CHANGES } from "../../logs/browsing/answers.js";
import type { Change } from "../../logs/session/questions.js";
import { counted, formatCount } from "../../util/numbers.js";
import { type Answer, clip, fit, paging, Refusal } from "../answer.js";
import { type Call, type Subject, withLog } from "../asking.js";

interface Input {
  readonly before: string;
  readonly after: string;
  readonly where?: string;
  readonly offset?: number;
}

const PAGE_ROWS = 25;

async function changes(before: Subject, after: Subject, { where, offset = 0 }: Input, call: Call): Promise<Answer> {
  if (before.whole.index ?? after.whole.index)
    throw new Refusal("An index cannot be compared. Ask for its statistics in two ranges of time.");
  const [earlier, later] = [await before.filter({ where }), await after.filter({ where })];
  const { rows } = await after.finished("comparing", () => after.view.changes(before.log.id));
  const writePlace = call.places.write;
  function write({ kind, level, template, statement, error, ...counts }: Change): string {
    const numbers = `${formatCount(counts.before)} -> ${formatCount(counts.after)}`;
    const cause = error ? `\n    ${clip(error.cause + (error.frame ? ` at ${error.frame}` : ""), 300)}` : "";
    return `${kind} ${numbers} ${level ?? "-"} ${clip(template, 200)}${writePlace(statement ? [statement] : [])}${cause}`;
  }
  const data = fit(rows.slice(offset, offset + PAGE_ROWS), write);
  const found = rows.length > 0 ? `${counted(rows.length, "change")}, the most important first.` : NO_CHANGES;
  return {
    head: `Compared ${counted(earlier.matched, "record")} before with ${formatCount(later.matched)} after. ${found}`,
    data,
    tail: paging("changes", offset, data.length, rows.length),
  };
}

export function compareLogs(input: Input, call: Call): Promise<Answer> {
  return withLog(call, input.before, (before, reading) =>
    withLog(call, input.after, (after) => changes(before, after, input, call), reading),
  );
}
