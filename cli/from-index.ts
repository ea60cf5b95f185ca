// An index, as a command reads it.
import { describeMissingKeys, MissingKeys } from "../shared/logs/query/missing-keys.js";
import { type Expression, leavesOf } from "../shared/logs/query/expression.js";
import { selector } from "../shared/logs/query/filter.js";
import { accessFromEnvironment, connectIndex, describeAddress } from "../shared/logs/remote/connection.js";
import { type LogIndex, openIndex } from "../shared/logs/remote/log-index.js";
import type { NamedIndex } from "../shared/logs/source/named.js";
import type { PartOptions } from "../shared/logs/source/part.js";
import type { Source } from "../shared/logs/source/source.js";
import type { TemplateMatcher } from "../shared/logs/templates/matcher.js";
import type { Range } from "./from-range.js";
import { say, type Sourced } from "./view-source.js";

export type IndexSource = Pick<NamedIndex, "address"> & Partial<NamedIndex>;

export interface ReachedIndex {
  /** Safe to show. */
  readonly name: string;
  readonly index: LogIndex;
}

export interface ChosenIndex extends ReachedIndex {
  readonly range: Range;
  /** The filters, but for the range. */
  readonly expression?: Expression;
  readonly templates: TemplateMatcher;
}

const SAMPLE = 500;

export async function reachIndex({ address, name, fields }: IndexSource, { pattern }: Sourced): Promise<ReachedIndex> {
  const connection = connectIndex(address, accessFromEnvironment());
  const index = await openIndex(connection, { fields, patterns: pattern });
  const shown = name ?? describeAddress(connection.address);
  for (const note of index.notes) say(`${shown}: ${note}`);
  return { name: shown, index };
}

const asksForOrigin = (expression: Expression): boolean =>
  leavesOf(expression).some(
    (leaf) => leaf.kind === "compare" && (leaf.key === "value" ? leaf.name : leaf.key) === "origin",
  );

/** Fetches every record of the range, and applies the filter here. */
export async function* scanIndex(chosen: ChosenIndex, { filter, ...options }: Partial<PartOptions>): Source {
  const select = filter && selector(filter);
  const columns = [...(options.columns ?? []), ...(filter?.columns ?? [])];
  for await (const batch of readIndex(chosen, { ...options, columns, tail: undefined }))
    yield batch.block && select ? { ...batch, selection: select(batch.block) } : batch;
}

/** A reader who gives no filter gets every record of the range. */
export async function* readIndex(chosen: ChosenIndex, options: Partial<PartOptions>): Source {
  const { index, name, range, templates } = chosen;
  const { filter, tail, follow, signal, columns, fields, tables, origin, onNotice, onBlock } = options;
  // In a merge a record's origin is the source's name, which the engine does not know.
  if (filter && origin && chosen.expression && asksForOrigin(chosen.expression))
    return yield* scanIndex(chosen, options);
  const question = { ...range, expression: filter && chosen.expression, templates, signal };
  for await (const batch of index.read({ ...question, tail, follow, columns, fields, tables, origin, onNotice })) {
    if (batch.block) onBlock?.(batch.block, name);
    yield batch;
  }
}

/** A misspelt key must not look like an answer. The records that a filter leaves out are not fetched, so some are now. */
export async function tellOfMissingKeys(chosen: ChosenIndex, keys: readonly string[]): Promise<void> {
  const missing = new MissingKeys(keys, chosen.templates);
  if (!missing.result) return;
  let isEmpty = true;
  for await (const { block } of readIndex(chosen, { tail: SAMPLE })) {
    if (block) missing.add(block);
    isEmpty &&= !block?.count;
  }
  if (missing.result && !isEmpty) say(`${describeMissingKeys(missing.result)} in the range's last ${SAMPLE} records`);
}
