import type { Catalog, CatalogStatement } from "../../shared/logs/templates/catalog.js";
import type { Analyzer } from "../analysis/analyzer.js";
import { positionFinder } from "../model/line-index.js";
import type { Span } from "../model/statement.js";
import { classesIn } from "../project/classes.js";
import { shapesOf } from "./shapes.js";

export interface FileCatalog extends Catalog {
  /** Where each statement is in the file's text, in their order. */
  readonly spans: readonly Span[];
}

/** Rejects when the file cannot be read. */
export async function catalogOfFile(analyzer: Analyzer, path: string): Promise<FileCatalog> {
  const { facts, context } = await analyzer.identify(path);
  const printing = (facts.statements ?? [])
    .map((statement) => ({ statement, shapes: shapesOf(statement, context.backend) }))
    .filter(({ shapes }) => shapes.length > 0);
  const positionAt = printing.length > 0 ? positionFinder(context.text) : undefined;
  const twins = new Map<string, number>();
  const statements = printing.map(({ statement: { span, level, identity }, shapes }): CatalogStatement => {
    const name = `${path}\n${level ?? ""}\n${shapes[0]!.literals.join("{}")}`;
    twins.set(name, (twins.get(name) ?? 0) + 1);
    const [line, endLine] = [positionAt!(span.start).line + 1, positionAt!(span.end).line + 1];
    return {
      key: `${name}\n${twins.get(name)}`,
      path,
      line,
      endLine,
      level,
      logger: identity?.logger,
      className: identity?.className,
      shapes,
    };
  });
  // The names are copied: as slices of the file's text they would keep all of it alive.
  return structuredClone({
    statements,
    classes: classesIn(context.text),
    spans: printing.map(({ statement }) => statement.span),
  });
}

export function joinCatalogs(catalogs: readonly Catalog[]): Catalog {
  return {
    statements: catalogs.flatMap(({ statements }) => statements),
    classes: catalogs.flatMap(({ classes }) => classes),
  };
}
