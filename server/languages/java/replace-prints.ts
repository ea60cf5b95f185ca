// The refactoring from `System.out.println` and its kin to a logger.
import { type Edit, type Fix, withLineEndsOf } from "../../model/finding.js";
import type { LoggerLibrary } from "../../model/settings.js";
import type { ProjectLogging } from "../front-end.js";
import { findField } from "../jvm/members.js";
import { javaNotation } from "../jvm/notation.js";
import { type Logger, writeLoggingCall, type Writing } from "../jvm/print-call.js";
import { freeLoggerName, LOGGER_CLASSES, printFixes } from "../jvm/print-fixes.js";
import { declaredType } from "../jvm/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
import { addAnnotation, addField, addImports, LOMBOK_ANNOTATIONS, nameIn } from "./add-logger.js";
import { classesAround, type Enclosing, loggerInScope, mayInherit } from "./logger-in-scope.js";
import { findPrintCalls, type JavaPrintCall } from "./print-calls.js";
import type { Unit } from "./scope.js";

function isNameTaken(name: string, { body, type }: Enclosing, unit: Unit): boolean {
  const isUsed = [...body.nodesMatching(wordPattern(name, "(?!\\s*\\()"))].some((node) => node.type === "identifier");
  return isUsed || findField(declaredType(type), name, unit) !== undefined;
}

function rewrite(
  calls: readonly JavaPrintCall[],
  library: LoggerLibrary,
  root: SyntaxNode,
  text: string,
  unit: Unit,
  project: ProjectLogging,
): { edits: Edit[]; addsLogger: boolean } {
  const [imports, additions, names] = [new Set<string>(), [] as Edit[], new Map<SyntaxNode, string>()];
  let addsLogger = false;
  function use(qualified: string): string {
    imports.add(qualified);
    return nameIn(root, unit, qualified);
  }
  function lookUp({ name }: Enclosing["type"]): string {
    return `${use(LOGGER_CLASSES[library].factory)}.getLogger(${name}.class${library === "jul" ? ".getName()" : ""})`;
  }
  function declare(host: Enclosing): string {
    const name = freeLoggerName((each) => isNameTaken(each, host, unit));
    const { fieldName, isFieldStatic } = unit.file.lombok();
    const byLombok = text.includes("import lombok.") && name === fieldName && isFieldStatic !== false;
    additions.push(
      byLombok
        ? addAnnotation(host.body.parent!, use(LOMBOK_ANNOTATIONS[library]), text)
        : addField(
            host.body,
            `private static final ${use(LOGGER_CLASSES[library].type)} ${name} = ${lookUp(host.type)};`,
            text,
          ),
    );
    return name;
  }
  /** It goes in the outermost class, since before Java 16 an inner one can have no static field. */
  function newLogger(classes: readonly Enclosing[]): Logger {
    const host = classes.at(-1)!;
    addsLogger = true;
    // An interface's field would be public, and an enum's would still be null while its constants are made.
    if (host.body.type !== "class_body") return { kind: library, receiver: lookUp(host.type) };
    const name = names.get(host.body) ?? declare(host);
    names.set(host.body, name);
    const inner = classes.slice(0, -1);
    const isHidden = mayInherit(inner, unit) || inner.some(({ type }) => findField(declaredType(type), name, unit));
    return { kind: library, receiver: isHidden ? `${host.type.name}.${name}` : name };
  }
  const writing: Writing = {
    notation: javaNotation(text),
    backend: project.backend,
    julLevel: () => use("java.util.logging.Level"),
    array: (elements) => `new Object[] {${elements}}`,
  };
  const replacements = calls.map((call): Edit => {
    const classes = classesAround(call.node, unit);
    const written = writeLoggingCall(call, loggerInScope(call.node, classes, unit) ?? newLogger(classes), writing);
    return { span: call.span, text: call.parameter ? `${call.parameter} -> ${written}` : written };
  });
  return {
    edits: withLineEndsOf(text, [...addImports(root, unit, [...imports].sort()), ...additions, ...replacements]),
    addsLogger,
  };
}

export function replacePrintFixes(
  root: SyntaxNode,
  text: string,
  offset: number,
  unit: Unit,
  project: ProjectLogging,
): Fix[] {
  // A compact source file has no class to name a logger after.
  const calls = findPrintCalls(root, unit, javaNotation(text)).filter(
    ({ node }) => classesAround(node, unit).at(-1)?.type.name,
  );
  return printFixes(calls, offset, project.libraries, (chosen, library) =>
    rewrite(chosen, library, root, text, unit, project),
  );
}
