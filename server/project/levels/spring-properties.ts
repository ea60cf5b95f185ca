// A level that a Spring property gives. Its file alone cannot tell the value, since each profile may set another.
import { levelNamed } from "../../languages/logging-config/application/levels.js";
import type { Files } from "../outlines.js";
import type { Layers } from "./application-files.js";
import type { Place, Setting } from "./setup.js";

const REFERENCE = /^\$\{([^:{}]+)(?::([^{}]*))?\}$/;
/** The system properties in which Spring Boot hands keys to the library. */
const EXPORTED: ReadonlyMap<string, string> = new Map([
  ["CONSOLE_LOG_THRESHOLD", "logging.threshold.console"],
  ["FILE_LOG_THRESHOLD", "logging.threshold.file"],
]);

const relaxed = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** In the library's file, a variable is Spring's only through `<springProperty>` or `${spring:…}`. */
function keyOf({ variable }: Setting, text: string): string | undefined {
  if (variable === undefined) return undefined;
  const isSprings = [`="${variable}"`, `='${variable}'`].some((it) => text.includes(`source${it}`));
  return isSprings || text.includes(`\${spring:${variable}`) ? variable : EXPORTED.get(variable);
}

export function withProperty(setting: Setting, { layers }: Layers, files: Files): Setting {
  const { source: referrer } = setting;
  if (typeof referrer === "string") return setting;
  const all = layers.flatMap(({ path, settings }) => settings.map((each) => ({ ...each, path })));
  const own = all.find(({ path, span }) => path === referrer.path && span.start === referrer.span.start);
  const key = own ? undefined : keyOf(setting, files.text(referrer.path) ?? "");
  let [value, source, variable]: [string, Place, string?] = [own?.value ?? `\${${key}}`, referrer];
  if (!REFERENCE.test(value) || (!own && key === undefined)) return setting;

  const followed = new Set<string>();
  for (let match; (match = REFERENCE.exec(value.trim()));) {
    const [, name = "", fallback] = match;
    const found = followed.has(name) ? undefined : all.findLast((each) => relaxed(each.name) === relaxed(name));
    followed.add(name);
    if (found) [value, source] = [found.value, { path: found.path, span: found.span }];
    else if (!own && source === referrer) return setting;
    else [value, variable] = [fallback ?? "", name];
  }
  return { ...setting, level: levelNamed(value, "spring"), source, referrer, variable };
}
