import { type Edit, type Fix, insert, withLineEndsOf } from "../../model/finding.js";
import { indentAt } from "../../model/line-index.js";
import { simpleName } from "../jvm/declarations.js";
import type { SyntaxNode } from "../syntax-node.js";
import { kindOfType } from "./calls.js";
import { bodyOf, NAMED_TYPES, nameOf, TOP_LEVEL } from "./declarations.js";
import { implicitReceivers } from "./receivers.js";
import { referenceType } from "./references.js";
import type { Unit } from "./scope.js";
import { keywordsOf } from "./syntax.js";

const FLAVOURS = [
  { title: "Add an SLF4J logger to", factory: "org.slf4j.LoggerFactory" },
  { title: "Add a Log4j 2 logger to", factory: "org.apache.logging.log4j.LogManager" },
  { title: "Add a kotlin-logging logger to", factory: "io.github.oshai.kotlinlogging.KotlinLogging" },
];

function hasLogger(inside: SyntaxNode, unit: Unit): boolean {
  const owners = [...implicitReceivers(inside, unit)].map(({ declaration }) => declaration);
  const names = [...owners, unit.file.types.get(TOP_LEVEL)].flatMap((owner) => [
    ...(owner?.members().fields.keys() ?? []),
  ]);
  return (
    names.includes("log") ||
    [...names, "log", "logger"].some((name) => kindOfType(referenceType({ name, node: inside }, unit), unit))
  );
}

/** How to write a class's name in the file: in full where its simple name means another class. */
export function nameIn({ file }: Unit, name: string): string {
  const simple = simpleName(name);
  return (file.imports.get(simple) ?? name) === name && !file.types.has(simple) ? simple : name;
}

export function addImports(root: SyntaxNode, unit: Unit, names: readonly string[]): Edit[] {
  const missing = names.filter((name) => nameIn(unit, name) !== name && !unit.file.imports.has(simpleName(name)));
  return missing.length > 0 ? [addImportLines(root, missing.map((name) => `import ${name}`).join("\n"))] : [];
}

function addImportLines(root: SyntaxNode, line: string): Edit {
  const imports = root.childrenOfType("import");
  const next = imports.find(({ text }) => text > line);
  if (next) return insert(next.start, `${line}\n`);
  const previous =
    imports.at(-1) ?? root.child("package_header") ?? root.childrenOfType("file_annotation", "shebang").at(-1);
  if (!previous) return insert(0, `${line}\n\n`);
  return insert(previous.start + previous.text.trimEnd().length, (imports.length > 0 ? "\n" : "\n\n") + line);
}

/** A class keeps its logger in its companion, so that all instances share it. An object keeps its own. */
export function addProperty(declaration: SyntaxNode, property: string, text: string): Edit {
  const companion = bodyOf(declaration)?.child("companion_object");
  const holder = companion ?? declaration;
  const [body, outer] = [bodyOf(holder), indentAt(text, holder.start)];
  const first = bodyOf(declaration)?.children[0];
  const step = (first && indentAt(text, first.start).slice(indentAt(text, declaration.start).length)) || "    ";
  const isObject = holder.type !== "class_declaration";
  const lines = (isObject ? [property] : ["companion object {", step + property, "}"])
    .map((line) => `\n${outer}${step}${line}`)
    .join("");
  if (!body) return insert(holder.end, ` {${lines}\n${outer}}`);
  const last = body.children.at(-1);
  if (isObject || !last)
    return insert(body.start + 1, lines + (last || !body.text.includes("\n") ? `\n${last ? "" : outer}` : ""));
  return insert(
    body.start + body.text.slice(0, -1).trimEnd().length,
    `\n${lines}${body.text.includes("\n") ? "" : "\n"}`,
  );
}

/** Inner and local classes can have no companion, and the other kinds want no logger or another place for it. */
export function canHoldLogger(declaration: SyntaxNode): boolean {
  const modifiers = declaration.child("modifiers")?.children.map(({ text }) => text) ?? [];
  const kind = [...modifiers, keywordsOf(declaration)].join(" ");
  return !/(^| )(inner|enum|annotation|interface)\b/.test(kind) && !declaration.ancestor("block", "lambda_literal");
}

/** The ways to give the class at `offset` a logger, when it has none. */
export function addLoggerFixes(root: SyntaxNode, text: string, offset: number, unit: Unit): Fix[] {
  const node = root.nodeAt(offset);
  const declaration = NAMED_TYPES.includes(node.type) ? node : node.ancestor(...NAMED_TYPES);
  const inside = declaration?.children.at(-1);
  if (!declaration || !inside || declaration.hasError || hasLogger(inside, unit)) return [];
  if (!canHoldLogger(declaration)) return [];
  const name = nameOf(declaration);

  return FLAVOURS.map(({ title, factory }) => {
    const lookUp = simpleName(factory) === "KotlinLogging" ? "logger {}" : `getLogger(${name}::class.java)`;
    const edits = [
      ...addImports(root, unit, [factory]),
      addProperty(declaration, `private val log = ${nameIn(unit, factory)}.${lookUp}`, text),
    ];
    return { title: `${title} ${name}`, edits: withLineEndsOf(text, edits) };
  });
}
