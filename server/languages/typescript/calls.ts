import { type Level, parseLevel } from "../../../shared/event/level.js";
import { parseTemplate } from "../../../shared/event/template.js";
import type { LogStatement, Message, MessagePart } from "../../statement.js";
import { prettyMethodLevel } from "../pretty-methods.js";
import type { SyntaxNode } from "../syntax-node.js";
import { identify } from "./identity.js";
import { keepsName } from "./logger-name.js";
import type { Logger, MeaningOf } from "./meaning.js";
import { readMessage } from "./message.js";
import { argumentsOf, methodCall, unwrap } from "./scope.js";
import { typeOf, valueOf } from "./values.js";

const METHOD_CALL = /(?<=\.)\w+\s*\(/g;
const RENDER_CALL = /\b\w*[rR]ender\w*\s*\(/g;
const NAMES_A_MESSAGE = /msg|message|format|fmt|template|text/i;

const textsOf = ({ variants }: Message): string[] =>
  variants.flat().flatMap((part) => (part.kind === "text" ? [part.text] : []));

const hasPlaceholder = (message: Message, { library }: Logger): boolean =>
  textsOf(message).some((text) => parseTemplate(text, library === "pino" ? "pino" : "slf4j").placeholders.length > 0);

function levelOfMethod({ library }: Logger, name: string): Level | undefined {
  if (library === "pretty") return prettyMethodLevel(name);
  return /^(trace|debug|info|warn|error)$/.test(name) || (library === "pino" && name === "fatal")
    ? parseLevel(name)
    : undefined;
}

/** Whether the first argument comes before the message: a marker, a pretty logger's overrides, or pino's object. */
function hasLeader([first, second]: readonly SyntaxNode[], logger: Logger, meaningOf: MeaningOf): boolean {
  if (!first || first.type === "spread_element") return false;
  const type = typeOf(first);
  if (type !== "unknown")
    return /^(null|undefined)$/.test(first.text) || (type !== "string" && type !== "primitive" && second !== undefined);
  if (!second) return false;
  if (meaningOf(first)?.kind === "marker") return true;
  return !NAMES_A_MESSAGE.test(first.text) && hasPlaceholder(readMessage(second), logger);
}

/** pino's `%s` prints as `${…}` does, but a stray percent sign makes it skip an argument. */
function forPino(message: Message): Message {
  const isStray = textsOf(message).some((text) => /%(?![sdifjoO])/.test(text));
  const adjust = (part: MessagePart): MessagePart => {
    if (part.kind === "text") return part;
    const isSame = message.builtBy === "template" && !/[,+]/.test(part.value.source);
    return { ...part, isFormatted: isStray || (part.isFormatted && !isSame) };
  };
  return { ...message, variants: message.variants.map((parts) => parts.map(adjust)) };
}

function readArguments(
  nodes: readonly SyntaxNode[],
  message: Message,
  logger: Logger,
): Pick<LogStatement, "arguments" | "spread" | "syntax"> {
  const values = nodes.map(valueOf);
  const spreadAt = nodes.findIndex(({ type }) => type === "spread_element");
  // With nothing to fill in, the `%f` of "LIKE '%foo'" is meant as text.
  const isText =
    logger.library === "pino" &&
    nodes.length === 0 &&
    !textsOf(message).some((text) => /%[sdifjoO](?![a-z\d]{2}|[\dA-F])/.test(text));
  if (spreadAt < 0)
    return { arguments: values, syntax: isText && hasPlaceholder(message, logger) ? "plain" : undefined };
  if (spreadAt < nodes.length - 1) return { arguments: values, syntax: "plain" };
  const mayBeTuple = nodes.length === 1 && values[0]!.type !== "array" && hasPlaceholder(message, logger);
  return { arguments: values, spread: mayBeTuple ? "possible" : "certain" };
}

type Details = Omit<LogStatement, "api" | "receiver" | "level">;

function readClassic(call: SyntaxNode, logger: Logger, meaningOf: MeaningOf): Details | undefined {
  const all = argumentsOf(call);
  const [text, ...rest] = all.slice(Number(hasLeader(all, logger, meaningOf)));
  if (!text) return undefined;
  const message = logger.library === "pino" ? forPino(readMessage(text)) : readMessage(text);
  return { span: call.span, message, ...readArguments(rest, message, logger) };
}

function readChain(start: SyntaxNode, logger: Logger): Details | undefined {
  const values: SyntaxNode[] = [];
  let text: SyntaxNode | undefined;
  let [call, name, hasCause] = [start, "", false];
  for (
    let next = methodCall(call.parent?.parent);
    next?.object === call && name !== "log";
    next = methodCall(call.parent?.parent)
  ) {
    [call, name] = [call.parent!.parent!, next.name];
    const given = argumentsOf(call);
    if (name === "setCause") hasCause = true;
    else if (name === "addArgument") values.push(...given);
    else if (name === "setMessage" || name === "log") {
      text = given[0] ?? text;
      values.push(...given.slice(1));
    }
  }
  // A builder that is kept or handed on may be finished elsewhere.
  if (name !== "log" && call.parent?.type !== "expression_statement") return undefined;
  const message = text ? readMessage(text) : { span: call.span, variants: [] };
  const fluent = name === "log" ? "finished" : "unfinished";
  return { span: call.span, message, hasCause, fluent, ...readArguments(values, message, logger) };
}

/** pino's leading object can give one record another name. */
function loggerNameAt(call: SyntaxNode, { message }: Details, { library, name }: Logger): string | undefined {
  const [first] = argumentsOf(call);
  return library === "pino" && first && first.start < message.span.start && !keepsName(first) ? undefined : name;
}

export function findStatements(root: SyntaxNode, meaningOf: MeaningOf, isForCatalog?: boolean): LogStatement[] {
  return [...root.nodesMatching(METHOD_CALL)].flatMap(({ type, parent }) => {
    const call = type === "property_identifier" ? parent?.parent : undefined;
    const method = methodCall(call);
    const logger = method && call && !call.hasError ? meaningOf(method.object) : undefined;
    if (!call || !method || logger?.kind !== "logger") return [];
    const fluentLevel = logger.library === "logwright" ? /^at([A-Z][a-z]+)$/.exec(method.name)?.[1] : undefined;
    const level = fluentLevel ? parseLevel(fluentLevel) : levelOfMethod(logger, method.name);
    if (!level && !logger.customLevels?.includes(method.name)) return [];
    const details = fluentLevel ? readChain(call, logger) : readClassic(call, logger, meaningOf);
    const api = logger.library === "pino" ? "pino" : "logwright";
    if (!details) return [];
    const identity = isForCatalog ? identify(call, details, loggerNameAt(call, details, logger)) : undefined;
    return [{ ...details, api, level, receiver: method.object.text, identity } satisfies LogStatement];
  });
}

export function findMarkups(root: SyntaxNode, meaningOf: MeaningOf): Message[] {
  if (!root.text.includes("@|")) return [];
  return [...root.nodesMatching(RENDER_CALL)].flatMap((name) => {
    const callee = name.type === "property_identifier" ? name.parent! : name;
    const [markup] = callee.parent?.type === "call_expression" ? argumentsOf(callee.parent) : [];
    // Each of a builder's methods returns the builder.
    let builder = methodCall(callee.parent)?.object;
    while (builder && !meaningOf(builder)) builder = methodCall(unwrap(builder))?.object;
    const owner = builder && meaningOf(builder);
    const renders =
      meaningOf(callee)?.kind === "render" ||
      (name.text === "render" && owner?.kind === "package" && owner.name === "logwright/ansi");
    return markup && renders ? [readMessage(markup)] : [];
  });
}
