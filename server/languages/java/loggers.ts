import { log4j2Kind, type LoggerKind } from "../jvm/apis.js";
import { LOGGER_TYPES } from "../jvm/library.js";
import { loggerKindOf } from "../jvm/logger-kind.js";
import type { SyntaxNode } from "../syntax-node.js";
import { wordPattern } from "../words.js";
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

export function loggerKind(expression: SyntaxNode, unit: Unit): LoggerKind | undefined {
  const receiver = withoutParentheses(expression);
  const kind = loggerKindOf(typeOf(receiver, unit), unit, LOGGER_TYPES);
  return kind === "log4j2" ? log4j2Kind(origins(receiver, unit)) : kind;
}
