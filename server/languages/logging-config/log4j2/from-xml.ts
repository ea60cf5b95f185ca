import { dirname, resolve } from "node:path";
import { removalOf } from "../../../model/class-path.js";
import type { Problem } from "../../../model/finding.js";
import type { Span } from "../../../model/statement.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { parseXml, type XmlElement, xmlFaults, xmlSuppressions, type XmlValue } from "../../xml.js";
import { attribute, tagOf, traceXml } from "../elements.js";
import { append, endTagOf, escapeXml, indentStep, setAttribute } from "../xml-edits.js";
import { pluginNamed } from "./plugins.js";
import {
  addNode,
  type Include,
  isA,
  newRoot,
  type PluginNode,
  type Setting,
  type Source,
  type Writer,
} from "./tree.js";

const MAX_INCLUDES = 32;
/** Far deeper than any configuration, and shallow enough to walk by recursion. */
const MAX_DEPTH = 100;

/** A file that is being read, and how far its spans are moved. */
interface Part {
  readonly path: string;
  readonly shift: number;
  readonly outer?: Part;
}

const moved = ({ start, end }: Span, { shift }: Part): Span => ({ start: start + shift, end: end + shift });

function settingFrom(name: string, nameSpan: Span, written: XmlValue, part: Part): Setting {
  const { text, origins } = traceXml(written);
  const value = { text, origins: part.shift === 0 ? origins : origins.map((origin) => moved(origin, part)) };
  return { name, nameSpan: moved(nameSpan, part), value, span: moved(written.span, part) };
}

/** Nothing if it is not there or cannot be read. Only a regular file in the workspace is opened. */
function includedText(workspace: Workspace, path: string, name: string): string | undefined {
  try {
    return workspace.filesNamed(name, path).includes(path) ? workspace.text(path) : undefined;
  } catch {
    return undefined;
  }
}

function writerFor(text: string, elements: ReadonlyMap<PluginNode, XmlElement>, isStrict: boolean): Writer {
  return {
    addSetting(node, name, value) {
      const element = elements.get(node);
      return element && [setAttribute(element, name, value)];
    },
    addLogger(parent, name, level, profile) {
      const element = elements.get(parent);
      if (!element) return undefined;
      const logger = name === "" ? `<Root level="${level}"/>` : `<Logger name="${escapeXml(name)}" level="${level}"/>`;
      if (profile === undefined) return append(element, [logger], text);
      const [tag, type] = isStrict ? ["Arbiter", ' type="SpringProfile"'] : ["SpringProfile", ""];
      const lines = [`<${tag}${type} name="${escapeXml(profile)}">`, indentStep(text) + logger, `</${tag}>`];
      return append(element, lines, text);
    },
    remove(node) {
      const element = elements.get(node);
      return element && [removalOf(text, element.span)];
    },
  };
}

export function fromXml(path: string, text: string, workspace: Workspace): Source {
  const document = parseXml(text);
  const root = newRoot();
  const elements = new Map<PluginNode, XmlElement>();
  const includes: Include[] = [];
  const top = document.root;
  // A file for inclusion starts with a plugin. Any other name will do for the root of a whole configuration.
  const isFragment = !top || tagOf(top) !== "configuration";
  const isStrict = isFragment || attribute(top, "strict")?.value.toLowerCase() === "true";
  let isPartial = isFragment || text.includes("<!ENTITY");
  let end = text.length;

  function include(element: XmlElement, parent: PluginNode, part: Part, depth: number): void {
    const href = attribute(element, "href");
    const name = href?.value ?? "";
    const target = resolve(dirname(part.path), name);
    let isFollowed = /^[^:$]+$/.test(name) && includes.length < MAX_INCLUDES;
    for (let open: Part | undefined = part; open; open = open.outer) isFollowed &&= open.path !== target;
    const found = isFollowed ? includedText(workspace, target, name.split(/[\\/]/).at(-1)!) : undefined;
    const isWhole = !attribute(element, "xpointer") && attribute(element, "parse")?.value !== "text";
    const inner = found !== undefined && isWhole ? parseXml(found) : undefined;
    const entry = { name, span: moved((href ?? element).span, part), parent, path: found && target };
    if (found === undefined || !inner?.root || inner.fault) {
      isPartial = true;
      includes.push(entry);
      return;
    }
    const content = { start: end + 1, end: (end += found.length + 1), text: found };
    includes.push({ ...entry, content });
    add(inner.root, parent, { path: target, shift: content.start, outer: part }, depth + 1);
  }

  function fill(node: PluginNode, element: XmlElement, part: Part, depth: number): void {
    if (part.shift === 0) elements.set(node, element);
    for (const each of element.attributes)
      if (!/^xmlns$|:/.test(each.name) && !(isStrict && each.name.toLowerCase() === "type"))
        node.settings.push(settingFrom(each.name, each.nameSpan, each, part));
    if (isA(node, "Property") && element.text.value !== "")
      node.settings.push(settingFrom("value", element.nameSpan, element.text, part));
    for (const child of element.children) add(child, node, part, depth + 1);
  }

  function add(element: XmlElement, parent: PluginNode, part: Part, depth: number): void {
    if (depth > MAX_DEPTH) return void (isPartial = true);
    if (tagOf(element) === "include") return include(element, parent, part, depth);
    const named = isStrict ? attribute(element, "type") : undefined;
    const type = named?.value ?? element.name;
    const { children, attributes, text: content } = element;
    const isValue = !named && !pluginNamed(type) && children.length === 0;
    const takesIt = parent.plugin?.attributes?.some(({ names }) => names[0]!.toLowerCase() === type.toLowerCase());
    const endTag = part.shift === 0 ? endTagOf(element, text) : undefined;
    if (isValue && (takesIt || (attributes.length === 0 && content.value !== ""))) {
      const span = content.value === "" ? insideOf(element) : content.span;
      parent.settings.push({ ...settingFrom(type, element.nameSpan, { ...content, span }, part), endTag });
      return;
    }
    const node = addNode(parent, type, moved(named?.span ?? element.nameSpan, part));
    if (!named) node.endTag = endTag;
    fill(node, element, part, depth);
  }

  const own = { path, shift: 0 };
  if (top && isFragment && pluginNamed(top.name)) add(top, root, own, 0);
  else if (top) fill(root, top, own, 0);
  const olderSyntax =
    top?.name === "log4j:configuration" ? { configProblems: [log4j1Problem(top.nameSpan)] } : undefined;
  return {
    root,
    problems: [],
    faults: document.fault ? xmlFaults(document, text) : olderSyntax,
    suppressions: xmlSuppressions(document, text),
    includes,
    isPartial,
    isFragment,
    writer: writerFor(text, elements, isStrict && !isFragment),
  };
}

const insideOf = ({ nameSpan: { end } }: XmlElement): Span => ({ start: end + 1, end: end + 1 });

export const log4j1Problem = (span: Span): Problem => ({
  span,
  message: "This is the syntax of Log4j 1, which Log4j 2 does not read in this file. None of it takes effect.",
  fixes: [],
});
