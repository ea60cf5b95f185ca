import { LOGGER_FACTORIES, MARKER_TYPES, STATIC_RESULTS } from "./library.js";
import {
  type ClassType,
  isJdk,
  isNamed,
  type JavaType,
  libraryType,
  PLAIN_VALUE,
  PRIMITIVE,
  STRING,
  THROWABLE,
  type TypeScope,
  valueType,
} from "./types.js";

const OBJECTS: JavaType = { kind: "array", element: libraryType("java.lang.Object") };

const table = (rows: readonly (readonly [names: string, result: JavaType])[]): ReadonlyMap<string, JavaType> =>
  new Map(rows.flatMap(([names, result]) => names.split(" ").map((name) => [name, result] as const)));

/** Every object has these. */
export const OBJECT_METHODS = table([
  ["toString", STRING],
  ["hashCode equals", PRIMITIVE],
  ["getClass", libraryType("java.lang.Class")],
]);

const THROWABLE_METHODS = table([
  ["getMessage getLocalizedMessage", STRING],
  ["getCause fillInStackTrace initCause getTargetException getRootCause", THROWABLE],
  ["getStackTrace getSuppressed", OBJECTS],
]);

const STRING_METHODS = table([
  [
    "format formatted valueOf join trim strip substring toLowerCase toUpperCase replace replaceAll concat repeat",
    STRING,
  ],
  ["charAt indexOf lastIndexOf startsWith endsWith", PRIMITIVE],
  ["split", { kind: "array", element: STRING }],
  ["getBytes toCharArray", { kind: "array", element: PRIMITIVE }],
]);

/** Names that mean the same on every JDK class that has them. */
const JDK_METHODS = table([
  [
    "size length isEmpty contains containsKey exists isPresent ordinal getCount getPort getLocalPort getTime",
    PRIMITIVE,
  ],
  [
    "currentTimeMillis nanoTime toMillis toNanos toSeconds getSeconds intValue longValue doubleValue remaining",
    PRIMITIVE,
  ],
  ["incrementAndGet decrementAndGet getAndIncrement addAndGet parseInt parseLong round waitFor exitValue", PRIMITIVE],
  [
    "name getSimpleName getCanonicalName getAbsolutePath getCanonicalPath getHostName getHostAddress getHostString",
    STRING,
  ],
  ["toHexString deepToString format getenv lineSeparator getScheme getHost", STRING],
  [
    "getName getPath getFileName toAbsolutePath getAddress getRemoteSocketAddress getLocalAddress getRemoteAddress",
    PLAIN_VALUE,
  ],
  ["getInetAddress keySet entrySet asList now randomUUID toURI getParentFile", PLAIN_VALUE],
  ["currentThread", libraryType("java.lang.Thread")],
  ["toArray getStackTrace", OBJECTS],
]);

function containerResult({ name: owner, arguments: [first, second] }: ClassType, name: string): JavaType | undefined {
  if (/\.Atomic(Integer|Long|Boolean)$/.test(owner)) return PRIMITIVE;
  if (!first) return undefined;
  if (second) {
    if (name === "getKey") return first;
    return /Map$|Map\.Entry$/.test(owner) && /^(get|getValue|getOrDefault|remove)$/.test(name) ? second : undefined;
  }
  return /^(get|getFirst|getLast|next|peek|poll|take|orElse|orElseThrow)$/.test(name) ? first : undefined;
}

/** What a method of a class outside the workspace returns, for the classes that are common in logging calls. */
export function libraryMethodResult(owner: ClassType, name: string, scope: TypeScope): JavaType | undefined {
  const logger = LOGGER_FACTORIES.get(owner.name);
  if (logger && /^get(\w*Logger|Log|Global)$/.test(name)) return libraryType(logger);
  if (owner.name.endsWith(".jansi.Ansi")) return owner;
  const fixed = STATIC_RESULTS.get(owner.name);
  if (fixed) return libraryType(fixed);
  if (MARKER_TYPES.has(owner.name)) return /^(and|with|addParents|setParents)$/.test(name) ? owner : undefined;
  if (valueType(owner, scope) === "throwable") return THROWABLE_METHODS.get(name);
  if (isJdk(owner.name) && /^get(Exception|Cause|Thrown)$/.test(name)) return THROWABLE;
  if (!owner.name.startsWith("java.")) return undefined;
  if (/^java\.lang\.String(Builder|Buffer)$/.test(owner.name) && name === "append") return owner;
  if (owner.name === "java.lang.Math") return PRIMITIVE;
  if (/^(valueOf|of([A-Z]\w*)?|empty|parse|fromString|between)$/.test(name) && !owner.name.endsWith("Format"))
    return owner;
  if (owner.name === "java.lang.Class" && name === "getName") return STRING;
  const result = isNamed(owner, STRING.name) ? STRING_METHODS.get(name) : containerResult(owner, name);
  return result ?? JDK_METHODS.get(name);
}
