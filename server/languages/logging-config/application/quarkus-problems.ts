// What Quarkus refuses or misreads in a document's `quarkus.log.*`.
import { LEVEL_RANK } from "../../../../shared/event/level.js";
import { insert, type Problem, withLineEndsOf } from "../../../model/finding.js";
import { lineEndAt, lineStartAt } from "../../../model/line-index.js";
import type { ConfiguredLevel } from "../../../model/outline.js";
import { isLiteral, misspelt, nearest } from "../spelling.js";
import { trim, UNKNOWN } from "../traced.js";
import type { Context } from "./context.js";
import { keyOf, type Property } from "./documents.js";
import { keyLike, keyProblem, keySpanOf } from "./key-names.js";
import { LEVEL_CHOICES, levelNamed, loggerOf } from "./levels.js";
import { formatProblems, suffixProblems } from "./quarkus-formats.js";
import { isResource } from "./surroundings.js";
import { charsetProblems, countProblems, likely, notALevel, notASize, refused } from "./values.js";

const STOPS = "Quarkus does not start";
const ANY_HANDLER =
  "enable enabled format level filter async async.enable async.enabled async.queue-length async.overflow";
const HANDLERS = {
  console: "stderr darken color",
  file: "path encoding rotation.enabled rotation.max-file-size rotation.max-backup-index rotation.file-suffix rotation.rotate-on-boot",
  syslog:
    "endpoint app-name hostname facility syslog-type protocol use-counting-framing truncate block-on-reconnect max-length",
  socket: "endpoint protocol block-on-reconnect",
};
const KNOWN = [
  ..."level min-level handlers decorate-stacktraces metrics.enabled filter.*.if-starts-with filter.*.target-level".split(
    " ",
  ),
  ...["level", "min-level", "handlers", "use-parent-handlers"].map((name) => `category.*.${name}`),
  ...Object.entries(HANDLERS).flatMap(([kind, names]) =>
    `${ANY_HANDLER} ${names}`.split(" ").flatMap((name) => [`${kind}.${name}`, `handler.${kind}.*.${name}`]),
  ),
].map((name) => `quarkus.log.${name}`);

const RANKS: Readonly<Record<ConfiguredLevel, number>> = { ...LEVEL_RANK, ALL: LEVEL_RANK.TRACE, OFF: Infinity };

/** The build removes what is below `min-level`. Any profile's counts, since the build may run under another. */
function belowMinimumProblems(property: Property, level: ConfiguredLevel, context: Context): Problem[] {
  const { file, environment, resolved } = context;
  const logger = loggerOf(property, "quarkus");
  if (logger === undefined || !isResource(file.path)) return [];
  const all = [...environment.properties, ...file.documents.flatMap(({ properties }) => properties)];
  const minimumOf = ({ name }: Property): string | undefined =>
    /^quarkus\.log\.(?:category\.("[^"]+"|[^."]+)\.)?min-level$/.exec(name)?.slice(1).join("").replaceAll('"', "");
  const applies = (it: Property): boolean =>
    minimumOf(it) === "" || `${logger}.`.startsWith(`${minimumOf(it) ?? " "}.`);
  const minimums = all.filter(applies).map((it) => levelNamed(resolved(it).value.text, "quarkus"));
  const isReplaced = environment.properties.some(applies);
  const floors = [...minimums, ...(isReplaced ? [] : ["DEBUG" as const])];
  if (floors.some((floor) => floor === undefined || RANKS[floor] <= RANKS[level])) return [];
  const { text, yaml } = file;
  const key = keySpanOf(property);
  const start = text.slice(lineStartAt(text, key.start), key.end - "level".length);
  const canAdd = !isReplaced && !property.isShared && (!yaml || start.trim() === "");
  const added = insert(lineEndAt(text, property.valueSpan.end), `\n${start}min-level${yaml ? ": " : "="}${level}`);
  const problem = {
    span: property.valueSpan,
    message: `${level} is below min-level, so Quarkus uses ${floors.at(-1)}.`,
    fixes: canAdd ? [{ title: `Set min-level to ${level}`, edits: withLineEndsOf(text, [added]) }] : [],
  };
  // Its extension lowers some of Hibernate's.
  return likely([problem], logger.startsWith("org.hibernate"));
}

function levelProblems(property: Property, context: Context): Problem[] {
  const { value } = context.resolved(property);
  const level = levelNamed(value.text, "quarkus");
  if (level) return belowMinimumProblems(property, level, context);
  if (property.name.startsWith("quarkus.log.category.") && /^inherit$/i.test(value.text)) return [];
  const { valueSpan } = property;
  const written = context.file.text.slice(valueSpan.start, valueSpan.end);
  if (value.text !== "false" || !/^off$/i.test(written)) return notALevel(value, LEVEL_CHOICES.quarkus, STOPS);
  const fixes = [{ title: "Put it in quotes", edits: [{ span: valueSpan, text: written }] }];
  return [{ span: valueSpan, message: `YAML reads ${written} as false, which is not a level, so ${STOPS}.`, fixes }];
}

function valueProblems(property: Property, context: Context): Problem[] {
  const { value } = context.resolved(property);
  const setting = property.segments.at(-1)!.text;
  const handler = /^quarkus\.log\.(?:handler\.\w+\.(?:"[^"]*"|[^.]+)|\w+)/.exec(property.name)![0];
  const isSwitchedOn = ({ name, value: { text } }: Property): boolean =>
    /^\.enabled?$/.test(name.replace(handler, "")) && text !== "false";
  const { properties } = context.environment;
  const isUsed = handler.includes(".console") || properties.some(isSwitchedOn);
  const isJson = properties.some(({ name, value: { text } }) => name.startsWith(`${handler}.json`) && text !== "false");
  if (value.text.trim() === "") return [];
  if (setting === "format") return likely(formatProblems(value, STOPS), !isUsed || isJson);
  if (value.text.includes(UNKNOWN) || !isLiteral(value.text.replaceAll("_", ""))) return [];
  if (setting.endsWith("level")) return levelProblems(property, context);
  if (setting === "file-suffix") return likely(suffixProblems(value, STOPS), !isUsed);
  if (setting === "encoding") return charsetProblems(trim(value), STOPS);
  if (/^(?:darken|queue-length|max-backup-index)$/.test(setting)) return countProblems(trim(value), STOPS);
  if (/^max-(?:file-size|length)$/.test(setting))
    return /^-?\d+[BKMGTPEZY]?$/i.test(value.text.trim()) ? [] : notASize(value, "M", STOPS);
  const isSlip = /^enabled?$/.test(setting) && !/^true$/i.test(value.text.trim()) && nearest(value.text, ["true"]);
  return isSlip ? refused(value, '"true"', "Quarkus reads it as false", "true") : [];
}

/** Extensions add keys of their own, so only those that resemble known ones are reported. */
function unknownKeyProblems(property: Property, like: string[] | undefined, context: Context): Problem[] {
  const { file, resolved } = context;
  const texts = property.segments.map(({ text }) => text);
  const unquoted = keyOf(property).replaceAll('"', "");
  const ignored = `Quarkus has no key ${keyOf(property)}, so it ignores this line.`;
  if (like) return [keyProblem(property, file, ignored, like)];
  if (!unquoted.startsWith("quarkus.log.")) return [];
  const isCategory = unquoted.startsWith("quarkus.log.category.");
  const isDotted = texts.slice(0, isCategory ? 3 : undefined).some((text) => text.startsWith('"'));
  if (file.yaml && isDotted && (isCategory || KNOWN.includes(unquoted))) {
    const message = "Quarkus takes a YAML key with dots for one name, so it ignores this line. Nest the key's parts.";
    return [
      misspelt(
        property.segments.find(({ text }) => text.startsWith('"'))!,
        message,
      ),
    ];
  }
  const hasSetting =
    /\.(?:level|min-level|handlers|use-parent-handlers)$/.test(unquoted) && !texts.at(-1)!.startsWith('"');
  if (!isCategory || (!hasSetting && !levelNamed(resolved(property).value.text, "quarkus"))) return [];
  const category = texts.slice(3, hasSetting ? -1 : undefined);
  if (category.length === 0 || (category.length > 1 && category.some((text) => text.startsWith('"')))) return [];
  const meant = [
    ...texts.slice(0, 3),
    `"${category.join(".").replaceAll('"', "")}"`,
    hasSetting ? texts.at(-1)! : "level",
  ];
  return [keyProblem(property, file, ignored, meant)];
}

export function quarkusProblems(properties: readonly Property[], context: Context): Problem[] {
  return properties.flatMap((property) => {
    if (!/^"?quarkus\./.test(property.name) || /\.\d+$/.test(property.name)) return [];
    const like = keyLike(property, KNOWN, context.file);
    return like?.join(".") === keyOf(property)
      ? valueProblems(property, context)
      : unknownKeyProblems(property, like, context);
  });
}
