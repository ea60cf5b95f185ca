import type { LoggerKind } from "../jvm/apis.js";
import { plainType, type TypeName } from "../jvm/declarations.js";
import { type ClassType, type JavaType, libraryType, PLAIN_VALUE, PRIMITIVE, STRING } from "../jvm/types.js";

const MU = "mu.KLogger";
const OSHAI = "io.github.oshai.kotlinlogging.KLogger";
const EARLY_OSHAI = "io.github.oshai.KLogger";
const LOG4J = "org.apache.logging.log4j.kotlin.KotlinLogger";

/** kotlin-logging hands placeholders to SLF4J. Log4j's Kotlin API has none. */
export const KOTLIN_LOGGER_TYPES: ReadonlyMap<string, LoggerKind> = new Map([
  [MU, "slf4j"],
  [OSHAI, "slf4j"],
  [EARLY_OSHAI, "slf4j"],
  [LOG4J, "plain"],
]);

const packageOf = (name: string): string => name.slice(0, name.lastIndexOf("."));
const LOGGER_BY_PACKAGE = new Map([...KOTLIN_LOGGER_TYPES.keys()].map((name) => [packageOf(name), name]));
const LOGGER_OWNER = /^(KotlinLogging|KLogging|NamedKLogging|KLoggable|Logging)$/;

/** The logger that a top-level function or property of these libraries gives. */
export function libraryLogger(packageName: string, name: string): ClassType | undefined {
  const logger = LOGGER_BY_PACKAGE.get(packageName);
  return logger && /^(logger|loggerOf|cachedLoggerOf|toKLogger)$/.test(name) ? libraryType(logger) : undefined;
}

/** The logger that a member of `KotlinLogging`, `KLogging` and their kin gives. */
export function memberLogger(owner: string, name: string): ClassType | undefined {
  const packageName = packageOf(owner);
  return LOGGER_OWNER.test(owner.slice(packageName.length + 1)) ? libraryLogger(packageName, name) : undefined;
}

/** The imports of these libraries' classes that a wildcard import stands for. */
export function classesIn(packageName: string): string[] {
  const logger = LOGGER_BY_PACKAGE.get(packageName);
  if (!logger) return [];
  const owners = logger === LOG4J ? ["Logging"] : ["KotlinLogging", "KLogging", "NamedKLogging", "KLoggable"];
  return [logger, ...owners.map((owner) => `${packageName}.${owner}`)];
}

const PRIMITIVE_NAME = /^U?(Int|Long|Short|Byte|Double|Float|Boolean|Char)(Array)?$/;
const COLLECTION_NAME = /^(?:Mutable)?(List|Set|Map|Collection|(?:Linked)?Hash(?:Map|Set)|ArrayList)$/;

/** The Java type that one of Kotlin's built-in names stands for. */
export function asJavaType(type: TypeName): TypeName {
  const primitive = PRIMITIVE_NAME.exec(type.name);
  if (primitive) return { ...plainType("int"), dimensions: primitive[2] ? 1 : 0 };
  if (type.name === "Any") return plainType("java.lang.Object");
  if (type.name === "Array") {
    const [element = plainType("?")] = type.arguments;
    return { ...element, dimensions: element.dimensions + 1 };
  }
  const collection = COLLECTION_NAME.exec(type.name)?.[1];
  return collection ? { ...type, name: `java.util.${collection}` } : type;
}

/** What the standard library's functions and extensions give, whatever they are called on. */
export function standardResult(name: string): JavaType | undefined {
  if (/^(toString|joinToString|trimIndent|trimMargin|buildString|stackTraceToString|simpleName)$/.test(name))
    return STRING;
  if (/^(to(Int|Long|Double|Float|Boolean)|hashCode|size|length|count|is(Not)?(Empty|Blank))$/.test(name))
    return PRIMITIVE;
  if (/^((mutableL|l)istOf|(mutableS|s)etOf|(mutableM|m)apOf|to(List|Set|Map)|javaClass)$/.test(name))
    return PLAIN_VALUE;
  return /^(arrayOf|toTypedArray)$/.test(name) ? { kind: "array", element: { kind: "unknown" } } : undefined;
}

const STRING_EXTENSION =
  /^(substring(After|Before)(Last)?|remove(Prefix|Suffix|Surrounding)|(upper|lower)case|(take|drop)(Last)?|pad(Start|End)|trim(Start|End)|replaceFirst|orEmpty)$/;

/** What the standard library's extensions of `String` give. */
export const stringResult = (name: string): JavaType | undefined => (STRING_EXTENSION.test(name) ? STRING : undefined);
