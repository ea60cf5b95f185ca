// What the file's own syntax does to its values: faults that stop the framework, and how a fix must be written.
import { applyEdits, type Edit, type Notice, type Problem } from "../../../model/finding.js";
import { lineEndAt } from "../../../model/line-index.js";
import { contains, type Span } from "../../../model/statement.js";
import type { YamlNode } from "../yaml.js";
import { type ApplicationFile, isYamlWord } from "./documents.js";

const NEEDS_QUOTES = /^[-?:]\s|^[%'"[\]{}#&*!|>@`,\s]|:\s|\s#|[:\s]$/;

/** An edit of a value's text as the framework reads it → that edit as the file must spell it. */
function escaped(edit: Edit, { text, yaml, documents }: ApplicationFile): Edit | undefined {
  const holds = ({ start, end }: Span): boolean => start <= edit.span.start && edit.span.end <= end;
  const span = documents.flatMap(({ properties }) => properties.map(({ valueSpan }) => valueSpan)).find(holds);
  // A new line is a new key.
  if (!span || /^\r?\n/.test(edit.text)) return edit;
  const before = text[span.start - 1];
  if (!yaml) return { ...edit, text: edit.text.replaceAll("\\", "\\\\") };
  if (before === '"') return { ...edit, text: edit.text.replace(/["\\]/g, "\\$&") };
  if (before === "'") return { ...edit, text: edit.text.replaceAll("'", "''") };
  // A block, or a value on a line of its own that is meant as keys.
  if (before === "\n" || edit.text === " ") return edit;
  const shifted = { start: edit.span.start - span.start, end: edit.span.end - span.start };
  const value = applyEdits(text.slice(span.start, span.end), [{ ...edit, span: shifted }]);
  if (!NEEDS_QUOTES.test(value) && !isYamlWord(value)) return edit;
  return /[\r\n]/.test(value) ? undefined : { span, text: JSON.stringify(value) };
}

/** Leaves out the fixes of a value that stands in another file, at one of the references `borrowed`. */
export function withFixesFor(problem: Problem, file: ApplicationFile, borrowed: readonly Span[]): Problem {
  const fixes = problem.fixes.flatMap(({ title, edits }) => {
    const own = edits.filter(({ span }) => !borrowed.some((reference) => contains(span, reference)));
    const written = own.flatMap((edit) => escaped(edit, file) ?? []);
    return written.length === edits.length ? [{ title, edits: written }] : [];
  });
  return { ...problem, fixes };
}

function repeatedKeys(node: YamlNode, isInLogging: boolean): Problem[] {
  if (node.kind !== "mapping" || node.alias) return [];
  const seen = new Set<string>();
  return node.entries.flatMap(({ key: { value: name, span }, value }) => {
    const isLogging = isInLogging || /^logging(?:$|\.)/.test(name.text);
    if (!isLogging) return [];
    const message = `The key ${name.text} is here twice, so Spring Boot does not start.`;
    const isRepeated = seen.size === seen.add(name.text).size;
    return [...(isRepeated ? [{ span, message, fixes: [] }] : []), ...repeatedKeys(value, true)];
  });
}

export const repeatedKeyProblems = ({ framework, yaml }: ApplicationFile): Problem[] =>
  framework === "spring" ? (yaml?.documents.flatMap((root) => repeatedKeys(root, false)) ?? []) : [];

/** Broken YAML is for other tools to report, but for a pattern without quotes. What could be read of it proves nothing. */
export function yamlFaults({
  text,
  yaml,
}: ApplicationFile): { configProblems?: Problem[]; notices?: Notice[] } | undefined {
  if (!yaml?.fault) return undefined;
  const unquoted =
    /^[ \t]*(?:[\w.-]+\.)?(?:console|file|level|correlation|format|exception-conversion-word): +(?=\[?%)/gm;
  const configProblems = Array.from(text.matchAll(unquoted), ({ index, 0: key }) => {
    const start = index + key.length;
    const pattern = text.slice(start, lineEndAt(text, start)).replace(/\s+#.*|\s+$/, "");
    const span = { start, end: start + pattern.length };
    const message = `A YAML value cannot start with "${/^\[?%/.exec(pattern)![0]}", so the application does not start.`;
    return {
      span,
      message,
      fixes: [{ title: "Put the pattern in quotes", edits: [{ span, text: JSON.stringify(pattern) }] }],
    };
  });
  if (configProblems.length > 0) return { configProblems };
  const message = `The logging settings are not checked, since this is not YAML: ${yaml.fault.reason.replace(/\.?$/, ".")}`;
  return { notices: [{ span: yaml.fault.span, message, isSyntaxError: true }] };
}
