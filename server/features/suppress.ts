import type { Analysis } from "../analyzer.js";
import { applyEdits, type Edit, type Finding, type Fix } from "../finding.js";
import { statementAt } from "./cursor.js";

const insert = (offset: number, text: string): Edit => ({ span: { start: offset, end: offset }, text });

/** Where the comment could go, the most natural place first. */
function placements(path: string, analysis: Analysis, { rule, span: { start } }: Finding): Edit[] {
  const { text } = analysis.context;
  const words = `logwright-ignore ${rule}`;
  const lineStart = (offset: number): number => (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
  const indentAt = (offset: number): string => /^[ \t]*/.exec(text.slice(lineStart(offset), offset))![0];
  const above = (offset: number, comment: string): Edit =>
    insert(lineStart(offset), indentAt(offset) + comment + (text.includes("\r\n") ? "\r\n" : "\n"));

  if (/\.xml$/i.test(path)) {
    const tag = [...text.slice(0, start + 2).matchAll(/<[A-Za-z_]/g)].at(-1)?.index ?? 0;
    const isFirstOnLine = lineStart(tag) + indentAt(tag).length === tag;
    return [isFirstOnLine ? above(tag, `<!-- ${words} -->`) : insert(tag, `<!-- ${words} -->`)];
  }
  if (/\.(properties|toml|ini)$/i.test(path)) {
    let entry = lineStart(start);
    while (/\\\r?\n$/.test(text.slice(Math.max(0, entry - 3), entry))) entry = lineStart(entry - 1);
    return [above(entry + /^[ \t]*/.exec(text.slice(entry))![0].length, `# ${words}`)];
  }
  const call = statementAt(analysis, start)?.span.start ?? start;
  const lineEnd = start + text.slice(start).search(/\r?\n|$/);
  return [above(call, `// ${words}`), insert(lineEnd, ` // ${words}`), above(start, `// ${words}`)];
}

/**
 * The comment that silences a finding, and as few others as can be. Only the front end knows what a comment applies
 * to, so each place is tried with `analyzeAs`, which analyses the file as if it had another text.
 */
export async function suppressionFix(
  path: string,
  analysis: Analysis,
  finding: Finding,
  analyzeAs: (text: string) => Promise<Analysis>,
): Promise<Fix | undefined> {
  let best: { edit: Edit; left: number } | undefined;
  for (const edit of placements(path, analysis, finding)) {
    const { findings } = await analyzeAs(applyEdits(analysis.context.text, [edit]));
    const start = finding.span.start + (edit.span.start <= finding.span.start ? edit.text.length : 0);
    if (findings.some(({ rule, span }) => rule === finding.rule && span.start === start)) continue;
    if (!best || findings.length > best.left) best = { edit, left: findings.length };
    if (best.left >= analysis.findings.length - 1) break;
  }
  return best && { title: `Suppress ${finding.rule} here`, edits: [best.edit] };
}
