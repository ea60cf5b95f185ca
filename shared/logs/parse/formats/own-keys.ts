// A JSON or logfmt format whose keys a user has named in logwright.json.
import type { LogFormat } from "../../../event/format.js";
import type { Level } from "../../../event/level.js";
import { objectInLine } from "./json.js";
import type { OwnKeys, Role } from "./keys.js";
import { type KnownScale, levelOfNumber, USUAL_NUMBERS } from "./level-numbers.js";
import { pairsInLine } from "./logfmt.js";
import { valueAt } from "./members.js";
import { structuredEvent } from "./structured.js";

/** A line is told to be in a declared format by these. */
export const TELLING_ROLES = ["time", "level", "message"] as const;
export const DECLARABLE_ROLES = [
  ...TELLING_ROLES,
  ...(["logger", "thread", "error", "markers", "caller", "file", "line", "method"] as const),
] satisfies Role[];

export type DeclarableRole = (typeof DECLARABLE_ROLES)[number];

export interface DeclaredKeys {
  /** A nested key is written with dots. */
  readonly keys: Readonly<Partial<Record<DeclarableRole, string>>>;
  /** What the values of the level's key mean. */
  readonly levels?: KnownScale | Readonly<Record<string, Level>>;
}

const levelsOfScale = (scale: KnownScale): [string, Level][] =>
  USUAL_NUMBERS[scale].map((value) => [String(value), levelOfNumber(value, scale)!]);

export const ownKeysOf = ({ error, ...others }: DeclaredKeys["keys"]): OwnKeys =>
  error === undefined ? others : { ...others, trace: error };

/** Takes the lines that have two of the declared time, level and message, or the only one that is declared. */
export function formatWithKeys({ keys, levels = {} }: DeclaredKeys): LogFormat {
  const telling = TELLING_ROLES.flatMap((role) => keys[role] ?? []);
  const needed = Math.min(2, telling.length);
  const lastNames = telling.map((key) => key.slice(key.lastIndexOf(".") + 1));
  const own = {
    keys: ownKeysOf(keys),
    levels: new Map(typeof levels === "string" ? levelsOfScale(levels) : Object.entries(levels)),
  };
  return {
    name: `keys ${Object.values(keys).join(", ")}`,
    isWholeLine: true,
    parse(line, conventions) {
      // Spares the log's other lines a second parse. JSON may spell a key with escapes.
      if (!lastNames.some((name) => line.includes(name)) && !line.includes("\\")) return undefined;
      const members = objectInLine(line) ?? pairsInLine(line);
      if (!members || telling.filter((key) => valueAt(members, key) !== undefined).length < needed) return undefined;
      return structuredEvent(members, conventions, own);
    },
  };
}
