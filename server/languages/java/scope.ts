import { groupBy } from "../../../shared/util/group.js";
import type { Settings } from "../../model/settings.js";
import { type JavaFile, plainType, type TypeDeclaration, type TypeName } from "../jvm/declarations.js";
import { type Field, findField } from "../jvm/members.js";
import {
  type ClassType,
  declaredType,
  type FindType,
  type JavaType,
  resolveQualifiedName,
  type TypeScope,
} from "../jvm/types.js";
import { type FindNamed, indexByName } from "../named.js";
import type { Parse } from "../parser.js";
import type { SyntaxNode } from "../syntax-node.js";
import {
  implicitClass,
  readParameter,
  readType,
  readTypeName,
  readTypeParameters,
  TYPE_DECLARATIONS,
  withDimensions,
} from "./declarations.js";
import { reaches, readPatternVariables } from "./patterns.js";

/** A syntax tree in its surroundings: a whole file, or one field's initializer. */
export interface Unit {
  readonly parse: Parse;
  readonly findType: FindType;
  readonly isForCatalog?: boolean;
  readonly loggerTypes: Settings["loggerTypes"];
  readonly file: JavaFile;
  /** The class around the whole tree, when that is an initializer. */
  readonly owner?: TypeDeclaration;
  readonly typesByBody: Map<SyntaxNode, TypeDeclaration>;
  readonly typesByNode: Map<SyntaxNode, JavaType>;
  readonly scopesByNode: Map<SyntaxNode, TypeScope>;
  readonly patternsByMember: Map<SyntaxNode, ReadonlyMap<string, readonly Local[]>>;
  readonly localsByScope: Map<SyntaxNode, FindNamed<Local>>;
}

export interface Local {
  readonly kind: "local";
  readonly name: string;
  /** Where it is declared. */
  readonly node: SyntaxNode;
  readonly type: TypeName;
  readonly initializer?: SyntaxNode;
  /** What a for-each loop takes it from. */
  readonly iterated?: SyntaxNode;
  /** The one class that its `catch` names. */
  readonly caught?: TypeName;
}

export type Variable = Local | Field;

const ASSIGNED_NAME = /(?<![\w$\x80-\uffff])([\w$\x80-\uffff]+)\s*(?:[-+*/]?=(?!=)|\+\+|--)/g;
/** Further into a scope, searching its text at each use would cost more than reading its declarations once. */
const MAX_SEARCHED_LENGTH = 10_000;
const BLOCKS = ["block", "constructor_body", "switch_block_statement_group"];
export const TYPE_BODIES = ["class_body", "interface_body", "enum_body", "annotation_type_body"];

export function typeOfBody(body: SyntaxNode, unit: Unit): TypeDeclaration {
  let type = unit.typesByBody.get(body);
  if (!type) {
    const declaration = body.parent ?? body;
    const outer = enclosingType(declaration, unit);
    const name = TYPE_DECLARATIONS.includes(declaration.type) ? declaration.field("name")?.text : undefined;
    const isLocal = name === undefined || BLOCKS.includes(declaration.parent?.type ?? "");
    type = (isLocal ? undefined : (outer ?? unit.file).types.get(name)) ?? readType(declaration, unit.file, outer);
    unit.typesByBody.set(body, type);
  }
  return type;
}

const outermostType = (unit: Unit): TypeDeclaration | undefined => unit.owner ?? implicitClass(unit.file);

export function enclosingType(node: SyntaxNode, unit: Unit): TypeDeclaration | undefined {
  const body = node.ancestor(...TYPE_BODIES);
  return body ? typeOfBody(body, unit) : outermostType(unit);
}

/** The scope inside `node`, which is `outer` unless the node declares types or type variables. */
function scopeIn(node: SyntaxNode, outer: TypeScope, unit: Unit): TypeScope {
  if (TYPE_BODIES.includes(node.type)) return { ...outer, type: typeOfBody(node, unit) };
  if (node.type === "method_declaration" || node.type === "constructor_declaration")
    return { ...outer, typeParameters: [...readTypeParameters(node), ...(outer.typeParameters ?? [])] };
  // A local class is known from its declaration on. Few blocks have one, and only theirs are searched for each statement.
  if (BLOCKS.includes(node.type) && !outer.localTypes && node.child(...TYPE_DECLARATIONS))
    return { ...outer, localTypes: new Map() };
  if (!outer.localTypes || !BLOCKS.includes(node.parent?.type ?? "")) return outer;
  const localTypes = new Map(outer.localTypes);
  for (const declaration of node.parent!.childrenOfType(...TYPE_DECLARATIONS)) {
    const body = declaration.start <= node.start ? declaration.field("body") : undefined;
    if (body) localTypes.set(typeOfBody(body, unit).name, typeOfBody(body, unit));
  }
  return { ...outer, localTypes };
}

export function scopeAt(node: SyntaxNode, unit: Unit): TypeScope {
  const unread: SyntaxNode[] = [];
  let scope: TypeScope | undefined;
  for (let outer = node.context; outer && !(scope = unit.scopesByNode.get(outer)); outer = outer.context)
    unread.push(outer);
  scope ??= { findType: unit.findType, file: unit.file, type: outermostType(unit) };
  for (const outer of unread.reverse()) unit.scopesByNode.set(outer, (scope = scopeIn(outer, scope, unit)));
  return scope;
}

const local = (name: string | undefined, node: SyntaxNode, type: TypeName): Local => ({
  kind: "local",
  name: name ?? "",
  node,
  type,
});

function declaredBy(statement: SyntaxNode): Local[] {
  if (statement.type === "switch_block_statement_group") return statement.children.flatMap(declaredBy);
  // In a file too broken to have a class body, fields are found this way too.
  if (statement.type !== "local_variable_declaration" && statement.parent?.type !== "ERROR") return [];
  return statement.childrenOfType("variable_declarator").map((node) => ({
    ...local(
      node.field("name")?.text,
      node,
      withDimensions(readTypeName(statement.field("type")), node.child("dimensions")),
    ),
    initializer: node.field("value"),
  }));
}

function parametersOf(list: SyntaxNode | undefined): Local[] {
  return (list?.type === "identifier" ? [list] : (list?.children ?? [])).map((node) => {
    const { name, type } =
      node.type === "identifier" ? { name: node.text, type: plainType("var") } : readParameter(node);
    return local(name, node, type);
  });
}

function readLocals(scope: SyntaxNode): Local[] {
  switch (scope.type) {
    case "method_declaration":
    case "constructor_declaration":
    case "lambda_expression":
      return parametersOf(scope.field("parameters"));
    case "catch_clause": {
      const node = scope.child("catch_formal_parameter");
      const [first, second] = node?.child("catch_type")?.children ?? [];
      const caught = second ? undefined : readTypeName(first);
      return node ? [{ ...local(node.field("name")?.text, node, plainType("java.lang.Throwable")), caught }] : [];
    }
    case "enhanced_for_statement": {
      const { name, type } = readParameter(scope);
      return [{ ...local(name, scope.field("name") ?? scope, type), iterated: scope.field("value") }];
    }
    case "try_with_resources_statement":
      return (scope.field("resources")?.children ?? []).map((node) => {
        const { name, type } = readParameter(node);
        return { ...local(name, node, type), initializer: node.field("value") };
      });
    case "block":
    case "constructor_body":
    case "for_statement":
    case "switch_block":
    case "program":
    case "ERROR":
      return scope.children.flatMap(declaredBy);
    default:
      return [];
  }
}

const indexLocals = (locals: readonly Local[]): FindNamed<Local> => indexByName(locals, ({ node }) => node.start);

function findLocal(name: string, scope: SyntaxNode, use: SyntaxNode, { localsByScope }: Unit): Local | undefined {
  let locals = localsByScope.get(scope);
  if (!locals) {
    // Reading the declarations is far dearer than seeing that the name has not come up before.
    const length = use.start - scope.start;
    if (length < MAX_SEARCHED_LENGTH && !scope.text.slice(0, length).includes(name)) return undefined;
    localsByScope.set(scope, (locals = indexLocals(readLocals(scope))));
  }
  const found = locals(name, use.start);
  // In `for (var item : item.parts())` the loop's own variable is not yet declared.
  return found?.iterated && use.start < found.iterated.end ? undefined : found;
}

/** The variable that a pattern in `member` declares for `use`, or else the one that `otherwise` finds. */
function findInMember(
  name: string,
  use: SyntaxNode,
  member: SyntaxNode,
  { patternsByMember }: Unit,
  otherwise: () => Variable | undefined,
): Variable | undefined {
  let variables = patternsByMember.get(member);
  if (!variables) {
    const locals = readPatternVariables(member).map(({ node, type }) => local(node.text, node, type));
    patternsByMember.set(member, (variables = groupBy(locals, ({ name }) => [name])));
  }
  const variable = variables.get(name)?.findLast(({ node }) => node.start < use.start && reaches(node, use) !== "no");
  if (!variable) return otherwise();
  const rival = reaches(variable.node, use) === "maybe" ? otherwise() : undefined;
  // With two meanings, the name has a type only if both agree.
  const isUnsure = rival?.kind === "field" && rival.declaration.type.name !== variable.type.name;
  return isUnsure ? { ...variable, type: plainType("?") } : variable;
}

/** The classes that a static import may bring the member `name` from. */
export function staticImportOwners(name: string, scope: TypeScope): ClassType[] {
  const imported = scope.file.imports.get(name);
  const owners = imported ? [imported.slice(0, imported.lastIndexOf("."))] : scope.file.wildcardImports;
  return owners.filter((owner) => /(^|\.)[A-Z]/.test(owner)).map((owner) => resolveQualifiedName(owner, scope));
}

/** What a simple name means as a variable, or what another `name` would mean in its place. */
export function findVariable(use: SyntaxNode, unit: Unit, name = use.text): Variable | undefined {
  const scope: TypeScope = { findType: unit.findType, file: unit.file };
  const fieldOf = (type: TypeDeclaration): Field | undefined => findField(declaredType(type), name, scope);
  const implicit = unit.owner ? undefined : implicitClass(unit.file);
  for (let inner = use, outer = use.context; outer; inner = outer, outer = outer.context) {
    const type = TYPE_BODIES.includes(outer.type) ? typeOfBody(outer, unit) : outer.parent ? undefined : implicit;
    const variable = type
      ? findInMember(name, use, inner, unit, () => fieldOf(type))
      : findLocal(name, outer, use, unit);
    if (variable) return variable;
  }
  const owners: ClassType[] = [];
  for (let type = unit.owner; type; type = type.outer) owners.push(declaredType(type));
  return [...owners, ...staticImportOwners(name, scope)].map((owner) => findField(owner, name, scope)).find(Boolean);
}

const assignmentsByBlock = new WeakMap<SyntaxNode, Map<string, number>>();

/** Where each name is last assigned to. */
function assignmentsIn(block: SyntaxNode): Map<string, number> {
  if (!assignmentsByBlock.has(block)) {
    const offsets = new Map<string, number>();
    for (const { index, 1: name } of block.text.matchAll(ASSIGNED_NAME)) offsets.set(name!, block.start + index);
    assignmentsByBlock.set(block, offsets);
  }
  return assignmentsByBlock.get(block)!;
}

/** The expression that gives a local its only value. */
export function soleValue(variable: Local): SyntaxNode | undefined {
  const block = variable.node.ancestor("block", "constructor_body", "switch_block", "program");
  const assigned = block && assignmentsIn(block).get(variable.name);
  return assigned !== undefined && assigned >= variable.node.end ? undefined : variable.initializer;
}

/** Parses a field's initializer and hands it to `use`, in the surroundings of the class that declares it. */
export function withInitializer<T>(field: Field, from: Unit, use: (value: SyntaxNode, unit: Unit) => T): T | undefined {
  const { initializer } = field.declaration;
  if (initializer === undefined) return undefined;
  const unit: Unit = { ...from, file: field.scope.file, owner: field.scope.type, typesByBody: new Map() };
  return from.parse(`$=${initializer};`, (root) => {
    const value = root.hasError ? undefined : root.children[0]?.children[0]?.field("right");
    return value && use(value, unit);
  });
}
