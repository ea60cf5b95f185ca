// The logs that a command reads: its files, and what `--from` names.
import { findNamedSource } from "../server/settings/nearest.js";
import { describePath, STANDARD_INPUT } from "../shared/logs/source/bytes.js";
import { type FileSourceOptions, openFiles } from "../shared/logs/source/files.js";
import type { NamedCommand, NamedFiles } from "../shared/logs/source/named.js";
import type { Part, PartOptions } from "../shared/logs/source/part.js";
import type { Source } from "../shared/logs/source/source.js";
import type { ChosenIndex, IndexSource } from "./from-index.js";
import { rangeOf } from "./from-range.js";
import { expressionOf } from "./view-filter.js";
import type { FromOptions } from "./view-options.js";
import { say, type Sourced } from "./view-source.js";

export interface IndexPart extends ChosenIndex {
  open(options: Partial<PartOptions>): Source;
  /** Says which of these keys no recent record has. */
  checkKeys(keys: readonly string[]): Promise<void>;
}

export interface Logs {
  readonly title: string;
  readonly paths: readonly string[];
  readonly parts: readonly Part[];
  /** Those of the parts that are indexes. */
  readonly indexes: readonly IndexPart[];
  /** When an index is all that is read. */
  readonly onlyIndex?: IndexPart;
}

/** As a path it would be quoted in an error, with any password in it. */
export function refuseAddresses(files: readonly string[]): void {
  if (files.some((file) => /^https?:\/\//i.test(file))) throw new Error("give an index's address after --from");
}

export async function findFrom(text: string, { source }: Sourced): Promise<IndexSource | NamedFiles | NamedCommand> {
  if (/[:/@]/.test(text)) return { address: text };
  return findNamedSource(text, [".", ...(source === undefined ? [] : [source])], say);
}

async function indexPart(source: IndexSource, options: Sourced): Promise<IndexPart> {
  const { reachIndex, readIndex, tellOfMissingKeys } = await import("./from-index.js");
  const expression = expressionOf({ ...options, since: undefined, until: undefined });
  const { words, ...range } = rangeOf(options, expression, source.since);
  const chosen = { ...(await reachIndex(source, options)), range, expression, templates: options.templates };
  say(`reading ${chosen.name}: ${words}`);
  return { ...chosen, open: (own) => readIndex(chosen, own), checkKeys: (keys) => tellOfMissingKeys(chosen, keys) };
}

export async function chooseLogs(files: readonly string[], options: Sourced<FromOptions>): Promise<Logs> {
  refuseAddresses(files);
  const sources = [];
  // Every name is looked up before anything is contacted or run.
  for (const text of new Set(options.from)) sources.push(await findFrom(text, options));
  const parts: (Part | IndexPart)[] = [];
  for (const source of sources)
    parts.push(
      "address" in source
        ? await indexPart(source, options)
        : await (await import("./from-named.js")).partOf(source, say),
    );
  const paths = files.length + parts.length > 0 ? [...new Set(files)] : [STANDARD_INPUT];
  const names = [...paths.map(describePath), ...parts.map(({ name }) => name)];
  const indexes = parts.filter((part) => "index" in part);
  return { title: names.join(", "), paths, parts, indexes, onlyIndex: names.length === 1 ? indexes[0] : undefined };
}

export const openLogs = ({ paths, parts, onlyIndex }: Logs, options: FileSourceOptions): Source =>
  onlyIndex ? onlyIndex.open(options) : openFiles(paths, { ...options, parts });
