import { type Level, parseLevel } from "../../../shared/event/level.js";
import type { LoggingApi, LogStatement } from "../../statement.js";
import type { SyntaxNode } from "../syntax-node.js";
import { argumentsOf, methodName, typeOf, valueOf, withoutParentheses } from "./expressions.js";
import { MARKER_TYPES } from "./library.js";
import { loggerApi } from "./loggers.js";
import { readMessage } from "./message.js";
import type { Unit } from "./scope.js";

export const LOGGING_METHOD = /\b(?:trace|debug|info|warn|error|fatal|log)\s*\(/g;

/** Names that say "several": an unresolved value with one may be an array that supplies all the arguments. */
const MAY_BE_ARRAY = /(?<![su])s$|array|arr$|split|clone|^(get|data|row|tuple|apply)$/i;

const levelNamedBy = (node: SyntaxNode | undefined): Level | undefined =>
  parseLevel(node?.text.split(".").at(-1) ?? "");

function isMarker(node: SyntaxNode, unit: Unit): boolean {
  const type = typeOf(node, unit);
  return type.kind === "class" && MARKER_TYPES.has(type.name);
}

function spreadOf(argument: SyntaxNode, unit: Unit): LogStatement["spread"] {
  const type = typeOf(argument, unit);
  if (type.kind === "array") return type.element.kind === "primitive" ? undefined : "certain";
  if (type.kind !== "unknown") return undefined;
  const node = withoutParentheses(argument);
  const name = node.type === "identifier" ? node.text : (methodName(node) ?? node.field("field")?.text);
  return name === undefined || MAY_BE_ARRAY.test(name) ? "possible" : undefined;
}

/** Java passes a sole object array as the variable arguments themselves. */
function readArguments(nodes: readonly SyntaxNode[], unit: Unit): Pick<LogStatement, "arguments" | "spread"> {
  const spread = nodes.length === 1 ? spreadOf(nodes[0]!, unit) : undefined;
  const elements =
    spread === "certain" ? withoutParentheses(nodes[0]!).child("array_initializer")?.children : undefined;
  return { arguments: (elements ?? nodes).map((node) => valueOf(node, unit)), spread: elements ? undefined : spread };
}

function readClassicCall(call: SyntaxNode, api: LoggingApi, unit: Unit): LogStatement | undefined {
  const name = methodName(call)!;
  if (api === "slf4j" && name === "log") return undefined;
  const nodes = [...argumentsOf(call)];
  const level = name === "log" ? levelNamedBy(nodes.shift()) : parseLevel(name);
  if (nodes.length > 1 && isMarker(nodes[0]!, unit)) nodes.shift();
  const [message, ...rest] = nodes;
  return message && { span: call.span, api, level, message: readMessage(message, unit), ...readArguments(rest, unit) };
}

/** The calls of `logger.atInfo().….log()`, from `atInfo` on. */
function builderChain(last: SyntaxNode): SyntaxNode[] | undefined {
  const chain: SyntaxNode[] = [];
  for (let call: SyntaxNode | undefined = last; call?.type === "method_invocation"; call = call.field("object")) {
    chain.push(call);
    if (/^(at(Trace|Debug|Info|Warn|Error|Fatal|Level)|always)$/.test(methodName(call)!)) return chain.reverse();
  }
  return undefined;
}

function readFluentCall(chain: readonly SyntaxNode[], api: LoggingApi, unit: Unit): LogStatement | undefined {
  const [first, last] = [chain[0]!, chain.at(-1)!];
  const given = (...names: string[]): SyntaxNode[] =>
    chain.filter((call) => names.includes(methodName(call)!)).flatMap(argumentsOf);
  const [message = given("setMessage").at(-1), ...rest] = argumentsOf(last);
  if (!message) return undefined;
  const { arguments: inline, spread } = readArguments(rest, unit);
  return {
    span: last.span,
    api,
    level: parseLevel(methodName(first)!.slice("at".length)) ?? levelNamedBy(argumentsOf(first)[0]),
    message: readMessage(message, unit),
    arguments: [...given("addArgument").map((node) => valueOf(node, unit)), ...inline],
    spread,
    fluent: { hasCause: given("setCause", "withThrowable").length > 0 },
  };
}

function readCall(call: SyntaxNode, unit: Unit): LogStatement | undefined {
  const chain = methodName(call) === "log" ? builderChain(call) : undefined;
  const receiver = (chain?.[0] ?? call).field("object");
  const api = receiver && loggerApi(receiver, unit);
  if (!api) return undefined;
  return chain ? readFluentCall(chain, api, unit) : readClassicCall(call, api, unit);
}

export function findStatements(root: SyntaxNode, unit: Unit): LogStatement[] {
  return [...root.nodesMatching(LOGGING_METHOD)].flatMap(({ type, parent: call }) => {
    // A call that is still being typed has not said yet what its arguments are.
    if (type !== "identifier" || call?.type !== "method_invocation" || call.hasError) return [];
    return readCall(call, unit) ?? [];
  });
}
