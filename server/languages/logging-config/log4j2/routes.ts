// The loggers and appenders of a configuration, with those of the files that it includes.
import { LEVELS as EVENT_LEVELS } from "../../../../shared/event/level.js";
import type {
  ConfiguredAppender,
  ConfiguredLevel,
  ConfiguredLogger,
  LevelSetting,
  Named,
} from "../../../model/outline.js";
import { UNKNOWN } from "../traced.js";
import { conditionOf } from "./conditions.js";
import type { Setup } from "./setup.js";
import { hasType, isA, isRootLogger, membersOf, type PluginNode, type Setting, settingOf } from "./tree.js";
import type { Variant } from "./values.js";

export const LEVELS: readonly ConfiguredLevel[] = [...EVENT_LEVELS, "OFF", "ALL"];

const sectionMembers = ({ root }: Setup, name: string): PluginNode[] =>
  membersOf(root)
    .filter((node) => isA(node, name))
    .flatMap(membersOf);

/** In the order in which Log4j takes them. Of two with one name, it keeps the last. */
export const loggerNodes = (setup: Setup): PluginNode[] =>
  sectionMembers(setup, "Loggers").filter((node) => hasType(node, "LoggerConfig"));

export const appenderNodes = (setup: Setup): PluginNode[] =>
  sectionMembers(setup, "Appenders").filter((node) => !node.plugin || hasType(node, "Appender"));

/** Empty for the root logger, which may also be called `root`. */
export function loggerName(node: PluginNode, { read }: Setup): string | undefined {
  const name = isRootLogger(node) ? "" : read(node, "name")?.text;
  return name === "root" ? "" : name;
}

/** The settings of a node that name an appender. */
export function referencesIn(node: PluginNode): Setting[] {
  const names = isA(node, "AppenderRef", "Route") ? ["ref"] : isA(node, "Failover") ? ["primary"] : [];
  return (isA(node, "Async") ? ["errorRef", "error-ref"] : names).flatMap((name) => settingOf(node, name) ?? []);
}

const isFilter = (node: PluginNode): boolean =>
  node.plugin
    ? hasType(node, "Filter") && !(isA(node, "Filters") && node.children.length === 0)
    : /filter/i.test(node.type);

export const filtersOf = (node: PluginNode): PluginNode[] =>
  membersOf(node)
    .filter(isFilter)
    .flatMap((filter) => (isA(filter, "Filters") ? membersOf(filter) : [filter]));

function levelSetting({ span }: Setting, { value, variable }: Variant): LevelSetting {
  const level = LEVELS.find((name) => name === value.text.trim().toUpperCase());
  return variable === undefined ? { level, span } : { level, span, variable };
}

function levelOf(node: PluginNode, setup: Setup): LevelSetting | undefined {
  const setting = settingOf(node, "level");
  return (
    setting && levelSetting(setting, { ...setup.variants(node, setting)[0]!, value: setup.valueOf(node, setting) })
  );
}

const named = (node: PluginNode, setting: Setting, { valueOf }: Setup): Named => ({
  name: valueOf(node, setting).text,
  span: setting.span,
});

function referencesOf(node: PluginNode, setup: Setup): (Named & { readonly threshold?: LevelSetting })[] {
  return membersOf(node).flatMap((child) => {
    const threshold = levelOf(child, setup);
    const references = isA(child, "AppenderRef") ? referencesIn(child) : [];
    return references.map((setting) => ({ ...named(child, setting, setup), ...(threshold && { threshold }) }));
  });
}

/** A reference that has a filter, or is under an arbiter of its own, takes only some of the records. */
const hasPartialReference = (node: PluginNode): boolean =>
  membersOf(node).some((child) => isA(child, "AppenderRef") && (child.parent !== node || filtersOf(child).length > 0));

/** A logger whose level hangs on a profile's property comes once for each value. */
function loggersOf(node: PluginNode, setup: Setup): ConfiguredLogger[] {
  const name = loggerName(node, setup);
  if (name === undefined || name.includes(UNKNOWN)) return [];
  const additivity = setup.read(node, "additivity")?.text.toLowerCase() ?? "true";
  const logger = {
    name,
    span: (isRootLogger(node) ? undefined : settingOf(node, "name")?.span) ?? node.typeSpan,
    appenders: referencesOf(node, setup),
    isAdditive: additivity === "true" || additivity.includes(UNKNOWN),
    isFiltered: filtersOf(node).length > 0 || hasPartialReference(node),
  };
  const setting = settingOf(node, "level");
  if (!setting || setting.value.text.trim() === "") return [{ ...logger, condition: conditionOf(node) }];
  return setup.variants(node, setting).map((variant) => ({
    ...logger,
    level: levelSetting(setting, variant),
    condition: conditionOf(node, variant.arbiters),
  }));
}

function thresholdOf(filters: readonly PluginNode[], setup: Setup): LevelSetting | undefined {
  const [filter, ...others] = filters;
  if (!filter || others.length > 0 || !isA(filter, "ThresholdFilter")) return undefined;
  const reply = (name: string): string | undefined => setup.read(filter, name)?.text.toUpperCase();
  const isPlain =
    /^(?:ACCEPT|NEUTRAL)$/.test(reply("onMatch") ?? "NEUTRAL") && (reply("onMismatch") ?? "DENY") === "DENY";
  return isPlain ? (levelOf(filter, setup) ?? { level: "ERROR", span: filter.typeSpan }) : undefined;
}

function appenderOf(node: PluginNode, setup: Setup): ConfiguredAppender[] {
  const name = settingOf(node, "name");
  if (!name) return [];
  const filters = filtersOf(node);
  const threshold = thresholdOf(filters, setup);
  const references = referencesOf(node, setup);
  const routes = membersOf(node)
    .filter((child) => isA(child, "Routes"))
    .flatMap(membersOf);
  const others = [...(isA(node, "Failover") ? [node] : []), ...routes].flatMap((each) =>
    referencesIn(each).map((setting) => named(each, setting, setup)),
  );
  const choosesRecords = !node.plugin ? references.length > 0 : routes.length > 0 || hasPartialReference(node);
  const target = isA(node, "Console") ? (setup.read(node, "target")?.text.toUpperCase() ?? "SYSTEM_OUT") : undefined;
  return [
    {
      ...named(node, name, setup),
      appenders: [...references, ...others],
      threshold,
      isFiltered: (filters.length > 0 && !threshold) || choosesRecords || references.some((it) => it.threshold),
      console: target === "SYSTEM_OUT" ? "out" : target === "SYSTEM_ERR" ? "err" : undefined,
      condition: conditionOf(node),
    },
  ];
}

export const routesOf = (setup: Setup): { loggers: ConfiguredLogger[]; appenders: ConfiguredAppender[] } => ({
  loggers: loggerNodes(setup).flatMap((node) => loggersOf(node, setup)),
  appenders: appenderNodes(setup).flatMap((node) => appenderOf(node, setup)),
});
