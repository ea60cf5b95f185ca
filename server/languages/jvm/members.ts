import { commonType } from "./common-type.js";
import { type FieldDeclaration, plainType, type TypeDeclaration } from "./declarations.js";
import { generatedResult } from "./generated-members.js";
import { resultOf } from "./inference.js";
import { CUSTOM_LOG, LOMBOK_LOGGERS } from "./library.js";
import { libraryMethodResult } from "./library-methods.js";
import { applicable, type Argument, methodsNamed, unknownArguments } from "./overloads.js";
import {
  ancestry,
  type ClassType,
  declarationOf,
  hierarchy,
  type JavaType,
  resolveClass,
  resolveType,
  scopeInside,
  type TypeScope,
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
    const { fieldName, customType, isFieldStatic } = owner.file.lombok();
    const written = resolveClass(annotation.name, { ...scope, type: undefined })?.name ?? "";
    const type = written === CUSTOM_LOG ? customType : LOMBOK_LOGGERS.get(written);
    if (type && name === fieldName)
      return { type: plainType(type), isFinal: true, isPrivate: true, isStatic: isFieldStatic };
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

/** The type of a library class's field, such as `TimeUnit.SECONDS`. */
export function libraryFieldType(type: ClassType, name: string, from: TypeScope): JavaType | undefined {
  for (const owner of ancestry(type, from)) {
    const declaration = declarationOf(owner);
    const field = owner.declaration ? undefined : declaration?.members().fields.get(name);
    if (field) return resolveType(field.type, scopeInside(owner, declaration!, from));
  }
  return undefined;
}

/**
 * What calling a method returns, or undefined when `type` has no such method that we know of. Where the arguments'
 * types cannot be told, their number will do.
 */
export function methodResult(
  type: ClassType,
  name: string,
  passed: number | readonly Argument[],
  from: TypeScope,
  explicit?: readonly JavaType[],
): JavaType | undefined {
  const given = typeof passed === "number" ? unknownArguments(passed) : passed;
  const methods = methodsNamed(type, name, given.length, from);
  const results = applicable(methods, given).map((method) => resultOf(method, given, explicit));
  if (results.length > 0) return commonType(results, from);
  for (const owner of ancestry(type, from)) {
    const result = owner.declaration ? undefined : libraryMethodResult(owner, name);
    if (result) return result;
  }
  return generatedResult(type, name, given.length, from);
}
