import { type Level, parseLevel } from "../../../shared/event/level.js";
import type { LogStatement } from "../../statement.js";
import { BUILDER_STYLES, type LoggerKind, LOGGING_CALL, loggingMethod, MAY_HAVE_PL4J, PL4J_CALL } from "../jvm/apis.js";
import { MARKER_TYPES } from "../jvm/library.js";
import type { SyntaxNode } from "../syntax-node.js";
import { readArguments } from "./arguments.js";
import { argumentsOf, callsMatching, methodName, typeOf, valueOf } from "./expressions.js";
import { identify } from "./identity.js";
import { loggerKind } from "./loggers.js";
import { readMessage } from "./message.js";
import type { Unit } from "./scope.js";

const STARTS_CHAIN = /^(at([A-Z]\w+)?|always)$/;

/** What may stand before the message: a marker, PL4J's overrides, or System.Logger's bundle. */
const PREFIX_TYPES = new Set([...MARKER_TYPES, "java.util.Map", "java.util.HashMap", "java.util.ResourceBundle"]);

export const levelNamedBy = (node: SyntaxNode | undefined): Level | undefined =>
  node?.type === "identifier" || node?.type === "field_access" ? parseLevel(/[A-Z]*$/.exec(node.text)![0]) : undefined;

function isPrefix([first, second]: readonly SyntaxNode[], unit: Unit): boolean {
  if (!first || !second || first.type === "string_literal") return false;
  const type = typeOf(first, unit);
  return type.kind === "class" && PREFIX_TYPES.has(type.name);
}

function readClassicCall(call: SyntaxNode, kind: LoggerKind, unit: Unit): Omit<LogStatement, "receiver"> | undefined {
  const method = loggingMethod(kind, methodName(call)!);
  if (!method) return undefined;
  const { api, leading } = method;
  const all = argumentsOf(call);
  const nodes = all.slice(leading);
  const hasPrefix = isPrefix(nodes, unit);
  // With a bundle, the text is only the key of the message.
  if (hasPrefix && kind === "system") return undefined;
  const hasCause =
    (kind === "jul" || kind === "jboss") && nodes.length > 1 && valueOf(nodes[0]!, unit).type === "throwable";
  const [message, ...rest] = nodes.slice(hasPrefix || hasCause ? 1 : 0);
  if (!message) return undefined;
  const isSupplied = message.type === "lambda_expression";
  // `info("{0}")` and its kin take no arguments in java.util.logging, so there the text is no template.
  const syntax = isSupplied || (api === "jul" && leading === 0 && rest.length === 0) ? "plain" : method.syntax;
  const level = method.level ?? levelNamedBy(all[0]);
  return {
    span: call.span,
    api,
    syntax,
    level,
    hasCause,
    message: readMessage(message, unit),
    ...readArguments(rest, unit),
  };
}

/** The calls from `atInfo()` up to `log()`, or to wherever the chain stops. */
function chainFrom(first: SyntaxNode): SyntaxNode[] {
  const chain = [first];
  for (
    let call = first;
    methodName(call) !== "log" && call.parent?.type === "method_invocation" && call.parent.field("object") === call;
  ) {
    chain.push((call = call.parent));
  }
  return chain;
}

function readFluentCall(first: SyntaxNode, kind: LoggerKind, unit: Unit): Omit<LogStatement, "receiver"> | undefined {
  const style = BUILDER_STYLES[kind];
  const chain = chainFrom(first);
  const last = chain.at(-1)!;
  const isFinished = methodName(last) === "log";
  // A builder that is kept or handed on may be finished elsewhere.
  if (
    !style ||
    last.hasError ||
    (!isFinished && (last.parent?.type !== "expression_statement" || last.parent.hasError))
  )
    return undefined;
  if (!isFinished && chain.some((call) => /^log[A-Z]/.test(methodName(call)!))) return undefined;
  const given = (...names: string[]): SyntaxNode[] =>
    chain.filter((call) => names.includes(methodName(call)!)).flatMap(argumentsOf);
  const [message = given("setMessage").at(-1), ...rest] = isFinished ? argumentsOf(last) : [];
  const inline = readArguments(rest, unit);
  return {
    ...style,
    ...inline,
    // SLF4J fills what a supplier gives; the others print it as it is.
    ...(message?.type === "lambda_expression" && kind !== "slf4j" && { syntax: "plain" }),
    span: last.span,
    level: parseLevel(methodName(first)!.slice("at".length)) ?? levelNamedBy(argumentsOf(first)[0]),
    message: message ? readMessage(message, unit) : { span: last.span, variants: [] },
    arguments: [...given("addArgument").map((node) => valueOf(node, unit)), ...inline.arguments],
    hasCause: given("setCause", "withThrowable", "withCause").length > 0,
    fluent: isFinished ? "finished" : "unfinished",
  };
}

function readCall(call: SyntaxNode, unit: Unit): LogStatement[] {
  const object = call.field("object");
  const kind = object && loggerKind(object, unit);
  if (!kind) return [];
  const statement = (STARTS_CHAIN.test(methodName(call)!) ? readFluentCall : readClassicCall)(call, kind, unit);
  if (!statement) return [];
  return [
    { ...statement, receiver: object.text, identity: unit.isForCatalog ? identify(call, statement, unit) : undefined },
  ];
}

export function findStatements(root: SyntaxNode, text: string, unit: Unit): LogStatement[] {
  const calls = [
    ...callsMatching(root, LOGGING_CALL),
    ...(MAY_HAVE_PL4J.test(text) ? callsMatching(root, PL4J_CALL) : []),
  ];
  return calls.flatMap((call) => readCall(call, unit)).sort((left, right) => left.span.start - right.span.start);
}
