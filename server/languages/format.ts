import { parseTemplate, type TemplateSyntax } from "../../shared/event/template.js";
import type { MessagePart, Span, TextPart, Value } from "../model/statement.js";

const PRINTS_AS_IT_IS = /^%[sd]$/;

/** The text between two of a format's placeholders. It keeps its positions where no escape in it shifts them. */
function literalPart(whole: TextPart, text: string, start: number, end: number): TextPart {
  const written = whole.text.slice(start, end);
  if (!whole.positions) return { ...whole, text };
  const offsets = [...written.matchAll(/%[%n]|''|[^]/g)].map(({ index }) => start + index);
  const positions =
    offsets.length === text.length ? [...offsets, end].map((offset) => whole.positions![offset]!) : undefined;
  return { ...whole, text, positions };
}

/**
 * The message that a format makes of its arguments, as `String.format` does. `values` is absent when they are not known
 * one by one. `span` is the whole formatting call.
 */
export function applyFormat(
  format: readonly MessagePart[],
  syntax: TemplateSyntax,
  values: readonly Value[] | undefined,
  span: Span,
): MessagePart[] {
  const unknown: MessagePart = { kind: "value", value: { span, source: "…", type: "unknown" }, isFormatted: true };
  // A value in the format may bring placeholders, after which nobody knows which argument goes where.
  const known = format.every(({ kind }) => kind === "text") ? values : undefined;
  let next = 0;
  const parts = format.flatMap((part): MessagePart[] => {
    if (part.kind === "value") return [{ ...part, isFormatted: true }];
    const { literals, placeholders } = parseTemplate(part.text, syntax);
    return literals.flatMap((literal, index) => {
      const placeholder = placeholders[index];
      const text = literalPart(
        part,
        literal,
        placeholders[index - 1]?.end ?? 0,
        placeholder?.start ?? part.text.length,
      );
      if (!placeholder) return literal === "" ? [] : [text];
      const written = part.text.slice(placeholder.start, placeholder.end);
      const value = known?.[/^\{|[$<]/.test(written) ? placeholder.argument : next++];
      // `%n` is the platform's line end, which no template can write.
      const isFormatted = !PRINTS_AS_IT_IS.test(written) || part.text.includes("%n") || !part.positions;
      return [
        ...(literal === "" ? [] : [text]),
        value ? { kind: "value", value, isFormatted, placeholder: { syntax, written } } : unknown,
      ];
    });
  });
  // With an argument left over, the format is what needs mending: no fix may edit its text as if it were the message's.
  const isUsed = (value: Value): boolean => parts.some((part) => part.kind === "value" && part.value === value);
  if (known?.every(isUsed) ?? true) return parts;
  return parts.map((part) =>
    part.kind === "text" ? { ...part, positions: undefined } : { ...part, isFormatted: true },
  );
}
