// What an object shows of itself. Nothing here uses `instanceof` alone: under Jest, Node's own objects are of another realm.
import { inspect, types } from "node:util";
import { CREDENTIALS, REDACTED } from "./secrets.js";

export type Members = Record<PropertyKey, unknown>;

export const FAILED = "[FAILED toString()]";
export const ONE_LINE = { breakLength: Infinity, compact: true, depth: 4 };

export const tagOf = (value: object): unknown => (value as Members)[Symbol.toStringTag];

/** Also true of an Error from another realm, and false for a value that will not say. */
export function isError(value: unknown): value is Error {
  if (typeof value !== "object" || value === null) return false;
  try {
    return value instanceof Error || types.isNativeError(value) || tagOf(value) === "DOMException";
  } catch {
    return false;
  }
}

/** Whether it is of no class. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isList = (value: object): value is ArrayLike<unknown> & Iterable<unknown> =>
  Array.isArray(value) || types.isTypedArray(value);

export function classNameOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" ? name : "";
}

export function memberOf(value: object, key: PropertyKey): unknown {
  try {
    return (value as Members)[key];
  } catch {
    return "[FAILED getter]";
  }
}

/** A class keeps its internals under symbols, so only a plain object's count. */
export function keysOf(value: object): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length === 0 || !isPlain(value)) return Object.keys(value);
  return [...Object.keys(value), ...symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))];
}

const builtIn = new WeakMap<object, boolean>();

/** Whether a programmer wrote its `toString`. */
export function hasOwnText({ toString }: { readonly toString?: unknown }): boolean {
  if (typeof toString !== "function" || toString === Object.prototype.toString) return false;
  if (!builtIn.has(toString))
    builtIn.set(
      toString,
      /^function toString\(\) \{ \[native code\] \}$/.test(Function.prototype.toString.call(toString)),
    );
  return !builtIn.get(toString);
}

export const describesItself = (value: object): boolean =>
  typeof (value as Members).toJSON === "function" ||
  typeof (value as Members)[inspect.custom] === "function" ||
  hasOwnText(value);

const withoutQuery = (url: unknown): string => String(url).replace(/[?#].*/s, "");

/** In full these are hundreds of lines, with the credentials among them. */
export function summaryOf(value: Members): string | undefined {
  // Fastify's requests and replies wrap Node's.
  const { raw } = value as { raw?: Members };
  if (typeof raw?.pipe === "function" && "log" in value) return summaryOf(raw);
  const tag = tagOf(value);
  const isMessage =
    tag === "Request" ||
    tag === "Response" ||
    (typeof value.pipe === "function" && ("rawHeaders" in value || "getHeaderNames" in value));
  const isSocket = typeof value.pipe === "function" && "remoteAddress" in value;
  if (!isMessage && !isSocket) return undefined;
  const parts = isMessage
    ? [value.method, withoutQuery(value.url ?? value.path ?? ""), value.statusCode ?? value.status]
    : [value.remoteAddress, value.remotePort];
  return `[${[classNameOf(value), ...parts].filter((part) => part && typeof part !== "function").join(" ")}]`;
}

/** axios's response is a plain object, which holds both sides' headers beside the answer. */
export function withoutExchange(value: Members): Members {
  if (!("statusText" in value && "config" in value && "request" in value)) return value;
  const { status, statusText, request, data } = value;
  return { status, statusText, request, data };
}

/** Headers or a form, as a Map. A name that repeats has a list. */
function entriesOf(value: Iterable<[string, unknown]>): Map<string, unknown> {
  const lists = new Map<string, unknown[]>();
  for (const [name, item] of value)
    (lists.get(name) ?? lists.set(name, []).get(name)!).push(CREDENTIALS.under(name) === "secret" ? REDACTED : item);
  return new Map(Array.from(lists, ([name, items]) => [name, items.length > 1 ? items : items[0]]));
}

function ownAccount(value: Members, form: "text" | "json"): unknown {
  const { toJSON, [inspect.custom]: custom } = value;
  if (form === "text" && hasOwnText(value)) return String(value.toString());
  const data: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
  if (data !== value) return data;
  if (hasOwnText(value)) return String(value.toString());
  if (typeof custom !== "function") return value;
  return custom.call(value, ONE_LINE.depth, { ...inspect.defaultOptions, ...ONE_LINE, stylize: String }, inspect);
}

/**
 * What to print in place of an object that is no Error, or the object itself if its members are to be printed. The
 * members of one that has `toString`, `toJSON` or `inspect.custom` never are: it may be hiding them. This can throw.
 */
export function standIn(value: object, form: "text" | "json"): unknown {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === Array.prototype)
    return describesItself(value) ? ownAccount(value as Members, form) : withoutExchange(value as Members);
  if (types.isDate(value)) {
    if (Number.isNaN(value.getTime())) return "Invalid Date";
    return form === "json" ? value.toJSON() : value.toISOString();
  }
  if (Buffer.isBuffer(value))
    return form === "text"
      ? inspect(value, ONE_LINE)
      : { type: "Buffer", data: new Uint8Array(value.buffer, value.byteOffset, value.length) };
  const tag = tagOf(value);
  if (tag === "Headers" || tag === "FormData") return entriesOf(value as Iterable<[string, unknown]>);
  const summary = summaryOf(value as Members);
  if (summary !== undefined) return summary;
  if (describesItself(value)) return ownAccount(value as Members, form);
  if (typeof value === "function") return inspect(value, { depth: -1 });
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isRegExp(value)) return String(value);
  if (types.isAnyArrayBuffer(value) || types.isDataView(value)) return inspect(value, ONE_LINE);
  if (isList(value) || types.isMap(value) || types.isSet(value)) return value;
  // All that it holds is private, and `{}` would say that it is empty.
  const isOpaque = (tag !== undefined || !isPlain(value)) && Object.keys(value).length === 0;
  return isOpaque ? `${typeof tag === "string" ? tag : classNameOf(value)} {}` : value;
}

/** What `errorText` prints in its own way. */
const TRACE_KEYS = new Set(["name", "message", "stack", "cause", "suppressed"]);

/** An error's own properties, such as `code`, as far as it does not hide them. */
export function propertiesOf(error: Error): [key: string, value: unknown][] {
  let source: unknown = error;
  try {
    const { toJSON, code } = error as unknown as Members;
    if (typeof toJSON === "function") source = toJSON.call(error);
    // Node gives its own errors a `toString` that only adds the code.
    else if (describesItself(error) && !String(code).startsWith("ERR_")) return [];
    if (typeof source !== "object" || source === null) return [];
    const members = source;
    const isInTrace = (key: string): boolean =>
      TRACE_KEYS.has(key) ||
      (key === "errors" && Array.isArray(memberOf(error, key))) ||
      (key === "error" && Boolean(memberOf(error, "suppressed")));
    return Object.keys(members)
      .filter((key) => !isInTrace(key))
      .map((key): [string, unknown] => [key, memberOf(members, key)])
      .filter(([, value]) => value !== undefined);
  } catch {
    return [];
  }
}
