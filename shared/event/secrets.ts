import { remembered } from "../util/remember.js";

export const REDACTED = "[REDACTED]";

/** Tells, for one place in a value, which of its members are secret. */
export interface Secrets {
  /** The same for the member of this name, or "secret" if all of it is. */
  readonly under: (key: string) => Secrets | "secret";
}

/**
 * `keys` are secret at any depth. `paths` start at the top, and `*` in one is any key. Letter case is ignored, and a key
 * with dots in it counts as nested keys.
 */
export function secretsAt(keys: readonly string[], paths: readonly string[]): Secrets {
  const split = (path: string): string[] => path.toLowerCase().split(".");
  const anywhere = keys.map(split);

  function place(open: readonly string[][]): Secrets {
    const under = (key: string): Secrets | "secret" => {
      let rest = open;
      for (const name of split(key)) {
        rest = [...rest, ...anywhere].filter(([next]) => next === name || next === "*").map((path) => path.slice(1));
        if (rest.some((path) => path.length === 0)) return "secret";
      }
      return rest.length === 0 ? offEveryPath : place(rest);
    };
    return { under: remembered(under, 512) };
  }

  const offEveryPath = place([]);
  return place(paths.map(split));
}

/** Hidden without being asked where a caller cannot see what is logged: HTTP clients put whole requests on their errors. */
export const CREDENTIALS = secretsAt(
  [
    "authorization",
    "proxy-authorization",
    "cookie",
    "set-cookie",
    "x-api-key",
    "api-key",
    "x-auth-token",
    "x-access-token",
    "x-csrf-token",
    "x-xsrf-token",
    "x-amz-security-token",
    "x-goog-api-key",
    "auth",
    "password",
    "_header",
    "rawHeaders",
  ],
  [],
);
