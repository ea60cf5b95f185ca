import type { LoggerDeclaration } from "../../facts.js";
import type { Span } from "../../statement.js";
import { plainType, type TypeDeclaration } from "../java/declarations.js";
import { wordPattern } from "../java/scope.js";
import { type ClassType, declaredType, hierarchy, resolveType, type TypeScope } from "../java/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { kindOfType } from "./calls.js";
import { COMPANION, initializerOf, isReadOnly, nameOf } from "./declarations.js";
import { typeOf } from "./expressions.js";
import { scopeAt, type Unit } from "./scope.js";
import { type Call, callsMatching, hasModifier, referenceOf } from "./syntax.js";

/** The factories' methods, and the helpers that projects write around them. */
export const LOOK_UP = /\b(?:getLog|\w*[lL]ogger\w*)\s*[(<{]/g;

const LOGGING_USE =
  /^(trace|debug|info|warn|error|fatal|log|printf|at[A-Z]\w+|is\w+Enabled|catching|throwing|severe|warning|fine(r|st)?)$/;
const CONFIGURING_USE = /^(set[A-Z]|addAppender|addFilter|detach|level$|getAppender)/;

function relate(
  owner: TypeDeclaration,
  named: ClassType,
  scope: TypeScope,
): NonNullable<LoggerDeclaration["namedAfter"]>["relation"] {
  if (named.name === owner.qualifiedName) return "same";
  const above: ClassType[] = [];
  for (let type: TypeDeclaration | undefined = owner; type; type = type.outer)
    above.push(...hierarchy(declaredType(type), scope));
  const isBelow =
    named.name.startsWith(`${owner.qualifiedName}.`) ||
    [...hierarchy(named, scope)].some(({ name }) => name === owner.qualifiedName);
  if (isBelow || above.some(({ name }) => name === named.name)) return "related";
  // A name that nothing explains may be a type parameter, and a library class may be a supertype of another.
  const isUnsure =
    !named.name.includes(".") || above.some(({ declaration, name }) => !declaration && !name.startsWith("java."));
  return !named.declaration && isUnsure ? "unknown" : "unrelated";
}

/** The class in `getLogger(Lift::class.java)` or `loggerFor<Lift>()`. */
function namedClass({ node, arguments: [argument] }: Call): { name: string; span: Span } | undefined {
  const written = argument ?? node.child("type_arguments")?.children[0];
  const name =
    written && (argument ? /^([\w.]+)::class(\.java(\.name)?)?$/ : /^([\w.]+)(<.*>)?$/).exec(written.text)?.[1];
  if (!name || !/(^|\.)[A-Z]\w*$/.test(name)) return undefined;
  return { name, span: { start: written.start, end: written.start + (argument ? name : written.text).length } };
}

function isForLogging(name: string, region: SyntaxNode, isMember: boolean): boolean {
  const uses = new Set<"logs" | "configures" | "other">();
  for (const { type, parent } of region.nodesMatching(wordPattern(name))) {
    if (type !== "identifier" || !parent || parent.type === "variable_declaration") continue;
    const user = referenceOf(parent)?.name === name ? parent.parent : parent;
    const member = (user && referenceOf(user)?.name) ?? "";
    if (CONFIGURING_USE.test(member) || user?.type === "as_expression") uses.add("configures");
    else uses.add(LOGGING_USE.test(member) ? "logs" : "other");
  }
  if (uses.has("configures")) return false;
  return isMember ? uses.has("logs") || !uses.has("other") : uses.has("logs") && !uses.has("other");
}

/** Kotlin has no `static`, and a logger that is declared for subclasses cannot be private. */
function readField(property: SyntaxNode, name: SyntaxNode): LoggerDeclaration["field"] {
  const isShared = ["private", "protected", "open", "override"].some((modifier) => hasModifier(property, modifier));
  const lacks = [...(isShared ? [] : ["private"]), ...(isReadOnly(property) ? [] : ["val"])];
  const head = /(?:\b(?:public|internal)\s+)?\bva[lr]\s+$/.exec(property.text.slice(0, name.start - property.start));
  const text = isShared ? "val " : "private val ";
  return {
    span: name.span,
    lacks,
    edits: head ? [{ span: { start: property.start + head.index, end: name.start }, text }] : undefined,
  };
}

function readDeclaration(call: Call, unit: Unit): LoggerDeclaration[] {
  const property = call.node.ancestor("property_declaration");
  const variable = property?.child("variable_declaration");
  if (!property?.parent || !variable || initializerOf(property) !== call.node) return [];
  const scope = scopeAt(call.node, unit);
  let owner = scope.type;
  while (owner && (owner.name === "" || owner.outer?.types.get(COMPANION) === owner)) owner = owner.outer;
  if (!owner || !kindOfType(typeOf(call.node, unit), unit)) return [];
  const written = namedClass(call);
  const named =
    written &&
    resolveType(plainType(written.name), {
      ...scope,
      typeParameters: scope.typeParameters?.map(({ name }) => ({ name })),
    });
  const isMember = property.parent.type.endsWith("class_body");
  const region = (isMember && property.ancestor("class_declaration", "object_declaration")) || property.parent;
  return [
    {
      owner: owner.name,
      namedAfter:
        written && named?.kind === "class" ? { ...written, relation: relate(owner, named, scope) } : undefined,
      isForLogging: isForLogging(nameOf(variable), region, isMember),
      field: isMember ? readField(property, variable.children[0] ?? variable) : undefined,
    },
  ];
}

export function findLoggerDeclarations(root: SyntaxNode, unit: Unit): LoggerDeclaration[] {
  return callsMatching(root, LOOK_UP).flatMap((call) => readDeclaration(call, unit));
}
