// Binary expressions, which all our grammars spell alike. Nothing here recurses: such a tree is as deep as it is long.
import type { SyntaxNode } from "./syntax-node.js";

export const operatorOf = (node: SyntaxNode): string | undefined =>
  node.type === "binary_expression" ? node.field("operator")?.type : undefined;

/** The operands of `a + b + c`, or the expression alone. */
export function operandsOf(node: SyntaxNode, operator: string): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  while (operatorOf(node) === operator && node.children.length === 2) {
    operands.push(node.children[1]!);
    node = node.children[0]!;
  }
  return [node, ...operands.reverse()];
}

/** The conditions that all have to hold for `condition` to. `unwrap` takes off parentheses and their like. */
export function conjuncts(condition: SyntaxNode, unwrap: (node: SyntaxNode) => SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (const ahead = [condition]; ahead.length > 0;) {
    const node = unwrap(ahead.pop()!);
    if (operatorOf(node) === "&&") ahead.push(...node.children.toReversed());
    else found.push(node);
  }
  return found;
}
