import { keepColours, oneLine, strip } from "../../ansi/strip.js";
import { ATTRIBUTES, painter } from "../../ansi/style.js";
import { cellWidth, wrap } from "../../ansi/width.js";
import { allFields, type LogEvent } from "../../event/event.js";
import type { Level } from "../../event/level.js";
import { formatValue } from "../../event/value.js";
import type { Layout } from "../../event/layout.js";
import { errorLines } from "../error-lines.js";
import { flag, onlyKeys } from "../../util/setting.js";
import { type Badge, badgeText, columnBadge, takeBadge } from "./badge.js";
import { LOOK_KEYS, type LookOptions, readStyles } from "./settings.js";
import { byType, isMarkerType, type MarkerType } from "./themes.js";
import { unforged } from "../unforged.js";

export interface PrettyLayoutOptions extends LookOptions {
  /** Puts the logger's name after the badge. True by default. */
  readonly showLogger?: boolean;
}

const TYPE_OF_LEVEL: Readonly<Record<Level, MarkerType>> = {
  TRACE: "trace",
  DEBUG: "debug",
  INFO: "info",
  WARN: "warning",
  ERROR: "error",
  FATAL: "fatal",
};
const MIN_MESSAGE_WIDTH = 16;

const faint = painter({ attributes: ATTRIBUTES.dim });

/**
 * `✔ success   [Orders] message`. A pretty logger's event keeps its own badge. Any other gets that of a marker named
 * like one of PL4J's, or else that of its level.
 */
export function prettyLayout(options: PrettyLayoutOptions = {}): Layout {
  onlyKeys(options, [...LOOK_KEYS, "showLogger"]);
  const showLogger = flag("showLogger", options.showLogger ?? true);
  const styles = readStyles(options);
  const badges = byType((type) => columnBadge(badgeText(styles[type])));

  function badgeOf(event: LogEvent): { badge: Badge; rest: LogEvent } | undefined {
    if (!event.level) return undefined;
    const named = event.markers?.map(({ name }) => name.toLowerCase()).find(isMarkerType);
    const markers = event.markers?.filter(({ name }) => name.toLowerCase() !== named);
    return { badge: badges[named ?? TYPE_OF_LEVEL[event.level]], rest: { ...event, markers } };
  }

  function headline(badge: Badge, event: LogEvent, message: string, columns = Infinity): string {
    const { logger = "ROOT", markers = [] } = event;
    const scopes = showLogger && logger !== "ROOT" ? [`[${logger.slice(logger.lastIndexOf(".") + 1)}]`] : [];
    const pairs = allFields(event).map(([key, value]) => `${key}=${formatValue(value)}`);
    const aside = (words: readonly string[]): string => faint(oneLine(words.join(" ")));
    const body = [aside([...scopes, ...markers.map(({ name }) => name)]), message, aside(pairs)]
      .filter(Boolean)
      .join(" ");
    const indent = cellWidth(badge.plain);
    if (columns === Infinity || columns - indent < MIN_MESSAGE_WIDTH) return badge.styled + body;
    return badge.styled + wrap(body, columns - indent).join(`\n${" ".repeat(indent)}`);
  }

  return (given, destination) => {
    const logged = unforged(given);
    const found = takeBadge(logged) ?? badgeOf(logged);
    const event = found?.rest ?? logged;
    const lines = keepColours(event.message).split("\n");
    if (found) lines[0] = headline(found.badge, event, lines[0]!, destination?.columns);
    const trace = errorLines(event, true);
    const text = !found && event.message === "" && trace ? trace : `${lines.join("\n")}\n${trace}`;
    return destination?.colour ? text : strip(text);
  };
}
