import { numberText } from "./digits.js";
import { REDACTED, type Secrets } from "./secrets.js";
import { describesItself, keysOf, type Members, withoutExchange } from "./stand-in.js";

const BARE_KEY = /^(?!__proto__$)[a-zA-Z_]\w*$/;
/** `inspect` would escape it, or choose other quotes. */
const NOT_AS_IT_IS = /['\\\0-\x1f\x7f-\x9f\ud800-\udfff]/;
const MAX_TEXT = 1000;
const MAX_KEYS = 32;
const MAX_DEPTH = 3;

function memberText(value: unknown, secrets: Secrets | undefined, depth: number): string | undefined {
  if (typeof value === "string") return value.length > MAX_TEXT || NOT_AS_IT_IS.test(value) ? undefined : `'${value}'`;
  if (typeof value === "number") return Object.is(value, -0) ? "-0" : numberText(value);
  if (typeof value === "boolean" || value === null || value === undefined) return String(value);
  return depth < MAX_DEPTH ? plainText(value, secrets, depth + 1) : undefined;
}

/**
 * What `inspect` prints for a small object of plain data, in a tenth of its time, or undefined for any other value. Most
 * logged objects are such. A test holds the two together.
 */
export function plainText(value: unknown, secrets?: Secrets, depth = 1): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  try {
    if (Object.getPrototypeOf(value) !== Object.prototype || describesItself(value)) return undefined;
    const keys = keysOf(withoutExchange(value as Members));
    if (keys.length > MAX_KEYS || Symbol.toStringTag in value) return undefined;
    let text = "";
    for (const key of keys) {
      if (typeof key !== "string" || !BARE_KEY.test(key)) return undefined;
      const inner = secrets?.under(key);
      const member =
        inner === "secret" ? `'${REDACTED}'` : memberText((value as Record<string, unknown>)[key], inner, depth);
      if (member === undefined) return undefined;
      text += `${text ? ", " : "{ "}${key}: ${member}`;
    }
    return text ? `${text} }` : "{}";
  } catch {
    // The long way marks the member that failed.
    return undefined;
  }
}
