// Keys that Spring Boot ignores or cannot bind.
import { insert, type Problem } from "../../../model/finding.js";
import { lineStartAt } from "../../../model/line-index.js";
import { isBefore } from "../../build/versions.js";
import { extent, UNKNOWN } from "../traced.js";
import { type Context, isSet } from "./context.js";
import { comparable, keyOf, type Property } from "./documents.js";
import { keyLike, keyProblem } from "./key-names.js";
import { levelNamed, mapKeyOf } from "./levels.js";
import type { OwnConfiguration } from "./own-configuration.js";
import { isReadBy, SPRING_KEYS, SPRING_MAPS, type SpringKey } from "./spring-keys.js";
import { likely } from "./values.js";

const KEYS = [...SPRING_KEYS.values()];
const KNOWN = [...KEYS.map(({ key }) => key), ...SPRING_MAPS.map((key) => `${key}.**`)];
const ROLLING = /^logging\.(?:(?:file|logback|rollingpolicy|pattern)\.)*(\w+)$/;

const textsOf = ({ segments }: Property): string[] => segments.map(({ text }) => text);
const sorted = (name: string): string => name.split(".").sort().join(".");

function setsLevel(property: Property, { resolved }: Context): boolean {
  const { text } = resolved(property).value;
  return !/false/i.test(text) && levelNamed(text, "spring") !== undefined;
}

/** `logging.level=DEBUG`, or `logging.level.*=DEBUG`. */
export function bareLevelProblems(property: Property, context: Context): Problem[] {
  const { file, environment, libraries, resolved } = context;
  const { segments, value, valueSpan } = property;
  const { text } = resolved(property).value;
  if (text.trim() === "" || text.includes(UNKNOWN) || isBefore(libraries.boot, "2")) return [];
  // Spring Boot 1 took `logging.level.` for the root logger.
  const endsInDot = file.text
    .slice(extent(segments.at(-1)!).end, valueSpan.start)
    .replace(/#.*/g, "")
    .includes(".");
  const isIgnored =
    segments.length > 2 || endsInDot || environment.properties.some(({ name }) => name.startsWith("logging.level."));
  const hint = endsInDot ? " The root logger is logging.level.root." : "";
  const message = `${keyOf(property)} names no logger, so Spring Boot ${isIgnored ? "ignores it" : "does not start"}.${hint}`;
  const meant = setsLevel(property, context) && !endsInDot ? [...textsOf(property).slice(0, 2), "root"] : undefined;
  const problem = keyProblem(property, file, message, meant);
  const startsLine = file.text.slice(lineStartAt(file.text, valueSpan.start), valueSpan.start).trim() === "";
  const colons = file.yaml && startsLine ? [...value.text.matchAll(/(?<=^\S+| \S+):(?=[A-Za-z]+(?: |$))/g)] : [];
  if (colons.length === 0) return [problem];
  const edits = colons.map(({ index }) => insert(value.origins[index]!.end, " "));
  const fixes = [{ title: "Put a space after the colon", edits }];
  return [{ ...problem, message: `${message} YAML needs a space after a key's colon.`, fixes }];
}

/** Names that Spring Boot reads as those of other loggers. */
export function loggerNameProblems(property: Property, { file, libraries }: Context): Problem[] {
  const texts = textsOf(property);
  const name = texts.slice(2).join(".");
  if (isBefore(libraries.boot, "2")) return [];
  if (/(?:^|\.)\[\d+\]/.test(name))
    return [
      keyProblem(
        property,
        file,
        `This is in a list, so Spring Boot sets the level of a logger "${mapKeyOf(property)}".`,
      ),
    ];
  if (!/^[\w.]+\$[\w$]+$/.test(name)) return [];
  const message = `Spring Boot drops the "$", and sets the level of "${mapKeyOf(property)}".`;
  return [keyProblem(property, file, message, [...texts.slice(0, 2), `[${name}]`])];
}

/** A key that Spring Boot has, but not in this release or for this library. */
export function unreadKeyProblems(
  property: Property,
  known: SpringKey,
  context: Context,
  own: OwnConfiguration,
): Problem[] {
  const { file, libraries } = context;
  const { boot, backend } = libraries;
  const { key, since, removed } = known;
  if (property.value.text === "" || own.reads(property)) return [];
  const library = /^logging\.(logback|log4j2)\./.exec(key)?.[1];
  if (library && (backend === "logback" || backend === "log4j2") && library !== backend) {
    const message = `This project logs with ${backend === "log4j2" ? "Log4j 2" : backend}, so Spring Boot ignores ${key}.`;
    return likely([keyProblem(property, file, message)], own.isUnseen);
  }
  if (since && isBefore(boot, since))
    return likely(
      [keyProblem(property, file, `${key} came with Spring Boot ${since}, so ${boot} ignores it.`)],
      own.exists,
    );
  // What went long ago is likely to be gone from a release that is not known.
  if (!removed || (boot === undefined ? !isBefore(removed[0], "3") : isReadBy(known, boot))) return [];
  const [release, successor] = removed;
  const isReplaced = isSet(context, comparable(successor, "spring"));
  const message = `Spring Boot ignores ${key} from ${release} on.`;
  const problem = keyProblem(property, file, message, isReplaced ? undefined : successor.split("."));
  return likely([problem], boot === undefined || own.exists || isReplaced);
}

/** A known key with its parts in another order, or a rolling policy's setting in another place. */
function rearranged({ name }: Property, boot: string | undefined): string[] | undefined {
  const setting = ROLLING.exec(name)?.[1]!.replace(/^maxsize$/, "maxfilesize");
  const known = [...SPRING_KEYS].find(
    ([other]) => sorted(other) === sorted(name) || other === `logging.logback.rollingpolicy.${setting}`,
  )?.[1];
  return known && isReadBy(known, boot) ? known.key.split(".") : undefined;
}

/** `logging:` that is indented below `spring:`, say. */
function misnested(property: Property, context: Context): string[] | undefined {
  const [, above = "", key = ""] =
    /^((?:spring|server|management)\.(?:\w+\.)*?)(logging\..+)/.exec(property.name) ?? [];
  const depth = above.split(".").length - 1;
  const isLevel = /^logging\.level\.(?:root$|\w+\.)/.test(key) && setsLevel(property, context);
  return isLevel || (depth === 1 && SPRING_KEYS.has(key)) ? textsOf(property).slice(depth) : undefined;
}

/** Any library or program may add keys below `logging.`, so only those that resemble Spring Boot's are reported. */
export function unknownKeyProblems(property: Property, context: Context, own: () => OwnConfiguration): Problem[] {
  const { file, libraries } = context;
  const { name, value } = property;
  if (value.text === "" || SPRING_MAPS.some((map) => name.startsWith(`${map}.`))) return [];
  const like = keyLike(property, KNOWN, file);
  const isSlip = like && (!/^level$/i.test(like[1]!) || setsLevel(property, context));
  const sure = (isSlip ? like : undefined) ?? rearranged(property, libraries.boot) ?? misnested(property, context);
  const withoutLevel = /^logging\.(?:root$|(?:org|com|io|net)\.)/.test(name) && setsLevel(property, context);
  // `logging.com.shop.level` has the word, but in the wrong place.
  const logger = textsOf(property).slice(1, name.endsWith(".level") ? -1 : undefined);
  const meant = sure ?? (withoutLevel ? [textsOf(property)[0]!, "level", ...logger] : undefined);
  if (!meant || own().reads(property)) return [];
  const problem = keyProblem(
    property,
    file,
    `Spring Boot has no key ${keyOf(property)}, so it ignores this line.`,
    meant,
  );
  return likely([problem], own().isUnseen);
}
