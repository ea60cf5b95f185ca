import { inspect, types } from "node:util";
import { cutMark, MAX_DEPTH, MAX_MEMBERS, TOO_DEEP } from "./limits.js";
import { plainText } from "./plain-text.js";
import { CREDENTIALS, REDACTED, type Secrets } from "./secrets.js";
import {
  describesItself,
  FAILED,
  isError,
  isList,
  keysOf,
  memberOf,
  type Members,
  ONE_LINE,
  propertiesOf,
  standIn,
  summaryOf,
  tagOf,
} from "./stand-in.js";

/** An object of which only its words are left. Unlike a string, it prints without quotes inside another. */
class Described {
  constructor(
    readonly text: string,
    readonly data: unknown = text,
  ) {}

  toString(): string {
    return this.text;
  }

  toJSON(): unknown {
    return this.data;
  }

  [inspect.custom](): string {
    return this.text;
  }
}

const isObject = (value: unknown): value is object =>
  typeof value === "function" || (typeof value === "object" && value !== null);

/** Assigning would run a setter, and take `__proto__` for the prototype. */
function define(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** The strings and numbers in a secret. */
function wordsOf(secret: unknown, depth = ONE_LINE.depth): string[] {
  if (!isObject(secret)) return secret !== "" && /^(string|number|bigint)$/.test(typeof secret) ? [String(secret)] : [];
  return depth === 0 ? [] : Object.values(secret).flatMap((member) => wordsOf(member, depth - 1));
}

/** The names of the getters that it inherits. */
function gettersOf(value: object): string[] {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Error.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([key, { get }]) => get && key !== "__proto__",
  );
  return [...own.map(([key]) => key), ...gettersOf(prototype)];
}

/** One pass over one value, which copies it without its secrets. The value itself is only read. */
abstract class Copier {
  /** What was left out for being secret. */
  protected readonly hidden: unknown[] = [];
  protected left = MAX_MEMBERS;
  readonly #enclosing: object[] = [];

  constructor(
    readonly replacement: string,
    readonly maxDepth: number,
  ) {}

  protected abstract error(error: Error, secrets: Secrets | undefined): unknown;
  protected abstract object(value: object, secrets: Secrets | undefined): unknown;

  copy(value: unknown, secrets: Secrets | undefined): unknown {
    this.left--;
    if (!isObject(value)) return value;
    if (this.#enclosing.includes(value)) return new Described("[Circular]");
    if (this.#enclosing.length >= this.maxDepth) return new Described(TOO_DEEP);
    this.#enclosing.push(value);
    try {
      return isError(value) ? this.error(value, secrets) : this.object(value, secrets);
    } catch {
      return new Described(FAILED);
    } finally {
      this.#enclosing.pop();
    }
  }

  protected member(key: unknown, value: unknown, secrets: Secrets | undefined): unknown {
    const inner = secrets?.under(typeof key === "symbol" ? (key.description ?? "") : isObject(key) ? "" : String(key));
    if (inner !== "secret") return this.copy(value, inner);
    this.hidden.push(value);
    return this.replacement;
  }

  /** Maps the items while the limit allows, and then adds what `mark` makes. */
  #each<T, U>(items: Iterable<T>, size: number, map: (item: T, index: number) => U, mark: (text: string) => U): U[] {
    const mapped: U[] = [];
    for (const item of items) {
      if (this.left <= 0) return [...mapped, mark(cutMark(size - mapped.length, "members"))];
      mapped.push(map(item, mapped.length));
    }
    return mapped;
  }

  protected members(value: object, secrets: Secrets | undefined): object {
    const items = (all: Iterable<unknown>, size: number): unknown[] =>
      this.#each(all, size, (item, index) => this.member(index, item, secrets), String);
    const markEntry = (text: string): [string, unknown] => ["[cut]", text];
    if (types.isTypedArray(value)) return value;
    if (isList(value)) return items(value, value.length);
    if (types.isSet(value)) return new Set(items(value, value.size));
    if (types.isMap(value)) {
      const entry = ([key, item]: [unknown, unknown]): [unknown, unknown] => [
        this.copy(key, secrets),
        this.member(key, item, secrets),
      ];
      return new Map(this.#each(value, value.size, entry, markEntry));
    }
    const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
    const keys = keysOf(value);
    const property = (key: string | symbol): [PropertyKey, unknown] => [
      key,
      this.member(key, memberOf(value, key), secrets),
    ];
    for (const [key, item] of this.#each(keys, keys.length, property, markEntry)) define(copy, key, item);
    return copy;
  }

  /** A URL or its query, without the parameters and the password that are secret. */
  protected address(value: object, secrets: Secrets | undefined): URL | URLSearchParams | undefined {
    const tag = tagOf(value);
    if (!secrets || (tag !== "URL" && tag !== "URLSearchParams")) return undefined;
    const copy = tag === "URL" ? new URL(String(value)) : new URLSearchParams(String(value));
    const query = copy instanceof URL ? copy.searchParams : copy;
    const names = [...new Set(query.keys())].filter((name) => secrets.under(name) === "secret");
    this.hidden.push(...names.map((name) => query.getAll(name)));
    for (const name of names) query.set(name, this.replacement);
    if (copy instanceof URL && copy.password && secrets.under("password") === "secret") {
      this.hidden.push(copy.password);
      copy.password = this.replacement;
    }
    return copy;
  }

  /** For an object with a stand-in: undefined if there is no secret in it, or else what is safe to print of it. */
  protected withoutSecrets(value: object, data: unknown, secrets: Secrets | undefined): unknown {
    const before = this.hidden.length;
    const copy = this.copy(data, secrets);
    // Its `toString` may say what its data does, in a spelling that cannot be known.
    if (this.hidden.length > before || this.left <= 0) return copy;
    if (types.isTypedArray(value) || !describesItself(value)) return undefined;
    this.members(value, secrets);
    if (this.hidden.length === before) return undefined;
    const words = this.hidden.slice(before).flatMap((secret) => wordsOf(secret));
    const scrub = (text: string): string =>
      words.reduce<string>((rest, word) => rest.replaceAll(word, () => this.replacement), text);
    const text = standIn(value, "text");
    return typeof text === "string" ? new Described(scrub(text), typeof copy === "string" ? scrub(copy) : copy) : copy;
  }
}

/** For `inspect`, which by itself looks into an object that has `toString` or `toJSON`. */
class TextCopier extends Copier {
  protected error(error: Error): unknown {
    const properties = propertiesOf(error);
    const { cause } = error;
    if (cause !== undefined) properties.push(["cause", cause]);
    if (error.name === "AggregateError") properties.push(["errors", memberOf(error, "errors")]);
    const shown = properties.length > 0 ? this.copy(Object.fromEntries(properties), CREDENTIALS) : undefined;
    return new Described(`[${String(error)}]${shown ? ` ${inspect(shown, ONE_LINE)}` : ""}`);
  }

  protected object(value: object, secrets: Secrets | undefined): unknown {
    const address = this.address(value, secrets);
    const shown = standIn(address ?? value, "text");
    if (shown === value) return this.members(value, secrets);
    const safe = secrets && !address ? this.withoutSecrets(value, standIn(value, "json"), secrets) : undefined;
    return safe ?? (typeof shown === "string" ? new Described(shown) : this.copy(shown, secrets));
  }
}

/** For appenders: what has no secret in it keeps its class, and an Error stays an Error. */
class Redactor extends Copier {
  constructor(
    readonly top: Secrets,
    replacement: string,
  ) {
    super(replacement, MAX_DEPTH);
  }

  /** A path may lead to an error's property from the top, or start at the error. */
  protected error(error: Error, secrets: Secrets): Error {
    const both = either(secrets, this.top);
    const copy = new Error();
    for (const key of ["stack", "name", "message"]) define(copy, key, memberOf(error, key), false);
    // The class's own getters and methods would read private fields, which the copy lacks.
    for (const key of gettersOf(error)) define(copy, key, this.member(key, memberOf(error, key), both), false);
    const properties = propertiesOf(error).map(([key, value]) => [key, this.member(key, value, both)] as const);
    const text = String(error);
    define(copy, "toString", () => text, false);
    define(copy, "toJSON", () => Object.fromEntries(properties), false);
    define(copy, inspect.custom, undefined, false);
    for (const key of ["cause", "errors", "suppressed", "error"]) {
      const part = memberOf(error, key);
      if (part === undefined) continue;
      const copyPart = (item: unknown): unknown => this.member(key, item, startingAnew(both, this.top));
      define(copy, key, key === "errors" && Array.isArray(part) ? part.map(copyPart) : copyPart(part), false);
    }
    for (const [key, value] of properties) define(copy, key, value);
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(error) as object) as Error;
  }

  protected object(value: object, secrets: Secrets): unknown {
    const address = this.address(value, secrets);
    if (address) return address;
    const summary = summaryOf(value as Members);
    if (summary !== undefined) return new Described(summary);
    const data = standIn(value, "json");
    if (data === value) return this.members(value, secrets);
    return this.withoutSecrets(value, data, secrets) ?? value;
  }
}

/** What is secret to one or the other. */
function either(first: Secrets, second: Secrets): Secrets {
  if (first === second) return first;
  return {
    under(key) {
      const [one, other] = [first.under(key), second.under(key)];
      return one === "secret" || other === "secret" ? "secret" : either(one, other);
    },
  };
}

/** Paths also start at each member, as they do at a cause that is no Error. */
const startingAnew = (secrets: Secrets, top: Secrets): Secrets => ({
  under(key) {
    const inner = secrets.under(key);
    return inner === "secret" ? inner : either(inner, top);
  },
});

/** One line in the manner of `inspect`, in which each object at any depth shows only what it chooses to. */
export function inspectSafely(value: unknown, secrets?: Secrets): string {
  const plain = plainText(value, secrets);
  if (plain !== undefined) return plain;
  const copy = new TextCopier(REDACTED, 3 * ONE_LINE.depth).copy(value, secrets);
  return typeof copy === "string" ? copy : inspect(copy, ONE_LINE);
}

/** A copy with `replacement` for each secret. `here` is the value's place among the secrets of `top`. */
export function redactedCopy(value: unknown, here: Secrets, top: Secrets, replacement: string): unknown {
  return isObject(value) ? new Redactor(top, replacement).copy(value, here) : value;
}
