// Reads what `println` and `printf` print, as text and values.
import { parseTemplate } from "../../../shared/event/template.js";
import type { Notation } from "../../model/facts.js";
import { codeOf } from "../../model/effects.js";
import {
  concatenation,
  type Piece,
  type PrintCall,
  type PrintedValue,
  sameIn,
  withoutLineEnd,
} from "../jvm/print-call.js";
import { isNamed, STRING } from "../jvm/types.js";
import { operandsOf, operatorOf } from "../operators.js";
import type { SyntaxNode } from "../syntax-node.js";
import { typeOf, variableOf } from "./expressions.js";
import { readLiteral } from "./literals.js";
import { scopeAt, type Unit } from "./scope.js";
import { withoutParentheses } from "./syntax.js";
import { valueOf } from "./values.js";

export type PrintedText = Pick<PrintCall, "message" | "pieces" | "cause">;

/** Stricter than `typeOf`, which takes a sum of unknown values for text. */
function isString(expression: SyntaxNode, unit: Unit): boolean {
  const node = withoutParentheses(expression);
  if (operatorOf(node) === "+") return operandsOf(node, "+").some((operand) => isString(operand, unit));
  if (node.type === "ternary_expression") return node.children.slice(1).every((branch) => isString(branch, unit));
  const variable = node.type === "identifier" ? variableOf(node, unit) : undefined;
  if (variable?.kind === "local" && /^va[rl]$/.test(variable.type.name) && variable.initializer)
    return variable.initializer.end <= node.start && isString(variable.initializer, unit);
  return isNamed(typeOf(node, unit), STRING.name);
}

const isOperand = ({ type }: SyntaxNode): boolean =>
  !/^(binary|ternary|assignment|instanceof|lambda|switch)_expression$/.test(type);

function valuePiece(expression: SyntaxNode, unit: Unit): PrintedValue {
  const node = withoutParentheses(expression);
  const [source, type] = [node.text, typeOf(node, unit)];
  if (isString(node, unit)) return { source, asText: isOperand(node) ? source : `(${source})`, isSameIn: "all" };
  // `String.valueOf` would spell out a `char[]`, and take `null` or a generic method's result for one.
  const mayBeChars = type.kind !== "class" && type.kind !== "primitive";
  const asText = mayBeChars ? `"" + ${isOperand(node) ? source : `(${source})`}` : `String.valueOf(${source})`;
  return { source, asText, isSameIn: sameIn(type, scopeAt(node, unit)) };
}

function pieceOf(node: SyntaxNode, previous: SyntaxNode | undefined, whole: SyntaxNode, unit: Unit): Piece {
  if (node.type !== "string_literal" && node.type !== "character_literal") return valuePiece(node, unit);
  const gap = previous ? whole.text.slice(previous.end - whole.start, node.start - whole.start) : "";
  return { text: readLiteral(node).text, lineBreak: /\n[ \t]*(?=[^\n]*$)/.exec(gap)?.[0] };
}

/** Taking it apart would drop a comment, or squeeze a text block into one line. */
const mustStayWhole = ({ text }: SyntaxNode): boolean => text.includes('"""') || /\/[/*]/.test(codeOf(text));

/** An exception at the end of the message. Only a name can be evaluated twice. */
function causeIn(node: SyntaxNode | undefined, unit: Unit): string | undefined {
  return node?.type === "identifier" && valueOf(node, unit).type === "throwable" ? node.text : undefined;
}

export function readPrinted(
  argument: SyntaxNode | undefined,
  endsLine: boolean,
  unit: Unit,
  notation: Notation,
): PrintedText {
  if (!argument) return { message: '""', pieces: [] };
  const node = withoutParentheses(argument);
  const all = operandsOf(node, "+");
  const cause = causeIn(all.at(-1), unit);
  const firstText = all.findIndex((operand) => isString(operand, unit));
  if (firstText < 0) {
    // It has the same overloads as `println`, so a `char[]` is spelt out by both.
    const message = `String.valueOf(${node.text})`;
    const value = valuePiece(node, unit);
    return { message, cause, pieces: value.isSameIn === "none" ? undefined : [value] };
  }
  if (mustStayWhole(node) || (all.length === 1 && node.type !== "string_literal")) return { message: node.text, cause };
  // In `a + b + "x"` the first sum may be arithmetic.
  const operands = firstText < 2 ? all : [all[firstText - 1]!.parent!, ...all.slice(firstText)];
  const written = operands.map((operand, index) => pieceOf(operand, operands[index - 1], node, unit));
  const last = written.at(-1)!;
  if (endsLine || !("text" in last) || !last.text.endsWith("\n")) return { message: node.text, pieces: written, cause };
  const pieces = withoutLineEnd(written);
  const head = node.text.slice(0, operands.at(-1)!.start - node.start);
  return { message: head + concatenation(pieces.slice(-1), notation), pieces };
}

/** Undefined unless each specifier takes the next value. */
function formatPieces(
  format: string,
  values: readonly SyntaxNode[],
  unit: Unit,
  { quote }: Notation,
): Piece[] | undefined {
  const { literals, placeholders } = parseTemplate(format, "printf");
  const specifiers = placeholders.map(({ start, end }) => format.slice(start, end));
  const percentSigns = format.replace(/%[%n]/g, "").split("%").length - 1;
  if (percentSigns !== values.length || specifiers.length !== values.length || /[$<]/.test(specifiers.join()))
    return undefined;
  const types = values.map((value) => typeOf(value, unit).kind);
  // A sole array gives all the values.
  if (types.includes("array") || (types.length === 1 && types[0] !== "class" && types[0] !== "primitive"))
    return undefined;
  return literals.flatMap((text, index): Piece[] => {
    const [value, specifier] = [values[index], specifiers[index]];
    if (!value || !specifier) return [{ text }];
    const source = `String.format(${quote(specifier)}, ${value.text})`;
    return [
      { text },
      /^%[sd]$/.test(specifier) ? valuePiece(value, unit) : { source, asText: source, isSameIn: "all" },
    ];
  });
}

/** `list` is the call's arguments. */
export function readFormatted(list: SyntaxNode, unit: Unit, notation: Notation): PrintedText {
  const given = list.children;
  const format = given.slice(0, 2).find((node) => isString(node, unit));
  if (format?.type !== "string_literal" || mustStayWhole(list)) return { message: `String.format${list.text}` };
  const text = readLiteral(format).text.replace(/%[^]|\r?\n$/g, (found, index: number, whole: string) =>
    index + found.length === whole.length && /^%n|\n$/.test(found) ? "" : found,
  );
  const [before, after] = [list.text.slice(0, format.start - list.start), list.text.slice(format.end - list.start)];
  const pieces = format === given[0] ? formatPieces(text, given.slice(1), unit, notation) : undefined;
  if (pieces?.length === 1) return { message: concatenation(pieces, notation), pieces };
  return {
    message: `String.format${before}${notation.quote(text)}${after}`,
    pieces,
    cause: pieces && causeIn(given.at(-1), unit),
  };
}
