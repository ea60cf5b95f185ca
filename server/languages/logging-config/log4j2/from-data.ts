// YAML and JSON, which Log4j 2 reads in one way: a scalar is an attribute, a mapping a plugin, and a list several.
import type { Problem } from "../../../model/finding.js";
import { TEMPLATE_DIRECTIVE } from "../../xml.js";
import { lineSuppressions } from "../key-value-files.js";
import { parseYaml, type YamlEntry, type YamlFile, type YamlMapping, type YamlNode, type YamlScalar } from "../yaml.js";
import { dataWriter } from "./data-writer.js";
import { parseJson } from "./json.js";
import { attributeOf, pluginNamed } from "./plugins.js";
import { addNode, newRoot, type PluginNode, type Source } from "./tree.js";

type Syntax = "YAML" | "JSON";

/** Helm's and Jinja's values and, in JSON, those that a build fills in, outside quotes. */
const TEMPLATE_VALUE = { YAML: /^[^"'#\n]*\{\{/m, JSON: /"\s*:\s*[$@%#]|^[^"\n]*\{\{/m };

const keyIs = ({ key }: YamlEntry, name: string): boolean => key.value.text.toLowerCase() === name;
const entriesOf = (node: YamlNode | undefined): readonly YamlEntry[] => (node?.kind === "mapping" ? node.entries : []);
const problemAt = ({ span }: { span: Problem["span"] }, message: string): Problem => ({ span, message, fixes: [] });

function faultsOf({ fault, isCut }: YamlFile, text: string, syntax: Syntax): Source["faults"] {
  const template = TEMPLATE_VALUE[syntax].exec(text) ?? (fault && TEMPLATE_DIRECTIVE.exec(text));
  const span = fault?.span ?? { start: template?.index ?? 0, end: template?.index ?? 0 };
  if (template && (fault || syntax === "YAML"))
    return { notices: [{ span, message: "This file is taken for a template and is not checked." }] };
  if (isCut) return { notices: [{ span, message: "This file is not checked: it nests or repeats too much." }] };
  if (!fault) return undefined;
  const message = `This is not valid ${syntax}: ${fault.reason.replace(/\.$/, "")}. Nothing else in the file is checked.`;
  return { configProblems: [{ span, message, fixes: [], isSyntaxError: true }] };
}

/** A plugin's name with no mapping after it is taken for an attribute. */
function barePluginProblem({ key, value }: YamlEntry, text: string): Problem {
  const message = `Without a mapping after it, Log4j 2 takes "${key.value.text}" for an attribute, and ignores it.`;
  const isEmpty = value.span.start === value.span.end && /:\s*$/.test(text.slice(key.span.end, value.span.end));
  const edit = { span: { start: key.span.end, end: value.span.end }, text: ": {}" };
  return {
    ...problemAt(key, message),
    fixes: isEmpty && key.style === "plain" ? [{ title: "Write {}", edits: [edit] }] : [],
  };
}

export function fromData(text: string, syntax: Syntax): Source {
  const file = syntax === "JSON" ? parseJson(text) : parseYaml(text);
  const root = newRoot();
  const mappings = new Map<PluginNode, YamlMapping>();
  const singleQuoted: YamlScalar[] = [];
  const problems = file.aliases.map((span) =>
    problemAt({ span }, "Log4j 2 does not follow YAML's aliases: it reads this as plain text."),
  );

  function addScalar(node: PluginNode, entry: YamlEntry, value: YamlScalar): void {
    const name = entry.key.value.text;
    const isNull = value.style === "plain" && /^(?:|~|null)$/.test(value.value.text);
    const isKnown = !node.parent || node.plugin?.attributes !== undefined;
    if (value.style === "single") singleQuoted.push(value);
    if (isKnown && pluginNamed(name) && !attributeOf(node.plugin, name)) {
      // An empty list or section loses nothing.
      if (!isNull || !/^(?:propert|logger|appenders$|filters)/i.test(name))
        problems.push(barePluginProblem(entry, text));
      if (isNull && /Policy$/i.test(name)) addNode(node, name, entry.key.span);
    } else node.settings.push({ name, nameSpan: entry.key.span, value: value.value, span: value.span });
  }

  /** Only the items of a list can name their plugin by `type`, and not in a list that is right inside such an item. */
  function addList(parent: PluginNode, key: YamlScalar, items: readonly YamlNode[], readsType: boolean): void {
    for (const item of items) {
      const named = entriesOf(item).find((entry) => readsType && keyIs(entry, "type"))?.value;
      const type = named?.kind === "scalar" ? named : key;
      if (item.kind === "mapping") fill(addNode(parent, type.value.text, type.span), item, readsType);
      else if (item.kind === "scalar" && pluginNamed(key.value.text))
        problems.push(problemAt(item, `Each ${key.value.text} must be a mapping, so Log4j 2 cannot read this one.`));
    }
  }

  function fill(node: PluginNode, mapping: YamlMapping, isTypedItem: boolean): void {
    mappings.set(node, mapping);
    const last = new Map(mapping.entries.map((entry) => [entry.key.value.text, entry]));
    for (const entry of mapping.entries) {
      const { key, value } = entry;
      const name = key.value.text;
      const isReplaced = last.get(name) !== entry;
      const before = node.children.length;
      if (value.kind === "scalar") {
        // Log4j's own plugins never see `type`. That of another is kept, to tell what was meant.
        if (!isReplaced && !(keyIs(entry, "type") && (node.plugin || node.type === value.value.text)))
          addScalar(node, entry, value);
        continue;
      }
      if (value.kind === "mapping") fill(addNode(node, name, key.span), value, false);
      else addList(node, key, value.items, !isTypedItem);
      const isListAtRoot = value.kind === "sequence" && node === root;
      if (isReplaced || isListAtRoot) for (const child of node.children.slice(before)) child.lost = "replaced";
      if (isListAtRoot)
        problems.push(problemAt(key, "Log4j 2 takes no list at the top of a configuration, and ignores it."));
      else if (isReplaced)
        problems.push(
          problemAt(key, `"${name}" comes again below, and Log4j 2 keeps only the last. Make one list of them.`),
        );
    }
  }

  const [top] = file.documents;
  const outer = entriesOf(top);
  const wrapper = outer.length === 1 ? outer[0] : outer.findLast((entry) => keyIs(entry, "configuration"));
  const body = wrapper ? wrapper.value : top;
  if (body?.kind === "mapping") fill(root, body, false);
  const stray = wrapper && outer.find(({ key }) => key.value.text !== wrapper.key.value.text);
  if (stray)
    problems.push(
      problemAt(
        stray.key,
        `"${wrapper.key.value.text}" must be the only key at the top, or Log4j 2 ignores all of it.`,
      ),
    );
  // A file such as log4j2-layout.json may be a template for JsonTemplateLayout.
  const isConfiguration = [...outer, ...entriesOf(body)].some(({ key }) =>
    /^(?:configuration|appenders|loggers)$/i.test(key.value.text),
  );
  return {
    root,
    problems,
    faults: faultsOf(file, text, syntax) ?? (isConfiguration ? undefined : {}),
    suppressions: lineSuppressions(text.replace(/^([ \t]*)\/\//gm, "$1# ")),
    writer: dataWriter(text, mappings, singleQuoted),
  };
}
