import type { Message, MessagePart, TextPart } from "../../statement.js";
import type { SyntaxNode } from "../syntax-node.js";
import { constantOf, unwrap } from "./scope.js";
import { typeOf, valueOf } from "./values.js";

type Variants = MessagePart[][];

const MAX_VARIANTS = 8;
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

function product(factors: readonly Variants[]): Variants | undefined {
  if (factors.reduce((count, { length }) => count * length, 1) > MAX_VARIANTS) return undefined;
  return factors.reduce<Variants>((all, next) => all.flatMap((left) => next.map((right) => [...left, ...right])), [[]]);
}

function readTemplate(node: SyntaxNode, depth: number): Variants | undefined {
  const factors: Variants[] = [];
  let from = node.start + 1;
  for (const substitution of [...node.childrenOfType("template_substitution"), undefined]) {
    const to = substitution?.start ?? node.end - 1;
    if (from < to || (!substitution && factors.length === 0)) factors.push([[textPart(node, from, to)]]);
    if (substitution?.children[0]) factors.push(readOperand(substitution.children[0], depth));
    from = substitution?.end ?? to;
  }
  return product(factors);
}

/** A conditional within a message stays one value unless it chooses among placeholders. */
function readOperand(node: SyntaxNode, depth: number): Variants {
  const variants = readVariants(node, depth + 1);
  const matters = variants.flat().some((part) => part.kind === "text" && /[{%@]/.test(part.text));
  return variants.length === 1 || matters ? variants : [[valuePart(node)]];
}

function readConstant(node: SyntaxNode, depth: number): Variants | undefined {
  const constant = constantOf(node);
  // Each name counts for many levels, as names that refer to each other multiply the work.
  const variants = constant && readVariants(constant, depth + 8);
  if (!variants?.every((parts) => parts.every(({ kind }) => kind === "text"))) return undefined;
  return variants.map((parts) => [
    { kind: "text", text: parts.map((part) => (part as TextPart).text).join(""), span: node.span },
  ]);
}

function readKnown(node: SyntaxNode, depth: number): Variants | undefined {
  if (depth > MAX_DEPTH || node.hasError) return undefined;
  switch (node.type) {
    case "string":
    case "template_string":
      return readTemplate(node, depth);
    case "ternary_expression":
      return node.children.slice(1).flatMap((branch) => readVariants(branch, depth + 1));
    case "binary_expression":
      if (node.field("operator")?.type !== "+" || typeOf(node) !== "string") return undefined;
      return product(node.children.map((operand) => readOperand(operand, depth)));
    default:
      return readConstant(node, depth);
  }
}

const readVariants = (node: SyntaxNode, depth: number): Variants =>
  readKnown(unwrap(node), depth) ?? [[valuePart(node)]];

export function readMessage(node: SyntaxNode): Message {
  const inner = unwrap(node);
  const supplied = inner.type === "arrow_function" ? inner.field("body") : undefined;
  const variants = readVariants(supplied ?? node, 0);
  const isBuilt = variants.some((parts) => parts.length > 1 && parts.some(({ kind }) => kind === "value"));
  const builtBy = inner.type === "template_string" ? "template" : "concatenation";
  return {
    span: node.span,
    variants,
    isSupplied: supplied !== undefined,
    builtBy: isBuilt && !supplied ? builtBy : undefined,
  };
}
