// What Spring Boot refuses or misreads in a document's `logging.*`.
import { join } from "node:path";
import { lazy } from "../../../../shared/util/lazy.js";
import type { Problem } from "../../../model/finding.js";
import { isBefore } from "../../build/versions.js";
import { fileNamePatternProblems } from "../logback/file-names.js";
import { isLiteral, misspelt, nearest } from "../spelling.js";
import { slice, type Traced, trim, UNKNOWN } from "../traced.js";
import { type Context, isSet } from "./context.js";
import type { Property } from "./documents.js";
import { keyProblem } from "./key-names.js";
import { LEVEL_CHOICES, levelNamed } from "./levels.js";
import { type OwnConfiguration, ownConfigurationOf } from "./own-configuration.js";
import { bareLevelProblems, loggerNameProblems, unknownKeyProblems, unreadKeyProblems } from "./spring-key-problems.js";
import { isReadBy, SPRING_KEYS, type SpringKey } from "./spring-keys.js";
import { dialectOf, layoutProblems } from "./spring-layouts.js";
import { isResource, workingFolder } from "./surroundings.js";
import { charsetProblems, choiceProblems, countProblems, likely, notALevel, notASize, refused } from "./values.js";

const STOPS = "Spring Boot does not start";
const SWITCH = /^(?:true|false|on|off|yes|no|1|0)?$/i;
const DATA_SIZE = /^\+?\d+(?:[KMGT]?B)?$/;
const LOGBACK_SIZE = /^\d+\s*(?:[kmg]b)?s?$/i;
const THRESHOLDS = { logback: ["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF", "ALL"], log4j2: [...LEVEL_CHOICES.spring, "ALL"] }; // prettier-ignore
const FOR_FILE = /\.file(?:$|\.)|rolling/;

function levelProblems(property: Property, { resolved, libraries, file }: Context): Problem[] {
  const { value } = resolved(property);
  if (value.text.trim() === "" || !isLiteral(value.text) || levelNamed(value.text, "spring")) return [];
  const outcome = isBefore(libraries.boot, "2") ? "Spring Boot cannot set it" : STOPS;
  const written = file.text.slice(property.valueSpan.start, property.valueSpan.end);
  const outer = SPRING_KEYS.get(property.name.replace("logging.level.", "logging."));
  if (outer)
    return [
      keyProblem(
        property,
        file,
        `Below logging.level this is a logger, and "${value.text}" is not a level, so ${outcome}. Did you mean ${outer.key}?`,
      ),
    ];
  if (value.text !== "true" || !/^(?:on|yes)$/i.test(written)) return notALevel(value, LEVEL_CHOICES.spring, outcome);
  return [misspelt(value, `YAML reads ${written} as true, which is not a level, so ${outcome}.`)];
}

/** `C:\logs\shop.log`: in a properties file a backslash starts an escape. */
function backslashProblems({ valueSpan: span }: Property, { file }: Context): Problem[] {
  const written = file.yaml ? "" : file.text.slice(span.start, span.end);
  const strays = [...written.matchAll(/\\(?:u[\da-fA-F]{4}|([\p{L}\d$])|.)/gsu)].filter(([, letter]) => letter);
  if (strays.length === 0) return [];
  const outcome = strays.some(([, letter]) => letter === "u") ? STOPS : "the log goes to another file";
  const edits = strays.map(({ index }) => ({
    span: { start: span.start + index, end: span.start + index + 1 },
    text: "/",
  }));
  const message = `A properties file reads a single backslash as an escape, so ${outcome}.`;
  return [{ span, message, fixes: [{ title: "Use forward slashes", edits }] }];
}

function missingConfigProblems(value: Traced, { file, surroundings, libraries }: Context): Problem[] {
  const [, scheme = "", name = ""] = /^(classpath:\/?|file:)?(.*)$/s.exec(value.text)!;
  // What is outside the project differs from machine to machine, and Spring Boot's own files are in its jar.
  if (/^$|^[\\/-]|:|^org\/springframework\//.test(name) || !isResource(file.path)) return [];
  const isAtHand = surroundings.resourcesNamed(name, file.path).length > 0;
  const folder = workingFolder(file.path);
  if (scheme.startsWith("classpath")) {
    if (isAtHand) return [];
    const meant = nearest(name, surroundings.resourcesBeside(file.path));
    const message = `The workspace has no ${name}. Unless a jar brings it, ${STOPS}.`;
    return likely([misspelt(slice(value, scheme.length), message, meant)], !libraries.isAllInSight);
  }
  const isOnlyResource =
    surroundings.textOf(join(folder, "src/main/resources", name)) !== undefined &&
    surroundings.textOf(join(folder, name)) === undefined;
  const message = `Spring Boot looks for ${name} in the working directory, and does not start without it.`;
  if (isOnlyResource) return likely([misspelt(value, message, `classpath:${name}`)]);
  return isAtHand || name.includes("..") ? [] : likely([misspelt(value, message)]);
}

/** Values that Spring Boot converts itself, whatever the library's configuration is. */
function convertedProblems(value: Traced, { kind }: SpringKey, context: Context): Problem[] {
  const { text } = trim(value);
  const isDataSize = DATA_SIZE.test(text.replace(/\s/g, ""));
  if (text === "") return [];
  if (kind === "config") return missingConfigProblems(trim(value), context);
  if (kind === "switch") return SWITCH.test(text) ? [] : choiceProblems(value, ["true", "false"], STOPS);
  if (kind === "interval") return countProblems(trim(value), STOPS);
  const isBadSize =
    kind === "size" ? !isDataSize && !LOGBACK_SIZE.test(value.text) : kind === "log4j size" && !isDataSize;
  return isBadSize ? notASize(value, "MB", STOPS) : [];
}

/** Values that Spring Boot hands to the library, for its own appenders. */
function appenderProblems(
  property: Property,
  { kind, key }: SpringKey,
  context: Context,
  own: OwnConfiguration,
): Problem[] {
  const { value } = context.resolved(property);
  const dialect = dialectOf(context, own);
  const outcome = (instead: string): string => (dialect === "logback" ? STOPS : `Log4j 2 ${instead}`);
  if (value.text === "") {
    const isNeeded = dialect === "logback" && (kind === "charset" || kind === "history");
    return isNeeded ? [keyProblem(property, context.file, `${key} is empty, so ${STOPS}.`)] : [];
  }
  if (kind === "archive") return fileNamePatternProblems(value, "size and time", context.libraries);
  if (!isLiteral(value.text.replaceAll("_", ""))) return [];
  if (kind === "history") return countProblems(value, STOPS);
  if (kind === "charset") return charsetProblems(value, outcome("uses its default"));
  // A name with a dot is a class's.
  if (kind === "format" && !value.text.includes("."))
    return choiceProblems(value, ["ecs", "gelf", "logstash"], outcome("prints in its default layout"));
  if (kind !== "threshold" || THRESHOLDS[dialect].includes(value.text.trim().toUpperCase())) return [];
  const instead = dialect === "logback" ? "logback uses DEBUG" : "Log4j 2 uses ERROR";
  if (value.text !== "false") return notALevel(value, THRESHOLDS[dialect], instead);
  return isBefore(context.libraries.boot, "3.2") ? likely(refused(value, "a level", instead, "OFF")) : [];
}

/** Whether one of Spring Boot's own appenders takes a key's value. */
function isInUse({ key, kind }: SpringKey, context: Context, own: OwnConfiguration): boolean {
  const target = FOR_FILE.test(key) ? "file" : "console";
  const hasFile = ["file.name", "file.path", "file", "path"].some((name) => isSet(context, `logging.${name}`));
  const isReplaced = (kind === "pattern" || kind === "date") && isSet(context, `logging.structured.format.${target}`);
  if (own.exists && !new RegExp(`boot/logging/logback/(?:base|${target}-appender)`).test(own.text)) return false;
  return (target === "console" || hasFile) && !isReplaced;
}

function valueProblems(property: Property, known: SpringKey, context: Context, own: OwnConfiguration): Problem[] {
  const { value } = context.resolved(property);
  const { key, kind } = known;
  const library =
    /^logging\.(log4j2)\./.exec(key)?.[1] ??
    (kind === "size" || kind === "history" || kind === "archive" ? "logback" : undefined);
  if (!isReadBy(known, context.libraries.boot)) return [];
  if (library && context.libraries.backend !== undefined && library !== dialectOf(context, own)) return [];
  if (key === "logging.file.name" || key === "logging.file.path") return backslashProblems(property, context);
  const isUsed = isInUse(known, context, own);
  if (kind === "pattern" || kind === "date") {
    const isRead = own.reads(property) || (own.exists && /LOG_\w*PATTERN/.test(own.text));
    return likely(layoutProblems(property, context, own), !isUsed && !isRead);
  }
  return [
    ...(value.text.includes(UNKNOWN) || /[$@{]|__/.test(value.text) ? [] : convertedProblems(value, known, context)),
    ...(own.exists && !isUsed ? [] : likely(appenderProblems(property, known, context, own), !isUsed)),
  ];
}

export function springProblems(properties: readonly Property[], context: Context): Problem[] {
  const { file, surroundings, environment } = context;
  const own = lazy(() => ownConfigurationOf(context));
  // Other programs have an application.yml too, with keys of their own such as `logging.level` and `logging.file`.
  const isSpring =
    surroundings.isInBootProject(file.path) || environment.properties.some(({ name }) => name.startsWith("spring."));
  const ifSpring = (problems: Problem[]): Problem[] =>
    isSpring || isResource(file.path) ? likely(problems, !isSpring) : [];
  return properties.flatMap((property) => {
    const { name } = property;
    const known = SPRING_KEYS.get(name);
    if (name === "logging.level") return ifSpring(bareLevelProblems(property, context));
    if (name.startsWith("logging.level."))
      return [...loggerNameProblems(property, context), ...levelProblems(property, context)];
    if (!known) return ifSpring(unknownKeyProblems(property, context, own));
    return [
      ...ifSpring(unreadKeyProblems(property, known, context, own())),
      ...valueProblems(property, known, context, own()),
    ];
  });
}
