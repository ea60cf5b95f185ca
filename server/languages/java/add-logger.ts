import { type Edit, type Fix, insert, withLineEndsOf } from "../../model/finding.js";
import { indentAt } from "../../model/line-index.js";
import type { LoggerLibrary } from "../../model/settings.js";
import { simpleName, type TypeDeclaration } from "../jvm/declarations.js";
import { LOGGER_TYPES } from "../jvm/library.js";
import { fieldType, findField } from "../jvm/members.js";
import { LOGGER_CLASSES } from "../jvm/print-fixes.js";
import { declaredType, resolveClass } from "../jvm/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
import { typeOfBody, type Unit } from "./scope.js";

const FLAVOURS = [
  { title: "Add an SLF4J logger to", ...LOGGER_CLASSES.slf4j },
  { title: "Add a Log4j 2 logger to", ...LOGGER_CLASSES.log4j2 },
];

export const LOMBOK_ANNOTATIONS: Readonly<Record<LoggerLibrary, string>> = {
  slf4j: "lombok.extern.slf4j.Slf4j",
  log4j2: "lombok.extern.log4j.Log4j2",
  jul: "lombok.extern.java.Log",
};

function hasLogger(type: TypeDeclaration, unit: Unit): boolean {
  return [...type.members().fields.keys(), unit.file.lombok().fieldName].some((name) => {
    const field = findField(declaredType(type), name, unit);
    const kind = field && fieldType(field);
    return (
      kind?.kind === "class" &&
      (name === "log" || LOGGER_TYPES.has(kind.name) || Object.hasOwn(unit.loggerTypes, kind.name))
    );
  });
}

/** How to write a class's name in the file: in full where its simple name means, or may mean, another class. */
export function nameIn(root: SyntaxNode, unit: Unit, name: string): string {
  const { file } = unit;
  const simple = simpleName(name);
  if (file.imports.has(simple)) return file.imports.get(simple) === name ? simple : name;
  // A name that is used without an import is of this file, its package or a wildcard, and an import would hide it.
  const isUsed = [...root.nodesMatching(wordPattern(simple))].some(({ type }) => type.endsWith("identifier"));
  return isUsed && resolveClass(simple, unit)?.name !== name ? name : simple;
}

export function addImports(root: SyntaxNode, unit: Unit, names: readonly string[]): Edit[] {
  const lines = names
    .filter((name) => nameIn(root, unit, name) !== name && !unit.file.imports.has(simpleName(name)))
    .map((name) => `import ${name};`)
    .join("\n");
  if (lines === "") return [];
  const imports = root.childrenOfType("import_declaration").filter(({ text }) => !/^import\s+static\b/.test(text));
  const next = imports.find(({ text }) => text > lines);
  if (next) return [insert(next.start, `${lines}\n`)];
  const previous = imports.at(-1) ?? root.child("package_declaration");
  if (!previous) return [insert(0, `${lines}\n\n`)];
  return [insert(previous.end, (imports.length > 0 ? "\n" : "\n\n") + lines)];
}

/** As the first member, so that it is set before any other. */
export function addField(body: SyntaxNode, field: string, text: string): Edit {
  const outer = indentAt(text, body.parent!.start);
  const inner = body.children[0] && indentAt(text, body.children[0].start);
  return insert(body.start + 1, `\n${inner && inner !== outer ? inner : `${outer}    `}${field}\n`);
}

export const addAnnotation = (declaration: SyntaxNode, name: string, text: string): Edit =>
  insert(declaration.start, `@${name}\n${indentAt(text, declaration.start)}`);

/** The ways to give the class at `offset` a logger, when it has none. */
export function addLoggerFixes(root: SyntaxNode, text: string, offset: number, unit: Unit): Fix[] {
  const node = root.nodeAt(offset);
  const declaration =
    node.type === "class_declaration" ? node : node.ancestor("class_declaration", "record_declaration");
  const body = declaration?.field("body");
  const type = body && typeOfBody(body, unit);
  if (!declaration || !body || !type || hasLogger(type, unit)) return [];

  const written = (name: string): string => nameIn(root, unit, name);
  const fix = (title: string, imported: string[], edit: Edit): Fix => ({
    title: `${title} ${type.name}`,
    edits: withLineEndsOf(text, [...addImports(root, unit, imported.sort()), edit]),
  });
  const fixes = FLAVOURS.map(({ title, type: logger, factory }) => {
    const field = `private static final ${written(logger)} log = ${written(factory)}.getLogger(${type.name}.class);`;
    return fix(title, [factory, logger], addField(body, field, text));
  });
  if (!text.includes("import lombok.")) return fixes;
  const annotation = LOMBOK_ANNOTATIONS.slf4j;
  return [fix("Add @Slf4j to", [annotation], addAnnotation(declaration, written(annotation), text)), ...fixes];
}
