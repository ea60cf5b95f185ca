// An index that is merged with other sources. It is then read as a file is, so only its newest records are fetched.
import { formatCount } from "../../../util/numbers.js";
import type { Part } from "../../source/part.js";
import type { IndexOptions } from "../api.js";
import { DEFAULT_RANGE, reachIndex, startOfRange } from "./connect.js";

const MAX_RECORDS = 10_000;

export const indexPart = (name: string, options: IndexOptions): Part => ({
  name,
  async *open({ patterns, signal, follow, columns, tables, origin, onNotice }) {
    const index = await reachIndex(options, patterns, signal);
    const since = startOfRange(options.since);
    const count = await index.count({ since, signal });
    const cut =
      count > MAX_RECORDS ? `only the newest ${formatCount(MAX_RECORDS)} of ${formatCount(count)} records in ` : "";
    const tell = (notice: string): void => onNotice?.(`${name}: ${notice}`);
    [`${cut}the last ${options.since ?? DEFAULT_RANGE}`, ...index.notes].forEach(tell);
    yield* index.read({ since, tail: MAX_RECORDS, follow, signal, columns, tables, origin, onNotice: tell });
  },
});
