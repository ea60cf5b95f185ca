// What the indices behind one name say of their fields. Where they differ, only what holds for all of them is used.
import type { IndexConnection } from "./connection.js";

interface Property {
  readonly type?: string;
  readonly properties?: Readonly<Record<string, Property>>;
  readonly fields?: Readonly<Record<string, Property>>;
  readonly dynamic?: boolean | string;
  readonly enabled?: boolean;
  readonly index?: boolean;
  readonly doc_values?: boolean;
  readonly analyzer?: string;
  readonly search_analyzer?: string;
  readonly normalizer?: string;
  readonly null_value?: unknown;
  readonly ignore_above?: number;
  readonly ignore_malformed?: boolean;
}

type Settings = Readonly<Record<string, unknown>>;

/** How the values under one key can be asked for. */
export interface IndexField {
  readonly path: string;
  /** Absent if the indices disagree. */
  readonly type?: string;
  readonly isSearchable: boolean;
  /** The field that has whole values as they were written, and the length above which it leaves them out. */
  readonly keyword?: { readonly path: string; readonly limit: number; readonly isCountable: boolean };
  /** It is text that the standard analyser has cut into words. */
  readonly hasWords: boolean;
}

export interface Mapping {
  /** By index, the types of its fields. */
  readonly types: ReadonlyMap<string, ReadonlyMap<string, string | undefined>>;
  readonly fields: ReadonlyMap<string, IndexField>;
  /** The most hits that one search may ask for. */
  readonly maxHits: number;
  /** Whether documents may have keys that the engine does not index: anywhere, or this one. */
  hides(path?: string): boolean;
}

interface OneIndex {
  readonly fields: Map<string, IndexField>;
  /** The starts of the paths that are not indexed unless they are listed. */
  readonly closed: string[];
}

const DEFAULT_MAX_HITS = 10_000;
const HOLDS_OBJECTS = /^(?:nested|flattened|flat_object)$/;

function fieldOf(path: string, property: Property, settings: Settings | undefined): IndexField {
  const { type, fields = {}, index, analyzer, search_analyzer: searchAnalyzer } = property;
  const forms = [
    [path, property] as const,
    ...Object.entries(fields).map(([name, own]) => [`${path}.${name}`, own] as const),
  ];
  const [keywordPath, keyword] =
    forms.find(
      ([, own]) => own.type === "keyword" && own.index !== false && (own.normalizer ?? own.null_value) === undefined,
    ) ?? [];
  const hasUsualDefault =
    settings && !Object.keys(settings).some((key) => /^index\.analysis\.analyzer\.(?:default|standard)/.test(key));
  return {
    path,
    type,
    isSearchable: index !== false && property.null_value === undefined,
    keyword: keyword && {
      path: keywordPath!,
      limit: keyword.ignore_above ?? Number(settings?.["index.mapping.ignore_above"] ?? Infinity),
      isCountable: keyword.doc_values !== false,
    },
    hasWords:
      (type === "text" || type === "match_only_text") &&
      index !== false &&
      hasUsualDefault === true &&
      [analyzer, searchAnalyzer].every((name) => name === undefined || name === "standard"),
  };
}

function readIndex(root: Property, settings: Settings | undefined): OneIndex {
  const index: OneIndex = { fields: new Map(), closed: [] };
  function visit(object: Property, prefix: string): void {
    if (object.enabled === false || /^(?:false|runtime)/.test(String(object.dynamic))) index.closed.push(prefix);
    for (const [name, property] of Object.entries(object.properties ?? {})) {
      const { type = "object" } = property;
      if (HOLDS_OBJECTS.test(type)) index.closed.push(`${prefix}${name}.`);
      else if (type === "object" || type === "passthrough") visit(property, `${prefix}${name}.`);
      // An alias is in no document.
      else if (type !== "alias") index.fields.set(prefix + name, fieldOf(prefix + name, property, settings));
    }
  }
  visit(root, "");
  if (String(settings?.["index.mapping.total_fields.ignore_dynamic_beyond_limit"]) === "true") index.closed.push("");
  return index;
}

function common(left: IndexField, right: IndexField): IndexField {
  const [own, other] = [left.keyword, right.keyword];
  return {
    path: left.path,
    type: left.type === right.type ? left.type : undefined,
    isSearchable: left.isSearchable && right.isSearchable,
    keyword:
      own && own.path === other?.path
        ? { path: own.path, limit: Math.min(own.limit, other.limit), isCountable: own.isCountable && other.isCountable }
        : undefined,
    hasWords: left.hasWords && right.hasWords,
  };
}

export async function readMapping(connection: IndexConnection, signal?: AbortSignal): Promise<Mapping> {
  const path = `/${encodeURIComponent(connection.address.index)}`;
  const get = <T>(what: string): Promise<Record<string, T>> =>
    connection.request("GET", `${path}/${what}`, undefined, signal);
  const [mappings, settings] = await Promise.all([
    get<{ mappings?: Property }>("_mapping"),
    // Without its settings an index is still read rightly, but less is left to the engine.
    get<{ settings?: Settings }>("_settings?flat_settings=true").catch(() => undefined),
  ]);
  const indices = Object.entries(mappings).map(
    ([name, { mappings: root = {} }]) => [name, readIndex(root, settings?.[name]?.settings)] as const,
  );
  const fields = new Map<string, IndexField>();
  for (const [, index] of indices)
    for (const [key, field] of index.fields) fields.set(key, common(fields.get(key) ?? field, field));
  const windows = Object.values(settings ?? {}).map((own) =>
    Number(own.settings?.["index.max_result_window"] ?? Infinity),
  );
  return {
    types: new Map(
      indices.map(([name, own]) => [name, new Map([...own.fields].map(([key, { type }]) => [key, type]))]),
    ),
    fields,
    maxHits: Math.min(DEFAULT_MAX_HITS, ...windows),
    hides: (key) =>
      indices.some(([, own]) =>
        key === undefined
          ? own.closed.length > 0
          : !own.fields.has(key) && own.closed.some((start) => key.startsWith(start)),
      ),
  };
}
