import { parseTemplate } from "../../shared/event/template.js";
import type { Fix, Problem } from "../finding.js";
import type { LoggingFacts, LogStatement, MessagePart, Value } from "../statement.js";
import { dialectsOf } from "./dialect.js";
import { findForeignPlaceholders, type ForeignPlaceholder } from "./foreign-placeholders.js";
import { messageText } from "./message-text.js";
import { type Printing, printingOf } from "./printing.js";
import type { Rule, RuleContext } from "./rule.js";

/** How a message and its arguments disagree. A call has at most one, so that one slip is one finding. */
export type Mismatch = Printing &
  (
    | { readonly kind: "missing" }
    | { readonly kind: "throwable" }
    | { readonly kind: "surplus"; readonly unused: readonly Value[] }
    | { readonly kind: "foreign"; readonly foreign: readonly ForeignPlaceholder[] }
  );

/** The arguments that provably go unprinted. */
function unusedValues({ parts, template, values, trace, dialect }: Printing): Value[] {
  // A value that is spliced into the message could bring placeholders of its own.
  if (parts.some((part) => part.kind === "value" && part.value.type !== "primitive")) return [];
  const rest = values.slice(template.placeholders.length);
  const mayBeTrace = !trace && dialect.takesThrowable !== "never" && rest.at(-1)?.type === "unknown";
  return (mayBeTrace ? rest.slice(0, -1) : rest).filter(({ type }) => type !== "structured");
}

function mismatchOf(printing: Printing): Mismatch | undefined {
  const { statement, template, values, dialect } = printing;
  const wanted = template.placeholders.length;
  const given = statement.arguments.length;
  const unused = statement.spread && wanted >= given ? [] : unusedValues(printing);

  const spare = statement.arguments.slice(wanted).filter(({ type }) => type !== "structured");
  if (spare.length > 0) {
    const isProven = spare.length > 1 || (spare[0]!.type !== "throwable" && spare[0]!.type !== "unknown");
    const foreign = findForeignPlaceholders(template.text).filter(({ isUnmistakable }) => isProven || isUnmistakable);
    if (foreign.length > 0) return { ...printing, kind: "foreign", foreign };
  }
  if (unused.length > 0) return { ...printing, kind: "surplus", unused };
  if (statement.spread) return undefined;
  const endsInThrowable = statement.arguments.at(-1)?.type === "throwable" && dialect.takesThrowable !== "never";
  if (endsInThrowable && wanted === given) return { ...printing, kind: "throwable" };
  return wanted > values.length ? { ...printing, kind: "missing" } : undefined;
}

function findMismatches(statement: LogStatement, { backend }: RuleContext): Mismatch[] {
  const dialects = dialectsOf(statement, backend);
  const byVariant = statement.message.variants.map((parts) => {
    const mismatches = dialects.map((dialect) => mismatchOf(printingOf(statement, parts, dialect)));
    return mismatches.every(Boolean) ? mismatches[0] : undefined;
  });
  // One branch of a conditional may leave out on purpose what the other prints.
  const isAlwaysUnused = byVariant.every((mismatch) => mismatch?.kind === "surplus");
  const found = byVariant.filter((mismatch) => mismatch !== undefined);
  return isAlwaysUnused ? found.slice(0, 1) : found.filter(({ kind }) => kind !== "surplus");
}

/** A fix is worked out for one variant of the message, and could break another that has the same text in it. */
function editsSharedText({ edits }: Fix, { message }: LogStatement): boolean {
  const isEdited = (part: MessagePart): boolean =>
    part.kind === "text" && edits.some(({ span }) => part.span.start <= span.start && span.end <= part.span.end);
  const counts = new Set(message.variants.map((parts) => parseTemplate(messageText(parts)).placeholders.length));
  return counts.size > 1 && message.variants.filter((parts) => parts.some(isEdited)).length > 1;
}

/** The check of a rule that reports some kinds of mismatch. */
export function checkMismatches(describe: (mismatch: Mismatch) => Problem | undefined): Rule["check"] {
  return ({ statements }: LoggingFacts, context) =>
    statements.flatMap((statement) => {
      const problems = findMismatches(statement, context)
        .flatMap((mismatch) => describe(mismatch) ?? [])
        .map((problem) => ({ ...problem, fixes: problem.fixes.filter((fix) => !editsSharedText(fix, statement)) }));
      // Variants share the text that is outside the conditional.
      return problems.filter(
        ({ span }, index) => problems.findIndex((other) => other.span.start === span.start) === index,
      );
    });
}
