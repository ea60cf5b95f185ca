// From the flags of `stats` to what is counted.
import { parseMeasure, unquotedKey } from "../shared/logs/query/statistics/measure.js";
import { ERROR_KEYS, type Plan } from "../shared/logs/query/statistics/plan.js";
import { splitList } from "../shared/logs/query/tokens.js";
import type { StatsOptions } from "./stats.js";

/** Throws, with advice, on a bad key or measure. */
export function planOf({ by = [], measure = [], errors, every, format }: StatsOptions): Plan {
  const keys = [...new Set([...(errors ? ERROR_KEYS : []), ...by.flatMap(splitList).map(unquotedKey)])];
  if (keys.includes("")) throw new Error("--by needs keys with commas between them, such as level,logger");
  // Every row has its count anyway.
  const measures = [...new Set(measure.flatMap(splitList))].map(parseMeasure).filter(({ kind }) => kind !== "count");
  if (every && keys.includes("time")) throw new Error("--every groups by time already: leave time out of --by");
  const own = ["count", ...measures.map(({ name }) => name), ...(errors ? ["first", "last"] : [])];
  const twice = format === "json" ? keys.find((key) => own.includes(key)) : undefined;
  if (twice) throw new Error(`each row has a ${twice} of its own: use --by field.${twice} or --by arg.${twice}`);
  return { by: keys, measures, ofErrors: errors };
}
