import type { SyntaxNode } from "../syntax-node.js";
import { keepsName, nameArgument, nameOption } from "./logger-name.js";
import {
  argumentsOf,
  type Binding,
  bindingOf,
  CLASSES,
  initializerOf,
  memberOf,
  PARAMETERS,
  scopeOf,
  soleType,
  specifierOf,
  superclassAt,
  unwrap,
} from "./scope.js";

/**
 * `instance` goes from a type to a value of it, and `returned` from a value to a function that returns it. After
 * `replaceable` the value is of the same kind, but may be another.
 */
export type Step =
  | { readonly kind: "property"; readonly name: string }
  | {
      readonly kind: "call";
      readonly customLevels: readonly string[];
      readonly hasHooks: boolean;
      /** What the first argument says of a logger's name, were this a call that makes one. */
      readonly naming: { readonly argument?: string; readonly option?: string; readonly keepsName: boolean };
    }
  | { readonly kind: "instance" | "returned" | "replaceable" };

/** How a value is reached from a module. It rests on one file alone, so it holds until that file changes. */
export interface Origin {
  /** Absent for a class or a type that the file declares. */
  readonly specifier?: string;
  /** The fields of a class or a type that is exported. */
  readonly members?: ReadonlyMap<string, Origin | undefined>;
  readonly steps: readonly Step[];
}

export interface Exports {
  /** The empty name is `module.exports` itself. */
  readonly named: ReadonlyMap<string, Origin | undefined>;
  /** The modules of each `export * from`. */
  readonly forwarded: readonly string[];
}

/** Definitions may go in circles. */
export const MAX_DEPTH = 24;

const property = (name: string): Step => ({ kind: "property", name });

const then = (origin: Origin | undefined, ...steps: Step[]): Origin | undefined =>
  origin && { ...origin, steps: [...origin.steps, ...steps] };

function callStep(call: SyntaxNode): Step {
  const options = argumentsOf(call)
    .map((argument) => (argument.type === "identifier" && bindingOf(argument)?.declaration.field("value")) || argument)
    .flatMap((argument) => (unwrap(argument).type === "object" ? unwrap(argument).children : []));
  const option = (name: string): SyntaxNode | undefined =>
    options.find((each) => (each.children[0] ?? each).text === name);
  const levels = option("customLevels")?.child("object")?.childrenOfType("pair") ?? [];
  const customLevels = levels.map(({ children }) => children[0]!.text.replace(/["']/g, ""));
  const [first] = argumentsOf(call);
  const naming = {
    argument: first && nameArgument(first),
    option: first && nameOption(first),
    keepsName: !first || keepsName(first),
  };
  return { kind: "call", customLevels, hasHooks: option("hooks") !== undefined, naming };
}

function isReplaceable(declaration: SyntaxNode): boolean {
  if (declaration.type === "variable_declarator") return !declaration.parent!.text.startsWith("const");
  if (declaration.type !== "public_field_definition") return PARAMETERS.includes(declaration.type);
  return declaration.parent!.text.includes(`.${declaration.field("name")?.text} = `);
}

/** The origin of what is reached by `path` from a value of this type. */
function originOfType(type: SyntaxNode | undefined, path: readonly string[], depth: number): Origin | undefined {
  if (!type || depth > MAX_DEPTH) return undefined;
  if (type.type === "generic_type") return originOfType(type.children[0], path, depth + 1);
  const declaration = bindingOf(type)?.declaration;
  if (declaration?.type === "type_alias_declaration")
    return originOfType(soleType(declaration.field("value")), path, depth + 1);
  if (path[0] === undefined || declaration?.type === "import_statement")
    return then(originOf(type, depth + 1), { kind: "instance" }, ...path.map(property));
  const member = memberOf(declaration?.field("body") ?? type, path[0]);
  return member && originOfBinding({ ...member, path: path.slice(1) }, depth + 1);
}

function originOfBinding(binding: Binding, depth: number): Origin | undefined {
  const { declaration, path } = binding;
  if (!path) return undefined;
  if (CLASSES.includes(declaration.type)) return path.length === 0 ? { steps: [] } : undefined;
  if (declaration.type === "import_statement")
    return { specifier: specifierOf(declaration) ?? "", steps: path.map(property) };
  if (declaration.type === "function_declaration") return then(originOf(declaration, depth + 1), ...path.map(property));
  const type = soleType(declaration.field("type"));
  const value = initializerOf(binding);
  // The value comes first, as it knows of custom levels and hooks.
  const steps: Step[] = [
    ...path.map(property),
    ...(isReplaceable(declaration) ? [{ kind: "replaceable" } as const] : []),
  ];
  return then(value && originOf(value, depth + 1), ...steps) ?? originOfType(type, path, depth + 1);
}

function originOfResult(callable: SyntaxNode, depth: number): Origin | undefined {
  const body = callable.field("body");
  const result =
    body?.type === "statement_block"
      ? body.children[0]?.type === "return_statement" && body.children[0].children[0]
      : body;
  return (
    (result ? originOf(result, depth) : undefined) ?? originOfType(soleType(callable.field("return_type")), [], depth)
  );
}

function originOf(wrapped: SyntaxNode, depth: number): Origin | undefined {
  const node = unwrap(wrapped);
  const [first] = node.children;
  if (depth > MAX_DEPTH) return undefined;
  const binding = bindingOf(node);
  if (binding) return originOfBinding(binding, depth + 1);
  switch (node.type) {
    case "member_expression":
    case "nested_type_identifier": {
      const name = node.children.at(-1)!.text;
      if (first!.type === "this") return originOfType(superclassAt(first!), [name], depth + 1);
      const owner = bindingOf(first!);
      return owner?.path
        ? originOfBinding({ ...owner, path: [...owner.path, name] }, depth + 1)
        : then(originOf(first!, depth + 1), property(name));
    }
    case "new_expression":
      return originOfType(first, [], depth + 1);
    case "await_expression":
      return first && originOf(first, depth + 1);
    case "call_expression": {
      const [specifier] = argumentsOf(node);
      if (/^(require|import)$/.test(first!.text) && specifier?.type === "string")
        return { specifier: specifier.text.slice(1, -1), steps: [] };
      return then(originOf(first!, depth + 1), callStep(node));
    }
    case "arrow_function":
    case "function_declaration":
      return then(originOfResult(node, depth + 1), { kind: "returned" });
    default:
      return CLASSES.includes(node.type) ? { steps: [] } : undefined;
  }
}

export const findOrigin = (node: SyntaxNode): Origin | undefined => originOf(node, 0);

type Export = [name: string, origin: Origin | undefined];

function originOfShape(declaration: SyntaxNode): Origin | undefined {
  const body = declaration.child("class_body", "interface_body", "object_type");
  if (!body || declaration.type === "variable_declarator") return undefined;
  const fields = body.children.flatMap((member) => member.child("formal_parameters")?.children ?? member);
  const members = fields.flatMap((field): Export[] => {
    const name = (field.field("name") ?? field.field("pattern"))?.text ?? "";
    const binding = memberOf(body, name);
    return binding ? [[name, originOfBinding(binding, 0)]] : [];
  });
  return { steps: [], members: new Map(members) };
}

function commonJsExports(assignment: SyntaxNode | undefined): Export[] {
  const [target, value] = assignment?.children ?? [];
  const match = /^(?:module\.)?exports(?:\.(\w+))?$/.exec(target?.text ?? "");
  if (!match || !value) return [];
  if (match[1] || value.type !== "object") return [[match[1] ?? "", findOrigin(value)]];
  return value.children.map((each) => [(each.children[0] ?? each).text, findOrigin(each.field("value") ?? each)]);
}

function moduleExports(statement: SyntaxNode): Export[] {
  const [value, declaration] = [statement.field("value"), statement.field("declaration")];
  if (value ?? /^export\s+default\b/.test(statement.text))
    return [["default", findOrigin(value ?? declaration ?? statement)]];
  if (declaration)
    return [...scopeOf(statement.parent!)]
      .filter(([, binding]) => [binding.declaration, binding.declaration.parent].includes(declaration))
      .map(([name, binding]) => [name, originOfShape(binding.declaration) ?? originOfBinding(binding, 0)]);
  const specifier = specifierOf(statement);
  return (statement.child("export_clause")?.children ?? []).flatMap(({ children: [own, alias = own] }): Export[] =>
    own && alias ? [[alias.text, specifier ? { specifier, steps: [property(own.text)] } : findOrigin(own)]] : [],
  );
}

export function readExports(root: SyntaxNode): Exports {
  const statements = root.childrenOfType("export_statement");
  const assignments = root.childrenOfType("expression_statement").map((each) => each.child("assignment_expression"));
  return {
    named: new Map([...statements.flatMap(moduleExports), ...assignments.flatMap(commonJsExports)]),
    forwarded: statements
      .filter(({ text }) => /^export\s*\*\s*from/.test(text))
      .flatMap((each) => specifierOf(each) ?? []),
  };
}
