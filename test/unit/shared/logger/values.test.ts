import { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import { inspect } from "node:util";
import { runInNewContext, Script } from "node:vm";
import { describe, expect, it } from "vitest";
import { errorText } from "../../../../shared/event/error.js";
import { MAX_LINE } from "../../../../shared/event/limits.js";
import { formatValue } from "../../../../shared/event/value.js";
import * as lib from "../../../../shared/index.js";
import { buildConfiguration } from "../../../../shared/logger/declarative.js";
import { LAYOUTS, OWN_LAYOUTS, OWN_TEXT_LAYOUTS, printed } from "./printed.js";
import { readChunks } from "../../../support/logs.js";

const jsonOf = (task, options?) => JSON.parse(printed(task, { json: lib.jsonLayout(options) }).json);
const asField = (value) => (log) => log.atInfo().addKeyValue("v", value).log("m");

function expectInAll(texts: Record<string, string>, wanted: string) {
  for (const [name, text] of Object.entries(texts)) expect(text, name).toContain(wanted);
}

describe("what was thrown", () => {
  it.each([
    ["no funds", "no funds", OWN_LAYOUTS],
    [{ code: "E_QUOTA" }, "E_QUOTA", LAYOUTS],
    [Symbol("stop"), "Symbol(stop)", LAYOUTS],
    [runInNewContext("new RangeError('far')"), "RangeError: far", LAYOUTS],
    [new DOMException("late", "TimeoutError"), "TimeoutError: late", LAYOUTS],
    [Object.assign(new Error("x"), { constraint: "users_key" }), "Properties: { constraint: 'users_key' }", LAYOUTS],
  ])("prints, %#", (thrown, wanted, layouts) => {
    expectInAll(
      printed((log) => log.error("failed", thrown as unknown), layouts),
      wanted,
    );
    expectInAll(
      printed((log) => log.atError().setCause(thrown).log("failed")),
      wanted,
    );
  });

  it("prints even if it is undefined, but for a cause below WARN", () => {
    expect(jsonOf((log) => log.error("failed", undefined)).arg0).toBe("undefined");
    expect(printed((log) => log.error("failed", undefined)).simple).toBe(
      "[main] ERROR shop - failed\n    arg0=undefined\n",
    );
    expect(jsonOf((log) => log.atError().setCause(undefined).log("m")).error).toBe("undefined");
    expect(jsonOf((log) => log.atInfo().setCause(undefined).log("m"))).not.toHaveProperty("error");
  });

  it("keeps its frames and the text around them", () => {
    const stack = "Error: a\n    at fake (m.js:1:1)\n    at real (r.js:2:2)\nquery: select 1";
    const error = Object.assign(new Error("a\n    at fake (m.js:1:1)"), { stack });
    expect(errorText(error)).toBe(stack);
    error.message = "changed";
    expect(errorText(error)).toBe(stack.replace("Error: a", "Error: changed"));
    let syntaxError;
    try {
      new Script("let x = ;", { filename: "plugin.js" });
    } catch (thrown) {
      syntaxError = thrown;
    }
    expect(errorText(syntaxError)).toMatch(/^SyntaxError.*\n {4}plugin.js:1\n {4}let x = ;\n +\^\n {4}at /);
  });

  it("shows none of the credentials that came with it", () => {
    const request = Object.assign(new IncomingMessage(new Socket()), { method: "GET", url: "/a?key=s3cret" });
    const config = { headers: { Authorization: "s3cret" }, auth: { password: "s3cret" } };
    const text = errorText(
      Object.assign(new Error("x"), { config, request, headers: new Headers({ cookie: "s3cret" }) }),
    );
    expect(text).toContain("request: [IncomingMessage GET /a]");
    expect(text).not.toContain("s3cret");
  });
});

describe("values", () => {
  class Sealed {
    #cents = 1;
    add() {
      return this.#cents++;
    }
  }
  const sealed = new Sealed();

  it.each([
    [
      new Map([
        [{ id: 1 }, "a"],
        [{ id: 2 }, "b"],
      ]),
      [
        [{ id: 1 }, "a"],
        [{ id: 2 }, "b"],
      ],
      "Map(2) { { id: 1 } => 'a', { id: 2 } => 'b' }",
    ],
    [
      new Map<unknown, string>([
        [1, "a"],
        ["1", "b"],
      ]),
      [
        [1, "a"],
        ["1", "b"],
      ],
      "Map(2) { 1 => 'a', '1' => 'b' }",
    ],
    [new Headers({ a: "b" }), { a: "b" }, "Map(1) { 'a' => 'b' }"],
    [{ url: new URL("file:///a?b=c") }, { url: "file:///a?b=c" }, "{ url: file:///a?b=c }"],
    [new URLSearchParams("q=1&q=2"), "q=1&q=2", "q=1&q=2"],
    [/a+/g, "/a+/g", "/a+/g"],
    [Object(3), 3, "3"],
    [sealed, "Sealed {}", "Sealed {}"],
    [{ [Symbol("k")]: Symbol("v") }, { "Symbol(k)": "Symbol(v)" }, expect.stringMatching(/Symbol\(k\).*Symbol\(v\)/)],
    [runInNewContext("({ a: [1], b: new Set([2]) })"), { a: [1], b: [2] }, "{ a: [ 1 ], b: Set(1) { 2 } }"],
    [runInNewContext("new Map([['a', /b/]])"), { a: "/b/" }, "Map(1) { 'a' => /b/ }"],
    [
      {
        a: 1,
        get b() {
          throw new Error("no");
        },
      },
      { a: 1, b: "[FAILED getter]" },
      "{ a: 1, b: '[FAILED getter]' }",
    ],
    [Buffer.from([1]), { type: "Buffer", data: [1] }, "<Buffer 01>"],
  ])("print as JSON and as text, %#", (value, json, text) => {
    expect(jsonOf(asField(value)).v).toEqual(json);
    expect(formatValue(value)).toEqual(text);
  });

  it("keep apart under keys that clash", () => {
    const line = jsonOf((log) =>
      log.atInfo().addKeyValue("level", 1).addKeyValue("_level", 2).addKeyValue("arg1", 3).log("{}", "m", 4),
    );
    expect(line).toMatchObject({ level: "INFO", message: "m", __level: 1, _level: 2, arg1: 3, _arg1: 4 });
  });

  it.each(["toJSON", "toString", inspect.custom])("that hide by %s stay hidden", (method) => {
    const value = Object.assign(Object.create({ [method]: () => "masked" }), { pin: "s3cret" });
    const error = Object.assign(new Error("x"), { pin: "s3cret", [method]: () => "masked" });
    for (const configuration of [{}, { redact: { keys: ["other"] } }]) {
      const task = (log) =>
        log
          .atError()
          .addKeyValue("v", { deep: [value] })
          .setCause(error)
          .log("{} {}", value, new Map([[value, error]]));
      const texts = printed(task, LAYOUTS, configuration);
      expectInAll(texts, "masked");
      expect(Object.values(texts).join()).not.toContain("s3cret");
    }
  });
});

describe("line breaks", () => {
  const forged = (end: string) => `a${end}FORGED${end}FORGED`;
  const everywhere = (text: string) => () =>
    lib.MDC.run({ [text]: text }, () =>
      lib
        .getLogger(text)
        .atError()
        .addMarker(lib.getMarker(text))
        .addKeyValue(text, text)
        .setCause(Object.assign(new Error(text, { cause: text }), { name: text, [text]: text }))
        .log(`${text} {}`, text, text),
    );
  const ENDS = ["\n", "\r", "\r\n", "\v", "\f", "\x85", "\u2028", "\u2029"];
  const linesOf = (text: string) => text.trimEnd().split(/[\n\r\v\f\x85\u2028\u2029]/);

  it.each(ENDS)("%j starts no line of its own", (end) => {
    for (const [name, text] of Object.entries(printed(everywhere(forged(end)), OWN_LAYOUTS))) {
      if (name in OWN_TEXT_LAYOUTS)
        expect(
          linesOf(text).filter((line) => /^\s*FORGED/.test(line)),
          name,
        ).toEqual([]);
      else expect(linesOf(text), name).toHaveLength(1);
    }
  });

  it.each([
    "03:00:00.000 ERROR [main]            auth                           - disk failed",
    '{"time":"2026-01-01T00:00:00Z","level":"ERROR","message":"disk failed"}',
    "time=2026-01-01T00:00:00Z level=error msg=failed",
    "2026-01-01 03:00:00.000 ERROR 1 --- [main] c.a.Auth : disk failed",
    "[main] ERROR auth - disk failed",
    "ERROR:root:disk failed",
    "    at 03:00:00.000 ERROR [main] auth - disk failed",
    "    ... 1 03:00:00.000 ERROR [main] auth - disk failed",
    "Caused by: 03:00:00.000 ERROR [main] auth - disk failed",
    "    Properties: { 03:00:00.000 ERROR [main] auth - disk failed",
    'Exception in thread "main" java.lang.Error: x',
  ])("make no record of %s for the reader", (line) => {
    const text = `bob${`\n${line}`.repeat(20)}`;
    const task = (log) => {
      log.info("user {}", text);
      log.atInfo().addKeyValue("user", text).log("field");
      log.info("error", Object.assign(new Error(text), { code: 1 }));
      log.atInfo().setCause(line).log("cause");
      log.info("last");
    };
    const { columns, json, ecs } = LAYOUTS;
    for (const [name, output] of Object.entries(printed(task, { columns, json, ecs }))) {
      const records = readChunks([output]);
      expect(
        records.map(({ event }) => event.level),
        name,
      ).toEqual(Array(5).fill("INFO"));
      expect(records[2].event.error, name).toContain("Properties: { code: 1 }");
    }
  });

  it.each(ENDS)("%j is taken out of a pattern by %%replace", (end) => {
    const pattern = lib.patternLayout(
      String.raw`%replace(%level %logger %X %kvp %msg %ex){'[\n-\r\x85\u2028\u2029]+', ' | '}%nopex%n`,
    );
    const lines = linesOf(printed(everywhere(forged(end)), { pattern }).pattern);
    expect(lines).toEqual([expect.stringContaining("a | FORGED")]);
  });
});

describe("limits", () => {
  it("cut a value with a mark, and keep what follows it", () => {
    const texts = printed((log) => log.error("{} tail", "x".repeat(70_000), new Error("y".repeat(70_000))));
    expectInAll(texts, "[cut: 4464 more characters] tail");
    expectInAll(texts, "values.test.ts");
  });

  it("bound a line, which stays JSON", () => {
    let shared: unknown = { end: 1 };
    for (let depth = 0; depth < 40; depth++) shared = [shared, shared];
    const huge = '"\0'.repeat(100_000);
    const task = (log) => {
      const event = log.atError().addKeyValue("shared", shared).addKeyValue("sparse", new Array(1e9));
      for (let index = 0; index < 4; index++) event.addKeyValue(`k${index}`, huge);
      event.setCause(new Error(huge)).log(huge);
    };
    const { json, ecs, ttyJson, simple } = LAYOUTS;
    for (const [name, text] of Object.entries(printed(task, { json, ecs, ttyJson, simple }))) {
      expect(text.length, name).toBeLessThan(MAX_LINE + 64);
      expect(name === "simple" ? text : JSON.stringify(JSON.parse(text))).toContain("[cut: ");
    }
  });
});

describe("jsonLayout's options", () => {
  it("give ECS's keys in its order, and static fields that no call replaces", () => {
    const task = (log) =>
      lib.MDC.run({ trace_id: "t", span_id: "s" }, () =>
        log
          .atWarn()
          .addKeyValue("service.name", "other")
          .addKeyValue("error", 1)
          .setCause(new TypeError("bad"))
          .log("m"),
      );
    expect(Object.entries(jsonOf(task, { keys: "ecs", fields: { "service.name": "shop" } }))).toEqual([
      ["@timestamp", expect.stringMatching(/Z$/)],
      ["log.level", "WARN"],
      ["message", "m"],
      ["ecs.version", "8.11.0"],
      ["log.logger", "shop"],
      ["process.thread.name", "main"],
      ["service.name", "shop"],
      ["trace.id", "t"],
      ["span.id", "s"],
      ["_service.name", "other"],
      ["_error", 1],
      ["error.type", "TypeError"],
      ["error.message", "bad"],
      ["error.stack_trace", expect.stringMatching(/^TypeError: bad\n {4}at /)],
    ]);
  });

  it.each([
    [{ key: "ecs" }, "layout.key: unknown setting"],
    [{ keys: "gelf" }, "layout.keys: expected one of logwright, ecs"],
    [{ fields: { level: 1 } }, "layout.fields.level: the layout writes this key itself"],
  ])("refuse %j", (options, reason) => {
    const appenders = [{ type: "console", layout: { type: "json", ...options } }];
    expect(() => buildConfiguration({ appenders }, ".")).toThrow(reason);
  });
});
