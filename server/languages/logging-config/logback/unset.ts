// A configuration that loses every line unless Spring Boot is given a setting, which no application file has.
// The environment may still give it, so all of these are only likely.
import { lazy } from "../../../../shared/util/lazy.js";
import type { Problem } from "../../../model/finding.js";
import { holdsUnder } from "../../../model/profiles.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { surroundingsIn, workingFolder } from "../application/surroundings.js";
import { attribute } from "../elements.js";
import { isApplicationFile } from "../file-names.js";
import { misspelt } from "../spelling.js";
import { includeDefaults } from "./patterns.js";
import { DEFINITIONS } from "./properties.js";
import { runsOwnCode } from "./references.js";
import { isLogger, loggersOf } from "./routes.js";
import type { Setup } from "./setup.js";
import { BOOT_RESOURCES } from "./spring-boot.js";
import { placed, tagName } from "./tree.js";

type Keys = () => readonly string[];

/** Those of the module's application files. A module without any may be used by any of the others. */
function applicationKeys(path: string, workspace: Workspace): string[] {
  const all = [".properties", ".yml", ".yaml"]
    .flatMap((extension) => workspace.filesWithExtension(extension, path))
    .filter(isApplicationFile);
  const own = all.filter((other) => workingFolder(other) === workingFolder(path));
  return (own.length > 0 ? own : all)
    .flatMap((other) => surroundingsIn(workspace).load(other, "spring")?.documents ?? [])
    .flatMap(({ properties }) => properties.map(({ name }) => name));
}

/** `${CONSOLE_LOG_PATTERN}` without the file that defines it. */
function undefinedPatternProblems(setup: Setup, keys: Keys): Problem[] {
  const defined = setup.nodes
    .filter(({ tag }) => DEFINITIONS.includes(tag) && tag !== "timestamp")
    .map(({ element }) => attribute(element, "name")?.value);
  // A property with no name reads a whole file of them.
  if (defined.includes(undefined)) return [];
  return setup.nodes.flatMap((node): Problem[] => {
    const { tag, element, source } = node;
    const [, name, target] = (tag === "pattern" && /\$\{((CONSOLE|FILE)_LOG_PATTERN)\}/.exec(element.text.value)) || [];
    if (!name || defined.includes(name) || keys().includes(`logging.pattern.${target!.toLowerCase()}`)) return [];
    const include = BOOT_RESOURCES.includes(source.path) ? source.include : undefined;
    const span = include ? placed(include, include.element.span) : placed(node, element.text.span);
    const message = `${name} comes from Spring Boot's defaults.xml, which is not included, so logback prints ${name}_IS_UNDEFINED for each line.`;
    return [{ span, message, fixes: includeDefaults(setup), isLikely: true }];
  });
}

/** Each reference to an appender is inside a `<springProfile>`. */
function noProfileProblems(setup: Setup, keys: Keys): Problem[] {
  const loggers = setup.nodes.filter(isLogger).flatMap((node) => loggersOf(node, setup));
  const attached = loggers.filter(({ appenders }) => appenders.length > 0);
  const first = setup.nodes.find(({ tag }) => tag === "springprofile");
  if (!first || attached.length === 0 || attached.some(({ condition }) => holdsUnder(condition, []))) return [];
  if (keys().some((key) => /^spring\.profiles\.(?:active|default|include)/.test(key))) return [];
  const message =
    "Only profiles attach an appender, so nothing prints when the application is started without one of them.";
  return [{ ...misspelt(tagName(first), message), isLikely: true }];
}

export function unsetProblems(setup: Setup, workspace: Workspace): Problem[] {
  if (!setup.isWhole || setup.nodes.some((node) => runsOwnCode(node, setup))) return [];
  const keys = lazy(() => applicationKeys(setup.own.path, workspace));
  return [...undefinedPatternProblems(setup, keys), ...noProfileProblems(setup, keys)];
}
