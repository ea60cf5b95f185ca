import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Range,
} from "vscode-languageserver";
import { suppressionFix } from "../features/suppress.js";
import { fixAll } from "../fixes/fix-all.js";
import { withoutOrphanedImports } from "../fixes/orphaned-imports.js";
import { type Edit, safeFix } from "../model/finding.js";
import { toCodeAction, toDiagnostic } from "./conversions.js";
import { turnOnActions } from "./levels.js";
import type { Project, Snapshot } from "./project.js";

const { QuickFix, RefactorRewrite } = CodeActionKind;
const FIX_ALL = `${CodeActionKind.SourceFixAll}.logwright`;

export const CODE_ACTION_KINDS = [QuickFix, RefactorRewrite, CodeActionKind.SourceFixAll, FIX_ALL];

/** Each suppression takes an analysis, so a selection of a whole file is offered only its first few. */
const MAX_SUPPRESSIONS = 5;

async function quickFixes(
  project: Project,
  { path, document, analysis }: Snapshot,
  range: Range,
): Promise<CodeAction[]> {
  // The cursor is rarely on the two characters of a placeholder, so anywhere on its line will do.
  const start = document.offsetAt({ line: range.start.line, character: 0 });
  const end = document.offsetAt({ line: range.end.line + 1, character: 0 });
  const findings = analysis.findings.filter(({ span }) => span.start < end && span.end >= start);
  const actions: CodeAction[] = findings.flatMap((finding) =>
    finding.fixes.map((fix) => ({
      ...toCodeAction(document, QuickFix, {
        ...fix,
        edits: withoutOrphanedImports(path, analysis.context.text, fix.edits),
      }),
      isPreferred: fix === safeFix(finding),
      diagnostics: [toDiagnostic(document, finding)],
    })),
  );
  const offered = new Set<string>();
  for (const finding of findings.slice(0, MAX_SUPPRESSIONS)) {
    const fix = await project.inTurn(path, ({ workspace, analyzer }) =>
      suppressionFix(path, analysis, finding, (text) => workspace.withText(path, text, () => analyzer.analyze(path))),
    );
    if (!fix || offered.has(JSON.stringify(fix))) continue;
    offered.add(JSON.stringify(fix));
    actions.push({ ...toCodeAction(document, QuickFix, fix), diagnostics: [toDiagnostic(document, finding)] });
  }
  return actions;
}

const AFTER_LINE_END = /(?<=\n|\r(?!\n))/;

/** One edit from the first line that differs to the last, so that no character or line end is split. */
function difference(before: string, after: string): Edit {
  const [old, fresh] = [before.split(AFTER_LINE_END), after.split(AFTER_LINE_END)];
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === fresh[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const lengthOf = (lines: number): number => old.slice(0, lines).join("").length;
  const span = { start: lengthOf(head), end: lengthOf(old.length - tail) };
  return { span, text: fresh.slice(head, fresh.length - tail).join("") };
}

async function fixAllActions(project: Project, { path, document, analysis }: Snapshot): Promise<CodeAction[]> {
  if (!analysis.findings.some(({ fixes }) => fixes.length > 0)) return [];
  const fixed = await project.inTurn(path, ({ workspace, analyzer }) => fixAll(workspace, analyzer, path));
  if (fixed === analysis.context.text) return [];
  const edits = [difference(analysis.context.text, fixed)];
  return [toCodeAction(document, FIX_ALL, { title: "Fix all logging problems that have a safe fix", edits })];
}

async function assists(
  project: Project,
  { path, document, analysis }: Snapshot,
  { start }: Range,
): Promise<CodeAction[]> {
  const fixes = await project.inTurn(path, ({ analyzer }) => analyzer.assists(path, document.offsetAt(start)));
  return fixes.map((fix) =>
    toCodeAction(document, RefactorRewrite, {
      ...fix,
      edits: withoutOrphanedImports(path, analysis.context.text, fix.edits),
    }),
  );
}

export async function codeActions(
  project: Project,
  snapshot: Snapshot,
  params: CodeActionParams,
  client: ClientCapabilities,
): Promise<CodeAction[]> {
  const { only, triggerKind } = params.context;
  const isNamed = (kind: string): boolean => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? false;
  // An assist is on offer all over a class: unasked, it would put a light bulb on every line.
  const wantsAssists = only ? isNamed(RefactorRewrite) : triggerKind === CodeActionTriggerKind.Invoked;
  const wantsLevels = triggerKind === CodeActionTriggerKind.Invoked && (!only || isNamed(QuickFix));
  return [
    ...(!only || isNamed(QuickFix) ? await quickFixes(project, snapshot, params.range) : []),
    ...(wantsLevels ? await turnOnActions(project, snapshot, params.range.start, client) : []),
    ...(wantsAssists ? await assists(project, snapshot, params.range) : []),
    ...(isNamed(FIX_ALL) ? await fixAllActions(project, snapshot) : []),
  ];
}
