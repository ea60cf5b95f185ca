import { EventEmitter } from "node:events";
import { Stream } from "node:stream";
import { inspect, types } from "node:util";
import { isError } from "../../event/value.js";
import { fieldsOf } from "../fields.js";

const HIDDEN = "[REDACTED]";
const MAX_DEPTH = 32;

/** Headers that carry a credential, HTTP clients' `auth` option, and where Node keeps headers as text. */
const CREDENTIAL =
  /^((proxy-)?authorization|(set-)?cookie|auth|(x-[\w-]*)?api-?key|x-[\w-]*(token|secret)|_header|rawHeaders)$/i;

const isCredential = (key: unknown): boolean => typeof key === "string" && CREDENTIAL.test(key);

type Loose = Record<string, unknown>;
type Clean = (value: unknown, key?: unknown) => unknown;

/** What stands for a request, a response or a connection, from which every header can be reached. */
function summaryOf(value: Loose): unknown {
  // Fastify's requests and replies wrap Node's.
  const inner = value.raw instanceof Stream ? value.raw : value;
  const isFetch = /^(Request|Response)$/.test(String(Reflect.get(value, Symbol.toStringTag)));
  if (!isFetch && !(inner instanceof Stream))
    return inner instanceof EventEmitter && "sockets" in inner ? "[Agent]" : undefined;
  const { method, originalUrl, url, path, statusCode, status } = inner as Loose;
  if (typeof method === "string") return { method, url: originalUrl ?? url ?? path };
  const code = statusCode ?? status;
  return typeof code === "number" ? { statusCode: code } : `[${inner.constructor.name}]`;
}

function cleanError(error: Error, clean: Clean): unknown {
  const before = Object.getOwnPropertyNames(error).map((key) => [key, Reflect.get(error, key) as unknown] as const);
  const after = before.map(([key, value]) => clean(value, key));
  if (after.every((value, index) => Object.is(value, before[index]![1]))) return error;
  // A real Error, of the same class and with the same stack, for layouts and filters.
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error) as object) as Error;
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
  for (const key of ["name", "message", "stack"] as const) define(key, error[key], false);
  before.forEach(([key], index) => define(key, after[index], Object.prototype.propertyIsEnumerable.call(error, key)));
  return copy;
}

/** Undefined if there was nothing to hide. */
function cleanEntries<Key>(entries: readonly (readonly [Key, unknown])[], clean: Clean): [Key, unknown][] | undefined {
  const after = entries.map(([key, value]): [Key, unknown] => [key, clean(value, key)]);
  return after.some(([, value], index) => !Object.is(value, entries[index]![1])) ? after : undefined;
}

function cleanList(list: readonly unknown[], clean: Clean): unknown[] | undefined {
  // Headers also come as `[name, value]`, and as one flat list of such pairs.
  const after = list.map((item, index) => clean(item, index % 2 === 1 ? list[index - 1] : undefined));
  return after.some((item, index) => !Object.is(item, list[index])) ? after : undefined;
}

function cleanObject(value: Loose, clean: Clean): unknown {
  if (isError(value)) return cleanError(value, clean);
  if (Array.isArray(value)) return cleanList(value, clean) ?? value;
  if (types.isSet(value)) return cleanList([...value], clean) ?? value;
  if (types.isMap(value)) {
    const entries = cleanEntries([...value], clean);
    return entries ? new Map(entries) : value;
  }
  const summary = summaryOf(value);
  if (summary !== undefined) return summary;
  const isHeaders = Reflect.get(value, Symbol.toStringTag) === "Headers";
  // A value that chooses how it is shown is judged by that, lest a copy show what it hides.
  if (!isHeaders && typeof value.toJSON === "function") {
    const shown: unknown = value.toJSON();
    if (shown !== value) {
      const cleaned = clean(shown);
      return Object.is(cleaned, shown) ? value : cleaned;
    }
  }
  const entries = cleanEntries(isHeaders ? [...(value as unknown as Headers)] : ownFields(value), clean);
  if (entries === undefined) return value;
  return !isHeaders && inspect.custom in value ? HIDDEN : Object.fromEntries(entries);
}

const ownFields = (value: object): ReturnType<typeof fieldsOf> =>
  Symbol.iterator in value ? Object.entries(value) : fieldsOf(value);

/** The value itself if it holds no credential header, or else a copy without them. Never throws. */
export function withoutCredentials(whole: unknown, name?: string): unknown {
  let seen: Map<object, unknown> | undefined;
  let depth = 0;

  function clean(value: unknown, key?: unknown): unknown {
    if (value !== undefined && isCredential(key)) return HIDDEN;
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (seen?.has(value)) return seen.get(value);
    if (depth === MAX_DEPTH) return "[too deep]";
    (seen ??= new Map()).set(value, "[Circular]");
    depth++;
    try {
      seen.set(value, cleanObject(value as Loose, clean));
    } catch {
      seen.set(value, "[unreadable]");
    }
    depth--;
    return seen.get(value);
  }

  return clean(whole, name);
}
