// Levels, loggers and threads. The engine lists the names that there are, and the ordinary filter judges each one here.
import type { LogEvent } from "../../event/event.js";
import { readLevel } from "../../event/level-names.js";
import { MAX_NAME_LENGTH } from "../parse/formats/found.js";
import { allOf, among, anyOf, type Dsl, exists } from "./dsl.js";
import type { Carrier, Part } from "./survey.js";
import { aggregate, type Target } from "./target.js";

export type NameKey = "level" | "logger" | "thread" | "origin";

export const isNameKey = (key: string): key is NameKey => /^(?:level|logger|thread|origin)$/.test(key);

/** The commonest names in one field. The documents with any other are fetched. */
export interface Listed {
  readonly carrier: Carrier;
  readonly names: readonly string[];
}

const MAX_NAMES = 5000;

export const countable = ({ carriers }: Part): Carrier[] => carriers.filter(({ field }) => field.keyword?.isCountable);

/** What the reader makes of a name. Undefined if it would not take it, or could only by looking at more. */
export const readName = (key: NameKey, name: string): string | undefined =>
  key === "level" ? readLevel(name) : name.length <= MAX_NAME_LENGTH ? name : undefined;

export async function listNames(
  target: Target,
  part: Part,
  range: Dsl,
  signal: AbortSignal | undefined,
): Promise<Listed[]> {
  const lists = countable(part).map(async (carrier): Promise<Listed> => {
    const field = carrier.field.keyword!.path;
    const { total, aggregations } = await aggregate<
      { names?: { sum_other_doc_count: number; buckets: { key: string; doc_count: number }[] } } | undefined
    >(target, allOf([range, exists(field)]), { names: { terms: { field, size: MAX_NAMES } } }, signal);
    const { buckets = [], sum_other_doc_count: others = 0 } = aggregations?.names ?? {};
    const hasLists = buckets.reduce((sum, { doc_count: count }) => sum + count, others) > total;
    return { carrier, names: hasLists ? [] : buckets.map(({ key }) => key) };
  });
  return Promise.all(lists);
}

/** The documents whose records surely have a name, or none, that `accepts` takes. */
export function withNames(
  key: NameKey,
  part: Part,
  lists: readonly Listed[],
  accepts: (event: LogEvent) => boolean,
): Dsl {
  const isAccepted = (name: string): boolean => {
    const value = readName(key, name);
    return value !== undefined && accepts({ message: "", [key]: value });
  };
  return anyOf([
    ...lists.map(({ carrier: { field, where }, names }) =>
      allOf([where, among(field.keyword!.path, names.filter(isAccepted))]),
    ),
    ...(accepts({ message: "" }) ? [part.lacking] : []),
  ]);
}
