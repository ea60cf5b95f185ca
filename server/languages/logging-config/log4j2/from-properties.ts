// Log4j 2's properties: each dot in a key goes one plugin down, and `type` names the plugin.
import { parseProperties } from "../../../../shared/util/properties.js";
import { insert, type Problem } from "../../../model/finding.js";
import { lineEndAt } from "../../../model/line-index.js";
import type { Span } from "../../../model/statement.js";
import { isSurelyBefore } from "../../build/versions.js";
import { lineSuppressions } from "../key-value-files.js";
import { misspelt, nearest } from "../spelling.js";
import { extent, itemsOf, slice, type Traced, traced } from "../traced.js";
import { traceScalar } from "../yaml.js";
import { log4j1Problem } from "./from-xml.js";
import { addNode, isA, newRoot, type PluginNode, type Setting, type Source, type Writer } from "./tree.js";

/** A line of the file, as a plugin sees it. */
interface Entry {
  readonly key: Traced;
  /** The part of the key below the plugin. */
  readonly rest: string;
  readonly value: Traced;
  readonly span: Span;
}

/** The entries below one key. What a plugin reads is taken out. */
interface Group {
  readonly prefix: string;
  readonly span: Span;
  entries: Entry[];
}

const SECTIONS = ["appender", "logger", "rootLogger", "property", "filter", "script", "customLevel"];
const LOGGER_KEYS = ["name", "level", "type", "additivity", "includeLocation", "appenderRef", "filter"];
const REFERENCE_KEYS = ["ref", "level", "filter"];
const MAX_KEY_PARTS = 50;

const headOf = ({ rest }: Entry): string => rest.split(".", 1)[0]!;
const restSpan = ({ key, rest }: Entry): Span => extent(rest === "" ? key : slice(key, -rest.length));
const headAt = (entry: Entry): Traced => slice(slice(entry.key, -entry.rest.length), 0, headOf(entry).length || 1);
const isLeaf = ({ rest }: Entry): boolean => rest.indexOf(".") <= 0;
const settingFrom = (entry: Entry, name = entry.rest): Setting => ({ name, nameSpan: restSpan(entry), ...entry });

function takeAll(group: Group, matches: (entry: Entry) => boolean): Entry[] {
  const taken = group.entries.filter(matches);
  if (taken.length > 0) group.entries = group.entries.filter((entry) => !matches(entry));
  return taken;
}

const take = (group: Group, name: string): Entry | undefined => takeAll(group, ({ rest }) => rest === name)[0];

/** With `withOwn`, the key `name` itself is among them, with nothing left of it. */
function takeBelow(group: Group, name: string, withOwn = false): Group {
  const taken = takeAll(group, ({ rest }) => rest.startsWith(`${name}.`) || (withOwn && rest === name));
  const prefix = group.prefix === "" ? name : `${group.prefix}.${name}`;
  const span = taken[0] ? extent(slice(taken[0].key, 0, prefix.length)) : group.span;
  return { prefix, span, entries: taken.map((entry) => ({ ...entry, rest: entry.rest.slice(name.length + 1) })) };
}

function takeGroups(group: Group, withOwn = false): Group[] {
  const heads = new Set(group.entries.filter((entry) => !isLeaf(entry) || (withOwn && entry.rest)).map(headOf));
  return Array.from(heads, (head) => takeBelow(group, head, withOwn)).filter(({ entries }) => entries.length > 0);
}

/** What is known while one file is read. */
interface Reading {
  readonly file: Group;
  readonly problems: Problem[];
  readonly prefixes: Map<PluginNode, string>;
}

function refuse({ problems }: Reading, parent: PluginNode, { prefix, span }: Group, missing: string): void {
  const message = `"${prefix}.${missing}" is not set, so Log4j 2 refuses the whole file.`;
  if (parent.lost === undefined) problems.push({ span, message, fixes: [] });
}

/** Takes a key without which Log4j stops. A slip for it is reported in its place, and read as it. */
function takeRequired(reading: Reading, parent: PluginNode, group: Group, name: string): Entry | undefined {
  const entry = take(group, name);
  const slip = entry ? undefined : takeAll(group, ({ rest }) => nearest(rest, [name]) !== undefined)[0];
  const message = `Log4j 2 finds no "${name}" here, so it refuses the whole file.`;
  if (slip && !parent.lost) reading.problems.push(misspelt(headAt(slip), message, name));
  else if (!entry?.value.text) refuse(reading, parent, group, name);
  return entry ?? slip;
}

function addPlugin(reading: Reading, parent: PluginNode, group: Group, isAppender = false): PluginNode {
  const type = takeRequired(reading, parent, group, "type");
  const node = addNode(parent, type?.value.text ?? "", type?.span ?? group.span);
  node.lost = parent.lost;
  node.isIncomplete = !type;
  // One fault is enough to tell of a group that is not meant to be one.
  const name = isAppender && type ? takeRequired(reading, parent, group, "name") : undefined;
  if (name) node.settings.push(settingFrom(name, "name"));
  else if (isAppender && type) node.isIncomplete = true;
  if (isAppender) addFilters(reading, node, group);
  node.settings.push(...takeAll(group, isLeaf).map((entry) => settingFrom(entry)));
  for (const inner of type ? takeGroups(group) : []) addPlugin(reading, node, inner);
  return node;
}

/** Log4j passes over `filter.type` in silence, since it wants an id in between. */
function takeNamed(reading: Reading, node: PluginNode, group: Group, name: string): Group[] {
  const below = takeBelow(group, name);
  const groups = takeGroups(below);
  const entry = below.entries.find(({ rest }) => rest === "ref" || rest === "type");
  if (entry && !node.lost) {
    const message = `Log4j 2 ignores this line: it needs an id of your choice, as in "${name}.a.${entry.rest}".`;
    const edits = below.entries.map((each) => insert(restSpan(each).start, "a."));
    const isFree = !groups.some(({ prefix }) => prefix.endsWith(".a"));
    reading.problems.push({ span: extent(entry.key), message, fixes: isFree ? [{ title: "Add an id", edits }] : [] });
    // What was meant is checked too, and nothing is reported for its absence.
    groups.push(below);
  }
  return groups;
}

function addFilters(reading: Reading, node: PluginNode, group: Group): void {
  for (const filter of takeNamed(reading, node, group, "filter")) {
    const added = addPlugin(reading, node, filter);
    if (!isA(added, "Filters") || added.lost) continue;
    const message = `Below "filter", Filters works, but Log4j 2 reports an error for it at start-up.`;
    reading.problems.push({ span: added.typeSpan, message, fixes: [], isLikely: true });
  }
}

/** Log4j says nothing of the keys that a logger or a reference has no use for, so only slips are reported. */
function reportSlips({ problems }: Reading, node: PluginNode, { entries }: Group, known: readonly string[]): void {
  for (const entry of node.lost ? [] : entries) {
    const head = headOf(entry);
    const meant = nearest(head, known);
    // Log4j 2.5 wanted these lists, and many files still have them.
    if (meant === undefined || meant === head || (isLeaf(entry) && /^(?:appenderRefs|filters)$/i.test(head))) continue;
    problems.push(misspelt(headAt(entry), `Log4j 2 has no key "${head}" here, so it ignores this line.`, meant));
    node.isIncomplete = true;
  }
}

function takeSettings(node: PluginNode, group: Group, names: readonly string[]): void {
  node.settings.push(...takeAll(group, ({ rest }) => names.includes(rest)).map((entry) => settingFrom(entry)));
}

/** `rootLogger = INFO, OUT` stands for a level and references. */
function addLevelAndReferences(node: PluginNode, entry: Entry): void {
  const [level, ...references] = itemsOf(entry.value);
  const nameSpan = restSpan(entry);
  node.settings.push({
    name: "level",
    nameSpan,
    value: level ?? entry.value,
    span: level ? extent(level) : entry.span,
  });
  for (const value of references)
    addNode(node, "AppenderRef", extent(value)).settings.push({ name: "ref", nameSpan, value, span: extent(value) });
  // A variable may hold references too.
  node.isIncomplete ||= entry.value.text.includes("${");
}

function addLogger(reading: Reading, parent: PluginNode, group: Group, kind: "Logger" | "Root"): PluginNode {
  const type = take(group, "type");
  const node = addNode(parent, type ? `Async${kind}` : kind, group.span);
  node.lost = parent.lost;
  if (type && type.value.text.toLowerCase() !== `async${kind.toLowerCase()}` && !node.lost) {
    const message = `The only type that this logger can have is async${kind}, so Log4j 2 refuses the whole file.`;
    reading.problems.push({ span: type.span, message, fixes: [] });
  }
  const name = kind === "Logger" ? takeRequired(reading, parent, group, "name") : undefined;
  if (name) node.settings.push(settingFrom(name, "name"));
  else if (kind === "Logger") node.lost ??= "replaced";
  takeSettings(
    node,
    group,
    kind === "Logger" ? ["level", "additivity", "includeLocation"] : ["level", "includeLocation"],
  );
  const short = take(group, "");
  for (const inner of takeNamed(reading, node, group, "appenderRef")) {
    const reference = addNode(node, "AppenderRef", inner.span);
    const ref = takeRequired(reading, node, inner, "ref");
    if (ref) reference.settings.push(settingFrom(ref, "ref"));
    if (!ref || short) reference.lost = "replaced";
    takeSettings(reference, inner, ["level"]);
    addFilters(reading, reference, inner);
    reportSlips(reading, reference, inner, REFERENCE_KEYS);
  }
  if (short && (node.children.length > 0 || node.settings.some((it) => it.name === "level"))) {
    const message = `With this line, Log4j 2 ignores "${group.prefix}.level" and "${group.prefix}.appenderRef".`;
    reading.problems.push({ span: extent(short.key), message, fixes: [] });
  } else if (!short) reading.prefixes.set(node, group.prefix);
  if (short) addLevelAndReferences(node, short);
  addFilters(reading, node, group);
  reportSlips(reading, node, group, LOGGER_KEYS);
  return node;
}

/** A list such as `appenders = a, b` is optional. Where there is one, Log4j reads only what it names. */
function addSection(
  reading: Reading,
  parent: PluginNode,
  name: string,
  add: (parent: PluginNode, group: Group) => PluginNode,
): void {
  const list = take(reading.file, `${name}s`);
  const section = takeBelow(reading.file, name);
  for (const id of list ? itemsOf(list.value) : []) {
    const group = takeBelow(section, id.text);
    if (name === "logger" && id.text === "root") continue;
    if (group.entries.length > 0) add(parent, group);
    else {
      const message = `No key starts with "${group.prefix}.", so Log4j 2 refuses the whole file.`;
      reading.problems.push(misspelt(id, message, nearest(id.text, section.entries.map(headOf))));
    }
  }
  for (const group of takeGroups(section, name === "logger")) {
    if (!list && group.prefix !== "logger.root") {
      add(parent, group);
      continue;
    }
    // A stand-in for the parent tells the others not to report what Log4j never reads.
    const node = add({ ...parent, lost: "unlisted" }, group);
    const id = group.prefix.slice(name.length + 1);
    if (name === "appender" || !node.type) continue;
    const why = id === "root" ? 'the root logger\'s keys start with "rootLogger"' : `"${name}s" does not list "${id}"`;
    const fixes = list && id !== "root" ? [{ title: `List "${id}"`, edits: [insert(list.span.end, `, ${id}`)] }] : [];
    reading.problems.push({
      span: group.span,
      message: `Log4j 2 ignores this ${name}: ${why}.`,
      fixes,
      isLikely: true,
    });
  }
}

/** Since 2.25, any other key with a dot must belong to a plugin. */
function addRemaining(reading: Reading, root: PluginNode, version: () => string | undefined): void {
  for (const group of takeGroups(reading.file)) {
    const { prefix, span, entries } = group;
    const meant = nearest(prefix, SECTIONS);
    const outcome = "Log4j 2 ignores these lines, and since 2.25 refuses the whole file";
    if (entries.some(({ rest }) => rest === "type") && !meant) addPlugin(reading, root, group);
    else if (meant || !isSurelyBefore(version(), "2.25"))
      reading.problems.push(misspelt(traced(prefix, span), `No setting starts with "${prefix}.". ${outcome}.`, meant));
    root.isIncomplete ||= meant !== undefined;
  }
}

function writerFor(text: string, entries: readonly Entry[], prefixes: ReadonlyMap<PluginNode, string>): Writer {
  const equals = /^\w[\w.]* = /m.test(text) ? " = " : "=";
  const lastOf = (prefix: string): Entry | undefined => entries.findLast(({ rest }) => rest.startsWith(`${prefix}.`));
  return {
    addSetting(node, name, value) {
      const prefix = prefixes.get(node);
      const last = prefix === undefined ? undefined : lastOf(prefix);
      return last && [insert(lineEndAt(text, last.span.end), `\n${prefix}.${name}${equals}${value}`)];
    },
    addLogger(_, name, level, profile) {
      if (profile !== undefined) return undefined;
      const base = name
        .split(".")
        .at(-1)!
        .replace(/\W/g, "")
        .toLowerCase()
        .replace(/^(?:root)?$/, "own");
      let id = base;
      for (let count = 2; lastOf(`logger.${id}`); count++) id = `${base}${count}`;
      const lines =
        name === ""
          ? [`rootLogger.level${equals}${level}`]
          : [`logger.${id}.name${equals}${name}`, `logger.${id}.level${equals}${level}`];
      const list = entries.find(({ rest }) => rest === "loggers" && name !== "");
      const listed = list ? [insert(list.span.end, list.value.text.trim() === "" ? id : `, ${id}`)] : [];
      return [...listed, insert(text.length, `${/(?:^|[\r\n])$/.test(text) ? "" : "\n"}\n${lines.join("\n")}\n`)];
    },
  };
}

/** Two loggers or appenders that were given one id. To set a level again is usual, and is not reported. */
function repeatProblems(all: readonly Entry[], last: ReadonlyMap<string, Entry>): Problem[] {
  return all
    .filter(
      ({ rest, value }) =>
        /\.(?:name|ref|type)$/.test(rest) && !rest.startsWith("property.") && last.get(rest)!.value.text !== value.text,
    )
    .map(({ key }) => ({
      span: extent(key),
      message: `This key comes again below with another value, so Log4j 2 ignores this line.`,
      fixes: [],
      isLikely: true,
    }));
}

/** `version` gives that of Log4j, where a build file tells it. */
export function fromProperties(text: string, version: () => string | undefined): Source {
  const all = parseProperties(text)
    .filter(({ key }) => key !== "" && key.split(".").length <= MAX_KEY_PARTS)
    .map(({ key, keySpan, value, valueSpan }): Entry => ({
      key: traceScalar(key, text, keySpan, "double"),
      rest: key,
      value: traceScalar(value, text, valueSpan, "double"),
      span: valueSpan,
    }));
  const last = new Map(all.map((entry) => [entry.rest, entry]));
  const start = { start: 0, end: 0 };
  const file = { prefix: "", span: start, entries: [...last.values()] };
  const reading: Reading = { file, problems: repeatProblems(all, last), prefixes: new Map() };
  const root = newRoot();

  const properties = addNode(root, "Properties", start);
  const levels = addNode(root, "CustomLevels", start);
  for (const [parent, prefix, type, name] of [
    [properties, "property", "Property", "value"],
    [levels, "customLevel", "CustomLevel", "intLevel"],
  ] as const)
    for (const entry of takeBelow(file, prefix).entries) {
      const span = restSpan(entry);
      const named = { name: "name", nameSpan: span, value: traced(entry.rest, span), span };
      addNode(parent, type, span).settings.push(named, settingFrom(entry, name));
    }
  takeBelow(file, "script");
  addSection(reading, addNode(root, "Filters", start), "filter", (parent, group) => addPlugin(reading, parent, group));
  addSection(reading, addNode(root, "Appenders", start), "appender", (parent, group) =>
    addPlugin(reading, parent, group, true),
  );
  const loggers = addNode(root, "Loggers", start);
  addSection(reading, loggers, "logger", (parent, group) => addLogger(reading, parent, group, "Logger"));
  const rootLogger = takeBelow(file, "rootLogger", true);
  if (rootLogger.entries.length > 0) addLogger(reading, loggers, rootLogger, "Root");
  root.settings.push(...takeAll(file, isLeaf).map((entry) => settingFrom(entry)));
  addRemaining(reading, root, version);

  const older = all.find(({ rest }) => /^log4j\.(?:root|appender\.|logger\.)/.test(rest));
  const isConfiguration = all.some(({ rest }) => /^(?:appender\.|logger\.|rootLogger)/i.test(rest));
  return {
    root,
    problems: reading.problems,
    faults: isConfiguration ? undefined : { configProblems: older ? [log4j1Problem(extent(older.key))] : [] },
    suppressions: lineSuppressions(text),
    writer: writerFor(text, all, reading.prefixes),
  };
}
