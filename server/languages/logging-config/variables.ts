import type { Dialect } from "../../../shared/pattern/tree.js";
import type { Notice } from "../../model/finding.js";
import { MAX_CONFIGURATION_REFERENCES, tooManyReferences } from "../references.js";
import { extent, join, slice, type Traced, traced, UNKNOWN } from "./traced.js";

/** A variable's value; `unsure` if the file gives it one that cannot be told; undefined if it gives none. */
export type Variables = (name: string) => Value | "unsure" | undefined;

interface Value extends Traced {
  /** Those that its own references mean, where a value is fixed as it is defined. */
  readonly variables?: Variables;
}

/** The variables in force, and the names being replaced, which must not come round again. */
interface Scope {
  readonly variables: Variables;
  readonly open: readonly string[];
}

/** logback pairs all braces within a reference; Log4j 2 only those of other references. */
function readReference(text: string, start: number, dialect: Dialect): { fallback?: number; end: number } | undefined {
  let depth = 0;
  let fallback: number | undefined;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "{" && (dialect === "logback" || text[at - 1] === "$")) depth++;
    else if (text[at] === "}" && --depth === 0) return { fallback, end: at + 1 };
    else if (depth === 1 && text.startsWith(":-", at)) fallback ??= at;
  }
  return undefined;
}

/** Replaces each `${…}` with the file's own value for it, or else its default, or else `UNKNOWN`. A value that is cut adds to `notices`. */
export function substitute(written: Traced, variables: Variables, dialect: Dialect, notices: Notice[]): Traced {
  let references = 0;

  function resolve(name: string, fallback: Traced | undefined, scope: Scope): Traced | undefined {
    if (++references > MAX_CONFIGURATION_REFERENCES || name.includes("${")) return undefined;
    // A Log4j 2 lookup that finds nothing, such as `sys:level`, falls back on the property `level`.
    const key = dialect === "log4j2" ? name.replace(/^\w+:/, "") : name;
    const value = scope.open.includes(key) ? undefined : scope.variables(key);
    if (value === "unsure") return undefined;
    if (!value) return fallback && expand(fallback, scope);
    return expand(
      value,
      value.variables ? { variables: value.variables, open: [] } : { ...scope, open: [...scope.open, key] },
    );
  }

  function expand(value: Traced, scope: Scope): Traced {
    const parts: Traced[] = [];
    let from = 0;
    for (const { index, 0: opening } of value.text.matchAll(dialect === "log4j2" ? /\$?\$\{/g : /\$\{/g)) {
      if (index < from) continue;
      const { fallback, end } = readReference(value.text, index, dialect) ?? { end: undefined };
      const name = value.text.slice(index + 2, fallback ?? (end ?? 0) - 1);
      const otherwise = fallback === undefined ? undefined : slice(value, fallback + 2, end! - 1);
      // `$${…}` is looked up for each event.
      const resolved = end !== undefined && opening === "${" ? resolve(name, otherwise, scope) : undefined;
      parts.push(slice(value, from, index), resolved ?? traced(UNKNOWN, extent(slice(value, index, end))));
      from = end ?? value.text.length;
    }
    return join([...parts, slice(value, from)]);
  }

  const value = expand(written, { variables, open: [] });
  if (references > MAX_CONFIGURATION_REFERENCES)
    notices.push({ span: extent(written), message: tooManyReferences(MAX_CONFIGURATION_REFERENCES) });
  return value;
}
