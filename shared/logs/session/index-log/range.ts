// What all views of an index share: its range, and the counts that no query changes.
import { lazy } from "../../../util/lazy.js";
import type { LogIndex, Question } from "../../remote/log-index.js";
import type { Facets, LevelCounts } from "../api.js";
import type { Span } from "../timeline.js";
import { type Bounds, Figure, MAX_SCANNED_UNASKED } from "./figure.js";

const RECOUNT_MILLISECONDS = 3000;

export interface IndexRange {
  readonly since: number;
  readonly index: Promise<LogIndex>;
  readonly total: Figure<number>;
  readonly levels: Figure<LevelCounts>;
  /** They are counted from the first call on. */
  facets(): Figure<Facets>;
  /** Those of the three that have been asked for. */
  readonly figures: readonly Figure<unknown>[];
  span(): Span;
  close(): void;
}

/** `onChange` is told whether the range now has other records. */
export function watchRange(index: Promise<LogIndex>, since: number, onChange: (hasGrown: boolean) => void): IndexRange {
  const span = (): Span => ({ earliest: since, latest: Date.now() });
  const figures: Figure<unknown>[] = [];
  let lastTotal: number | undefined;

  function addFigure<T>(ask: (opened: LogIndex, question: Question) => Promise<T>): Figure<T> {
    const figure = new Figure(
      async (bounds: Bounds) => ask(await index, { since, ...bounds }),
      () => onChange(false),
      MAX_SCANNED_UNASKED,
    );
    figures.push(figure);
    return figure;
  }

  function onTotal(): void {
    const hasGrown = lastTotal !== undefined && total.value !== undefined && total.value !== lastTotal;
    lastTotal = total.value ?? lastTotal;
    if (hasGrown) for (const figure of figures) if (figure !== total) figure.refresh();
    onChange(hasGrown);
  }

  const total = new Figure(async (bounds) => (await index).count({ since, ...bounds }), onTotal);
  figures.push(total);
  // After a failure a person decides, since asking again with a changed password could lock their account.
  const timer = setInterval(() => total.failure === undefined && total.refresh(), RECOUNT_MILLISECONDS);
  return {
    since,
    index,
    total,
    levels: addFigure((opened, question) => opened.levels(question)),
    facets: lazy(() => addFigure((opened, question) => opened.facets(question))),
    figures,
    span,
    close() {
      clearInterval(timer);
      for (const figure of figures) figure.stop();
    },
  };
}
