import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { depthFault } from "../../../../shared/util/json-depth.js";
import { traceScalar, type YamlFile, type YamlNode, type YamlScalar } from "../yaml.js";

function scalarOf({ type, offset, length, value }: Node, text: string): YamlScalar {
  const end = offset + length;
  const style = type === "string" ? "double" : "plain";
  const isClosed = length > 1 && text[end - 1] === '"';
  const span = style === "plain" ? { start: offset, end } : { start: offset + 1, end: isClosed ? end - 1 : end };
  const decoded = typeof value === "string" ? value : text.slice(offset, end);
  return { kind: "scalar", span, style, value: traceScalar(decoded, text, span, style) };
}

function convert(node: Node, text: string): YamlNode {
  const { type, offset, length, children = [] } = node;
  const span = { start: offset, end: offset + length };
  if (type === "array") return { kind: "sequence", span, isFlow: true, items: children.map((it) => convert(it, text)) };
  if (type !== "object") return scalarOf(node, text);
  const entries = children.flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ key: scalarOf(key, text), value: convert(value, text) }] : [],
  );
  return { kind: "mapping", span, isFlow: true, entries };
}

/** JSON as Log4j 2 takes it, with comments, in the tree that YAML gives. */
export function parseJson(text: string): YamlFile {
  const file = { documents: [], aliases: [], isCut: false };
  const tooDeep = depthFault(text);
  if (tooDeep) return { ...file, fault: { span: { start: tooDeep.offset, end: tooDeep.offset + 1 }, ...tooDeep } };
  const errors: ParseError[] = [];
  const tree = parseTree(text.replace(/^\uFEFF/, " "), errors, { allowEmptyContent: true });
  // Log4j reads one value, and does not look at what follows it.
  const error = errors.find((each) => printParseErrorCode(each.error) !== "EndOfFileExpected");
  const fault = error && {
    span: { start: error.offset, end: error.offset + error.length },
    reason: printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase(),
  };
  return { ...file, documents: tree ? [convert(tree, text)] : [], fault };
}
