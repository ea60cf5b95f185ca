import { join } from "node:path";
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Finding, Severity } from "../finding.js";
import type { Span } from "../statement.js";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** The name under which the analyzer knows a document. One that is no file is told apart by its URI. */
export function pathOf({ uri, languageId }: Pick<TextDocument, "uri"> & Partial<TextDocument>): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : `${uri}.${languageId}`;
}

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toDiagnostic(document: TextDocument, { span, message, rule, severity }: Finding): Diagnostic {
  return {
    range: toRange(document, span),
    message,
    severity: SEVERITIES[severity],
    source: "logwright",
    code: rule,
    // The pages ship beside dist/, so the link works offline and describes this very version.
    codeDescription: { href: URI.file(join(__dirname, "..", "docs", "rules", `${rule}.md`)).toString() },
  };
}

export function toCodeActions(document: TextDocument, finding: Finding): CodeAction[] {
  return finding.fixes.map(({ title, edits }, index) => ({
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred: index === 0,
    diagnostics: [toDiagnostic(document, finding)],
    edit: {
      changes: { [document.uri]: edits.map(({ span, text }) => ({ range: toRange(document, span), newText: text })) },
    },
  }));
}
