// What a message probably is when it is put together over several statements. The locator can use a guess, as a line
// has to match it before it counts. Rules cannot.
import type { Message, MessagePart } from "../../statement.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../jvm/words.js";
import { argumentsOf, methodName, untypedValueOf, variableOf, withoutParentheses } from "./expressions.js";
import { readMessage } from "./message.js";
import type { Local, Unit } from "./scope.js";

type Variants = Message["variants"];

const MAX_VARIANTS = 16;

const anything = (node: SyntaxNode): MessagePart[] => [{ kind: "value", value: untypedValueOf(node) }];

function joined(starts: Variants, endings: Variants, node: SyntaxNode): Variants {
  const kept = starts.length * endings.length > MAX_VARIANTS ? [anything(node)] : endings;
  return starts.flatMap((start) => kept.map((ending) => [...start, ...ending]));
}

/** What the `append` calls from `first` outwards add. */
function appended(first: SyntaxNode, unit: Unit): Variants {
  let variants: Variants = [[]];
  for (let call = first; call.parent && methodName(call.parent) === "append" && call.parent.field("object") === call;) {
    const [value] = argumentsOf((call = call.parent));
    if (value) variants = joined(variants, readMessage(value, unit).variants, value);
  }
  return variants;
}

/** A value, or a `new StringBuilder(…)` with the appends that are chained to it. */
function startedAs(expression: SyntaxNode, unit: Unit): Variants {
  let node = withoutParentheses(expression);
  while (/^(append|toString)$/.test(methodName(node) ?? "") && node.field("object")) node = node.field("object")!;
  if (node.type !== "object_creation_expression" || !/^String(Builder|Buffer)$/.test(node.field("type")?.text ?? "")) {
    return readMessage(expression, unit).variants;
  }
  const [first] = argumentsOf(node);
  const start = first && !first.type.endsWith("integer_literal") ? readMessage(first, unit).variants : [[]];
  return joined(start, appended(node, unit), node);
}

/** Follows the assignments and appends to a local between its declaration and `use`. */
function follow(variable: Local, use: SyntaxNode, unit: Unit): Variants {
  const block = variable.node.ancestor("block", "constructor_body", "switch_block");
  let variants: Variants =
    variable.initializer && variable.initializer.type !== "null_literal" ? startedAs(variable.initializer, unit) : [];
  for (const node of block?.nodesMatching(wordPattern(variable.name)) ?? []) {
    const { parent } = node;
    if (node.type !== "identifier" || !parent || node.start < variable.node.end || node.start >= use.start) continue;
    const around = node.ancestor("expression_statement")?.parent;
    // It runs for certain if it stands in a block that the call is in too.
    const isCertain = around?.type === "block" && around.start < use.start && use.end < around.end;
    const value =
      parent.type === "assignment_expression" && parent.field("left") === node ? parent.field("right") : undefined;
    if (value && parent.field("operator")?.type === "=" && !wordPattern(variable.name).test(value.text)) {
      variants = [...(isCertain ? [] : variants), ...startedAs(value, unit)].slice(-MAX_VARIANTS);
    } else if (value && parent.field("operator")?.type === "=") {
      variants = readMessage(value, unit).variants;
    } else if (value || (methodName(parent) === "append" && parent.field("object") === node)) {
      const added = !isCertain ? [anything(node)] : value ? readMessage(value, unit).variants : appended(node, unit);
      variants = joined(variants, added, node);
    } else if (parent.type === "argument_list" && variable.type.name !== "String") {
      // A builder that is handed to a method comes back longer.
      variants = joined(variants, [anything(node)], node);
    }
  }
  return variants;
}

export function likelyVariants(message: SyntaxNode, unit: Unit): Variants | undefined {
  const node = withoutParentheses(message);
  const name = methodName(node) === "toString" ? node.field("object") : node;
  const variable = name?.type === "identifier" ? variableOf(name, unit) : undefined;
  const isText = variable?.kind === "local" && /^(String(Builder|Buffer)?|var)$/.test(variable.type.name);
  const variants = isText ? follow(variable, node, unit) : name !== node ? startedAs(node, unit) : [];
  return variants.length > 0 ? variants : undefined;
}
