import type { Message, MessagePart, TextPart } from "../../statement.js";
import { MessageBudget } from "../message-budget.js";
import type { SyntaxNode } from "../syntax-node.js";
import { constantOf, unwrap } from "./scope.js";
import { typeOf, valueOf } from "./values.js";

type Variants = MessagePart[][];

interface Reading {
  readonly depth: number;
  readonly budget: MessageBudget;
}

/** Each `+` of a concatenation is a level. */
const MAX_DEPTH = 64;
const CHARACTER = /\\(?:u\{([\da-f]{1,6})\}|u([\da-f]{4})|x([\da-f]{2})|(\r\n|[^]))|\r\n?|[^]/gi;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

function decode([written, braced, long, short, escaped]: RegExpMatchArray): string {
  const code = braced ?? long ?? short;
  if (code) return String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff));
  if (escaped) return /^[\r\n]/.test(escaped) ? "" : (ESCAPES[escaped] ?? escaped);
  return written.startsWith("\r") ? "\n" : written;
}

/** The text of a literal between two offsets in the file. */
function textPart(literal: SyntaxNode, start: number, end: number): TextPart {
  const positions: number[] = [];
  // Appending to a string would keep an object for each character.
  const characters: string[] = [];
  for (const match of literal.text.slice(start - literal.start, end - literal.start).matchAll(CHARACTER)) {
    const character = decode(match);
    characters.push(character);
    for (let units = character.length; units > 0; units--) positions.push(start + match.index);
  }
  positions.push(end);
  const span = literal.child("template_substitution") ? { start, end } : literal.span;
  return { kind: "text", text: characters.join(""), span, positions };
}

/** A value that is joined in is only known to print as `{}` would when it is a string or a primitive. */
function valuePart(node: SyntaxNode): MessagePart {
  const value = valueOf(node);
  return { kind: "value", value, isFormatted: value.type !== "string" && value.type !== "primitive" };
}

function product(factors: readonly Variants[], { budget }: Reading): Variants | undefined {
  if (!budget.allowsVariants(factors.reduce((count, { length }) => count * length, 1))) return undefined;
  return factors.reduce<Variants>((all, next) => all.flatMap((left) => next.map((right) => [...left, ...right])), [[]]);
}

function readTemplate(node: SyntaxNode, reading: Reading): Variants | undefined {
  const factors: Variants[] = [];
  let from = node.start + 1;
  for (const substitution of [...node.childrenOfType("template_substitution"), undefined]) {
    const to = substitution?.start ?? node.end - 1;
    if (from < to || (!substitution && factors.length === 0)) factors.push([[textPart(node, from, to)]]);
    if (substitution?.children[0]) factors.push(readOperand(substitution.children[0], reading));
    from = substitution?.end ?? to;
  }
  return product(factors, reading);
}

/** A conditional within a message stays one value unless it chooses among placeholders. */
function readOperand(node: SyntaxNode, reading: Reading): Variants {
  const variants = readVariants(node, reading);
  const matters = variants.flat().some((part) => part.kind === "text" && /[{%@]/.test(part.text));
  return variants.length === 1 || matters ? variants : [[valuePart(node)]];
}

function readSum(node: SyntaxNode, reading: Reading): Variants | undefined {
  const operands = node.children.map((operand) => readOperand(operand, reading));
  const isText = (variants: Variants): boolean => variants.every((parts) => parts.some(({ kind }) => kind === "text"));
  return operands.some(isText) || typeOf(node) === "string" ? product(operands, reading) : undefined;
}

function readConstant(node: SyntaxNode, reading: Reading): Variants | undefined {
  const constant = constantOf(node);
  const variants = constant && reading.budget.allowsName() ? readVariants(constant, reading) : undefined;
  if (!variants?.every((parts) => parts.every(({ kind }) => kind === "text"))) return undefined;
  return variants.map((parts) => [
    { kind: "text", text: parts.map((part) => (part as TextPart).text).join(""), span: node.span },
  ]);
}

function readKnown(node: SyntaxNode, reading: Reading): Variants | undefined {
  if (node.hasError) return undefined;
  switch (node.type) {
    case "string":
    case "template_string":
      return readTemplate(node, reading);
    case "ternary_expression":
      return node.children.slice(1).flatMap((branch) => readVariants(branch, reading));
    case "binary_expression":
      return node.field("operator")?.type === "+" ? readSum(node, reading) : undefined;
    default:
      return readConstant(node, reading);
  }
}

function readVariants(node: SyntaxNode, { depth: outer, budget }: Reading): Variants {
  const depth = outer + 1;
  const known = budget.allowsDepth(depth) ? readKnown(unwrap(node), { depth, budget }) : undefined;
  return known && budget.allowsVariants(known.length) ? known : [[valuePart(node)]];
}

export function readMessage(node: SyntaxNode): Message {
  const inner = unwrap(node);
  const supplied = inner.type === "arrow_function" ? inner.field("body") : undefined;
  const budget = new MessageBudget(MAX_DEPTH);
  const variants = readVariants(supplied ?? node, { depth: 0, budget });
  const isBuilt = variants.some((parts) => parts.length > 1 && parts.some(({ kind }) => kind === "value"));
  const builtBy = inner.type === "template_string" ? "template" : "concatenation";
  return {
    span: node.span,
    variants,
    isSupplied: supplied !== undefined,
    builtBy: isBuilt && !supplied ? builtBy : undefined,
    limit: budget.limit,
  };
}
