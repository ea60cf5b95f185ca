import type { Node } from "web-tree-sitter";
import type { Span } from "../statement.js";

/**
 * A named syntax node that remembers its parent and children. Each step through tree-sitter's own nodes crosses into
 * WASM, and finding a parent there starts again from the root. Valid only while its tree is.
 */
export class SyntaxNode implements Span {
  readonly type: string;
  readonly start: number;
  readonly parent: SyntaxNode | undefined;
  readonly #raw: Node;
  readonly #source: string;
  #end = -1;
  #children: SyntaxNode[] | undefined;

  constructor(raw: Node, source: string, parent?: SyntaxNode) {
    this.type = raw.type;
    this.start = raw.startIndex;
    this.parent = parent;
    this.#raw = raw;
    this.#source = source;
  }

  get end(): number {
    if (this.#end < 0) this.#end = this.#raw.endIndex;
    return this.#end;
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get text(): string {
    return this.#source.slice(this.start, this.end);
  }

  get hasError(): boolean {
    return this.#raw.hasError;
  }

  /** Without comments. */
  get children(): readonly SyntaxNode[] {
    return (this.#children ??= this.#raw.namedChildren
      .map((raw) => new SyntaxNode(raw, this.#source, this))
      .filter(({ type }) => !type.endsWith("comment")));
  }

  field(name: string): SyntaxNode | undefined {
    const raw = this.#raw.childForFieldName(name);
    if (!raw) return undefined;
    // Operators and keywords are not among the named children.
    return this.children.find((child) => child.#raw.id === raw.id) ?? new SyntaxNode(raw, this.#source, this);
  }

  child(...types: string[]): SyntaxNode | undefined {
    return this.children.find(({ type }) => types.includes(type));
  }

  childrenOfType(...types: string[]): SyntaxNode[] {
    return this.children.filter(({ type }) => types.includes(type));
  }

  ancestor(...types: string[]): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** The child that covers `offset`. */
  childAt(offset: number): SyntaxNode | undefined {
    const { children } = this;
    let low = 0;
    let high = children.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (children[middle]!.start <= offset) low = middle + 1;
      else high = middle;
    }
    const child = children[low - 1];
    return child && offset < child.end ? child : undefined;
  }

  /** The smallest node that covers `offset`. */
  nodeAt(offset: number): SyntaxNode {
    let node = this.childAt(offset);
    if (!node) return this;
    for (let inner = node.childAt(offset); inner; inner = node.childAt(offset)) node = inner;
    return node;
  }

  /** The node at each match of a global pattern in this node's text: far quicker than a walk of the tree. */
  *nodesMatching(pattern: RegExp): Generator<SyntaxNode> {
    for (const { index } of this.text.matchAll(pattern)) yield this.nodeAt(this.start + index);
  }
}
