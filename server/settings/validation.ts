import { BACKENDS, LOGGER_STYLES, SCRIPT_STYLES, type Settings } from "../model/settings.js";
import { RULES } from "../rules/index.js";
import { Checker, type InvalidSetting } from "./checker.js";
import { readReadingSettings } from "./reading-in-file.js";

const RULE_LEVELS = ["error", "warning", "information", "hint", "off"] as const;
const KEYS = ["rules", "backend", "loggerTypes", "exclude", "formats", "queries", "highlights", "sources"];

export interface ValidatedSettings {
  /** What was valid. */
  readonly settings: Partial<Settings>;
  readonly exclude: readonly string[];
  readonly invalid: readonly InvalidSetting[];
}

/** Sorts what a user wrote, in logwright.json or in the editor's settings, into what can be used and what cannot. */
export function validateSettings(raw: unknown): ValidatedSettings {
  const check = new Checker();
  const given = new Map(
    check.entries([], raw).filter(([key]) => key === "$schema" || check.isKnown([key], "setting", KEYS)),
  );
  const ids = RULES.map(({ id }) => id);
  const levels = check
    .entries(["rules"], given.get("rules"))
    .filter(([id]) => check.isKnown(["rules", id], "rule", ids));
  const rules = check.table(["rules"], levels, RULE_LEVELS);
  const types = check.entries(["loggerTypes"], given.get("loggerTypes"));
  const inModules = types.filter(([name]) => name.includes("#"));
  const loggerTypes = check.table(
    ["loggerTypes"],
    types.filter((row) => !inModules.includes(row)),
    LOGGER_STYLES,
  );
  const scripts = inModules.length > 0 && { scriptLoggers: check.table(["loggerTypes"], inModules, SCRIPT_STYLES) };
  const named = given.get("backend") ?? "auto";
  const chosen = check.choice(["backend"], named, ["auto", ...BACKENDS] as const);
  const settings = { rules, loggerTypes, ...scripts, ...(chosen && chosen !== "auto" && { backend: chosen }) };
  const exclude = check
    .items(["exclude"], given.get("exclude"), "a list of patterns")
    .filter((pattern, index): pattern is string => {
      if (typeof pattern !== "string") check.refuse(["exclude", index], "a string", pattern);
      return typeof pattern === "string";
    });
  // Only for their mistakes: these are of no use to a check.
  readReadingSettings(check, (key) => given.get(key));
  return { settings, exclude, invalid: check.invalid };
}
