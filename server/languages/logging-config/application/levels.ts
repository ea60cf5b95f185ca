// How each framework names loggers and levels.
import { LEVELS, parseLevel } from "../../../../shared/event/level.js";
import type { ConfiguredLevel } from "../../../model/outline.js";
import { UNKNOWN } from "../traced.js";
import type { Framework, Property } from "./documents.js";

export const LEVEL_CHOICES: Readonly<Record<Framework, readonly string[]>> = {
  spring: [...LEVELS, "OFF"],
  quarkus: [...LEVELS, "OFF", "ALL"],
};

const JDK_LEVELS = ["FINEST", "FINER", "FINE", "CONFIG", "WARNING", "SEVERE"];

/** Spring Boot looks only at letters and digits, and takes the `false` that YAML makes of `off`. */
export function levelNamed(text: string, framework: Framework): ConfiguredLevel | undefined {
  if (text.includes(UNKNOWN)) return undefined;
  const name = (framework === "spring" ? text.replace(/[^\p{L}\d]/gu, "") : text).toUpperCase();
  if (framework === "spring" && name === "FALSE") return "OFF";
  if (framework === "quarkus" && JDK_LEVELS.includes(name)) return parseLevel(name);
  return LEVEL_CHOICES[framework].includes(name) ? (name as ConfiguredLevel) : undefined;
}

/** The key of a map below two segments, as in `logging.level.NAME`. Outside brackets, Spring drops all signs but `-` and `_`. */
export const mapKeyOf = ({ segments }: Property): string =>
  segments
    .slice(2)
    .map(({ text }) => (text.startsWith("[") ? text.slice(1, -1) : text.replace(/[^\w-]/g, "")))
    .filter((part) => part !== "")
    .join(".");

/** The logger whose level a property sets. The root's name is empty. */
export function loggerOf(property: Property, framework: Framework): string | undefined {
  const { name } = property;
  if (framework === "spring")
    return name.startsWith("logging.level.") ? mapKeyOf(property).replace(/^root$/i, "") : undefined;
  if (name === "quarkus.log.level") return "";
  return /^quarkus\.log\.category\.("[^"]+"|[^."]+)\.level$/.exec(name)?.[1]!.replaceAll('"', "");
}
