// Fixes that move, rename or remove an element, which may be in an included file.
import { removalOf } from "../../../model/class-path.js";
import { type Edit, type Fix, insert, type Problem, withLineEndsOf } from "../../../model/finding.js";
import { indentAt } from "../../../model/line-index.js";
import { endTagOf } from "../xml-edits.js";
import { type Node, placed } from "./tree.js";

export function removal(node: Node): Fix {
  const { span, text } = removalOf(node.source.text, node.element.span);
  const edit: Edit = { span: placed(node, span), text };
  return { title: `Remove <${node.element.name}>`, edits: [edit] };
}

/** A problem on an element's name, with a fix that gives both its tags the name that was `meant`. */
export function renaming(node: Node, message: string, meant: string): Problem {
  const endTag = endTagOf(node.element, node.source.text);
  const spans = [node.element.nameSpan, ...(endTag ? [endTag] : [])];
  const edits = spans.map((each) => ({ span: placed(node, each), text: meant }));
  return {
    span: edits[0]!.span,
    message: `${message} Did you mean "${meant}"?`,
    fixes: [{ title: `Change to "${meant}"`, edits }],
  };
}

export function moveBefore(node: Node, sibling: Node): Edit[] {
  const { text } = node.source;
  const { start, end } = node.element.span;
  const moved = `${text.slice(start, end)}\n${indentAt(text, sibling.element.span.start)}`;
  return [
    ...withLineEndsOf(text, [insert(placed(sibling, sibling.element.span).start, moved)]),
    ...removal(node).edits,
  ];
}
