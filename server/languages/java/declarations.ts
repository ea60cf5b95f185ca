import { basename } from "node:path";
import { lazy } from "../../../shared/util/lazy.js";
import {
  type FieldDeclaration,
  type JavaFile,
  LazyMembers,
  type Members,
  type MethodDeclaration,
  plainType,
  simpleName,
  type TypeDeclaration,
  type TypeName,
  type TypeParameter,
  withoutSpace,
} from "../jvm/declarations.js";
import type { LombokSettings } from "../jvm/lombok.js";
import type { Parse } from "../parser.js";
import type { SyntaxNode } from "../syntax-node.js";
import { withCutMembers } from "./cut-members.js";
import { packagesOfModule } from "./modules.js";
import type { Skeleton } from "./skeleton.js";

export const TYPE_DECLARATIONS = [
  "class_declaration",
  "interface_declaration",
  "enum_declaration",
  "record_declaration",
  "annotation_type_declaration",
];

export function readTypeName(node: SyntaxNode | undefined): TypeName {
  if (!node) return plainType("?");
  switch (node.type) {
    case "array_type":
      return withDimensions(readTypeName(node.field("element")), node.field("dimensions"));
    case "generic_type":
      return {
        ...readTypeName(node.children[0]),
        arguments: node.child("type_arguments")?.children.map(readTypeName) ?? [],
      };
    case "annotated_type":
      return readTypeName(node.children.at(-1));
    case "wildcard":
      if (!/\b(extends|super)\b/.test(node.text)) return plainType("?");
      return { ...readTypeName(node.children.at(-1)), isLowerBound: node.child("super") !== undefined };
    default:
      return plainType(withoutSpace(node.text));
  }
}

/** Adds the brackets that follow a type or a variable's name. */
export function withDimensions(type: TypeName, brackets: SyntaxNode | undefined): TypeName {
  return brackets ? { ...type, dimensions: type.dimensions + brackets.text.split("[").length - 1 } : type;
}

export function readTypeParameters(declaration: SyntaxNode): TypeParameter[] {
  return (declaration.child("type_parameters")?.children ?? []).map((parameter) => {
    const bound = parameter.child("type_bound")?.children[0];
    return { name: parameter.child("type_identifier")?.text ?? "", bound: bound && readTypeName(bound) };
  });
}

export function hasModifier(
  declaration: SyntaxNode,
  modifier: "final" | "private" | "protected" | "public" | "static",
): boolean {
  return declaration.child("modifiers")?.text.split(/\s+/).includes(modifier) ?? false;
}

/** The name and type of a method's, lambda's or record's parameter. */
export function readParameter(parameter: SyntaxNode): { name?: string; type: TypeName } {
  if (parameter.type !== "spread_parameter") {
    const type = withDimensions(readTypeName(parameter.field("type")), parameter.child("dimensions"));
    return { name: parameter.field("name")?.text, type };
  }
  const element = readTypeName(parameter.children.find(({ type }) => type !== "modifiers"));
  const name = parameter.child("variable_declarator")?.field("name")?.text;
  return { name, type: { ...element, dimensions: element.dimensions + 1 } };
}

function memberNodes(body: SyntaxNode | undefined): SyntaxNode[] {
  return (body?.children ?? []).flatMap((node) =>
    node.type === "enum_body_declarations" || node.type === "ERROR" ? node.children : node,
  );
}

type Component = ReturnType<typeof readParameter>;

function readFields(nodes: readonly SyntaxNode[], components: readonly Component[], owner: string): Members["fields"] {
  const fields = new Map<string, FieldDeclaration>();
  for (const { name = "", type } of components) fields.set(name, { type, isFinal: true, isPrivate: true });
  for (const node of nodes) {
    if (node.type === "enum_constant") {
      fields.set(node.field("name")?.text ?? "", { type: plainType(owner), isFinal: true, isPrivate: false });
    } else if (/^(field|constant|local_variable)_declaration$/.test(node.type)) {
      const type = readTypeName(node.field("type"));
      for (const declarator of node.childrenOfType("variable_declarator")) {
        fields.set(declarator.field("name")?.text ?? "", {
          type: withDimensions(type, declarator.child("dimensions")),
          isFinal: node.type === "constant_declaration" || hasModifier(node, "final"),
          isPrivate: hasModifier(node, "private"),
          isStatic: node.type === "constant_declaration" || hasModifier(node, "static"),
          isPackagePrivate:
            node.type !== "constant_declaration" && !hasModifier(node, "public") && !hasModifier(node, "protected"),
          initializer: declarator.field("value")?.text,
        });
      }
    }
  }
  return fields;
}

function readMethod(node: SyntaxNode): MethodDeclaration {
  const parameters = node.child("formal_parameters")?.childrenOfType("formal_parameter", "spread_parameter") ?? [];
  return {
    returns: withDimensions(readTypeName(node.field("type")), node.child("dimensions")),
    typeParameters: readTypeParameters(node),
    parameterTypes: parameters.map((parameter) => readParameter(parameter).type),
    arity: parameters.length,
    isVariadic: parameters.at(-1)?.type === "spread_parameter",
    isAbstract: !node.child("block"),
  };
}

function readMethods(nodes: readonly SyntaxNode[], components: readonly Component[]): Members["methods"] {
  const methods = new Map<string, MethodDeclaration[]>();
  const add = (name: string, method: MethodDeclaration): unknown =>
    methods.get(name)?.push(method) ?? methods.set(name, [method]);
  for (const { name = "", type } of components)
    add(name, { returns: type, typeParameters: [], arity: 0, isVariadic: false });
  for (const node of nodes) {
    if (node.type === "constructor_declaration") add("new", readMethod(node));
    else if (node.type === "method_declaration" || node.type === "annotation_type_element_declaration")
      add(node.child("identifier")?.text ?? "", readMethod(node));
  }
  return methods;
}

function readMembers(declaration: SyntaxNode, body: SyntaxNode | undefined, name: string): Members {
  const parameters = declaration.type === "record_declaration" ? declaration.field("parameters")?.children : undefined;
  const [nodes, components] = [memberNodes(body), parameters?.map(readParameter) ?? []];
  return new LazyMembers(readFields(nodes, components, name), readMethods.bind(undefined, nodes, components));
}

function readAllMembers(declaration: SyntaxNode, body: SyntaxNode | undefined, name: string, file: JavaFile): Members {
  const parsed = readMembers(declaration, body, name);
  return (body && file.complete?.(parsed, name, body.start, declaration.type === "interface_declaration")) ?? parsed;
}

function parseMembers(parse: Parse, source: string, isInterface: boolean): Members {
  return parse(`${isInterface ? "interface" : "class"} Cut {${source}}`, ({ children: [declaration] }) => {
    const nodes = memberNodes(declaration?.field("body"));
    return { fields: readFields(nodes, [], ""), methods: readMethods(nodes, []) };
  });
}

/** Apart from `readFile`, whose closures would keep the syntax tree in memory. */
function completer(members: Skeleton["members"], parse: Parse): JavaFile["complete"] {
  return (parsed, name, offset, isInterface) => {
    const cut = members.get(offset);
    return cut?.length
      ? withCutMembers(parsed, cut, name, (source) => parseMembers(parse, source, isInterface))
      : parsed;
  };
}

function readSupertypes(declaration: SyntaxNode): TypeName[] {
  if (declaration.type === "object_creation_expression") return [readTypeName(declaration.field("type"))];
  const written = declaration
    .childrenOfType("superclass", "super_interfaces", "extends_interfaces")
    .flatMap((clause) => (clause.child("type_list") ?? clause).children.map(readTypeName));
  return declaration.type === "enum_declaration" ? [plainType("java.lang.Enum"), ...written] : written;
}

/** Reads a named class, the `new` expression or enum constant that has an anonymous one, or a compact source file. */
export function readType(declaration: SyntaxNode, file: JavaFile, outer?: TypeDeclaration): TypeDeclaration {
  const isNamed = TYPE_DECLARATIONS.includes(declaration.type);
  const isFile = declaration.type === "program";
  const name = isNamed ? (declaration.field("name")?.text ?? "") : isFile ? basename(file.path, ".java") : "";
  const body = isNamed ? declaration.field("body") : isFile ? declaration : declaration.child("class_body");
  const annotations = declaration.child("modifiers")?.childrenOfType("annotation", "marker_annotation") ?? [];
  const type: TypeDeclaration = {
    file,
    outer,
    name,
    qualifiedName: [outer?.qualifiedName ?? file.packageName, name || "$"].filter(Boolean).join("."),
    isInterface: declaration.type === "interface_declaration",
    annotations: annotations.map((node) => ({ name: node.field("name")?.text ?? "", source: node.text })),
    typeParameters: readTypeParameters(declaration),
    supertypes: readSupertypes(declaration),
    hasSuperclass: (!isNamed && !isFile) || declaration.child("superclass") !== undefined,
    types: new Map(),
    members: lazy(readAllMembers.bind(undefined, declaration, body, name, file)),
  };
  addTypes(body, file, type);
  return type;
}

function addTypes(body: SyntaxNode | undefined, file: JavaFile, outer?: TypeDeclaration): void {
  for (const node of memberNodes(body)) {
    if (!TYPE_DECLARATIONS.includes(node.type)) continue;
    const type = readType(node, file, outer);
    (outer ?? file).types.set(type.name, type);
  }
}

/** The class that a compact source file declares without naming it: the one around its `main` method. */
export const implicitClass = (file: JavaFile): TypeDeclaration | undefined => file.types.get("");

const isMain = (node: SyntaxNode): boolean => node.type === "method_declaration" && node.field("name")?.text === "main";

export function readFile(
  path: string,
  root: SyntaxNode,
  { imports: imported, modules, members }: Skeleton,
  lombokFor: (path: string) => LombokSettings,
  parse: Parse,
): JavaFile {
  const single = imported.filter((name) => !name.endsWith("*"));
  const imports = new Map(single.map((name) => [simpleName(name), name]));
  const wildcardImports = imported.flatMap((name) => (name.endsWith(".*") ? [name.slice(0, -2)] : []));
  const declaration = memberNodes(root).find(({ type }) => type === "package_declaration");
  const packageName = withoutSpace(declaration?.child("scoped_identifier", "identifier")?.text ?? "");
  const isCompact = !declaration && root.children.some(isMain);
  wildcardImports.push(...[...modules, ...(isCompact ? ["java.base"] : [])].flatMap(packagesOfModule));
  const file: JavaFile = {
    path,
    packageName,
    imports,
    wildcardImports,
    lombok: lombokFor.bind(undefined, path),
    complete: completer(members, parse),
    types: new Map(),
  };
  if (isCompact) file.types.set("", readType(root, file));
  else addTypes(root, file);
  return file;
}
