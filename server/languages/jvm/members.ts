import { type FieldDeclaration, plainType, type TypeDeclaration } from "./declarations.js";
import { CUSTOM_LOG, LOMBOK_LOGGERS } from "./library.js";
import { libraryMethodResult } from "./library-methods.js";
import {
  type ClassType,
  hierarchy,
  type JavaType,
  resolveClass,
  resolveType,
  scopeInside,
  type TypeScope,
  UNKNOWN,
} from "./types.js";

export interface Field {
  readonly kind: "field";
  readonly name: string;
  readonly declaration: FieldDeclaration;
  /** Inside the class that declares it. */
  readonly scope: TypeScope;
}

function lombokLogger(owner: TypeDeclaration, name: string, scope: TypeScope): FieldDeclaration | undefined {
  for (const annotation of owner.annotations) {
    if (!/Log|[Ss]lf4j|Flogger/.test(annotation.name)) continue;
    const { fieldName, customType } = owner.file.lombok();
    const written = resolveClass(annotation.name, { ...scope, type: undefined })?.name ?? "";
    const type = written === CUSTOM_LOG ? customType : LOMBOK_LOGGERS.get(written);
    if (type && name === fieldName) return { type: plainType(type), isFinal: true, isPrivate: true };
  }
  return undefined;
}

export function findField(type: ClassType, name: string, from: TypeScope): Field | undefined {
  for (const owner of hierarchy(type, from)) {
    if (!owner.declaration) continue;
    const scope = scopeInside(owner, owner.declaration, from);
    const declaration = owner.declaration.members().fields.get(name) ?? lombokLogger(owner.declaration, name, scope);
    // A private field is not inherited, so the name may still mean a field of an enclosing class.
    if (declaration && (owner === type || !declaration.isPrivate)) return { kind: "field", name, declaration, scope };
  }
  return undefined;
}

export function fieldType({ declaration, scope }: Field): JavaType {
  return resolveType(declaration.type, scope);
}

/** A getter that is not written but has a field to match: Lombok generates it. */
function generatedGetterResult(type: ClassType, name: string, from: TypeScope): JavaType | undefined {
  const property = /^(?:get|is)([A-Z])(\w*)$/.exec(name);
  if (!property) return undefined;
  for (const owner of hierarchy(type, from)) {
    const field = owner.declaration?.members().fields.get(property[1]!.toLowerCase() + property[2]!);
    if (field && owner.declaration) return resolveType(field.type, scopeInside(owner, owner.declaration, from));
  }
  return undefined;
}

const typeKey = (type: JavaType): string => (type.kind === "class" ? type.name : type.kind);

/** The type that all of `types` are, if they agree. */
export function commonType(types: readonly JavaType[]): JavaType {
  const [first = UNKNOWN] = types;
  return types.every((type) => typeKey(type) === typeKey(first)) ? first : UNKNOWN;
}

/** What calling a method returns, or undefined when `type` has no such method that we know of. */
export function methodResult(type: ClassType, name: string, arity: number, from: TypeScope): JavaType | undefined {
  const libraryOwners: ClassType[] = [];
  for (const owner of hierarchy(type, from)) {
    if (!owner.declaration) {
      libraryOwners.push(owner);
      continue;
    }
    const scope = scopeInside(owner, owner.declaration, from);
    const results = (owner.declaration.members().methods.get(name) ?? [])
      .filter((method) => (method.isVariadic ? arity >= method.arity - 1 : arity === method.arity))
      .map(({ returns, typeParameters }) => resolveType(returns, { ...scope, typeParameters }));
    if (results.length > 0) return commonType(results);
  }
  const inherited = libraryOwners.map((owner) => libraryMethodResult(owner, name, from)).find(Boolean);
  return inherited ?? (arity === 0 ? generatedGetterResult(type, name, from) : undefined);
}
