import { wantsColour } from "../shared/ansi/detect.js";
import { escapeControls } from "../shared/layout/json-value.js";
import { Census } from "../shared/logs/query/census.js";
import { compareLogs, isAlarming, type Pair, type TemplateChange } from "../shared/logs/query/changes/compare.js";
import type { Expression } from "../shared/logs/query/expression.js";
import { compileFilter } from "../shared/logs/query/filter.js";
import { asksForTemplate } from "../shared/logs/query/missing-keys.js";
import { STANDARD_INPUT } from "../shared/logs/source/bytes.js";
import { type FileSourceOptions, openFiles } from "../shared/logs/source/files.js";
import { TemplateMatcher } from "../shared/logs/templates/matcher.js";
import type { DiffOptions } from "./diff.js";
import { type Side, sidesOf } from "./diff-sides.js";
import { changesTable } from "./diff-table.js";
import { openMined } from "./mined-source.js";
import { print } from "./print.js";
import { createProgress } from "./progress.js";
import { expressionOf } from "./view-filter.js";
import { createNotices, describeGuess, type Notices } from "./view-notices.js";
import { placeFinder, readSource, say, type Sourced } from "./view-source.js";

const NEW_PROBLEM = 1;
const BAD_INPUT = 2;

/** Throws if the log cannot be read. A log that is damaged in part is counted as far as it goes, and `isWhole` is false. */
async function count(
  side: Side,
  given: Sourced,
  expression: Expression | undefined,
  notices: Notices,
): Promise<{ census: Census; isWhole: boolean }> {
  const templates = new TemplateMatcher(given.templates.statements);
  const census = new Census(templates, true);
  const problems: string[] = [];
  const progress = createProgress();
  const tell = (message: string): void => (progress.clear(), say(message));
  let records = 0;
  const reading: FileSourceOptions = {
    encoding: given.encoding,
    patterns: given.pattern,
    filter: expression && compileFilter(expression, templates),
    onGuess: (name, encoding) => tell(describeGuess(name, encoding)),
    onBlock(block, source) {
      records += block.count;
      notices.onBlock(block, source);
    },
    onNotice: tell,
    onProblem: (message) => void problems.push(message),
  };
  const needsFinal = expression && asksForTemplate(expression);
  const [paths, parts] = typeof side === "string" ? [[side], []] : [[], [side]];
  const batches = needsFinal
    ? openMined(paths, { ...reading, parts }, templates)
    : (parts[0]?.open(reading) ?? openFiles(paths, reading));
  for await (const batch of batches) {
    if (batch.block) census.add(batch.block, batch.selection);
    progress.show(records, batch.done);
  }
  progress.clear();
  if (problems.length > 0 && (records === 0 || parts.length > 0)) throw new Error(problems.join("; "));
  problems.forEach(say);
  return { census, isWhole: problems.length === 0 };
}

function changesJson(changes: readonly TemplateChange[], options: Sourced): string {
  const placeOf = placeFinder(options);
  const rows = changes.map(({ template, level = null, before, after, statement, error }) =>
    escapeControls(JSON.stringify({ template, level, before, after, source: statement && placeOf(statement), error })),
  );
  return rows.length > 0 ? `[\n${rows.join(",\n")}\n]\n` : "[]\n";
}

export async function runDiff(paths: Pair<string> | undefined, given: DiffOptions): Promise<number> {
  if (paths?.every((path) => path === STANDARD_INPUT)) throw new Error("only one of the logs can be standard input");
  const options = await readSource(
    given,
    paths?.filter((path) => path !== STANDARD_INPUT),
  );
  const expression = expressionOf(options);
  const notices = createNotices(expression, options.templates);
  const sides = await sidesOf(paths, options);
  const before = await count(sides[0], options, expression, notices);
  const after = await count(sides[1], options, expression, notices);
  const comparison = compareLogs([before.census, after.census], expression);
  const { changes, notes } = comparison;
  const colour = wantsColour(process.stdout, options.color);
  await print(
    options.format === "json" ? changesJson(changes, options) : changesTable(comparison, placeFinder(options), colour),
  );
  notices.tellLeftOut();
  notes.forEach(say);
  if (!before.isWhole || !after.isWhole) return BAD_INPUT;
  if (changes.some(isAlarming)) return NEW_PROBLEM;
  // An uncaught error is printed with no level, or joins whichever record came before it.
  if (changes.some(({ kind, error }) => kind === "new" && error))
    say("a stack trace is new, but the exit code is 0, since its record is not of WARN or above");
  return 0;
}
