// Finds a logger that the code at some place can use: it is visible there, not hidden by a name, and already set.
import { log4j2Kind } from "../jvm/apis.js";
import type { TypeDeclaration } from "../jvm/declarations.js";
import { LOGGER_TYPES } from "../jvm/library.js";
import { loggerKindOf } from "../jvm/logger-kind.js";
import { type Field, fieldType, findField } from "../jvm/members.js";
import type { Logger } from "../jvm/print-call.js";
import { declaredType, hierarchy } from "../jvm/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
import { hasModifier, TYPE_DECLARATIONS } from "./declarations.js";
import { inheritedLogger } from "./loggers.js";
import { findVariable, TYPE_BODIES, typeOfBody, type Unit } from "./scope.js";
import { callsMatching } from "./syntax.js";

/** A class around the place. */
export interface Enclosing {
  readonly body: SyntaxNode;
  readonly type: TypeDeclaration;
  /** Its member that holds the place. */
  readonly member: SyntaxNode;
  /** The place has no `this` of this class. */
  readonly isStatic: boolean;
}

const LOGGER_CALL = /(?<=\b(?:log|logger|LOG|LOGGER)\s*\.\s*)(?:debug|info|warn|error)\s*\(/g;
const WITHOUT_THIS =
  /^(static_initializer|explicit_constructor_invocation|enum_constant|constant_declaration|(interface|enum|record)_declaration)$/;

/** The innermost first. */
export function classesAround(node: SyntaxNode, unit: Unit): Enclosing[] {
  const found: Enclosing[] = [];
  let [member, isStatic] = [node, false];
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { type, parent } = inner;
    isStatic ||=
      WITHOUT_THIS.test(type) ||
      hasModifier(inner, "static") ||
      (TYPE_DECLARATIONS.includes(type) && parent.type === "interface_body");
    if (type !== "enum_body_declarations") member = inner;
    if (!TYPE_BODIES.includes(parent.type)) continue;
    found.push({ body: parent, type: typeOfBody(parent, unit), member, isStatic });
  }
  return found;
}

const membersOf = (body: SyntaxNode): SyntaxNode[] =>
  body.children.flatMap((node) => (node.type === "enum_body_declarations" ? node.children : node));

/** Whether the field may still be null when `member` runs. */
function mayBeUnset({ name, declaration }: Field, { body, type, member }: Enclosing): boolean {
  const isInitialiser = member.type !== "method_declaration" && !TYPE_DECLARATIONS.includes(member.type);
  // An enum's constants are made before its static fields.
  if (
    declaration.isStatic &&
    body.type === "enum_body" &&
    isInitialiser &&
    !hasModifier(member, "static") &&
    member.type !== "static_initializer"
  )
    return true;
  const members = membersOf(body);
  const own = members.find((node) =>
    node.childrenOfType("variable_declarator").some((each) => each.field("name")?.text === name),
  );
  if (!own) return false;
  const isStaticCode = (node: SyntaxNode): boolean =>
    node.type === "static_initializer" || (node.type === "field_declaration" && hasModifier(node, "static"));
  if ((declaration.initializer ?? "null") === "null")
    return declaration.isStatic ? !declaration.isFinal || isStaticCode(member) : isInitialiser;
  const initialisers = members.filter(
    (node) =>
      node.start < own.start &&
      (declaration.isStatic ? isStaticCode(node) : /^(field_declaration|block)$/.test(node.type)),
  );
  const called =
    member.type === "method_declaration" ? member.field("name")?.text : declaration.isStatic ? type.name : undefined;
  return initialisers.some(
    (node) => node === member || (called !== undefined && wordPattern(called, "\\s*\\(").test(node.text)),
  );
}

/** A nested class may inherit a field of any name from a library's class. */
export function mayInherit(classes: readonly Enclosing[], unit: Unit): boolean {
  return classes.some(
    ({ type }) =>
      type.hasSuperclass &&
      [...hierarchy(declaredType(type), unit)].some(
        (base) => !base.declaration && base.name.includes(".") && !base.name.startsWith("java."),
      ),
  );
}

function loggerIn(
  classes: readonly Enclosing[],
  depth: number,
  name: string,
  node: SyntaxNode,
  unit: Unit,
): Logger | undefined {
  const around = classes[depth]!;
  const field = findField(declaredType(around.type), name, unit);
  const declared = field && loggerKindOf(fieldType(field), unit, LOGGER_TYPES);
  if (!declared) return undefined;
  const { isStatic, isPackagePrivate, initializer = "" } = field.declaration;
  const kind = declared === "log4j2" ? (log4j2Kind(initializer) ?? "plain") : declared;
  const isVisible = !isPackagePrivate || field.scope.file.packageName === unit.file.packageName;
  if (!isVisible || (around.isStatic && !isStatic) || mayBeUnset(field, around)) return undefined;
  const meant = findVariable(node, unit, name);
  if (meant?.kind === "field" && meant.scope.type === field.scope.type && !mayInherit(classes.slice(0, depth), unit))
    return { kind, receiver: name };
  if (depth === 0 && !isStatic) return { kind, receiver: `this.${name}` };
  return around.type.name ? { kind, receiver: `${around.type.name}${isStatic ? "" : ".this"}.${name}` } : undefined;
}

/** A library's class is not at hand, so only a call that the class already makes shows that it inherits a logger. */
function libraryLogger({ body, type, isStatic }: Enclosing, node: SyntaxNode, unit: Unit): Logger | undefined {
  for (const call of isStatic || !type.hasSuperclass ? [] : callsMatching(body, LOGGER_CALL)) {
    const found = call.ancestor(...TYPE_BODIES) === body ? inheritedLogger(call, unit) : undefined;
    const receiver = call.field("object")?.text;
    // Whatever its library, it takes a message and an exception.
    if (found && receiver && !findVariable(node, unit, receiver))
      return { receiver, kind: found.isLikely ? "plain" : found.kind };
  }
  return undefined;
}

export function loggerInScope(node: SyntaxNode, classes: readonly Enclosing[], unit: Unit): Logger | undefined {
  for (const [depth, { type }] of classes.entries()) {
    const fields = [...hierarchy(declaredType(type), unit)].flatMap(({ declaration }) => [
      ...(declaration?.members().fields.keys() ?? []),
    ]);
    // A class's audit or access log is no place for other messages.
    const names = new Set(
      [unit.file.lombok().fieldName, ...fields].filter((name) => !/audit|access|metric|secur/i.test(name)),
    );
    const usualFirst = [...names].sort(
      (left, right) => Number(/^log(ger)?$/i.test(right)) - Number(/^log(ger)?$/i.test(left)),
    );
    for (const name of usualFirst) {
      const logger = loggerIn(classes, depth, name, node, unit);
      if (logger) return logger;
    }
    const inherited = depth === 0 ? libraryLogger(classes[0]!, node, unit) : undefined;
    if (inherited) return inherited;
  }
  return undefined;
}
