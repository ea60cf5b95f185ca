import type { LogStatement } from "../statement.js";
import type { SyntaxNode } from "./syntax-node.js";

/** Makes the function that gives the nodes of a type that have logging calls in them. */
export function nodesAround(root: SyntaxNode, statements: readonly LogStatement[]): (type: string) => SyntaxNode[] {
  const around = new Set<SyntaxNode>();
  for (const { span } of statements) {
    for (let node = root.nodeAt(span.start).parent; node && !around.has(node); node = node.parent) around.add(node);
  }
  return (wanted) => [...around].filter(({ type }) => type === wanted);
}
