import { lazy } from "../../../shared/util/lazy.js";
import type { LombokSettings } from "./lombok.js";

/** A type as written. What its name means depends on where it stands. */
export interface TypeName {
  readonly name: string;
  readonly arguments: readonly TypeName[];
  readonly dimensions: number;
  /** It is written as `? super Name`. */
  readonly isLowerBound?: boolean;
  /** The name is a library class's qualified one, which means the same everywhere. */
  readonly isLibrary?: boolean;
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: TypeName;
}

export interface FieldDeclaration {
  readonly type: TypeName;
  readonly isFinal: boolean;
  readonly isPrivate: boolean;
  /** These two are read only in Java. */
  readonly isStatic?: boolean;
  readonly isPackagePrivate?: boolean;
  /** Source text, parsed again in the rare case that its value matters. */
  readonly initializer?: string;
}

export interface MethodDeclaration {
  readonly returns: TypeName;
  readonly typeParameters: readonly TypeParameter[];
  readonly arity: number;
  readonly isVariadic: boolean;
  /** Absent where they are not read, as in Kotlin. */
  readonly parameterTypes?: readonly TypeName[];
  readonly isAbstract?: boolean;
}

export type MemberTable<T> = Pick<ReadonlyMap<string, T>, "get" | "has" | "keys">;

export interface Members {
  readonly fields: MemberTable<FieldDeclaration>;
  /** Constructors are under the name `new`. */
  readonly methods: MemberTable<readonly MethodDeclaration[]>;
}

/**
 * Every file's fields are asked for its logger, but few files' methods are asked for at all. This is a class because a
 * getter in an object literal keeps all that it can reach, here a syntax tree, until a full garbage collection.
 */
export class LazyMembers implements Members {
  readonly fields: Members["fields"];
  readonly #methods: () => Members["methods"];

  constructor(fields: Members["fields"], readMethods: () => Members["methods"]) {
    this.fields = fields;
    this.#methods = lazy(readMethods);
  }

  get methods(): Members["methods"] {
    return this.#methods();
  }
}

export interface TypeDeclaration {
  readonly file: JavaFile;
  readonly outer?: TypeDeclaration;
  /** Empty for an anonymous class. */
  readonly name: string;
  readonly qualifiedName: string;
  readonly isInterface: boolean;
  readonly annotations: readonly { readonly name: string; readonly source: string }[];
  readonly typeParameters: readonly TypeParameter[];
  readonly supertypes: readonly TypeName[];
  /** Whether the first of `supertypes` is a class. */
  readonly hasSuperclass: boolean;
  readonly types: Map<string, TypeDeclaration>;
  readonly members: () => Members;
}

/** What a file declares, as plain data that outlives its syntax tree once every `members` has been called. */
export interface JavaFile {
  readonly path: string;
  readonly packageName: string;
  /** By simple name. Static imports are among them. */
  readonly imports: ReadonlyMap<string, string>;
  readonly wildcardImports: readonly string[];
  readonly lombok: () => LombokSettings;
  /** Adds to a class's parsed members those that were cut from its body, which starts at `offset`. */
  readonly complete?: (parsed: Members, name: string, offset: number, isInterface: boolean) => Members;
  readonly types: Map<string, TypeDeclaration>;
}

export const plainType = (name: string): TypeName => ({ name, arguments: [], dimensions: 0 });

export const withoutSpace = (text: string): string => text.replace(/\s+/g, "");

/** Reads all that is still lazy, so that the tree can be freed. */
export function settle<T extends JavaFile | TypeDeclaration>(owner: T): T {
  for (const type of owner.types.values()) void settle(type).members().methods;
  return owner;
}

export const simpleName = (qualified: string): string => qualified.slice(qualified.lastIndexOf(".") + 1);
