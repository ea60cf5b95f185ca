import type { LogStatement } from "../../model/statement.js";
import {
  formatterStyle,
  log4j2Kind,
  type LoggerKind,
  LOGGING_CALL,
  loggingMethod,
  MESSAGE_OBJECTS,
} from "../jvm/apis.js";
import { simpleName } from "../jvm/declarations.js";
import { type PartReaders, readJbossPlainCall } from "../jvm/jboss.js";
import { LOGGER_TYPES, MARKER_TYPES } from "../jvm/library.js";
import { loggerKindOf } from "../jvm/logger-kind.js";
import { methodsNamed } from "../jvm/overloads.js";
import type { JavaType } from "../jvm/types.js";
import type { SyntaxNode } from "../syntax-node.js";
import { levelNamedBy, readArguments, type Statement } from "./arguments.js";
import { readBuilderCall } from "./builders.js";
import { typeOf, valueOf } from "./expressions.js";
import { FORMAT_CALL, formatCall } from "./formats.js";
import { identify } from "./identity.js";
import { KOTLIN_LOGGER_TYPES, KOTLIN_MARKER, KTOR_LOGGER } from "./library.js";
import { readMessage } from "./message.js";
import { ownersInScope, receiverType, variableOf } from "./references.js";
import type { Unit } from "./scope.js";
import { type Call, callOf, callsMatching, isString, referenceOf, resultOf, unwrapped } from "./syntax.js";

/** As in Java, but a lambda may stand in place of the parentheses. */
const KOTLIN_LOGGING_CALL = new RegExp(LOGGING_CALL.source.replace(/\\\($/, "[({]"), "g");

/** Calls with no receiver are looked at only where a logger may be an implicit one: `error("…")` is everywhere. */
const MAY_LOG_UNQUALIFIED = /Logger\??\.(?!get)|\bwith\s*\(|log\w*\??\.(?:run|apply)\b|quarkus\.logging\.Log\./i;
const UNQUALIFIED_CALL = /(?<![\w$.])(?:trace|debug|info|warn|error|fatal)[fv]?\s*[({]/g;

const KNOWN_LOGGERS = new Map([...LOGGER_TYPES, ...KOTLIN_LOGGER_TYPES, [KTOR_LOGGER, "slf4j" as const]]);

export const kindOfType = (type: JavaType, unit: Unit): LoggerKind | undefined =>
  loggerKindOf(type, unit, KNOWN_LOGGERS);

export const isKotlinLogging = (type: JavaType, unit: Unit): boolean =>
  loggerKindOf(type, { ...unit, loggerTypes: {} }, KOTLIN_LOGGER_TYPES) === "slf4j";

function loggerKind(type: JavaType, receiver: SyntaxNode | undefined, unit: Unit): LoggerKind | undefined {
  const kind = kindOfType(type, unit);
  if (kind !== "log4j2") return kind;
  // Only its declaration tells which syntax a Log4j 2 logger has.
  if (!receiver) return undefined;

  const reference = referenceOf(unwrapped(receiver));
  const variable = reference && variableOf({ ...reference, node: receiver }, unit);
  const origin =
    (variable?.kind === "local" ? variable.initializer?.text : variable?.declaration.initializer) ?? receiver.text;
  return log4j2Kind(origin);
}

function isMarker(node: SyntaxNode | undefined, unit: Unit): boolean {
  const type = node && typeOf(node, unit);
  return type?.kind === "class" && (MARKER_TYPES.has(type.name) || type.name === KOTLIN_MARKER);
}

const partReaders = (unit: Unit): PartReaders => ({
  value: (node) => valueOf(node, unit),
  message: (node) => readMessage(node, unit),
  array: (node) => ({ arguments: [valueOf(node, unit)], spread: "possible" }),
});

/** Log4j 2's `ParameterizedMessage("…", values)` and its kin, which carry a call's template and arguments. */
function readMessageObject(expression: SyntaxNode, unit: Unit): Omit<Statement, "span" | "api"> | undefined {
  const call = callOf(unwrapped(resultOf(expression)));
  const syntax = call && MESSAGE_OBJECTS.get(call.name);
  const type = syntax && typeOf(call.node, unit);
  if (!type || type.kind !== "class" || type.declaration || simpleName(type.name) !== call.name) return undefined;
  const [format, ...rest] = call.arguments.slice(Number(/^Locale\b/.test(call.arguments[0]?.text ?? "")));
  // One constructor takes an array and then the exception.
  if (!format || (rest.length === 2 && typeOf(rest[0]!, unit).kind === "array")) return undefined;
  const message = { ...readMessage(format, unit), builtBy: undefined };
  return { syntax, message, ...readArguments(rest, unit), isPacked: true, isIndirect: true };
}

function readFormats({ node }: Call, unit: Unit): LogStatement[] {
  if (!node.text.includes("format")) return [];
  return callsMatching(node, FORMAT_CALL).flatMap((call) => {
    const found = formatCall(call, unit);
    if (!found) return [];
    const message = readMessage(found.format, unit);
    return { ...formatterStyle(found.syntax), span: call.node.span, message, ...readArguments(found.values, unit) };
  });
}

function readClassicCall(call: Call, kind: LoggerKind, unit: Unit): Statement | undefined {
  const method = loggingMethod(kind, call.name);
  if (!method) return undefined;
  const { api, library, leading } = method;
  const nodes = call.arguments.slice(leading);
  if (isMarker(nodes[0], unit)) nodes.shift();
  const common = { span: call.node.span, api, library, level: method.level ?? levelNamedBy(call.arguments[0]) };
  if (kind === "jboss" && !method.syntax && !call.lambda)
    return nodes[0] && { ...common, ...readJbossPlainCall(nodes, partReaders(unit)) };
  // JBoss Logging's `logf` may name the calling class before the level.
  if (kind === "jboss" && leading > 0 && levelNamedBy(call.arguments[1])) return undefined;
  const supplied = nodes[0] ?? call.lambda;
  const messageObject = api === "log4j2" && supplied ? readMessageObject(supplied, unit) : undefined;
  if (messageObject) return { ...common, ...messageObject, hasCause: nodes.length > 1 };
  // Log4j 2 takes a lambda after a message as the supplier of an argument.
  if (call.lambda && api === "log4j2" && nodes[0] && isString(nodes[0])) nodes.push(call.lambda);
  else if (call.lambda) {
    const causes = nodes.filter((node) => !isMarker(node, unit));
    // With other arguments it is a project's own extension, which may do anything with them.
    if (causes.length > 1 || causes.some((node) => !/^(throwable|unknown)$/.test(valueOf(node, unit).type)))
      return undefined;
    // The exception has a place of its own, before the message.
    return {
      ...common,
      syntax: "plain",
      hasCause: causes.length > 0,
      message: readMessage(call.lambda, unit),
      arguments: [],
    };
  }
  const hasCause = nodes.length > 1 && valueOf(nodes[0]!, unit).type === "throwable";
  const [message, ...rest] = nodes.slice(hasCause ? 1 : 0);
  if (!message) return undefined;
  const isPlain = message.type === "lambda_literal" || (api === "jul" && leading === 0 && rest.length === 0);
  const values = readArguments(rest, unit);
  // These take an array as an ordinary parameter, which needs no `*`.
  const takesArray = api === "jul" && rest.length === 1 && /^(array|unknown)$/.test(values.arguments[0]!.type);
  return {
    ...common,
    ...values,
    ...(takesArray && { spread: "possible" }),
    syntax: isPlain ? "plain" : method.syntax,
    hasCause,
    message: readMessage(message, unit),
  };
}

/** The type of the logger that a call with no receiver is on: an implicit receiver, or a class that it is imported from. */
function implicitLogger({ name, node }: Call, unit: Unit): JavaType | undefined {
  for (const [owner, member] of ownersInScope(name, node, unit)) {
    if (kindOfType(owner, unit)) return owner;
    if (methodsNamed(owner, member, 1, unit).length > 0) break;
  }
  return undefined;
}

function readCall(call: Call, unit: Unit, isForCatalog?: boolean): LogStatement[] {
  const { receiver, name } = call;
  // Java's methods take no named arguments, so a call that has some is to an extension, or to kotlin-logging.
  if (call.labels.some((label) => label !== undefined && !/^(t|throwable|marker)$/.test(label))) return [];
  const type = receiver ? receiverType(receiver, unit) : implicitLogger(call, unit);
  const kind = type && loggerKind(type, receiver, unit);
  const statement = kind && (/^(at|always)/.test(name) ? readBuilderCall : readClassicCall)(call, kind, unit);
  if (!statement) return [];
  const identity = isForCatalog ? identify(receiver ?? call.node.children[0]!, statement, unit) : undefined;
  const prefersLambda = kind === "slf4j" && isKotlinLogging(type, unit);
  return [{ ...statement, receiver: receiver?.text ?? "", identity, prefersLambda, formats: readFormats(call, unit) }];
}

/** The patterns that find the calls in a text that may log. */
export const callPatterns = (text: string): RegExp[] =>
  MAY_LOG_UNQUALIFIED.test(text) ? [KOTLIN_LOGGING_CALL, UNQUALIFIED_CALL] : [KOTLIN_LOGGING_CALL];

export function findStatements(root: SyntaxNode, unit: Unit, isForCatalog?: boolean): LogStatement[] {
  const calls = new Map(
    callPatterns(root.text).flatMap((pattern) => callsMatching(root, pattern).map((call) => [call.node, call])),
  );
  return [...calls.values()].flatMap((call) => readCall(call, unit, isForCatalog));
}
