import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { errorText } from "../../../../shared/event/error.js";
import * as lib from "../../../../shared/index.js";
import { capture, messages, reports } from "./support.js";

const { getLogger, getMarker, callbackAppender, configure } = lib;
const log = getLogger("shop.Orders");

describe("messages", () => {
  const cyclic = [1];
  cyclic.push(cyclic);
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  it.each([
    [[[1, [2, "x"]]], "[1, [2, x]]"],
    [[cyclic], "[1, [...]]"],
    [[new Uint8Array([1, 2])], "[1, 2]"],
    [[{ id: 7, tags: ["a"] }], "{ id: 7, tags: [ 'a' ] }"],
    [[{ toString: () => "mine" }], "mine"],
    [[{ toString: () => JSON.parse("{") }], "[FAILED toString()]"],
    [[revoked.proxy], "[FAILED toString()]"],
    [[new Date(0)], "1970-01-01T00:00:00.000Z"],
    [[Symbol("s")], "Symbol(s)"],
    [[null], "null"],
    [[undefined], "undefined"],
    [["{} @|red x|@ %s"], "{} @|red x|@ %s"],
  ])("prints argument %#", (args, printed) => {
    const events = capture();
    log.info("{}", ...args);
    expect(messages(events)).toEqual([printed]);
  });

  it("takes a marker first and an Error last, and works detached", () => {
    const events = capture();
    const error = new Error("boom");
    const { warn } = log;
    warn(getMarker("AUDIT"), "order {} failed", 7, error);
    warn(error);
    expect(events[0]).toMatchObject({
      level: "WARN",
      logger: "shop.Orders",
      message: "order 7 failed",
      arguments: [7],
      error,
    });
    expect(events[0].markers).toEqual([getMarker("AUDIT")]);
    expect(events[1]).toMatchObject({ message: "Error: boom", error });
  });

  it("never throws, and gives valid JSON, whatever it is given", () => {
    const lines = [];
    const said = reports();
    capture({
      appenders: [lib.consoleAppender({ stream: { write: (line) => lines.push(line) }, layout: lib.jsonLayout() })],
    });
    const anything = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withDate: true,
      withNullPrototype: true,
      withTypedArray: true,
      withBoxedValues: true,
      withObjectString: true,
      stringUnit: "binary",
    });
    fc.assert(
      fc.property(fc.array(anything), (args) => {
        lines.length = 0;
        log.info(...args);
        log
          .atInfo()
          .addKeyValue(args[0], args[1])
          .setCause(args[2])
          .addMarker(args[3])
          .log(...args);
        expect(lines.map((line) => JSON.parse(line).level)).toEqual(["INFO", "INFO"]);
        expect(lines.join("")).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f]/);
      }),
    );
    expect(said).toEqual([]);
  });
});

describe("stack traces", () => {
  const headlines = (error) =>
    errorText(error)
      .split("\n")
      .filter((line) => !/^\s+(at |\.\.\. )/.test(line));

  it("show causes and the members of an AggregateError", () => {
    class Declined extends Error {}
    const error = new Error("top", { cause: new AggregateError([new Declined("a", { cause: "no funds" }), 4], "all") });
    expect(headlines(error)).toEqual([
      "Error: top",
      "Caused by: AggregateError: all",
      "    Suppressed: Declined: a",
      "    Caused by: no funds",
      "    Suppressed: 4",
    ]);
    expect(errorText(error)).toMatch(/\.\.\. \d+ common frames omitted/);
  });

  it("end on a cycle and on an endless chain", () => {
    const error = new Error("a");
    error.cause = new Error("b", { cause: error });
    expect(headlines(error).at(-1)).toBe("Caused by: [CIRCULAR REFERENCE: Error: a]");
    const endless = () => Object.defineProperty(new Error("x"), "cause", { get: endless });
    expect(headlines(endless()).at(-1)).toBe("Caused by: [more than 200 errors]");
  });
});

describe("the hierarchy", () => {
  it("inherits levels, and follows later changes", () => {
    capture({ level: "warn", loggers: { shop: "debug", "shop.db": "off" } });
    const enabled = (name) => [getLogger(name).isDebugEnabled(), getLogger(name).isErrorEnabled()];
    expect(["shop.Orders", "shop$In", "shopping", "shop.db.Pool"].map(enabled)).toEqual([
      [true, true],
      [true, true],
      [false, true],
      [false, false],
    ]);
    lib.setLevel("shop.db", undefined);
    expect(enabled("shop.db.Pool")).toEqual([true, true]);
    expect(getLogger(class Orders {})).toBe(getLogger("Orders"));
  });

  it("adds appenders up to a logger that is not additive", () => {
    const own = [];
    const appenders = [callbackAppender(({ logger }) => own.push(logger))];
    const root = capture({ loggers: { a: { appenders }, b: { appenders, additive: false } } });
    for (const name of ["a.x", "b.x", "c"]) getLogger(name).info("m");
    expect([own, root.map(({ logger }) => logger)]).toEqual([
      ["a.x", "b.x"],
      ["a.x", "c"],
    ]);
  });
});

describe("the fluent API", () => {
  it("gathers everything, and fills a placeholder with an Error once there is a cause", () => {
    const events = capture();
    const [a, b, error] = [getMarker("A"), getMarker("B"), new Error("boom")];
    log
      .atWarn()
      .addMarker(a)
      .addMarker(b)
      .addArgument(() => 1)
      .addKeyValue("k", () => 2)
      .setCause(error)
      .log("{} {}", error);
    expect(events[0]).toMatchObject({ message: "1 Error: boom", markers: [a, b], fields: [["k", 2]], error });
  });

  it("runs no supplier for an event that is not logged, even where a marker can enable it", () => {
    const supplier = vi.fn(() => "x");
    for (const turboFilters of [[], [lib.markerFilter({ marker: "B", onMatch: "ACCEPT" })]]) {
      capture({ level: "info", turboFilters });
      log.atDebug().addArgument(supplier).addKeyValue("k", supplier).log(supplier);
    }
    expect(supplier).not.toHaveBeenCalled();
    const events = capture({ level: "off", turboFilters: [lib.markerFilter({ marker: "B", onMatch: "ACCEPT" })] });
    log.atDebug().addArgument(supplier).addMarker(getMarker("A")).addMarker(getMarker("B")).log("{}");
    expect(messages(events)).toEqual(["x"]);
  });
});

describe("failures", () => {
  const fail = () => JSON.parse("{");

  it("are reported once, and the other appenders go on", async () => {
    const said = reports();
    const events = capture({
      turboFilters: [fail],
      appenders: [
        callbackAppender(fail),
        callbackAppender(async () => fail()),
        lib.fileAppender({ path: "/dev/full" }),
      ],
    });
    log.info("a");
    log.info("b");
    await expect.poll(() => said).toHaveLength(4);
    expect(messages(events)).toEqual(["a", "b"]);
    expect(said).toContain("writing to /dev/full failed, and will not be reported again: no space left on device");
  });

  it("do not come of an appender that logs", () => {
    const events = capture({ appenders: [callbackAppender(() => log.info("inner"))] });
    log.info("outer");
    expect(messages(events)).toEqual(["inner", "outer"]);
  });

  it.each([
    [{ level: "loud" }, 'level: expected all, trace, debug, info, warn, error, fatal or off, not "loud"'],
    [{ loggers: { a: { appenders: [1] } } }, "loggers.a.appenders[0]: expected an appender"],
    [{ appender: [] }, "appender: unknown setting"],
    [{ appenders: [lib.fileAppender({ path: "/dev/null/x" })] }, "cannot open /dev/null/x"],
  ])("in configuration %# change nothing", (bad, reason) => {
    const events = capture();
    expect(() => configure(bad)).toThrow(reason);
    log.trace("still");
    expect(messages(events)).toEqual(["still"]);
  });
});

it("lets only colour reach a terminal, and ends it with the line", () => {
  const lines = [];
  const stream = { write: (line) => lines.push(line) };
  capture({ appenders: [lib.consoleAppender({ stream, color: "always", layout: ({ message }) => `${message}\n` })] });
  log.info("{}", "a\x1b]0;title\x07\x1b[2J\rb");
  log.info("{}", "\x1b[31mred");
  expect(lines).toEqual(["ab\n", "\x1b[31mred\x1b[0m\n"]);
});

it("keeps the first provider and warns of a second", () => {
  const said = reports();
  const events = [];
  capture();
  lib.useProvider({
    name: "mine",
    configuration: () => ({ appenders: [callbackAppender((event) => events.push(event))] }),
  });
  lib.useProvider(lib.noopProvider());
  log.info("kept");
  expect([messages(events), said]).toEqual([
    ["kept"],
    ['several providers were chosen: using "mine" and ignoring "noop"'],
  ]);
});

it("bridges the console without a loop, even through an async appender", async () => {
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  const echo = async ({ message }) => {
    console.log("now", message);
    await null;
    console.log("later", message);
  };
  const events = capture({ appenders: [callbackAppender(echo)] });
  const restore = lib.bridgeConsole();
  console.log("%d {}", 1, { a: 2 });
  await expect.poll(() => printed.mock.calls).toHaveLength(2);
  restore();
  expect(events).toMatchObject([{ logger: "console", level: "INFO", message: "1 {} { a: 2 }" }]);
  expect(console.log).toBe(printed);
  printed.mockRestore();
});
