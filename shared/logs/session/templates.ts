// A view's answers to `templates` and `changes`.
import { Census } from "../query/census.js";
import { compareLogs, type Pair } from "../query/changes/compare.js";
import type { Expression } from "../query/expression.js";
import { asksForTemplate } from "../query/missing-keys.js";
import { rankTemplates } from "../query/ranking.js";
import type { CatalogStatement } from "../templates/catalog.js";
import { lineUp } from "../templates/mining/line-up.js";
import type { Miner } from "../templates/mining/miner.js";
import type { StatementRef } from "./api.js";
import { JobSlot, NEARLY_DONE, startJob } from "./job.js";
import { afterMining, type Mining } from "./mining.js";
import type { Changes, Templates } from "./questions.js";
import { matchesIn, wholeStore } from "./scope.js";
import { refOf } from "./statement-refs.js";

export interface TemplateDesk {
  ranking(maxRows: number): Templates;
  /** `before` is the other log, with its id. */
  changes(before: Mining, id: number, filter: Expression): Changes;
  cancel(): void;
}

const withRef = <Row extends { statement?: CatalogStatement }>(
  row: Row,
): Omit<Row, "statement"> & { statement?: StatementRef } => ({
  ...row,
  statement: row.statement && refOf(row.statement),
});

/** Lining up takes as long as clustering both logs, so it is kept until either has a new shape. */
function createLiner(): typeof lineUp {
  let last: { known: (Miner | number)[]; result: ReturnType<typeof lineUp> } | undefined;
  return (miners) => {
    const known = miners.flatMap((miner) => [miner, miner.shapes.length]);
    if (!last?.known.every((each, at) => each === known[at])) last = { known, result: lineUp(miners) };
    return last.result;
  };
}

export function createTemplateDesk(own: Mining): TemplateDesk {
  const slots = { ranking: new JobSlot<Census>(), before: new JobSlot<Census>(), after: new JobSlot<Census>() };
  const liner = createLiner();
  let lastChanges: Omit<Changes, "done"> = { rows: [], notes: [] };
  let lastQuestion = "";
  let lastBefore: Mining | undefined;

  function censusOf(
    mining: Mining,
    slot: JobSlot<Census>,
    question: unknown,
    filter?: Expression,
  ): { census: Census; done: number } {
    const { store, templates } = mining;
    const { matchRevision } = templates.statements;
    const dependsOnTexts = filter !== undefined && asksForTemplate(filter);
    // The ids in a census mean nothing under another catalog, so not even its last result may stay.
    const { task, done } = slot.ask([question, matchRevision], () => {
      const scope = filter ? matchesIn(store, filter, templates) : wholeStore(store);
      const stamp = (): unknown => dependsOnTexts && templates.revision;
      const begin = (): Census => new Census(templates, filter !== undefined);
      return startJob(dependsOnTexts ? afterMining(scope, mining) : scope, begin, { stamp });
    });
    return { census: task, done: Math.min(done, mining.progress()) };
  }

  return {
    ranking(maxRows) {
      const { census, done } = censusOf(own, slots.ranking, "all");
      const rows = rankTemplates(census);
      return {
        done,
        notes: own.templates.notes,
        rows: rows.slice(0, maxRows).map(withRef),
        groups: rows.length,
        records: rows.reduce((sum, { count }) => sum + count, 0),
      };
    },
    changes(before, id, filter) {
      lastBefore = before;
      const question = JSON.stringify([id, filter]);
      const sides = [censusOf(before, slots.before, question, filter), censusOf(own, slots.after, question, filter)];
      const done = (sides[0]!.done + sides[1]!.done) / 2;
      if (question !== lastQuestion) [lastQuestion, lastChanges] = [question, { rows: [], notes: [] }];
      // Half a log would make all that is still to be read look gone, so the last whole answer stays.
      if (sides.some((side) => side.done < NEARLY_DONE)) return { ...lastChanges, done };
      const logs: Pair<Census> = [sides[0]!.census, sides[1]!.census];
      const { changes, notes } = compareLogs(logs, filter, liner([before.templates.miner, own.templates.miner]));
      lastChanges = { rows: changes.map(withRef), notes };
      return { ...lastChanges, done };
    },
    cancel() {
      for (const slot of Object.values(slots)) slot.cancel();
      for (const mining of [own, lastBefore]) mining?.pause();
      [lastQuestion, lastBefore] = ["", undefined];
    },
  };
}
