// Mining for a command: the first pass over its files, which makes their templates final.
import { statSync } from "node:fs";
import type { FindTemplate } from "../shared/logs/export/printer.js";
import type { Block } from "../shared/logs/parse/block.js";
import { EVERYTHING, type Expression } from "../shared/logs/query/expression.js";
import { asksForTemplate } from "../shared/logs/query/missing-keys.js";
import { parseExpression } from "../shared/logs/query/syntax.js";
import { STANDARD_INPUT } from "../shared/logs/source/bytes.js";
import { openFiles } from "../shared/logs/source/files.js";
import type { Logs } from "./from.js";
import type { Sourced, SourcedOptions } from "./view-source.js";

/** A pipe cannot be read twice. A path that cannot be read is left for the reading proper to report. */
function canReadTwice(path: string): boolean {
  try {
    const stats = path === STANDARD_INPUT ? undefined : statSync(path);
    return stats !== undefined && (stats.isFile() || stats.isDirectory());
  } catch {
    return false;
  }
}

/** Mines all the records of the files and of the indexes' ranges, whatever the filters are. Those of pipes and commands are mined as they come. */
export async function mineLogs(
  { paths, parts, indexes }: Logs,
  { templates, encoding, pattern }: Sourced,
): Promise<void> {
  const onBlock = (block: Block): void => void templates.columnOf(block);
  // One by one, since the order of records does not matter to the miner.
  for (const path of [...paths, ...parts.flatMap((part) => ("files" in part ? part.files : []))].filter(canReadTwice)) {
    const batches = openFiles([path], { encoding, patterns: pattern, onBlock, onProblem: () => {} });
    while (!(await batches.next()).done);
  }
  for (const index of indexes) for await (const { block } of index.open({})) if (block) onBlock(block);
  templates.miner.settle();
}

/** Whether `view` needs templates. `inColour` says whether highlight rules are shown. */
export function needsTemplates(options: SourcedOptions, filter: Expression | undefined, inColour: boolean): boolean {
  const { showsTemplates = false, rules = [], saved } = options;
  const expressions = inColour ? rules.map(({ where }) => parseExpression(where, saved)) : [];
  return showsTemplates || [filter ?? EVERYTHING, ...expressions].some(asksForTemplate);
}

/** For `--templates`. */
export function templateFinder({ showsTemplates, format, templates }: SourcedOptions): FindTemplate | undefined {
  if (showsTemplates && format === "raw")
    throw new Error("--format raw adds nothing to a log, so it has no --templates");
  return showsTemplates ? (event) => templates.templateOf(event) : undefined;
}
