// YAML as a tree whose every key and character knows its place in the file.
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type ParsedNode, type Scalar } from "yaml";
import type { Span } from "../../model/statement.js";
import type { Traced } from "./traced.js";

interface Placed {
  /** A scalar's is inside its quotes. That of a missing value is empty, and is where the value would be typed. */
  readonly span: Span;
  /** Where `*name` stands, if the node was reached through it. All other places are then those of the anchor. */
  readonly alias?: Span;
}

export interface YamlScalar extends Placed {
  readonly kind: "scalar";
  /** Never converted: `off` and `010` stay as they are written. */
  readonly value: Traced;
  /** Only a plain one may be taken for a number, a boolean or null. */
  readonly style: "plain" | "single" | "double" | "block";
}

export interface YamlEntry {
  readonly key: YamlScalar;
  readonly value: YamlNode;
}

export interface YamlMapping extends Placed {
  readonly kind: "mapping";
  /** With repeated keys. Those that `<<` merges in come first. */
  readonly entries: readonly YamlEntry[];
  /** Written in braces. */
  readonly isFlow: boolean;
}

export interface YamlSequence extends Placed {
  readonly kind: "sequence";
  readonly items: readonly YamlNode[];
  readonly isFlow: boolean;
}

export type YamlNode = YamlScalar | YamlMapping | YamlSequence;

export interface YamlFile {
  /** One for each part between `---` lines. */
  readonly documents: readonly YamlNode[];
  /** The first syntax error. The documents then hold what could be read. */
  readonly fault?: { readonly span: Span; readonly reason: string };
  /** Where each `*name` stands. */
  readonly aliases: readonly Span[];
  /** Aliases that hold themselves or too much were left empty. */
  readonly isCut: boolean;
}

/** Of the nodes reached through aliases, which can double at each step. */
const MAX_ALIASED_NODES = 10_000;
const MAX_DEPTH = 100;

const STYLES: Readonly<Record<Scalar.Type, YamlScalar["style"]>> = {
  PLAIN: "plain",
  QUOTE_SINGLE: "single",
  QUOTE_DOUBLE: "double",
  BLOCK_FOLDED: "block",
  BLOCK_LITERAL: "block",
};

const ESCAPES: Partial<Record<YamlScalar["style"], RegExp>> = {
  single: /''/y,
  double: /\\(?:x\w{2}|u\w{4}|U\w{8}|[^\r\n])/y,
};

/** Finds each character of a decoded `value` in what is written at `span`, past escapes, indents and folded lines. */
export function traceScalar(value: string, text: string, span: Span, style: YamlScalar["style"]): Traced {
  const escape = ESCAPES[style];
  const origins: Span[] = [];
  let at = span.start;
  while (origins.length < value.length && at < span.end) {
    const wanted = value[origins.length]!;
    if (escape) escape.lastIndex = at;
    const escaped = escape?.exec(text)?.[0];
    const origin = { start: at, end: at + (escaped?.length ?? 1) };
    if (escaped || text[at] === wanted || (wanted === " " && text[at] === "\n")) origins.push(origin);
    if (escaped?.[1] === "U" && value.codePointAt(origins.length - 1)! > 0xffff) origins.push(origin);
    at = origin.end;
  }
  while (origins.length < value.length) origins.push({ start: span.end, end: span.end });
  return { text: value, origins };
}

function emptyAt(start: number): YamlScalar {
  return { kind: "scalar", span: { start, end: start }, value: { text: "", origins: [] }, style: "plain" };
}

function scalarOf({ type = "PLAIN", source, range }: Scalar.Parsed, text: string): YamlScalar {
  const style = STYLES[type];
  let [start, end] = range;
  if (style === "block") start = Math.min(end, text.indexOf("\n", start) + 1 || end);
  else if (style !== "plain")
    [start, end] = [start + 1, end > start + 1 && text[end - 1] === text[start] ? end - 1 : end];
  const span = { start, end };
  return { kind: "scalar", span, style, value: traceScalar(source, text, span, style) };
}

/** Never throws. Maven's `@name@` passes as text, since the build replaces it before anything reads the file. */
export function parseYaml(text: string): YamlFile {
  const parsed = parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
  const anchors = new Map<string, ParsedNode>();
  const aliases: Span[] = [];
  let aliased = 0;
  let isCut = false;

  function convert(node: ParsedNode | null, at: number, depth: number, isAliased: boolean): YamlNode {
    if (!node) return emptyAt(at);
    if (depth > MAX_DEPTH || (isAliased && ++aliased > MAX_ALIASED_NODES)) {
      isCut = true;
      return emptyAt(at);
    }
    const span = { start: node.range[0], end: node.range[1] };
    const inner = (child: ParsedNode | null, from: number): YamlNode => convert(child, from, depth + 1, isAliased);
    if (isAlias(node) && !isAliased) aliases.push(span);
    if (isAlias(node))
      return { ...convert(anchors.get(node.source) ?? null, span.start, depth + 1, true), alias: span };
    if (node.anchor && !isAliased) anchors.set(node.anchor, node);
    if (isScalar(node)) return scalarOf(node, text);
    const isFlow = node.flow === true;
    if (isSeq(node)) return { kind: "sequence", span, isFlow, items: node.items.map((it) => inner(it, span.start)) };
    const entries = (isMap(node) ? node.items : []).flatMap((pair): YamlEntry[] => {
      const key = inner(pair.key, span.start);
      return key.kind === "scalar" ? [{ key, value: inner(pair.value, key.span.end) }] : [];
    });
    return { kind: "mapping", span, isFlow, entries: withMerged(entries) };
  }

  const documents = parsed.map(({ contents, range }) => convert(contents, range[0], 0, false));
  const error = parsed
    .flatMap(({ errors }) => errors)
    .find(({ code, pos }) => code !== "BAD_SCALAR_START" || !/^@[\w.-]+@/.test(text.slice(pos[0])));
  const [start = 0, end = 0] = error?.pos.map((offset) => Math.min(offset, text.length)) ?? [];
  return { documents, aliases, isCut, fault: error && { span: { start, end }, reason: error.message } };
}

function withMerged(entries: readonly YamlEntry[]): readonly YamlEntry[] {
  const isMerge = ({ key }: YamlEntry): boolean => key.style === "plain" && key.value.text === "<<";
  if (!entries.some(isMerge)) return entries;
  const own = entries.filter((entry) => !isMerge(entry));
  const taken = new Set(own.map(({ key }) => key.value.text));
  const merged = entries
    .filter(isMerge)
    .flatMap(({ value }) => (value.kind === "sequence" ? value.items : [value]))
    .flatMap((source) => (source.kind === "mapping" ? source.entries : []))
    .filter(({ key }) => !taken.has(key.value.text) && taken.add(key.value.text));
  return [...merged, ...own];
}
