import type { LoggerKind } from "../jvm/apis.js";
import { LOGGER_TYPES } from "../jvm/library.js";
import { hierarchy } from "../jvm/types.js";
import { wordPattern } from "../jvm/words.js";
import type { SyntaxNode } from "../syntax-node.js";
import { typeOf, variableOf, withoutParentheses } from "./expressions.js";
import type { Unit } from "./scope.js";

/** The source of all that `receiver` is known to be assigned. */
function origins(receiver: SyntaxNode, unit: Unit): string {
  const variable = variableOf(receiver, unit);
  if (!variable) return receiver.text;
  const initializer = variable.kind === "local" ? variable.initializer?.text : variable.declaration.initializer;
  const assignments = (): string[] =>
    receiver.ancestor("program")?.text.match(wordPattern(variable.name, "\\s*=[^;]*")) ?? [];
  return initializer ?? assignments().join();
}

/** A Log4j 2 logger has the same type whatever syntax its factory gave it. */
function log4j2Kind(origin: string): LoggerKind | undefined {
  if (/getFormatterLogger|StringFormatterMessageFactory/.test(origin)) return "printf";
  return /MessageFactory/.test(origin) ? undefined : "log4j2";
}

/** Which kind of logger an expression is, by its type or a supertype. */
export function loggerKind(expression: SyntaxNode, unit: Unit): LoggerKind | undefined {
  const receiver = withoutParentheses(expression);
  const type = typeOf(receiver, unit);
  if (type.kind !== "class") return undefined;
  for (const { name } of hierarchy(type, unit)) {
    const kind = Object.hasOwn(unit.loggerTypes, name) ? unit.loggerTypes[name] : LOGGER_TYPES.get(name);
    if (kind) return kind === "log4j2" ? log4j2Kind(origins(receiver, unit)) : kind;
  }
  return undefined;
}
