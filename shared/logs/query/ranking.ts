// A census as rows: what the ranking of templates and the comparison of two logs have in common.
import { type Level, LEVELS } from "../../event/level.js";
import { groupBy } from "../../util/group.js";
import type { CatalogStatement } from "../templates/catalog.js";
import type { Census, Entry } from "./census.js";
import { writeTemplates } from "./typing.js";

export interface RankedTemplate {
  readonly template: string;
  /** The most severe of its records. */
  readonly level?: Level;
  readonly count: number;
  /** Absent if it is not the catalog's, or if several statements have this text. */
  readonly statement?: CatalogStatement;
  readonly where: string;
}

export const countOf = (entries: readonly Entry[]): number =>
  entries.reduce((sum, { levels }) => levels.reduce((own, count) => own + count, sum), 0);

export const levelOf = (entries: readonly Entry[]): Level | undefined =>
  LEVELS.findLast((_, rank) => entries.some(({ levels }) => levels[rank]! > 0));

export function onlyStatement({ templates }: Census, entries: readonly Entry[]): CatalogStatement | undefined {
  const statements = new Set(entries.flatMap(({ id }) => templates.statementsOf(id)));
  return statements.size === 1 ? [...statements][0] : undefined;
}

/** The most frequent first. */
export function rankTemplates(census: Census): RankedTemplate[] {
  return [...groupBy(census.entries, ({ id }) => [census.templates.textOf(id)])]
    .map(([template, entries]) => ({
      template,
      level: levelOf(entries),
      count: countOf(entries),
      statement: onlyStatement(census, entries),
      where: writeTemplates([template]),
    }))
    .sort((left, right) => right.count - left.count || (left.template < right.template ? -1 : 1));
}
