import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LEVELS } from "../../../../../shared/event/level.js";
import { recordsOf } from "../../../../../shared/logs/parse/record.js";
import { cellsOf } from "../../../../../shared/logs/parse/wrappers/csv.js";
import { endOfValue, UNFINISHED } from "../../../../../shared/logs/parse/wrappers/json-scan.js";
import { compileFilter } from "../../../../../shared/logs/query/filter.js";
import { chunkSizes, chunksOf, fewerRuns, LAYOUTS, mapBlocks, readChunks } from "../../../../support/logs.js";
import { DOCUMENTS, ENVELOPES, PREFIXES } from "../../../../support/wrappers.js";

const ALL = { ...PREFIXES, ...ENVELOPES, ...DOCUMENTS };
const MESSAGES = ["saved", 'said "hi", twice; then C:\\new', "订单 é", "first\n  second", "{} [1] | a"];
const TRACE = "\njava.io.IOException: full\n\tat c.e.Shop.save(Shop.java:1)\nCaused by: java.lang.Error\n\t... 2 more";

function programLog(layout: string, count: number, seed = 0) {
  return Array.from({ length: count }, (_, index) => {
    const [time, level] = [1740819600000 + index, LEVELS[(index + seed) % 5]!];
    const message = MESSAGES[(index * 3 + seed) % MESSAGES.length]!;
    const text = LAYOUTS[layout]!({ time, level, thread: "main", logger: "c.e.Shop", message });
    return level === "ERROR" && layout !== "pino" ? text + TRACE : text;
  });
}

const read = (lines: string[], sizes = [1e9]) => readChunks(chunksOf(Buffer.from(`${lines.join("\n")}\n`), sizes));
const gist = (records) =>
  records.map(({ event: { time, level, logger, thread, message, error } }) => [
    time,
    level,
    logger,
    thread,
    message,
    error,
  ]);
const eventsOf = (...lines: string[]) => read(lines).map(({ event }) => event);

test.each(Object.keys(ALL))("%s holds the program's own records", (name) => {
  const layouts = fc.constantFrom("logback", "Spring Boot", "Spring Boot in colour", "pino", "inferred bars");
  fc.assert(
    fc.property(layouts, fc.constantFrom(5, 12, 260), fc.nat(4), chunkSizes, (layout, count, seed, sizes) => {
      const log = programLog(layout, count, seed);
      expect(gist(read(ALL[name]!(log), sizes))).toEqual(gist(read(log)));
    }),
    { numRuns: Math.ceil(fewerRuns().numRuns / 6) },
  );
});

test.each([
  ["Compose", "GitHub Actions"],
  ["pm2", "Compose"],
  ["concurrently", "CRI with partial lines"],
  ["Fluent Bit", "aws logs tail"],
  ["CRI", "Fluent Bit", "CloudWatch's CSV"],
  ["pm2", "json-file", "Filebeat", "Elasticsearch's hits"],
  ["Compose", "Jenkins", "journald"],
])("wrappers nest: %s in %s", (...names) => {
  const log = programLog("logback", 20);
  expect(gist(read(names.reduce((inner, name) => ALL[name]!(inner), log)))).toEqual(gist(read(log)));
});

test.each(Object.keys(ALL))("text in %s is found as it is shown", (name) => {
  const log = `${ALL[name]!(programLog("logback", 10)).join("\n")}\n`;
  const filter = compileFilter({ kind: "text", text: 'SAID "hi", twice; then C:\\new' });
  expect(mapBlocks([log], {}, (block) => recordsOf(block, filter.select(block)))).toHaveLength(2);
});

test("a wrapped log that is cut anywhere gives the same records in any chunks, and a line of it is never lost", () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(ALL)), fc.nat(), chunkSizes, (name, cut, sizes) => {
      const whole = Buffer.from(ALL[name]!(programLog("logback", 8)).join("\n"));
      const bytes = Buffer.concat([whole.subarray(0, cut % whole.length), Buffer.from("\nthe very end\n")]);
      const records = readChunks([bytes]);
      expect(readChunks(chunksOf(bytes, sizes))).toEqual(records);
      expect(records.map(({ raw }) => raw).join()).toContain("the very end");
    }),
  );
});

describe("prefixes", () => {
  const TIME = "2025-03-01T09:00:00.123456789Z";

  test("partial lines of two streams may take turns", () => {
    const lines = [
      `${TIME} stdout P {"level":"error","ms`,
      `${TIME} stderr P [main] WARN a.B - lo`,
      `${TIME} stdout F g":"stuck"}`,
      `${TIME} stderr F w`,
    ];
    expect(read(lines)).toMatchObject([
      { line: 1, raw: `${lines[0]}\n${lines[2]}`, event: { level: "ERROR", message: "stuck", timeText: TIME } },
      { line: 2, raw: `${lines[1]}\n${lines[3]}`, event: { level: "WARN", message: "low" } },
    ]);
  });

  test("a time of day alone gets its date from the prefix", () => {
    const [event] = eventsOf(`${TIME} stdout F 10:00:00.120 [main] INFO  a.B - up`);
    expect(event).toMatchObject({ timeText: "10:00:00.120", time: Date.parse(TIME) });
  });

  test("a learnt prefix names the origin, whose trace is its own", () => {
    const events = eventsOf(
      "[api] 09:00:00.120 [main] ERROR a.B - stuck",
      "[web] 09:00:00.121 [main] INFO  a.C - up",
      "[api] java.lang.Error: no",
      "[api] \tat a.B.c(B.java:1)",
    );
    expect(events).toMatchObject([
      { origin: "api", error: "java.lang.Error: no\n\tat a.B.c(B.java:1)" },
      { origin: "web" },
    ]);
  });

  test.each([
    "[main] 09:00:00.120 INFO a.B - up",
    "2025-03-01 09:00:00 req-7 [main] INFO a.B - up",
    "2025-03-01 09:00:00 INFO a.B: 2025-03-01 10:00:00 is the next run",
    '2025-03-01 09:00:00 INFO a.B - {"level":"error","msg":"a body"}',
    "shop-a 2025-03-01 09:00:00 INFO up",
  ])("the start of %s is no prefix", (line) => {
    expect(eventsOf(line, line, line).map(({ origin, level }) => [origin, level])).toEqual(
      Array(3).fill([undefined, "INFO"]),
    );
  });

  test("a trace with no prefix stays with the record before it", () => {
    const header = "[api] 09:00:00.120 [main] ERROR a.B - stuck";
    const events = eventsOf(...Array(400).fill(header), "java.lang.Error: no", "\tat a.B.c(B.java:1)");
    expect([events.length, events.at(-1)!.error]).toEqual([400, "java.lang.Error: no\n\tat a.B.c(B.java:1)"]);
  });

  test("containers are found among a build's many lines", () => {
    const events = eventsOf(...Array(20).fill("#5 DONE"), "queue  | 2025-03-01 09:00:00.120 [warning] full");
    expect(events.at(-1)).toMatchObject({ origin: "queue", level: "WARN", message: "full" });
  });

  test("klog is read behind the journal's prefix", () => {
    const events = eventsOf("Mar 01 09:00:00 a kubelet[7]: W0301 09:00:00.120000       7 gate.go:33] no such gate");
    expect(events).toMatchObject([{ origin: "kubelet", level: "WARN", message: "no such gate" }]);
  });

  test("a platform's and a compiler's lines are no part of the record before them", () => {
    const events = eventsOf("09:00:00.120 [main] INFO  a.B - up", "END RequestId: 7", "w: file:///A.kt:1:2 unused");
    expect(events).toMatchObject([{ message: "up" }, { message: "END RequestId: 7" }, { level: "WARN" }]);
  });

  test("a build's error does not hide in the record before it", () => {
    expect(eventsOf("09:00:00.120 [main] INFO  a.B - up", "##[error]Exit code 1")).toMatchObject([
      { message: "up" },
      { level: "ERROR", message: "Exit code 1" },
    ]);
  });

  test("PowerShell's name for the command is taken off the first line of standard error", () => {
    const events = eventsOf(
      "java.exe : 09:00:00.120 [main] ERROR a.B - stuck",
      "    + CategoryInfo          : NotSpecified: (:String) [], RemoteException",
    );
    expect(events).toMatchObject([{ level: "ERROR", logger: "a.B" }]);
  });
});

describe("JSON", () => {
  test("objects over several lines keep their digits, their text and their line", () => {
    const text = '{\n  "level": "warn",\n  "msg": "a  b",\n  "id": 1896543210987654321\n}';
    const [banner, record] = read(["Starting", text]);
    expect([banner!.raw, record!.raw, record!.line, record!.event.message]).toEqual(["Starting", text, 2, "a  b"]);
    expect(`${record!.event.fields![0]![1]}`).toBe("1896543210987654321");
  });

  test("an object in a message stays there", () => {
    const body = JSON.stringify({ timestamp: "2025-03-01T09:00:00Z", message: "Not found" }, null, 2);
    expect(eventsOf("09:00:00.120 [main] WARN  a.B - got", body)).toMatchObject([{ message: `got\n${body}` }]);
  });

  test("a record's own list is not taken for the log's", () => {
    const record = JSON.stringify({ data: [{ id: 1 }], level: "error", msg: "failed" }, null, 1);
    expect(eventsOf(record)).toMatchObject([{ level: "ERROR", message: "failed", fields: [["data", '[{"id":1}]']] }]);
  });

  test("OTLP's resource, scope, attributes and exception are the record's", () => {
    const pairs = (values) => Object.entries(values).map(([key, stringValue]) => ({ key, value: { stringValue } }));
    const attributes = pairs({ level: "gold", "exception.stacktrace": "a.BError: no\n\tat a.B.c(B.java:1)" });
    const logRecords = [
      { timeUnixNano: "1740819600120000000", severityNumber: 18, body: { stringValue: "[INFO] x" }, attributes },
    ];
    const resourceLogs = ["shop", "mail"].map((name) => ({
      resource: { attributes: pairs({ "service.name": name }) },
      scopeLogs: [{ scope: { name: `a.${name}` }, logRecords }],
    }));
    const events = eventsOf(JSON.stringify({ resourceLogs }));
    expect(events.map(({ origin, logger }) => [origin, logger])).toEqual([
      ["shop", "a.shop"],
      ["mail", "a.mail"],
    ]);
    expect(events[0]).toMatchObject({
      time: 1740819600120,
      level: "ERROR",
      message: "[INFO] x",
      fields: [["level", "gold"]],
    });
    expect(events[0]!.error).toContain("B.java:1");
  });

  test("an event of Google Cloud's own does not join the program's record", () => {
    const entry = (name, textPayload) => JSON.stringify({ logName: `logs/${name}`, textPayload });
    const events = eventsOf(
      entry("stdout", "09:00:00.120 [main] INFO  a.B - up"),
      entry("system", "Starting an instance"),
    );
    expect(events.map(({ message }) => message)).toEqual(["up", "Starting an instance"]);
  });

  test("Insights' message may be an object", () => {
    const row = { "@timestamp": "2025-03-01 09:00:00.120", "@message": { level: "warn", msg: "low", sku: 7 } };
    expect(eventsOf(JSON.stringify([row], null, 2))).toMatchObject([
      { level: "WARN", message: "low", fields: [["sku", 7]] },
    ]);
  });

  test("Datadog's status is the level", () => {
    const attributes = { timestamp: "2025-03-01T09:00:00Z", status: "warn", message: "low" };
    const events = eventsOf(JSON.stringify({ data: [{ id: "A", type: "log", attributes }] }));
    expect(events).toMatchObject([{ level: "WARN", message: "low", time: 1740819600000 }]);
  });

  test("a value ends where JSON says", () => {
    fc.assert(
      fc.property(fc.array(fc.jsonValue()), fc.nat(2), (value, indent) => {
        const bytes = Buffer.from(JSON.stringify(value, null, indent));
        expect(endOfValue(Buffer.concat([bytes, Buffer.from(",[")]), 0)).toBe(bytes.length);
        expect(endOfValue(bytes.subarray(0, -1), 0)).toBe(UNFINISHED);
      }),
    );
  });
});

describe("CSV", () => {
  test("columns give the time, level and logger, and the others are fields", () => {
    const events = eventsOf(
      "Export of shop",
      "Date,Time,Level,Logger,Host,Message",
      "2025-03-01,09:00:00Z,WARN,a.B,h,low, very",
    );
    expect(events).toMatchObject([
      { message: "Export of shop" },
      { time: 1740819600000, level: "WARN", logger: "a.B", message: "low, very", fields: [["Host", "h"]] },
    ]);
  });

  test("a space after each comma is no part of the message", () => {
    expect(eventsOf("level, message", "WARN, low")).toMatchObject([{ level: "WARN", message: "low" }]);
  });

  test("a quote that is never closed costs one row", () => {
    expect(eventsOf("level,message", 'INFO,"cut', "ERROR,stuck").at(-1)).toMatchObject({
      level: "ERROR",
      message: "stuck",
    });
  });

  test("cells come back as they were quoted", () => {
    fc.assert(
      fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a ,;"\n') }), { minLength: 1 }), (cells) => {
        expect(cellsOf(cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(";"), ";")).toEqual(cells);
      }),
    );
  });
});

test("the steps of a docker build are origins, and each keeps its own lines together", () => {
  const events = eventsOf(
    "#7 [build 3/4] RUN mvn verify",
    "#7 2.104 09:00:01.100 [main] ERROR c.e.Shop - Failed",
    "#9 0.310 added 12 packages",
    "#7 2.105 java.io.IOException: full",
    "#7 2.105 \tat c.e.Shop.save(Shop.java:1)",
    "#9 DONE 0.4s",
  );
  expect(events.filter(({ level }) => level)).toMatchObject([
    { origin: "#7", logger: "c.e.Shop", error: "java.io.IOException: full\n\tat c.e.Shop.save(Shop.java:1)" },
  ]);
  expect(events.filter(({ origin }) => origin === "#9").map(({ message }) => message)).toEqual([
    "added 12 packages",
    "DONE 0.4s",
  ]);
});

test("a labelled problem has its level among plain output, and is part of a message in a log with a layout", () => {
  const plain = eventsOf("Resolving", "WARNING: no lock file", "Linking", "ERROR: no space left");
  expect(plain.flatMap(({ level }) => level ?? [])).toEqual(["WARN", "ERROR"]);
  const logged = eventsOf("09:00:01.100 [main] INFO  c.e.Shop - The server said:", "ERROR: no such table");
  expect(logged).toMatchObject([{ level: "INFO", message: "The server said:\nERROR: no such table" }]);
});

test("a sentence that starts with a level's everyday name is no record", () => {
  const lines = [
    "INFO: Started on 8080",
    "INFO: Bad header",
    "Note: more are logged at DEBUG",
    "WARNING: Slow",
    "INFO: Bye",
  ];
  expect(eventsOf(...lines).map(({ message }) => message)).toEqual([
    "Started on 8080",
    "Bad header\nNote: more are logged at DEBUG",
    "Slow",
    "Bye",
  ]);
});
