// The refactoring from `println` and its kin to a logger.
import { basename } from "node:path";
import { type Edit, type Fix, insert, withLineEndsOf } from "../../model/finding.js";
import type { LoggerLibrary } from "../../model/settings.js";
import type { ProjectLogging } from "../front-end.js";
import { log4j2Kind } from "../jvm/apis.js";
import type { TypeDeclaration } from "../jvm/declarations.js";
import { findField } from "../jvm/members.js";
import { type Logger, writeLoggingCall, type Writing } from "../jvm/print-call.js";
import { freeLoggerName, LOGGER_CLASSES, printFixes } from "../jvm/print-fixes.js";
import { declaredType, hierarchy } from "../jvm/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
import { addImports, addProperty, canHoldLogger, nameIn } from "./add-logger.js";
import { isKotlinLogging, kindOfType } from "./calls.js";
import { NAMED_TYPES, nameOf, TOP_LEVEL, TYPE_NODES } from "./declarations.js";
import { inheritedLogger } from "./frameworks.js";
import { kotlinNotation } from "./notation.js";
import { findPrintCalls, type KotlinPrintCall } from "./print-calls.js";
import { implicitReceivers } from "./receivers.js";
import { referenceType, variableOf } from "./references.js";
import { enclosingType, type Unit } from "./scope.js";
import { hasModifier } from "./syntax.js";

/** Whether `node` runs while its class or file is set up, before the property `name` there has its value. */
function comesBefore(name: string, node: SyntaxNode): boolean {
  for (let inner = node; inner.parent && inner.type !== "function_declaration"; inner = inner.parent) {
    const isIt = (each: SyntaxNode): boolean => nameOf(each.child("variable_declaration") ?? each) === name;
    if (inner.parent.childrenOfType("property_declaration").some((each) => each.start >= inner.start && isIt(each)))
      return true;
  }
  return false;
}

/** The classes around `node` that have no instance there, as in their companion. */
function classesWithoutThis(node: SyntaxNode, unit: Unit): TypeDeclaration[] {
  const found: TypeDeclaration[] = [];
  let isStatic = false;
  for (let outer = node.ancestor(...TYPE_NODES); outer; outer = outer.ancestor(...TYPE_NODES)) {
    if (isStatic && outer.type === "class_declaration") found.push(enclosingType(outer.children.at(-1)!, unit)!);
    isStatic ||=
      outer.type !== "object_literal" && !hasModifier(outer, "inner") && !!outer.parent?.type.endsWith("class_body");
  }
  return found;
}

function loggerInScope(node: SyntaxNode, unit: Unit): Logger | undefined {
  const owners = [...implicitReceivers(node, unit)].flatMap((type) =>
    [...hierarchy(type, unit)].map(({ declaration }) => declaration),
  );
  const fields = [...owners, unit.file.types.get(TOP_LEVEL)].flatMap((owner) => [
    ...(owner?.members().fields.keys() ?? []),
  ]);
  for (const name of new Set(["log", "logger", ...fields.filter((field) => /^_?log(ger)?$/i.test(field))])) {
    const type = referenceType({ name, node }, unit);
    const kind = kindOfType(type, unit);
    if (!kind || comesBefore(name, node)) continue;
    const variable = variableOf({ name, node }, unit);
    const holders = classesWithoutThis(node, unit).map(declaredType);
    if (
      variable?.kind !== "local" &&
      holders.some(
        (holder) =>
          findField(holder, name, unit)?.declaration === variable?.declaration &&
          (variable ?? inheritedLogger(holder, name, unit)),
      )
    )
      continue;
    // Another class's private logger is among the members of a lambda's receiver.
    if (variable?.kind === "field" && variable.declaration.isPrivate && variable.scope.file !== unit.file) continue;
    if (isKotlinLogging(type, unit)) return { receiver: name, kind: "lambda" };
    const origin = variable?.kind === "local" ? variable.initializer?.text : variable?.declaration.initializer;
    return { receiver: name, kind: kind === "log4j2" ? (log4j2Kind(origin ?? "") ?? "plain") : kind };
  }
  return undefined;
}

/** The innermost class that can keep a logger for `node`, or else the file. */
function hostOf(node: SyntaxNode, root: SyntaxNode): SyntaxNode {
  for (let outer = node.ancestor(...NAMED_TYPES); outer; outer = outer.ancestor(...NAMED_TYPES))
    if (canHoldLogger(outer) && !outer.hasError) return outer;
  return root;
}

function rewrite(
  calls: readonly KotlinPrintCall[],
  library: LoggerLibrary,
  root: SyntaxNode,
  text: string,
  unit: Unit,
  project: ProjectLogging,
): { edits: Edit[]; addsLogger: boolean } {
  const [imports, additions, hosts] = [new Set<string>(), [] as Edit[], new Set<SyntaxNode>()];
  const notation = kotlinNotation(text);
  const isUsed = (name: string): boolean =>
    [...root.nodesMatching(wordPattern(name, "(?!\\s*\\()"))].some(({ type }) => type === "identifier") ||
    calls.some(({ node }) => variableOf({ name, node }, unit) ?? kindOfType(referenceType({ name, node }, unit), unit));
  const name = freeLoggerName(isUsed);
  function use(qualified: string): string {
    imports.add(qualified);
    return nameIn(unit, qualified);
  }
  function declare(host: SyntaxNode): Edit {
    const file = [unit.file.packageName, `${basename(unit.file.path).replace(/\.kts?$/i, "")}Kt`]
      .filter(Boolean)
      .join(".");
    const owner =
      host === root ? notation.quote(file) : `${nameOf(host)}::class.java${library === "jul" ? ".name" : ""}`;
    const property = `private val ${name} = ${use(LOGGER_CLASSES[library].factory)}.getLogger(${owner})`;
    if (host !== root) return addProperty(host, property, text);
    const header = root.childrenOfType("shebang", "file_annotation", "package_header", "import").at(-1);
    return header
      ? insert(header.start + header.text.trimEnd().length, `\n\n${property}`)
      : insert(0, `${property}\n\n`);
  }
  function newLogger(node: SyntaxNode): Logger {
    const host = hostOf(node, root);
    if (!hosts.has(host)) additions.push(declare(host));
    hosts.add(host);
    return { kind: library, receiver: name };
  }
  const writing: Writing = {
    notation,
    backend: project.backend,
    julLevel: () => use("java.util.logging.Level"),
    array: (elements) => `arrayOf<Any?>(${elements})`,
  };
  const replacements = calls.map((call) => ({
    span: call.span,
    text: writeLoggingCall(call, loggerInScope(call.node, unit) ?? newLogger(call.node), writing),
  }));
  return {
    edits: withLineEndsOf(text, [...addImports(root, unit, [...imports].sort()), ...additions, ...replacements]),
    addsLogger: hosts.size > 0,
  };
}

export function replacePrintFixes(
  root: SyntaxNode,
  text: string,
  offset: number,
  unit: Unit,
  project: ProjectLogging,
): Fix[] {
  const calls = findPrintCalls(root, unit, kotlinNotation(text));
  return printFixes(calls, offset, project.libraries, (chosen, library) =>
    rewrite(chosen, library, root, text, unit, project),
  );
}
