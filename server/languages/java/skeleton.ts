import type { Span } from "../../statement.js";
import type { SyntaxNode } from "../syntax-node.js";

/** Comments, text blocks, characters, strings (with their closing quote, if any), imports, and what bounds a statement. */
const TOKEN =
  /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"""(?:[^\\]|\\[^])*?(?:"""|$)|'(?:[^'\\\r\n]|\\.){1,6}'|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*("?)|\bimport\s+(?:static\s+)?([\w$.\x80-\uffff]+\*?)\s*;|[{};]/g;
const OPENS_TYPE_OR_ARRAY = /(?<![.\w])(?:class|interface|enum|record)\s+[^\s=]|\]\s*$/;

export interface Skeleton {
  /** What the parser can do without, in order. */
  readonly cuts: Span[];
  /** As written, with `*` for a wildcard. */
  readonly imports: string[];
}

/** Whether a node that has text in it is a block that was cut. */
export const isUnparsed = (node: SyntaxNode): boolean => node.children.length === 0 && /block|body/.test(node.type);

/**
 * Parsing is most of the cost of a check, and most of a file says nothing about its logging. This finds what can be left
 * out: comments, imports, and each block of code with none of the ordered `offsets` in it. A statement with an
 * unclosed string goes too, because the grammar lets a string run on and would turn the rest of the file inside out.
 */
export function skeletonOf(text: string, offsets: readonly number[]): Skeleton {
  const skeleton: Skeleton = { cuts: [], imports: [] };
  const { cuts } = skeleton;
  const open: { start: number; headerStart: number; wantedBefore: number }[] = [];
  let passed = 0;
  let statementStart = 0;

  function cut(start: number, end: number): void {
    while (cuts.length > 0 && cuts.at(-1)!.start >= start) cuts.pop();
    if (end > start) cuts.push({ start: Math.max(start, cuts.at(-1)?.end ?? 0), end });
  }

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { index } = match;
    const end = TOKEN.lastIndex;
    const first = text[index];
    if (first === "{" || first === "}") {
      while (passed < offsets.length && offsets[passed]! < index) passed++;
      const block =
        first === "}" ? open.pop() : void open.push({ start: end, headerStart: statementStart, wantedBefore: passed });
      if (block?.wantedBefore === passed && !OPENS_TYPE_OR_ARRAY.test(text.slice(block.headerStart, block.start - 1)))
        cut(block.start, index);
      // An annotation's array belongs to the header of what it is on.
      statementStart = block && /^\s*[,)]/.test(text.slice(end, end + 8)) ? block.headerStart : end;
    } else if (first === ";") {
      statementStart = end;
    } else if (first === "/" || match[2] !== undefined) {
      if (match[2] !== undefined) skeleton.imports.push(match[2]);
      if (text.slice(statementStart, index).trim() === "") statementStart = end;
      cut(index, end);
    } else if (match[1] === "") {
      cut(Math.max(statementStart, text.lastIndexOf("\n", index) + 1), end);
      statementStart = end;
    }
  }
  return skeleton;
}
