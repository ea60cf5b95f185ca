// What a view adds to its rows without hiding any: a search's marks, keys as columns, and the colours of highlight rules.
import type { LogRecord } from "../parse/record.js";
import { and, type Expression, or, text } from "../query/expression.js";
import { compileFilter, type Filter } from "../query/filter.js";
import { highlighter } from "../query/highlights.js";
import { keyReader, valueText } from "../query/keys.js";
import { asksForTemplate } from "../query/missing-keys.js";
import { parseExpression } from "../query/syntax.js";
import type { TemplateMatcher } from "../templates/matcher.js";
import type { Row } from "./api.js";
import type { Look } from "./questions.js";
import { type Run, runnerFor } from "../query/time-limit.js";

const MAX_CELL_LENGTH = 200;

export interface Decorator {
  readonly search: Filter | undefined;
  readonly usesTemplates: boolean;
  /** `decorate` and `search` have to be run by it. */
  readonly run: Run;
  decorate(row: Row, record: LogRecord): Row;
}

/** Throws on a bad expression. `wanted` is the query's, whose texts are marked too. */
export function createDecorator(look: Look, wanted: Expression, templates: TemplateMatcher): Decorator {
  const { search, columns = [], rules = [], saved } = look;
  const sought =
    search === undefined ? undefined : "where" in search ? parseExpression(search.where, saved) : text(search);
  const marked = sought ? and([wanted, sought]) : wanted;
  const highlight = highlighter(marked);
  const readers = columns.map((key) => keyReader(key, templates));
  const expressions = rules.map(({ where }) => parseExpression(where, saved));
  const filters = expressions.map((expression) => compileFilter(expression, templates));
  const searchFilter = sought && compileFilter(sought, templates);
  const cellOf = (value: unknown): string | undefined =>
    value === undefined ? undefined : valueText(value).slice(0, look.hasWholeCells ? undefined : MAX_CELL_LENGTH);
  return {
    search: searchFilter,
    usesTemplates: columns.includes("template") || [marked, ...expressions].some(asksForTemplate),
    run: runnerFor(or([marked, ...expressions])),
    decorate: (row, record) => ({
      ...row,
      highlights: highlight && { message: highlight(row.message), error: highlight(row.error ?? "") },
      cells: readers.length > 0 ? readers.map((read) => cellOf(read(record.event))) : undefined,
      colour: rules[filters.findIndex((filter) => filter.passes(record))]?.colour,
      isFound: searchFilter?.passes(record),
    }),
  };
}
