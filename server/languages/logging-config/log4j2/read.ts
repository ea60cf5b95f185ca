import { basename } from "node:path";
import { distinctPlaces } from "../../../model/distinct.js";
import type { LoggingFacts } from "../../../model/facts.js";
import { type Notice, type Problem, withLineEndsOf } from "../../../model/finding.js";
import { positionFinder } from "../../../model/line-index.js";
import { contains, type Span } from "../../../model/statement.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { Configuration } from "../configuration.js";
import { patternProblems } from "../pattern-problems.js";
import { previewsOf } from "../preview.js";
import { outlineOf } from "./outline.js";
import { patternsOf } from "./patterns.js";
import { pluginProblems } from "./plugin-problems.js";
import { referenceProblems } from "./reference-problems.js";
import { rollingProblems } from "./rolling-problems.js";
import { type Setup, setupOf } from "./setup.js";
import { type Include, settingOf } from "./tree.js";
import { valueProblems } from "./value-problems.js";

/** A fault in an included file is shown where it is included. Unless `isNews`, that is left to a file that is checked by itself. */
function inOwnFile(problem: Problem, { text, includes = [], writer }: Setup, isNews: boolean): Problem[] {
  const includeOf = (span: Span): Include | undefined =>
    includes.find(({ content }) => content && contains(content, span));
  const inner = includeOf(problem.span);
  if (!inner) {
    const fixes = problem.fixes
      .filter(({ edits }) => edits.every(({ span }) => span.end <= text.length))
      .map((fix) => ({ ...fix, edits: withLineEndsOf(text, fix.edits).map((edit) => writer.escape?.(edit) ?? edit) }));
    return [{ ...problem, fixes }];
  }
  const name = basename(inner.path!);
  if (!isNews && /^log4j2/i.test(name)) return [];
  let { span } = inner;
  for (let outer; (outer = includeOf(span));) span = outer.span;
  const { line } = positionFinder(inner.content!.text)(problem.span.start - inner.content!.start);
  return [{ ...problem, span, message: `In ${name}, line ${line + 1}: ${problem.message}`, fixes: [] }];
}

const unreadIncludes = ({ includes = [] }: Setup): Notice[] =>
  includes
    .filter(({ content }) => !content)
    .map(({ span }) => ({
      span,
      message: "This include is not followed, so references to appenders are not checked.",
    }));

/** The patterns of a Log4j 2 file in any syntax. */
export function log4j2Patterns(
  path: string,
  text: string,
  workspace: Workspace,
): Pick<Configuration, "patterns" | "notices"> {
  const setup = setupOf(path, text, workspace);
  return { patterns: setup.faults ? [] : patternsOf(setup), notices: setup.notices };
}

/** All that is known of a Log4j 2 file. Its ending tells its syntax, and any other than those of the four is XML. */
export function readLog4j2(path: string, text: string, workspace: Workspace): LoggingFacts {
  const setup = setupOf(path, text, workspace);
  const { faults, suppressions } = setup;
  const outline = outlineOf(setup);
  if (faults) return { ...faults, suppressions, outline };

  const isOwn = ({ span }: { span: Span }): boolean => span.end <= text.length;
  const patterns = patternsOf(setup).map((pattern) => ({ ...pattern, libraries: setup.libraries() }));
  const local = [
    setup.problems,
    pluginProblems(setup),
    valueProblems(setup),
    rollingProblems(setup),
    patterns.flatMap(patternProblems),
  ];
  // A fault in a property is met once for each use, and the gravest counts.
  const distinct = (problems: readonly Problem[]): Problem[] =>
    distinctPlaces(
      problems.toSorted((left, right) => Number(left.isLikely ?? false) - Number(right.isLikely ?? false)),
    );
  const definitions = [...setup.definitions.values()].flat().flatMap((node) => settingOf(node, "value")?.span ?? []);
  return {
    configProblems: [
      ...distinct(local.flat()).flatMap((problem) => inOwnFile(problem, setup, false)),
      ...distinct(referenceProblems(setup)).flatMap((problem) => inOwnFile(problem, setup, true)),
    ],
    previews: previewsOf(patterns, definitions).filter(isOwn),
    notices: distinctPlaces([...setup.notices, ...unreadIncludes(setup)]).filter(isOwn),
    suppressions,
    outline,
  };
}
