// Finds the calls that print to the console and that a logging call can stand in for.
import type { Notation } from "../../model/facts.js";
import { methodsNamed } from "../jvm/overloads.js";
import { exceptionText, type Piece, type PrintCall, sameIn, withoutLineEnd } from "../jvm/print-call.js";
import { isNamed, type JavaType, STRING } from "../jvm/types.js";
import { valueType } from "../jvm/value-type.js";
import { operandsOf } from "../operators.js";
import type { SyntaxNode } from "../syntax-node.js";
import { nameOf } from "./declarations.js";
import { typeOf, valueOf } from "./expressions.js";
import { callAround, inputsOf } from "./lambdas.js";
import { readSegments } from "./literals.js";
import { ownersInScope, referenceType } from "./references.js";
import { findLocal, type Unit } from "./scope.js";
import { type Call, callsMatching, hasModifier, isString } from "./syntax.js";

export interface KotlinPrintCall extends PrintCall {
  readonly node: SyntaxNode;
}

const PRINTING = /\bprint(?:ln|StackTrace)?\s*\(/g;

/** Whether the name means the standard library's function, and not a writer's method or the project's own. */
function isStandard({ name, node }: Call, unit: Unit): boolean {
  if (findLocal(name, node) || unit.file.imports.has(name)) return false;
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.childrenOfType("function_declaration").some((each) => nameOf(each) === name)) return false;
    const hasReceiver = outer.type === "lambda_literal" && /^(apply|run|with)$/.test(callAround(outer)?.name ?? "");
    if (hasReceiver && (inputsOf(outer, unit) ?? { receiver: { kind: "unknown" } }).receiver?.kind === "unknown")
      return false;
  }
  return ![...ownersInScope(name, node, unit)].some(
    ([owner, member]) => /Print(Writer|Stream)$/.test(owner.name) || methodsNamed(owner, member, 1, unit).length > 0,
  );
}

function levelOf(call: Call, unit: Unit): PrintCall["level"] | undefined {
  if (!call.receiver) return isStandard(call, unit) ? "info" : undefined;
  const stream = /^(?:java\.lang\.)?System\.(out|err)$/.exec(call.receiver.text)?.[1];
  return stream === undefined ? undefined : stream === "out" ? "info" : "error";
}

function piecesOf(operands: readonly SyntaxNode[], unit: Unit, { stringify }: Notation): Piece[] {
  const value = (source: string, type: JavaType): Piece => ({
    source,
    asText: stringify(source),
    isSameIn: sameIn(type, unit),
  });
  // A smart cast can make an exception of it.
  const expression = (node: SyntaxNode): Piece =>
    value(node.text, valueOf(node, unit).type === "unknown" ? { kind: "unknown" } : typeOf(node, unit));
  return operands.flatMap((operand) =>
    isString(operand)
      ? readSegments(operand).map((segment) => {
          if (segment.kind === "name")
            return value(segment.name, referenceType({ name: segment.name, node: operand }, unit));
          return segment.kind === "text" ? { text: segment.text } : expression(segment.node);
        })
      : expression(operand),
  );
}

function readPrinted(
  { name, receiver, arguments: [node] }: Call,
  unit: Unit,
  notation: Notation,
): Pick<PrintCall, "message" | "pieces" | "cause"> {
  if (!node) return { message: '""', pieces: [] };
  const operands = operandsOf(node, "+");
  const isCause = (source: string): boolean =>
    /^\w+$/.test(source) && valueType(referenceType({ name: source, node }, unit), unit) === "throwable";
  if (node.type === "identifier" && isNamed(typeOf(node, unit), STRING.name)) return { message: node.text };
  if (!isString(operands[0]!)) {
    // Java's `println` spells out a `CharArray`, as its `valueOf` does.
    const mayBeChars = receiver && /^(array|unknown)$/.test(typeOf(node, unit).kind);
    const message = mayBeChars ? `java.lang.String.valueOf(${node.text})` : notation.stringify(node.text);
    return { message, cause: isCause(node.text) ? node.text : undefined };
  }
  // Taking it apart would drop a comment, or squeeze several lines into one.
  if (/\n|\/\*/.test(node.text)) return { message: node.text };
  const written = piecesOf(operands, unit, notation);
  const last = written.at(-1);
  const cause = last && "source" in last && isCause(last.source) ? last.source : undefined;
  const hasLineEnd =
    name === "print" && last && "text" in last && last.text.endsWith("\n") && node.text.endsWith('\\n"');
  if (!hasLineEnd) return { message: node.text, pieces: written, cause };
  return {
    message: node.text.replace(last.text.endsWith("\r\n") ? /\\r\\n"$/ : /\\n"$/, '"'),
    pieces: withoutLineEnd(written),
  };
}

function readCall(call: Call, unit: Unit, notation: Notation): Omit<PrintCall, "span" | "name"> | undefined {
  const { name, receiver, node } = call;
  if (name !== "printStackTrace") {
    const level = call.arguments.length <= 1 && !call.lambda ? levelOf(call, unit) : undefined;
    return level && { level, ...readPrinted(call, unit, notation) };
  }
  const owner = node.ancestor("function_declaration");
  const method = owner && nameOf(owner);
  // With `?.` nothing is printed for null.
  if (!receiver || call.arguments.length > 0 || node.text.includes("?.") || method === name) return undefined;
  const type = typeOf(receiver, unit);
  const isException =
    receiver.type !== "super_expression" && (type.kind === "unknown" || valueType(type, unit) === "throwable");
  return isException
    ? { level: "error", message: notation.quote(exceptionText(method)), pieces: [], cause: receiver.text }
    : undefined;
}

/** A public inline function cannot use a private logger. */
function isInlined(node: SyntaxNode): boolean {
  const owner = node.ancestor("function_declaration");
  return owner !== undefined && ((hasModifier(owner, "inline") && !hasModifier(owner, "private")) || isInlined(owner));
}

/** In source order. */
export function findPrintCalls(root: SyntaxNode, unit: Unit, notation: Notation): KotlinPrintCall[] {
  return callsMatching(root, PRINTING)
    .flatMap((call): KotlinPrintCall[] => {
      const { node, name } = call;
      const found = name.startsWith("print") && !isInlined(node) ? readCall(call, unit, notation) : undefined;
      return found ? [{ ...found, node, name, span: node.span }] : [];
    })
    .sort((left, right) => left.span.start - right.span.start);
}
