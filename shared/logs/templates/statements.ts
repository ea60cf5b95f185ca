import type { LogEvent } from "../../event/event.js";
import { lazy } from "../../util/lazy.js";
import type { Block } from "../parse/block.js";
import { recordAt } from "../parse/record.js";
import { type Catalog, type CatalogStatement, type Shape, templateOf } from "./catalog.js";
import { createLocator, type Location } from "./locator.js";

const NO_STATEMENTS: Catalog = { statements: [], classes: [] };

/** The templates that records have been given, numbered from 1. A template is a statement, or several that tie. */
interface Numbering {
  readonly keys: (readonly string[])[];
  readonly ids: Map<string, number>;
  readonly columns: WeakMap<object, Uint16Array | Int32Array>;
}

const newNumbering = (): Numbering => ({ keys: [[]], ids: new Map([["", 0]]), columns: new WeakMap() });

/** From a record to its statement and named values, by the catalog as it is now. All logs share one. */
export class StatementMatcher {
  /** It grows with each catalog, and `matchRevision` only when records may now be matched otherwise. */
  revision = 0;
  matchRevision = 0;
  #catalog = NO_STATEMENTS;
  #locator = lazy(() => createLocator(NO_STATEMENTS));
  #classes = lazy(() => new Set<string>());
  #byKey = new Map<string, CatalogStatement>();
  #numbering = newNumbering();
  #lastEvent: LogEvent | undefined;
  #lastLocation: Location | undefined;
  readonly #listeners = new Set<() => void>();

  get isEmpty(): boolean {
    return this.#byKey.size === 0;
  }

  /** Several keys of one record are asked for in a row. */
  readonly match = (event: LogEvent): Location | undefined => {
    if (this.isEmpty) return undefined;
    if (event !== this.#lastEvent) [this.#lastEvent, this.#lastLocation] = [event, this.#locator()(event)];
    return this.#lastLocation;
  };

  /** The template of each of a block's records, or 0. Filters and counts share it, so a record is matched once. */
  columnOf(block: Block): ArrayLike<number> {
    const { keys, ids, columns } = this.#numbering;
    const known = block.identity && columns.get(block.identity);
    if (known || this.isEmpty) return known ?? new Uint16Array(block.count);
    const found = Array.from({ length: block.count }, (_, index) => {
      const own = this.match(recordAt(block, index).event)?.statements.map(({ key }) => key) ?? [];
      const name = own.join("\n");
      if (!ids.has(name)) ids.set(name, keys.push(own) - 1);
      return ids.get(name)!;
    });
    const column = keys.length <= 0xffff ? Uint16Array.from(found) : Int32Array.from(found);
    if (block.identity) columns.set(block.identity, column);
    return column;
  }

  /** The keys of a template's statements. */
  keysOf(id: number): readonly string[] {
    return this.#numbering.keys[id] ?? [];
  }

  shapes(): Shape[] {
    return this.#catalog.statements.flatMap(({ shapes }) => shapes);
  }

  /** The expression of every argument that the catalog knows. */
  argumentNames(): string[] {
    return this.shapes().flatMap(({ names }) => names);
  }

  /** Whether the workspace has a class of this qualified name. */
  hasClass(name: string): boolean {
    return this.#classes().has(name);
  }

  statement(key: string): CatalogStatement | undefined {
    return this.#byKey.get(key);
  }

  /** A statement, and then the others that have its logger, its level and one of its texts. */
  alike(key: string): CatalogStatement[] {
    const own = this.#byKey.get(key);
    if (!own) return [];
    const texts = new Set(own.shapes.map(templateOf));
    const isTwin = ({ logger, level, shapes }: CatalogStatement): boolean =>
      logger?.name === own.logger?.name && level === own.level && shapes.some((shape) => texts.has(templateOf(shape)));
    return [own, ...this.#catalog.statements.filter((other) => other !== own && isTwin(other))];
  }

  setCatalog(catalog: Catalog): void {
    const matched = ({ statements, classes }: Catalog): string =>
      JSON.stringify([statements.map(({ key, logger, shapes }) => [key, logger, shapes]), classes]);
    if (matched(catalog) !== matched(this.#catalog)) {
      this.matchRevision++;
      this.#numbering = newNumbering();
    }
    this.revision++;
    this.#catalog = catalog;
    this.#lastEvent = undefined;
    this.#locator = lazy(() => createLocator(catalog));
    this.#classes = lazy(() => new Set(catalog.classes.map(({ name }) => name)));
    this.#byKey = new Map(catalog.statements.map((statement) => [statement.key, statement]));
    for (const listener of this.#listeners) listener();
  }

  /** Returns the function that stops listening. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}
