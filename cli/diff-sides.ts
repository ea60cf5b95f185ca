// What `diff` compares: files, or with `--from` spans of an index.
import type { Pair } from "../shared/logs/query/changes/compare.js";
import type { PartOptions } from "../shared/logs/source/part.js";
import type { Source } from "../shared/logs/source/source.js";
import { findFrom, refuseAddresses } from "./from.js";
import { DEFAULT_AGE, describeRange, parseSpan, type Range, recentSpans } from "./from-range.js";
import type { FromOptions } from "./view-options.js";
import { say, type Sourced } from "./view-source.js";

/** A path, or a span of an index. */
export type Side = string | { readonly name: string; open(options: Partial<PartOptions>): Source };

/** Without `given`, the index's default range is compared with the one before it. */
export async function sidesOf(given: Pair<string> | undefined, options: Sourced<FromOptions>): Promise<Pair<Side>> {
  refuseAddresses(given ?? []);
  const [from, another] = options.from ?? [];
  if (from === undefined) return given!;
  const source = await findFrom(from, options);
  if (another !== undefined || !("address" in source)) throw new Error("diff takes one --from, which is an index");
  const now = Date.now();
  const spans = given?.map((text) => parseSpan(text, now) ?? text) ?? recentSpans(source.since ?? DEFAULT_AGE, now);
  if (spans.every((span) => typeof span === "string"))
    throw new Error("with --from, diff compares spans of time, such as 2h..1h 1h..now, or a span and a file");

  const { reachIndex, scanIndex } = await import("./from-index.js");
  const reached = await reachIndex(source, options);
  function sideOf(range: Range | string, name: string): Side {
    if (typeof range === "string") return range;
    say(`${name} is ${reached.name} ${describeRange(range)}`);
    const chosen = { ...reached, range, templates: options.templates };
    // The records that the filter leaves out are needed too: they say how busy each span was.
    async function* open(reading: Partial<PartOptions>): Source {
      let isEmpty = true;
      for await (const batch of scanIndex(chosen, reading)) {
        isEmpty &&= !batch.block?.count;
        yield batch;
      }
      if (isEmpty) reading.onNotice?.(`${name} has no records`);
    }
    return { name: reached.name, open };
  }
  return [sideOf(spans[0]!, "before"), sideOf(spans[1]!, "after")];
}
