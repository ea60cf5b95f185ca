import type { Edit, Problem } from "../finding.js";
import type { ForeignPlaceholder } from "./foreign-placeholders.js";
import { allEdits, locate, removePlaceholders, replaceText } from "./message-text.js";
import { checkMismatches } from "./mismatch.js";
import { preview, type Printing } from "./printing.js";
import type { Rule } from "./rule.js";
import { fixIfPossible } from "./wording.js";

/** Numbered placeholders may name the arguments in any order, while `{}` takes them as they come. */
function reorderArguments({ template, values }: Printing, foreign: readonly ForeignPlaceholder[]): Edit[] | undefined {
  const rank = ({ start }: ForeignPlaceholder, index: number): number =>
    index + template.placeholders.filter((placeholder) => placeholder.start < start).length;
  if (
    foreign.every(
      (placeholder, index) => (placeholder.argument ?? rank(placeholder, index)) === rank(placeholder, index),
    )
  )
    return [];
  const named = foreign.map(({ argument }) => values[argument ?? -1]);
  const isPermutation =
    template.placeholders.length === 0 && !named.includes(undefined) && new Set(named).size === named.length;
  if (!isPermutation || named.length !== values.length) return undefined;
  return named.map((value, index) => ({ span: values[index]!.span, text: value!.source }));
}

function convert(printing: Printing, foreign: readonly ForeignPlaceholder[]): Edit[] | undefined {
  const { parts, template, values, trace, statement } = printing;
  const room = statement.spread ? foreign.length : values.length - template.placeholders.length;
  const [converted, extra] = [foreign.slice(0, room), foreign.slice(room)];
  // One more than there are arguments was meant for the exception, which needs none. Any other number is a guess.
  if (extra.length > (trace ? 1 : 0)) return undefined;
  const percentSigns = foreign[0]!.text.startsWith("%") ? [...template.text.matchAll(/%%/g)] : [];
  return allEdits([
    ...converted.map((placeholder) => replaceText(parts, placeholder, "{}")),
    ...percentSigns.map(({ index }) => replaceText(parts, { start: index, end: index + 1 }, "")),
    removePlaceholders(parts, extra),
    reorderArguments(printing, converted),
  ]);
}

function describe(printing: Printing, foreign: readonly ForeignPlaceholder[]): Problem {
  const first = foreign[0]!;
  const library = printing.statement.api === "log4j2" ? "Log4j 2" : "SLF4J";
  const written = [...new Set(foreign.map(({ text }) => text))].join(", ");
  const isForException = printing.values.length === printing.template.placeholders.length;
  return {
    span: locate(printing.parts, first),
    message: `${library} fills {} and not ${first.text}: this prints ${preview(printing)}.`,
    fixes: fixIfPossible(
      isForException ? `Remove ${written}` : `Replace ${written} with {}`,
      convert(printing, foreign),
    ),
  };
}

export const placeholderStyle: Rule = {
  id: "placeholder-style",
  severity: "warning",
  check: checkMismatches((mismatch) =>
    mismatch.kind === "foreign" ? describe(mismatch, mismatch.foreign) : undefined,
  ),
};
