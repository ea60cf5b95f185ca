import { type Block, MAY_HAVE_MARKERS } from "../parse/block.js";
import { recordAt } from "../parse/record.js";
import { type NameColumn, Names, type Tables } from "../parse/tables.js";
import { Aggregate } from "../query/aggregate.js";
import { MAX_FACET_NAMES } from "../query/query.js";

export type Counts = readonly (readonly [name: string, count: number])[];

export type Facet = "loggers" | "threads" | "markers" | "origins";

/** The names seen in the whole log, the most frequent first. */
export interface Facets extends Readonly<Record<Facet, Counts>> {
  /** The lists that lack names, for having reached their limit. */
  readonly incomplete: readonly Facet[];
}

/** Records counted by the names that they have, which may be several. */
interface FacetGroups {
  readonly groups: readonly (readonly [names: readonly string[], count: number])[];
  /** Some records are in no group. */
  readonly isCut: boolean;
}

export function rankFacets(groupsOf: (facet: Facet) => FacetGroups): Facets {
  const incomplete: Facet[] = [];
  function list(facet: Facet): Counts {
    const { groups, isCut } = groupsOf(facet);
    const counts = new Map<string, number>();
    for (const [names, count] of groups) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + count);
    if (counts.size > MAX_FACET_NAMES || isCut) incomplete.push(facet);
    return [...counts].sort((left, right) => right[1] - left[1]).slice(0, MAX_FACET_NAMES);
  }
  return {
    loggers: list("loggers"),
    threads: list("threads"),
    markers: list("markers"),
    origins: list("origins"),
    incomplete,
  };
}

interface FacetCounter {
  add(block: Block, sign: 1 | -1): void;
  facets(): Facets;
}

export function createFacetCounter(): FacetCounter {
  let tables: Tables | undefined;
  /** A record may have several markers, so it is counted by their list. */
  const markerLists = new Names();

  function markerListsOf(block: Block): Int32Array {
    const { marks } = block.columns;
    const lists = new Int32Array(block.count);
    for (let index = 0; index < lists.length; index++) {
      const markers = marks[index]! & MAY_HAVE_MARKERS ? recordAt(block, index).event.markers : undefined;
      if (markers) lists[index] = markerLists.idOf(JSON.stringify(markers.map(({ name }) => name)));
    }
    return lists;
  }

  const byName = (column: NameColumn): { aggregate: Aggregate; namesOf: (id: number) => string[] } => ({
    aggregate: new Aggregate(({ columns }) => columns[column]),
    namesOf: (id: number): string[] => [tables?.names[column].nameOf(id) ?? []].flat(),
  });
  const all = {
    loggers: byName("logger"),
    threads: byName("thread"),
    origins: byName("origin"),
    markers: {
      aggregate: new Aggregate(markerListsOf),
      namesOf: (id: number) => JSON.parse(markerLists.nameOf(id) ?? "[]") as string[],
    },
  };

  return {
    add(block, sign) {
      tables = block.tables;
      for (const { aggregate } of Object.values(all)) aggregate.add(block, undefined, sign);
    },
    facets: () =>
      rankFacets((facet) => {
        const { aggregate, namesOf } = all[facet];
        const groups = Array.from(aggregate.rows(), ([id, count]) => [namesOf(id), count] as const);
        return { groups, isCut: aggregate.ungrouped > 0 };
      }),
  };
}
