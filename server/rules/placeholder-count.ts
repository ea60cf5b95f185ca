import type { Edit, Problem } from "../finding.js";
import type { Value } from "../statement.js";
import { appendText, locate, removePlaceholders } from "./message-text.js";
import { checkMismatches } from "./mismatch.js";
import { brief, preview, type Printing } from "./printing.js";
import type { Rule } from "./rule.js";
import { counted, fixIfPossible } from "./wording.js";

function tally({ template, values, trace }: Printing): string {
  const besides = trace ? " besides the exception" : "";
  const placeholders = counted(template.placeholders.length, "placeholder").replace(/^no/, "No");
  return `${placeholders} but ${counted(values.length, "argument")}${besides}`;
}

function tooFewArguments(printing: Printing): Problem {
  const { parts, template, values, dialect } = printing;
  const unfilled = template.placeholders.slice(values.length);
  // Where the library would put the exception into a placeholder, that one goes too, and the trace comes back.
  const swallowsTrace = dialect.takesThrowable === "if-surplus" && values.at(-1)?.type === "throwable";
  const removed = template.placeholders.slice(values.length - Number(swallowsTrace));
  const title = removed.length === 1 ? "Remove the placeholder" : `Remove ${removed.length} placeholders`;
  return {
    span: locate(parts, unfilled[0]!),
    message: `${tally(printing)}: this prints ${preview(printing)}.`,
    fixes: fixIfPossible(title, removePlaceholders(parts, removed)),
  };
}

function addPlaceholders(
  { statement, parts, template, values }: Printing,
  unused: readonly Value[],
): Edit[] | undefined {
  if (statement.message.variants.length > 1 || statement.spread) return undefined;
  const count = values.lastIndexOf(unused.at(-1)!) + 1 - template.placeholders.length;
  const added = (/(^|[ =])\n*$/.test(template.text) ? "" : " ") + Array<string>(count).fill("{}").join(" ");
  const { end } = statement.message.span;
  return [appendText(parts, added) ?? { span: { start: end, end }, text: ` + "${added}"` }];
}

function tooManyArguments(printing: Printing, unused: readonly Value[]): Problem {
  const names = unused.map(brief).join(", ");
  const dropsException = unused.at(-1)?.type === "throwable" && printing.dialect.takesThrowable === "never";
  const advice =
    dropsException && !printing.statement.fluent?.hasCause ? " Give the exception to the builder as the cause." : "";
  const title = unused.length === 1 ? `Add a placeholder for ${names}` : `Add ${unused.length} placeholders`;
  return {
    span: { start: unused[0]!.span.start, end: unused.at(-1)!.span.end },
    message: `${tally(printing)}: this prints ${preview(printing)} and leaves out ${names}.${advice}`,
    fixes: fixIfPossible(title, advice ? undefined : addPlaceholders(printing, unused)),
  };
}

export const placeholderCount: Rule = {
  id: "placeholder-count",
  severity: "warning",
  check: checkMismatches((mismatch) => {
    if (mismatch.kind === "missing") return tooFewArguments(mismatch);
    return mismatch.kind === "surplus" ? tooManyArguments(mismatch, mismatch.unused) : undefined;
  }),
};
