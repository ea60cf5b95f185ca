// Which documents the engine can judge as the reader would, and by which fields. A sample of them has to bear it out.
import { fieldOf, type LogEvent } from "../../event/event.js";
import { parseHeader } from "../../event/format.js";
import { readLevel } from "../../event/level-names.js";
import { chooseSyntax, type LogSyntax } from "../parse/choose-formats.js";
import { formatsOf } from "../parse/declared.js";
import { MAX_NAME_LENGTH } from "../parse/formats/found.js";
import { json, parseObject } from "../parse/formats/json.js";
import { type Keys, keysFor, type Library, libraryOf, type Role, usualRoleOf } from "../parse/formats/keys.js";
import { type Members, valueAt } from "../parse/formats/members.js";
import { EVIDENT_PREFIXES } from "../parse/wrappers/prefixes.js";
import { ALL, allOf, anyOf, type Dsl, exists, noneOf, NOTHING } from "./dsl.js";
import { searchHits, sortByTime } from "./hits.js";
import type { IndexField } from "./mapping.js";
import { indexPath, type Question, rangeOf, type Target } from "./target.js";

/** A field that gives a record one of its parts. */
export interface Carrier {
  readonly field: IndexField;
  /** The documents that have it, and no other key that could come before it. */
  readonly where: Dsl;
}

export interface Part {
  readonly carriers: readonly Carrier[];
  /** The documents whose records surely lack it. */
  readonly lacking: Dsl;
}

export type PartName = "time" | "level" | "logger" | "thread" | "origin" | "markers" | "message" | "error";

export interface Survey {
  /** The documents that are a record each, told by their keys. Others may hold a line of text, and are always fetched. */
  readonly plain: Dsl;
  /** How to read the documents, if none holds a line. Otherwise that is learnt as for a file. */
  readonly syntax: LogSyntax | undefined;
  part(name: PartName): Part;
  /** The paths from which a record may have a field of this name. Undefined if the engine does not index them all. */
  pathsOf(field: string): IndexField[] | undefined;
  /** The same as a part, if all the sample's values are texts. */
  textField(field: string): Part;
  /** In lower case, the keys that documents are known to have. */
  readonly keyText: string;
}

interface Sampled {
  readonly members: Members;
  readonly event: LogEvent;
  readonly time: number;
}

const SAMPLE_SIZE = 100;

const UNKNOWN: Part = { carriers: [], lacking: NOTHING };
const ROLES: Partial<Record<PartName, readonly Role[]>> = {
  level: ["level", "levelNumber"],
  error: ["error", "trace", "errorType", "errorMessage"],
};

/** A part's keys, each with its rank. Of those with one rank, the first in the document wins. */
function rankedKeys(name: PartName, tables: readonly Keys[]): Map<string, number> {
  const ranks = new Map<string, number>();
  for (const { meanings } of tables)
    for (const [key, { role, rank = -1 }] of meanings)
      if ((ROLES[name] ?? [name]).includes(role))
        ranks.set(key, Math.min(ranks.get(key) ?? Infinity, role === "levelNumber" ? Number.MAX_SAFE_INTEGER : rank));
  return ranks;
}

/** Whether the reader made of a document's value what the engine will be taken to say of it. */
function agrees(name: PartName, value: unknown, { event, time }: Sampled): boolean {
  if (name === "time") return event.time === time;
  if (typeof value !== "string") return name === "level" && typeof value === "number";
  if (name === "level") return readLevel(value) === undefined || readLevel(value) === event.level;
  return event[name] === value || (name !== "message" && value.length > MAX_NAME_LENGTH);
}

function partOf(name: PartName, target: Target, tables: readonly Keys[], sample: readonly Sampled[]): Part {
  const { fields } = target.mapping;
  const ranks = rankedKeys(name, tables);
  const keys = [...ranks.keys()];
  // A time, a marker or an error may be an object.
  const mayBeObject = name === "time" || name === "markers" || name === "error";
  const isMapped = (key: string): boolean =>
    fields.has(key) || (mayBeObject && [...fields.keys()].some((path) => path.startsWith(`${key}.`)));
  const mapped = keys.filter(isMapped);
  const isSeen = (key: string, { members }: Sampled): boolean => (valueAt(members, key) ?? undefined) !== undefined;
  const showsAll = (key: string): boolean => {
    const { isSearchable = true, type, keyword } = fields.get(key) ?? {};
    const least =
      name === "message" || (name === "error" && usualRoleOf(key) !== "errorType") ? Infinity : MAX_NAME_LENGTH;
    return (
      isSearchable && (type !== "keyword" || (keyword?.limit ?? 0) >= least) && (type !== undefined || !fields.has(key))
    );
  };

  const carriers = mapped.flatMap((key): Carrier[] => {
    const field = fields.get(key);
    if (!field?.isSearchable || name === "markers" || name === "error" || (name === "time" && key !== target.timeField))
      return [];
    const rivals = mapped.filter((other) => other !== key && ranks.get(other)! <= ranks.get(key)!);
    const own = sample.filter((each) => isSeen(key, each) && !rivals.some((rival) => isSeen(rival, each)));
    if (!rivals.every(showsAll) || !own.every((each) => agrees(name, valueAt(each.members, key), each))) return [];
    return [{ field, where: allOf([exists(key), noneOf(rivals.map(exists))]) }];
  });
  const without = sample.filter((each) => !mapped.some((key) => isSeen(key, each)));
  const isLackShown =
    mapped.every(showsAll) &&
    !keys.some((key) => target.mapping.hides(key)) &&
    without.every(({ event }) => event[name] === undefined);
  // Keys that are not mapped yet are named too, for documents that come later.
  const later = keys.filter((key) => ![...fields.keys()].some((path) => path.startsWith(`${key}.`)));
  return { carriers, lacking: isLackShown ? noneOf([...new Set([...mapped, ...later])].map(exists)) : NOTHING };
}

export async function surveyOf(target: Target, question: Question): Promise<Survey> {
  const { mapping, patterns, ownKeys } = target;
  // A file's first lines decide how it is read. No shard looks further than its own first documents.
  const body = {
    size: Math.min(SAMPLE_SIZE, mapping.maxHits),
    terminate_after: SAMPLE_SIZE,
    query: rangeOf(target, question),
    sort: [sortByTime(target, "asc")],
  };
  const { hits } = await searchHits(target, `${indexPath(target)}/_search`, body, question.signal);
  const entries = hits.map(({ line }) => line);
  const isWrapped = chooseSyntax({ entries }, patterns, []).wrappers.some(
    (wrapper) => !EVIDENT_PREFIXES.includes(wrapper),
  );
  const hasLines = isWrapped || hits.length === 0 || (mapping.fields.has("log") && ownKeys?.message !== "log");
  const formats = [...patterns.filter((pattern) => "keys" in pattern).flatMap(formatsOf), json];
  const sample = hits.flatMap(({ line, time }): Sampled[] => {
    const [members, event] = [parseObject(line), parseHeader(line, formats)];
    return members && event ? [{ members, event, time }] : [];
  });
  const libraries = new Set<Library>(["usual", ...sample.map(({ members }) => libraryOf(members))]);
  const tables = [...libraries].map((library) => keysFor(library, ownKeys));
  const parts = new Map<PartName, Part>();
  const part = (name: PartName): Part =>
    parts.get(name) ?? parts.set(name, partOf(name, target, tables, sample)).get(name)!;

  const has = (name: PartName, but?: string): Dsl =>
    anyOf(
      [...rankedKeys(name, tables).keys()]
        .filter((key) => key !== but && mapping.fields.get(key)?.isSearchable)
        .map(exists),
    );
  const isTimeKey = rankedKeys("time", tables).has(target.timeField);
  const needsLevel = hasLines || !isTimeKey || ownKeys?.level !== undefined;
  const plain = allOf([
    has("message", hasLines ? "log" : undefined),
    needsLevel ? has("level") : ALL,
    hasLines ? has("logger") : ALL,
  ]);

  const contexts = tables.flatMap(({ meanings }) =>
    [...meanings].flatMap(([key, { role }]) => (role === "context" ? `${key}.` : [])),
  );
  function pathsOf(name: string): IndexField[] | undefined {
    const paths = [...new Set(["", "_", "record.", ...contexts])].map((before) => before + name);
    if (paths.some((path) => mapping.hides(path))) return undefined;
    return paths.flatMap((path) => mapping.fields.get(path) ?? []);
  }

  function textField(name: string): Part {
    const [field, ...others] = pathsOf(name) ?? [];
    if (!field || others.length > 0) return UNKNOWN;
    const values = sample.map(({ members, event }) => [
      valueAt(members, field.path) ?? undefined,
      fieldOf(event, name),
    ]);
    const given = values.filter(([value]) => value !== undefined);
    const areTexts = given.length > 0 && given.every(([value, read]) => typeof value === "string" && value === read);
    return areTexts ? { carriers: [{ field, where: exists(field.path) }], lacking: NOTHING } : UNKNOWN;
  }

  // A key whose value is always null is in no mapping.
  const nullKeys = entries.flatMap((line) => line.match(/"[^"]*"\s*:\s*(?:null|\[\]|\{\})/g) ?? []);
  const keyText = [...new Set([...mapping.fields.keys(), ...nullKeys])].join("\n").toLowerCase();
  return { plain, syntax: hasLines ? undefined : { wrappers: [], formats }, part, pathsOf, textField, keyText };
}
