import type { Level } from "../../../../shared/event/level.js";
import { type Edit, withLineEndsOf } from "../../../model/finding.js";
import type { ConfigurationOutline, Slot } from "../../../model/outline.js";
import { contains, type Span } from "../../../model/statement.js";
import { place } from "../traced.js";
import { arbitersOf, conditionOf, conditionUnder } from "./conditions.js";
import { patternSetting } from "./patterns.js";
import { attributeOf } from "./plugins.js";
import { filtersOf, LEVELS, loggerName, loggerNodes, referencesIn, routesOf } from "./routes.js";
import type { Setup } from "./setup.js";
import { isA, isArbiter, nodesOf, ownerOf, type PluginNode, type Setting, settingOf } from "./tree.js";

/** The levels that the file adds, in capitals. */
export const customLevels = ({ nodes, read }: Setup): string[] =>
  nodes.filter((node) => isA(node, "CustomLevel")).flatMap((node) => read(node, "name")?.text.toUpperCase() ?? []);

function slotIn(node: PluginNode, setting: Setting, offset: number, setup: Setup): Slot | undefined {
  const { text } = setup;
  const typed = text.slice(setting.span.start, offset);
  /** The run of such characters that the offset touches. */
  const word = (characters: string): Span => ({
    start: offset - new RegExp(`(?<![${characters}])[${characters}]*$`, "u").exec(typed)![0].length,
    end: offset + new RegExp(`^[${characters}]*`, "u").exec(text.slice(offset))![0].length,
  });
  if (setting === patternSetting(node) || (isA(node, "Property") && setting === settingOf(node, "value")))
    return /%[-.\d]*[A-Za-z]*$/.test(typed.replaceAll("%%", "  "))
      ? { kind: "word", span: word("A-Za-z"), dialect: "log4j2" }
      : undefined;
  // A variable's name is none of these, but its default is.
  if (/\$\{(?:(?!:-)[^}])*$|[\r\n]\s*\S/.test(typed)) return undefined;
  if (referencesIn(node).includes(setting)) return { kind: "appender", span: word("\\p{L}\\d_.\\-") };
  if (isA(node, "Logger", "AsyncLogger") && setting === settingOf(node, "name"))
    return { kind: "logger", span: word("\\p{L}\\d_.$") };
  if (attributeOf(node.plugin, setting.name)?.kind !== "level") return undefined;
  return { kind: "level", span: word("A-Za-z"), choices: [...LEVELS, ...customLevels(setup)] };
}

function slotAt(setup: Setup, offset: number): Slot | undefined {
  const isAt = ({ span: { start, end } }: Setting): boolean =>
    start <= offset && (offset <= end || (start === end && /^:?[ \t]*$/.test(setup.text.slice(end, offset))));
  // A node that lacks a part while it is typed is lost to Log4j, but has its slots.
  for (const node of nodesOf(setup.root)) {
    const setting = node.settings.find(isAt);
    if (setting) return slotIn(node, setting, offset, setup);
  }
  return undefined;
}

function changeLevel(node: PluginNode, level: Level, { text, valueOf, writer }: Setup): Edit[] | undefined {
  const setting = settingOf(node, "level");
  if (!setting) return writer.addSetting(node, "level", level);
  // Of `${env:LEVEL:-INFO}`, only the default changes.
  const value = valueOf(node, setting);
  const span = /^\w+$/.test(value.text) ? place(value).span : undefined;
  const gap = text[setting.span.start - 1] === ":" ? " " : "";
  return [{ span: span && contains(setting.span, span) ? span : setting.span, text: gap + level }];
}

function setLevel(setup: Setup, logger: string, level: Level, profile: string | undefined): Edit[] | undefined {
  if (setup.faults) return undefined;
  const isOwn = ({ typeSpan }: PluginNode): boolean => typeSpan.end <= setup.text.length;
  const isInPlace = (node: PluginNode): boolean => {
    const { profiles, unknown } = conditionUnder(arbitersOf(node));
    return unknown === undefined && profiles.join("\n") === (profile ?? "");
  };
  const declared = loggerNodes(setup).filter((node) => loggerName(node, setup) === logger);
  const existing = declared.findLast(isInPlace);
  if (existing) return isOwn(existing) ? changeLevel(existing, level, setup) : undefined;

  const holders = setup.nodes.filter((node) => isOwn(node) && isA(isArbiter(node) ? ownerOf(node)! : node, "Loggers"));
  const holder = holders.findLast(isInPlace);
  const plain = holders.findLast((node) => arbitersOf(node).length === 0);
  // A profile's logger takes the place of the plain one and of its appenders, and Log4j refuses a second root.
  const rivals = holder && isA(holder, "Loggers") && profile !== undefined ? [] : declared;
  const isInTheWay = (node: PluginNode): boolean =>
    logger === "" || (arbitersOf(node).length === 0 && (node.children.length > 0 || node.settings.length > 2));
  if (rivals.some(isInTheWay)) return undefined;
  if (holder) return setup.writer.addLogger(holder, logger, level);
  const takesProfiles = /-spring\b[^\\/]*$/.test(setup.path) || setup.nodes.some((node) => isA(node, "SpringProfile"));
  return plain && takesProfiles ? setup.writer.addLogger(plain, logger, level, profile) : undefined;
}

export function outlineOf(setup: Setup): ConfigurationOutline {
  const { text, root, includes = [] } = setup;
  const isOwn = ({ span }: { span: Span }): boolean => span.end <= text.length;
  const { loggers, appenders } = routesOf(setup);
  return {
    library: "log4j2",
    loggers: loggers.filter(isOwn),
    appenders: appenders.filter(isOwn),
    includes: includes
      .filter(isOwn)
      .map(({ name, span, path, parent }) => ({ name, span, path, condition: conditionOf(parent) })),
    isFiltered: filtersOf(root).length > 0,
    slotAt: (offset) => slotAt(setup, offset),
    setLevel(logger, level, profile) {
      const edits = setLevel(setup, logger, level, profile);
      return edits && withLineEndsOf(text, edits);
    },
  };
}
