import type { LoggingApi } from "../../statement.js";
import type { SyntaxNode } from "../syntax-node.js";
import { typeOf, variableOf, withoutParentheses } from "./expressions.js";
import { LOGGER_TYPES } from "./library.js";
import { type Unit, wordPattern } from "./scope.js";

/** Log4j 2 loggers made this way have the usual type but another placeholder syntax. */
const OTHER_SYNTAX = /getFormatterLogger|MessageFactory/;

/** The source of all that `receiver` is known to be assigned. */
function origins(receiver: SyntaxNode, unit: Unit): string {
  const variable = variableOf(receiver, unit);
  if (!variable) return receiver.text;
  const initializer = variable.kind === "local" ? variable.initializer?.text : variable.declaration.initializer;
  const assignments = (): string[] =>
    receiver.ancestor("program")?.text.match(wordPattern(variable.name, "\\s*=[^;]*")) ?? [];
  return initializer ?? assignments().join();
}

/** Which API an expression is a logger of, by its type. */
export function loggerApi(expression: SyntaxNode, unit: Unit): LoggingApi | undefined {
  const receiver = withoutParentheses(expression);
  const type = typeOf(receiver, unit);
  const api = type.kind === "class" ? LOGGER_TYPES.get(type.name) : undefined;
  return api === "log4j2" && OTHER_SYNTAX.test(origins(receiver, unit)) ? undefined : api;
}
