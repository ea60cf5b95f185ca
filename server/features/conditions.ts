// The conditions under which a statement prints the values of one of its records, for a breakpoint.
import { strip } from "../../shared/ansi/strip.js";
import { fitLiterals, literalsToMatch } from "../../shared/logs/templates/fit.js";
import type { Analysis, Analyzer } from "../analysis/analyzer.js";
import { catalogOfFile } from "../catalog/catalog.js";
import { type FilledShape, filledShapesOf } from "../catalog/shapes.js";
import { codeOf, doubtfulCalls, hasSideEffects, isUnrepeatable, namesIn } from "../model/effects.js";
import { lineStartAt } from "../model/line-index.js";
import { contains, type LogStatement, type Span, type Value } from "../model/statement.js";
import { type Comparison, dependsOnLocale, writeComparison } from "./comparisons.js";

export interface ValueCondition {
  readonly name: string;
  /** As the record has it. */
  readonly text: string;
  readonly condition?: string;
  /** Why there is no condition, or what to know before using it. */
  readonly note?: string;
}

const MAX_VALUE_LENGTH = 1000;
/** A longer message may have been cut on its way here. */
const MAX_MESSAGE_LENGTH = 20_000;

interface Fitted extends FilledShape {
  readonly literals: readonly string[];
  readonly starts: readonly number[];
}

function bestFit(shapes: readonly FilledShape[], text: string): Fitted | undefined {
  const fitted = shapes.flatMap((filled) => {
    const literals = literalsToMatch(filled.shape);
    const starts = fitLiterals(literals, text, "whole") ?? fitLiterals(literals, text, "lines");
    return starts ? [{ ...filled, literals, starts }] : [];
  });
  return fitted.toSorted((left, right) => right.literals.join("").length - left.literals.join("").length)[0];
}

/** `fitLiterals` takes each literal at its first place. Where its last is another, the values beside it are in doubt. */
function settledLiterals({ literals, starts }: Fitted, text: string): boolean[] {
  const latest = [...starts];
  for (let index = literals.length - 2; index > 0; index--)
    latest[index] = text.lastIndexOf(literals[index]!, latest[index + 1]! - literals[index]!.length);
  return starts.map((start, index) => start >= latest[index]!);
}

const sharesName = (left: string, right: string): boolean =>
  namesIn(left).some((name) => namesIn(right).includes(name));

/** Why the expression cannot be run at the start of the call's line to give what the call prints. */
function faultOfExpression(value: Value, statement: LogStatement, file: string): string | undefined {
  const { source, span } = value;
  const textOf = ({ start, end }: Span): string => file.slice(start, end);
  if (!contains(statement.span, span) || textOf(span) !== source) return "It is worked out before the call";
  if (hasSideEffects(source)) return "Running it again would change the program";
  if (isUnrepeatable(source)) return "It is different each time";
  if (
    /->|=>|::(?!class)|^\{|\/[/*]|"""/.test(codeOf(source)) ||
    /"""|`[^`]*\n/.test(source) ||
    value.type === "structured"
  )
    return "It is no plain expression";
  const spliced = statement.message.variants.flat().flatMap((part) => (part.kind === "value" ? [part.value] : []));
  const earlier = [...spliced, ...statement.arguments].filter((other) => other.span.end <= span.start);
  if (earlier.some((other) => hasSideEffects(other.source) && sharesName(other.source, source)))
    return "An earlier argument changes it";
  const before = textOf({ start: lineStartAt(file, statement.span.start), end: statement.span.start });
  const bound = codeOf(textOf({ start: statement.span.start, end: span.start })).match(/instanceof\s+\S+\s+\w+/g);
  const declaring = /->|=>|\bfor\b|\binstanceof\b|[;{]/.test(codeOf(before)) ? `${before} it` : "";
  return sharesName(`${declaring} ${bound?.join(" ") ?? ""}`, source)
    ? "It may have no value yet where the line starts"
    : undefined;
}

/** Why the record's text may not be what the expression gave. */
function faultOfText(comparison: Comparison, message: string, call: string): string | undefined {
  const { text, value } = comparison;
  if (text.length > MAX_VALUE_LENGTH || message.length >= MAX_MESSAGE_LENGTH) return "It is too long";
  if (/[\r\n]/.test(text)) return "It has several lines";
  if (text.includes("\uFFFD")) return "Some of its characters could not be read";
  if (value.type !== "primitive" && strip(message) !== message) return "Colour or control codes may be part of it";
  return dependsOnLocale(comparison) && /format\(\s*[\w.]*locale/i.test(call)
    ? "It is formatted for a locale of its own"
    : undefined;
}

function conditionsOf(
  path: string,
  { facts: { notation }, context }: Pick<Analysis, "facts" | "context">,
  statement: LogStatement,
  message: string,
): ValueCondition[] {
  const whole = strip(message).replace(/^[\0- ]+|[\0- ]+$/g, "");
  const fitted = bestFit(filledShapesOf(statement, context.backend), whole);
  if (!fitted || !notation) return [];
  const { shape, literals, starts, printed } = fitted;
  const isSettled = settledLiterals(fitted, whole);
  const call = context.text.slice(statement.span.start, statement.span.end);
  return printed.map((each, index): ValueCondition => {
    const [start, end] = [starts[index]! + literals[index]!.length, starts[index + 1]!];
    const found = { name: shape.names[index]!, text: whole.slice(start, end) };
    if (!each || each.isSpread) return { ...found, note: "It is not an argument of its own" };
    if (!isSettled[index] || !isSettled[index + 1])
      return { ...found, note: "The line does not show where it starts and ends" };
    const source = each.value.source.replace(/\s*[\r\n]\s*/g, " ");
    const comparison = { ...each, source, text: found.text, isAtEdge: start === 0 || end >= whole.length, notation };
    const fault = faultOfExpression(each.value, statement, context.text) ?? faultOfText(comparison, message, call);
    const condition = fault ? undefined : writeComparison(path, comparison);
    if (!condition) return { ...found, note: fault ?? "Its text cannot be compared in a debugger" };
    const [doubtful] = doubtfulCalls(source);
    return { ...found, condition, note: doubtful && `The debugger will call ${doubtful}() once more each time` };
  });
}

/** One for each value in `message`. None if the statement with this key is gone, or does not print that message. */
export async function conditionsFor(
  analyzer: Analyzer,
  path: string,
  key: string,
  message: string,
): Promise<ValueCondition[]> {
  const { statements, spans } = await catalogOfFile(analyzer, path);
  const span = spans[statements.findIndex((each) => each.key === key)];
  const file = await analyzer.identify(path);
  const statement = file.facts.statements?.find(
    (each) => each.span.start === span?.start && each.span.end === span.end,
  );
  return statement ? conditionsOf(path, file, statement, message) : [];
}
