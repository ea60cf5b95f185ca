// The classes that elements name, and the settings that they are given.
import type { Problem } from "../../../model/finding.js";
import { attribute } from "../elements.js";
import { isLiteral, misspelt, nearest } from "../spelling.js";
import { classNames, type LogbackClass, logbackClass, PACKAGE } from "./classes.js";
import { removal, renaming } from "./edits.js";
import { sizeLimitFixes } from "./rolling.js";
import { lacks, NO_SETTINGS, settingName, SYNONYMS } from "./settings.js";
import { CLASSIC, CORE, type Setup, simpleName } from "./setup.js";
import { childOf, type Node, tagName } from "./tree.js";
import { foreignReferenceProblems, valueProblems } from "./values.js";

const ROLES = ["appender", "encoder", "layout", "filter", "turbofilter", "rollingpolicy", "triggeringpolicy"];

/** The class that was likely meant by one that logback lacks. */
function meantClass(name: string, tag: string, version: string | undefined): string | undefined {
  const known = classNames(version);
  const fitting = known.filter((it) => tag === "import" || logbackClass(it, version)!.roles.includes(tag));
  // Outside logback's packages, a class of the same name may be anyone's.
  const isOurs = /^ch\.qos\.logback\.(?:core|classic)\./.test(name) || !name.includes(".");
  if (!isOurs) return nearest(name, fitting);
  const simple = nearest(simpleName(name), fitting.map(simpleName));
  return fitting.find((it) => simpleName(it) === simple);
}

function classProblems(node: Node, setup: Setup): Problem[] {
  const { logback } = setup.libraries;
  const written = setup.attributeOf(node, "class");
  const name = written.text === "" ? undefined : setup.classOf(node);
  if (name === undefined || !isLiteral(name.replaceAll("_", ""))) return [];
  const known = logbackClass(name, logback);
  if (known) {
    // A class of the project's own may take anything under any name.
    const isJudged =
      ROLES.includes(node.tag) && (!node.parent?.parent || setup.classOf(node.parent)?.startsWith(PACKAGE));
    if (!isJudged || known.roles.includes(node.tag)) return [];
    const isLayout = node.tag === "encoder" && name === `${CLASSIC}PatternLayout`;
    const message = `${simpleName(name)} cannot be used as <${node.element.name}>, so logback reports an error and leaves it out.`;
    return [misspelt(written, message, isLayout ? `${CLASSIC}encoder.PatternLayoutEncoder` : undefined)];
  }
  // An import's fault is told at the import.
  if (name !== written.text) return [];
  const outcome = "so it reports an error and leaves this out";
  // The database appender went to a jar of its own.
  if (logbackClass(name, undefined) && !name.includes(".db."))
    return [misspelt(written, `logback ${logback!} has no ${simpleName(name)}, ${outcome}.`)];
  const meant = meantClass(name, node.tag, logback);
  if (meant === undefined || (!name.includes(".") && !setup.isWhole)) return [];
  // A class with no package may be the project's own.
  const isLikely =
    node.tag === "import" ? !isImportUsed(name, setup) : !name.includes(".") && simpleName(meant) !== name;
  return [{ ...misspelt(written, `logback has no class ${name}, ${outcome}.`, meant), isLikely }];
}

const isImportUsed = (name: string, { nodes }: Setup): boolean =>
  nodes.some(({ element }) => attribute(element, "class")?.value === simpleName(name));

function settingProblems(node: Node, className: string, { settings }: LogbackClass, setup: Setup): Problem[] {
  if (!settings) return [];
  return node.children.flatMap((child): Problem[] => {
    if (NO_SETTINGS.includes(child.tag) || child.element.name.includes(":")) return [];
    const kind = settings.get(settingName(child.element.name));
    if (kind !== undefined)
      return setup
        .readings(child, child.element.text)
        .flatMap(({ value }) => [...valueProblems(value, kind), ...foreignReferenceProblems(value, setup)]);
    const synonym = SYNONYMS.get(child.tag);
    const meant = synonym && settings.has(synonym) ? synonym : nearest(child.element.name, [...settings.keys()]);
    const message = `${simpleName(className)} has no setting "${child.element.name}", so logback ignores it.`;
    if (meant !== undefined) return [renaming(child, message, meant)];
    const fixes = child.tag === "maxfilesize" ? sizeLimitFixes(node, setup) : [];
    return [{ ...misspelt(tagName(child), message), fixes: [...fixes, removal(child)] }];
  });
}

const STREAM_APPENDERS = ["ConsoleAppender", "FileAppender", "rolling.RollingFileAppender"].map((name) => CORE + name);

function missingProblems(node: Node, className: string): Problem[] {
  const fault = (message: string): Problem[] => [misspelt(tagName(node), message)];
  if (STREAM_APPENDERS.includes(className) && lacks(node, "encoder") && lacks(node, "layout"))
    return fault("This appender has no <encoder>, so it does not start.");
  if (className === `${CORE}FileAppender` && lacks(node, "file"))
    return fault("This appender has no <file>, so it does not start.");
  if (className === `${CLASSIC}encoder.PatternLayoutEncoder` && node.tag === "encoder" && lacks(node, "pattern")) {
    const message = "This encoder has no <pattern>, so nothing prints.";
    return fault(childOf(node, "layout") ? `${message} A <layout> needs the class LayoutWrappingEncoder.` : message);
  }
  if (className !== `${CLASSIC}AsyncAppender`) return [];
  const [first, ...others] = node.children.filter(({ tag }) => tag === "appender-ref");
  if (!first) return lacks(node, "appender") ? fault("This appender has no <appender-ref>, so it does not start.") : [];
  return others
    .filter(({ branch }) => branch === first.branch)
    .map((other) => misspelt(tagName(other), "An AsyncAppender takes only one appender, so logback ignores this one."));
}

export function componentProblems(node: Node, setup: Setup): Problem[] {
  const className = node.tag === "import" ? undefined : setup.classOf(node);
  const known = className === undefined ? undefined : logbackClass(className, setup.libraries.logback);
  const problems = classProblems(node, setup);
  // What an element with no class stands for is up to the class around it.
  const isSure = attribute(node.element, "class") ?? (node.parent && setup.classOf(node.parent)?.startsWith(PACKAGE));
  if (!known || className === undefined || !isSure || problems.length > 0) return problems;
  return [...settingProblems(node, className, known, setup), ...missingProblems(node, className)];
}
