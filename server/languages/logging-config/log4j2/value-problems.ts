// Values that Log4j 2 cannot convert, and lookups that find nothing.
import { insert, type Problem } from "../../../model/finding.js";
import { isLiteral, misspelt, nearest, nearestLevel } from "../spelling.js";
import { extent, slice, type Traced } from "../traced.js";
import { customLevels } from "./outline.js";
import { attributeOf } from "./plugins.js";
import { LEVELS } from "./routes.js";
import type { Setup } from "./setup.js";
import { hasType, isA, isRootLogger, type PluginNode, type Setting } from "./tree.js";

/** Log4j defines these itself, and Maven the others, should it filter the file. */
const DEFINED_ELSEWHERE =
  /^(?:hostName|contextName|basedir|artifactId|groupId|version|name|(?:project|pom|env|settings|build|maven)\..*)$/;

function levelOutcome(node: PluginNode): string {
  if (isRootLogger(node)) return "uses ERROR";
  if (hasType(node, "LoggerConfig")) return "ignores it and the logger inherits its level";
  return isA(node, "AppenderRef") ? "passes every level to the appender" : "uses the filter's default";
}

function levelProblem(node: PluginNode, value: Traced, levels: readonly string[]): Problem | undefined {
  const text = value.text.trim();
  if (levels.includes(text.toUpperCase())) return undefined;
  // Code can add a level of any name, so only a slip for a known one is reported, or one with more after it.
  const first = /^(\w+)[\s,;#]/.exec(text)?.[1];
  const meant = first && levels.includes(first.toUpperCase()) ? first : nearestLevel(text, levels);
  return meant ? misspelt(value, `"${text}" is not a level, so Log4j 2 ${levelOutcome(node)}.`, meant) : undefined;
}

function choiceProblem(node: PluginNode, value: Traced, choices: readonly string[]): Problem | undefined {
  if (choices.includes(value.text.toUpperCase())) return undefined;
  const listed = choices.length > 4 ? "among the choices" : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  const outcome = hasType(node, "Filter") ? "keeps the filter's default reply" : "uses the default";
  const stream = /^(?:std|system\.)(out|err)$/i.exec(value.text)?.[1];
  const meant = nearest(stream ? `SYSTEM_${stream}` : value.text.trim(), choices);
  return misspelt(value, `"${value.text}" is not ${listed}, so Log4j 2 ${outcome}.`, meant);
}

function valueProblem(
  node: PluginNode,
  { name }: Setting,
  value: Traced,
  levels: readonly string[],
): Problem | undefined {
  const { text } = value;
  const isInterval = !node.parent && name.toLowerCase() === "monitorinterval";
  const kind = isInterval ? "integer" : (attributeOf(node.plugin, name)?.kind ?? "text");
  // The underscore of SYSTEM_OUT is no sign of a template.
  if (kind === "text" || text.trim() === "" || !isLiteral(text.replace(/(?<=[a-z])_(?=[a-z])/gi, ""))) return undefined;
  if (kind === "level") return levelProblem(node, value, levels);
  if (kind === "integer") {
    const outcome = isInterval ? "refuses the whole file" : "reports it and does not use it";
    return /^[-+]?\d+$/.test(text.trim())
      ? undefined
      : misspelt(value, `"${text}" is not a whole number, so Log4j 2 ${outcome}.`);
  }
  if (kind !== "boolean") return choiceProblem(node, value, kind.split("|"));
  const meansTrue = /^(?:yes|on|1|true\W.*)$/i.test(text) || nearest(text, ["true"]) !== undefined;
  if (!meansTrue || text.toLowerCase() === "true") return undefined;
  return misspelt(value, `"${text}" is not "true", so Log4j 2 reads it as false.`, "true");
}

/** Spring writes a default after a colon. To Log4j, that is more of the name. */
function defaultProblems({ value }: Setting): Problem[] {
  return Array.from(value.text.matchAll(/\$\{(?:env|sys|spring):[\w.-]+:(?!-)/g), ({ index, 0: opening }) => {
    const span = extent(slice(value, index + 2, index + opening.length));
    const message =
      'In Log4j 2, a default comes after ":-". This lookup finds nothing, and stays in the value as text.';
    return { span, message, fixes: [{ title: 'Write ":-"', edits: [insert(span.end, "-")] }] };
  });
}

/** Only likely, since a build may fill the name in. */
function undefinedProblems({ value }: Setting, { definitions }: Setup): Problem[] {
  return [...value.text.matchAll(/(?<!\$)\$\{([A-Za-z][\w.-]*)\}/g)].flatMap(({ index, 1: name = "" }) => {
    if (definitions.has(name) || DEFINED_ELSEWHERE.test(name)) return [];
    const meant = nearest(name, [...definitions.keys()]);
    const word = slice(value, index + 2, index + 2 + name.length);
    const message = `This file has no property "${name}". Unless the build fills it in, it stays in the value as text.`;
    if (meant !== undefined) return [{ ...misspelt(word, message, meant), isLikely: true }];
    const span = extent(word);
    const prefixes = /^[A-Z\d_]+$/.test(name) ? ["env", "sys"] : ["sys"];
    const fixes = prefixes.map((it) => ({ title: `Write \${${it}:${name}}`, edits: [insert(span.start, `${it}:`)] }));
    return [{ span, message: `${message} One from outside needs "sys:" or "env:".`, fixes, isLikely: true }];
  });
}

export function valueProblems(setup: Setup): Problem[] {
  const levels = [...LEVELS, ...customLevels(setup)];
  // A script can define properties.
  const seesAll = setup.isWhole && !setup.root.isIncomplete && !setup.nodes.some((it) => hasType(it, "AbstractScript"));
  return setup.nodes.flatMap((node) => {
    // Scripts, replacements and other people's plugins have a `${…}` of their own.
    const hasLookups = node.plugin?.attributes !== undefined && !isA(node, "Replace", "Script");
    return node.settings.flatMap((setting) => [
      ...setup.variants(node, setting).flatMap(({ value }) => valueProblem(node, setting, value, levels) ?? []),
      ...(hasLookups ? defaultProblems(setting) : []),
      ...(hasLookups && seesAll ? undefinedProblems(setting, setup) : []),
    ]);
  });
}
