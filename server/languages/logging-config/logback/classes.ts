// logback's own classes. A conformance test writes `classes.json` from the jars of 1.2 and of the current release.
import { isAtLeast, isSurelyBefore } from "../../build/versions.js";
import table from "./classes.json";

export const PACKAGE = "ch.qos.logback.";
/** The line of the release that `table.current` was read from. */
const CURRENT = "1.6";

export interface LogbackClass {
  /** The tags, in small letters, of the elements that it may stand for. */
  readonly roles: readonly string[];
  /** Each with its kind: `number`, `boolean`, `size`, or empty for any other. Absent if they cannot be told. */
  readonly settings?: ReadonlyMap<string, string>;
}

type Table = Readonly<Record<string, string>>;

/** Of a version in between, or an unknown one, whatever either release has is accepted. */
function tablesFor(version: string | undefined): Table[] {
  if (isAtLeast(version, CURRENT)) return [table.current];
  return isAtLeast(version, "1.2") && isSurelyBefore(version, "1.3") ? [table.old] : [table.old, table.current];
}

export const classNames = (version: string | undefined): string[] =>
  [...new Set(tablesFor(version).flatMap(Object.keys))].map((name) => PACKAGE + name);

export function logbackClass(name: string, version: string | undefined): LogbackClass | undefined {
  const key = name.slice(PACKAGE.length);
  const tables = name.startsWith(PACKAGE) ? tablesFor(version).filter((each) => Object.hasOwn(each, key)) : [];
  const entries = tables.map((each) => each[key]!.split(": "));
  if (entries.length === 0) return undefined;
  const roles = entries.flatMap(([tags = ""]) => tags.split(" "));
  const settings = entries.flatMap(([, names = ""]) => names.split(" ")).map((setting) => setting.split("="));
  if (settings.some(([setting]) => setting === "?")) return { roles };
  return { roles, settings: new Map(settings.map(([setting = "", kind = ""]) => [setting, kind])) };
}
