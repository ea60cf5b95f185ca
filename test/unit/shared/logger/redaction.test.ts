import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as lib from "../../../../shared/index.js";
import { getPrettyLogger } from "../../../../shared/logger/pl4j/logger.js";
import { LAYOUTS, printed } from "./printed.js";

const SECRET = "s3cret";
const redact = { keys: ["token"], paths: ["user.card", "users.*.pin"] };
const whole = (value: unknown) => inspect(value, { depth: null, showHidden: true });

class Account {}
class Chatty {
  toString() {
    return JSON.stringify({ ...this });
  }
}

const holders = [
  (key) => ({ [key]: SECRET }),
  (key) => ({ [key]: { inner: [SECRET] } }),
  (key) => ({ [`auth.${key}`]: SECRET }),
  (key) => ({ [Symbol(key)]: SECRET }),
  (key) => Object.defineProperty({}, key, { get: () => SECRET, enumerable: true }),
  (key) => new Map([[key, SECRET]]),
  (key) => new Headers({ [key]: SECRET }),
  (key) => new URLSearchParams({ [key]: SECRET }),
  (key) => new URL(`file:///a?${key}=${SECRET}`),
  (key) => Object.assign(new Account(), { [key]: SECRET }),
  (key) => Object.assign(new Chatty(), { [key]: { inner: SECRET } }),
  (key) => Object.assign(new Error("e"), { [key]: SECRET }),
];
const wrappers = [
  (inner) => Object.freeze({ inner }),
  (inner) => [1, inner],
  (inner) => new Set([inner]),
  (inner) => new Map([[inner, inner]]),
  (inner) => ({ toJSON: () => inner }),
  (inner) => ({ [inspect.custom]: () => ({ inner }) }),
  (inner) => new Error("e", { cause: inner }),
  (inner) => new AggregateError([inner]),
  (inner) => Object.assign(new Error("e"), { inner }),
  (inner) => {
    const cycle = { inner, self: {} };
    return (cycle.self = cycle);
  },
];
const places = [
  (log, value) => log.info("{}", value),
  (log, value) => log.error("m", value),
  (log, value) => log.info(value),
  (log, value) => log.atInfo().log(value),
  (log, value) => log.atInfo().addKeyValue("k", value).log("m"),
  (log, value) => log.atInfo().setCause(value).log("m"),
  (log, value) => lib.withFields(log, { value }).info("m"),
  (log, value) => lib.MDC.run({ value }, () => log.info("m")),
  (_log, value) => getPrettyLogger("shop").info(value),
];

it("lets no secret reach any layout, and leaves the caller's value as it was", () => {
  const pick = <T>(choices: T[]) => fc.constantFrom(...choices);
  const cases = fc.tuple(
    pick(["token", "TOKEN"]),
    pick(holders),
    fc.array(pick(wrappers), { maxLength: 3 }),
    pick(places),
  );
  fc.assert(
    fc.property(cases, ([key, hold, wraps, place]) => {
      const value = wraps.reduce((inner, wrap) => wrap(inner), hold(key));
      const before = whole(value);
      const texts = printed((log) => place(log, value), { ...LAYOUTS, whole: (event) => whole(event) }, { redact });
      expect(Object.entries(texts).filter(([, text]) => text.includes(SECRET))).toEqual([]);
      expect(whole(value)).toBe(before);
    }),
    { seed: 16, numRuns: 250 },
  );
});

it("hides by path only there, and gives a callback errors of their own class", () => {
  const events: lib.LogEvent[] = [];
  lib.configure({
    redact: { ...redact, replacement: "*" },
    appenders: [lib.callbackAppender((event) => events.push(event))],
  });
  const error = Object.assign(new RangeError("e"), { user: { card: 1 } });
  lib.MDC.run({ Token: 1, "user.card": 2, card: 3 }, () =>
    lib
      .getLogger("shop")
      .atInfo()
      .addKeyValue("users", [{ pin: 4, id: 5 }])
      .log("{}", { user: { card: 6 }, pin: 7 }, error),
  );
  expect(events[0]).toMatchObject({
    message: "{ user: { card: '*' }, pin: 7 }",
    mdc: { Token: "*", "user.card": "*", card: 3 },
    fields: [["users", [{ pin: "*", id: 5 }]]],
  });
  expect(events[0].error).toBeInstanceOf(RangeError);
  expect({ ...(events[0].error as object) }).toEqual({ user: { card: "*" } });
});

it("prints an error that has private fields as it would without redaction", () => {
  class Refused extends Error {
    readonly #status = 403;
    get status() {
      return this.#status;
    }
  }
  const error = new Refused("no", { cause: new DOMException("late", "TimeoutError") });
  const layouts = { simple: LAYOUTS.simple, status: (event) => String(event.error.status) };
  const task = (log) => log.error("m", error);
  expect(printed(task, layouts, { redact })).toEqual(printed(task, layouts));
});

it("covers the console's bridge", () => {
  const restore = lib.bridgeConsole();
  try {
    const { json } = printed(() => console.log("got %o", { token: SECRET }), LAYOUTS, { redact });
    expect(JSON.parse(json).message).toBe("got { token: '[REDACTED]' }");
  } finally {
    restore();
  }
});

it.each([
  [{ key: ["a"] }, "redact.key: unknown setting"],
  [{ keys: "a" }, "redact.keys: expected a list"],
  [{ paths: ["users[*].pin"] }, "redact.paths[0]: expected names or *"],
  [{ keys: ["pass*"] }, "redact.keys[0]: expected names or *"],
  [["a"], "redact: expected an object"],
])("refuses %j", (options, reason) => {
  expect(() => lib.configure({ redact: options as never })).toThrow(reason);
});
