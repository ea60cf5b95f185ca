import { createAnsiParser } from "../../ansi/parser.js";
import { hasControls, oneLine } from "../../ansi/strip.js";
import { ATTRIBUTES, PLAIN, type Span, type Style } from "../../ansi/style.js";
import { allFields, type LogEvent } from "../../event/event.js";
import { cachedTemplate, formatValue } from "../../event/value.js";
import { evaluate, type StyleExpression } from "./style-expression.js";

const FAINT: Style = { attributes: ATTRIBUTES.dim };

export const plainSpans = (text: string): Span[] => (text === "" ? [] : [{ text, style: PLAIN }]);

/** The event's own message, with the parameter style wherever an argument stands in it. */
export function messageSpans(event: LogEvent, parameterStyle: StyleExpression): Span[] {
  const { message, template, arguments: values = [] } = event;
  const read = hasControls(message) ? createAnsiParser().push : plainSpans;
  const spans: Span[] = [];
  const add = (more: readonly Span[]): void => more.forEach((span) => spans.push(span));
  let offset = 0;
  const literals = template !== undefined && values.length > 0 ? cachedTemplate(template).literals : [];
  for (let index = 0; index < Math.min(values.length, literals.length - 1); index++) {
    const literal = literals[index]!;
    const value = formatValue(values[index]);
    // An argument may print differently the second time.
    if (!message.startsWith(literal, offset) || !message.startsWith(value, offset + literal.length)) break;
    add(read(literal));
    add(evaluate(parameterStyle, read(value)));
    offset += literal.length + value.length;
  }
  add(read(message.slice(offset)));
  return spans;
}

/** The MDC and the key-value pairs, to follow the message. */
export function pairSpans(event: LogEvent): Span[] {
  let text = "";
  for (const field of allFields(event)) text += ` ${oneLine(field[0])}=${oneLine(formatValue(field[1]))}`;
  return text === "" ? [] : [{ text, style: FAINT }];
}
