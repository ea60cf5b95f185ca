import { relative, sep } from "node:path";
import type { CheckReport } from "../server/check-paths.js";
import type { Severity } from "../server/finding.js";
import { positionFinder } from "../server/line-index.js";
import { counted } from "../server/rules/wording.js";

/** A finding as `--format json` prints it. Lines and columns count from one. */
interface ReportedFinding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
}

export function displayPath(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, "/") || ".";
}

function reportedFindings({ files }: CheckReport): ReportedFinding[] {
  return files.flatMap(({ path, text, findings }) => {
    const positionAt = positionFinder(text);
    return findings.map(({ span, rule, severity, message }) => {
      const [start, end] = [positionAt(span.start), positionAt(span.end)];
      const place = {
        line: start.line + 1,
        column: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
      };
      return { file: displayPath(path), ...place, rule, severity, message };
    });
  });
}

function text(report: CheckReport): string {
  const findings = reportedFindings(report);
  const lines = findings.map(
    ({ file, line, column, severity, message, rule }) =>
      `${file}:${line}:${column}: ${severity}: ${message} [${rule}]\n`,
  );
  return `${lines.join("")}Checked ${counted(report.checked, "file")}: ${counted(findings.length, "finding")}.\n`;
}

function json(report: CheckReport): string {
  return `${JSON.stringify(reportedFindings(report), undefined, 2)}\n`;
}

export const REPORTERS = { text, json };
