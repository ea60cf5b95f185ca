// One search's documents, each as the line that a file would have.
import { endOfValue, skipSpace } from "../parse/wrappers/json-scan.js";
import { IndexError } from "./connection.js";
import type { Dsl } from "./dsl.js";
import type { Target } from "./target.js";

/** A whole number's digits. */
export type SortValue = string;

export interface Hit {
  /** Unique among all the indices. */
  readonly id: string;
  /** In whole milliseconds. */
  readonly time: number;
  /** The time as the engine has it, and what breaks a tie. */
  readonly sort: readonly SortValue[];
  /** Empty unless the documents were asked for. */
  readonly line: string;
}

interface Answer {
  readonly pit_id?: string;
  readonly hits: { readonly hits: readonly { _index: string; _id: string; sort: SortValue[]; _source?: unknown }[] };
}

const SOURCE = Buffer.from('"_source":');
/** A double would round nanoseconds, and Elasticsearch's tie-breaker. */
const SORT_VALUES = /"sort":\[(-?\d+)(?:,(-?\d+))?\]/g;
const NANOSECOND_DIGITS = 6;

/** The documents are cut out as they were written, since parsing and printing them would change numbers such as 1.10. */
function splitAnswer(text: string): { answer: Answer; lines: string[] } {
  const bytes = Buffer.from(text);
  const lines: string[] = [];
  let [rest, from] = ["", 0];
  for (let at; (at = bytes.indexOf(SOURCE, from)) >= 0;) {
    const start = skipSpace(bytes, at + SOURCE.length);
    const end = endOfValue(bytes, start);
    if (end < 0) throw new IndexError("refused", "The index gave a document that cannot be read as JSON");
    lines.push(bytes.toString("utf8", start, end).replace(/[\r\n]\s*/g, ""));
    rest += `${bytes.toString("utf8", from, start)}0`;
    from = end;
  }
  rest = (rest + bytes.toString("utf8", from)).replace(
    SORT_VALUES,
    (_, time: string, tie?: string) => `"sort":${JSON.stringify(tie === undefined ? [time] : [time, tie])}`,
  );
  return { answer: JSON.parse(rest) as Answer, lines };
}

export const sortByTime = ({ timeField, hasNanoseconds }: Target, order: "asc" | "desc"): Dsl => ({
  [timeField]: { order, unmapped_type: "date", numeric_type: hasNanoseconds ? "date_nanos" : "date" },
});

/** `body` has to sort by `sortByTime` first. */
export async function searchHits(
  target: Target,
  path: string,
  body: Dsl & { readonly search_after?: readonly SortValue[] },
  signal: AbortSignal | undefined,
): Promise<{ hits: Hit[]; snapshot?: string }> {
  const { search_after: after, ...rest } = body;
  const json = JSON.stringify({ track_total_hits: false, ...rest });
  // The engine would take digits in quotes for a date in the field's own format.
  const whole = after ? `${json.slice(0, -1)},"search_after":[${after.join()}]}` : json;
  const text = await target.connection.requestText("POST", path, whole, signal);
  const { answer, lines } = splitAnswer(text);
  const { hits } = answer.hits;
  if (body._source !== false && lines.length !== hits.length)
    throw new IndexError("refused", "The index does not keep its documents (_source), so they cannot be read");
  const millisOf = (time: SortValue): number =>
    Number(target.hasNanoseconds ? time.slice(0, -NANOSECOND_DIGITS) : time);
  return {
    hits: hits.map(({ _index, _id, sort }, at) => ({
      id: `${_index}/${_id}`,
      time: millisOf(sort[0]!),
      sort,
      line: lines[at] ?? "",
    })),
    snapshot: answer.pit_id,
  };
}
