// Finds the calls that print to the console and that a logging call can stand in for.
import type { Notation } from "../../model/facts.js";
import { exceptionText, type PrintCall } from "../jvm/print-call.js";
import { declaredType, isNamed } from "../jvm/types.js";
import { valueType } from "../jvm/value-type.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
import { receiverType, typeOf } from "./expressions.js";
import { readFormatted, readPrinted } from "./printed-text.js";
import { enclosingType, findVariable, scopeAt, staticImportOwners, type Unit } from "./scope.js";
import { argumentsOf, methodName } from "./syntax.js";

export interface JavaPrintCall extends PrintCall {
  readonly node: SyntaxNode;
}

const PRINTING = /\b(?:print(?:ln|f|StackTrace)?|format)\b/g;
const SYSTEM = "java.lang.System";
/** Their first parameter is a function of one value, whose result is not used. */
const TAKES_CONSUMER =
  /^(?:forEach(?:Ordered|Remaining)?|ifPresent(?:OrElse)?|peek|thenAccept(?:Async)?|doOn(?:Next|Error|Success)|onFailure|subscribe)$/;

function levelOfStream(node: SyntaxNode | undefined, unit: Unit): PrintCall["level"] | undefined {
  const name = node?.type === "field_access" ? node.field("field")?.text : node?.text;
  if (!node || (name !== "out" && name !== "err")) return undefined;
  const owners =
    node.type === "field_access"
      ? [receiverType(node.children[0]!, unit)]
      : findVariable(node, unit)
        ? []
        : staticImportOwners(name, scopeAt(node, unit));
  if (!owners.some((owner) => isNamed(owner, SYSTEM))) return undefined;
  return name === "out" ? "info" : "error";
}

function isConsumer({ parent, start }: SyntaxNode): boolean {
  if (parent?.type === "argument_list")
    return parent.children[0]?.start === start && TAKES_CONSUMER.test(methodName(parent.parent!) ?? "");
  return (
    parent?.type === "variable_declarator" && /(?<!Bi|Obj\w+)Consumer\b/.test(parent.parent?.field("type")?.text ?? "")
  );
}

/** `printf` returns its stream, and a logging call nothing. */
function isResultUnused({ parent }: SyntaxNode): boolean {
  if (parent?.type === "lambda_expression") return isConsumer(parent);
  const around = parent?.parent?.type === "switch_rule" ? parent.ancestor("switch_expression")?.parent : undefined;
  return (
    parent?.type === "expression_statement" && (!around || /block|_body$|_group$|^(if|for|labeled)_/.test(around.type))
  );
}

/** A library's type that has `printStackTrace` is taken for an exception. */
function mayBeException(node: SyntaxNode, unit: Unit): boolean {
  const type = receiverType(node, unit);
  const kind = valueType(type, scopeAt(node, unit));
  if (type.kind === "class" && type.declaration) return kind === "throwable";
  return kind === "throwable" || kind === "unknown";
}

function traceOf(node: SyntaxNode, cause: string, { quote }: Notation): Omit<PrintCall, "span" | "name"> | undefined {
  const method = node.ancestor("method_declaration", "constructor_declaration")?.field("name")?.text;
  // An exception that overrides it is printing itself, on purpose.
  return method === "printStackTrace"
    ? undefined
    : { level: "error", message: quote(exceptionText(method)), pieces: [], cause };
}

function readCall(
  call: SyntaxNode,
  name: string,
  unit: Unit,
  notation: Notation,
): Omit<PrintCall, "span" | "name"> | undefined {
  const [object, given] = [call.field("object"), argumentsOf(call)];
  if (name === "printStackTrace") {
    if (object?.type === "super" || (given.length > 0 && !levelOfStream(given[0], unit))) return undefined;
    const self = enclosingType(call, unit);
    const isException = object
      ? mayBeException(object, unit)
      : self && valueType(declaredType(self), unit) === "throwable";
    return isException ? traceOf(call, object?.text ?? "this", notation) : undefined;
  }
  const level = levelOfStream(object, unit);
  if (!level) return undefined;
  if (name === "print" || name === "println")
    return { level, ...readPrinted(given[0], name === "println", unit, notation) };
  return given.length > 0 && isResultUnused(call)
    ? { level, ...readFormatted(call.field("arguments")!, unit, notation) }
    : undefined;
}

/** A lambda's parameter may not hide a local variable. */
function freeName(base: string, node: SyntaxNode): string {
  let member = node;
  for (let outer = node.parent; outer; outer = outer.parent)
    if (/^(method|constructor|field)_declaration$|block$/.test(outer.type)) member = outer;
  let name = base;
  for (let number = 2; wordPattern(name).test(member.text); number++) name = `${base}${number}`;
  return name;
}

function readReference(
  node: SyntaxNode,
  name: string,
  unit: Unit,
  notation: Notation,
): Omit<PrintCall, "span" | "name"> | undefined {
  const object = node.children[0]!;
  if (name === "printStackTrace") {
    const isClass = /(?:^|\.)[A-Z][a-z]\w*$/.test(object.text) && typeOf(object, unit).kind === "unknown";
    const parameter = freeName("failure", node);
    const trace = isClass && mayBeException(object, unit) ? traceOf(node, parameter, notation) : undefined;
    return trace && { ...trace, parameter };
  }
  // Elsewhere it may stand for the `println` without arguments.
  const level = /^print(ln)?$/.test(name) && isConsumer(node) ? levelOfStream(object, unit) : undefined;
  const parameter = freeName("item", node);
  return level && { level, message: `String.valueOf(${parameter})`, parameter };
}

/** In source order. */
export function findPrintCalls(root: SyntaxNode, unit: Unit, notation: Notation): JavaPrintCall[] {
  return [...root.nodesMatching(PRINTING)]
    .flatMap((word): JavaPrintCall[] => {
      const { parent: node, text: name } = word;
      if (!node || node.hasError || word.type !== "identifier") return [];
      const isReference = node.type === "method_reference" && node.children.at(-1) === word;
      const isCall = node.type === "method_invocation" && node.field("name") === word;
      const found = isCall
        ? readCall(node, name, unit, notation)
        : isReference && readReference(node, name, unit, notation);
      return found ? [{ ...found, node, name, span: node.span }] : [];
    })
    .sort((left, right) => left.span.start - right.span.start);
}
