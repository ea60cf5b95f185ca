import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAnsi } from "../../../../../shared/ansi/parser.js";
import { strip } from "../../../../../shared/ansi/strip.js";
import { ATTRIBUTES, COLOURS } from "../../../../../shared/ansi/style.js";
import { cellWidth } from "../../../../../shared/ansi/width.js";
import type { LogEvent } from "../../../../../shared/event/event.js";
import { Marker } from "../../../../../shared/event/marker.js";
import { formatMessage } from "../../../../../shared/event/value.js";
import { ttyLayout } from "../../../../../shared/layout/slf4j-tty/layout.js";
import type { TtyOptions } from "../../../../../shared/layout/slf4j-tty/settings.js";

const event = (template: string, ...values: unknown[]): LogEvent => ({
  time: Math.floor(performance.timeOrigin) + 1234,
  level: "INFO",
  logger: "shop.OrderService",
  thread: "main",
  message: formatMessage(template, values),
  template,
  arguments: values,
});
const plain = (logged: LogEvent, columns?: number, options?: TtyOptions) =>
  ttyLayout(options)(logged, { colour: false, columns });
const coloured = (logged: LogEvent, options?: TtyOptions) =>
  parseAnsi(ttyLayout({ layout: ["message"], ...options })(logged, { colour: true }));

describe("fitting", () => {
  test("with no terminal the row is 132 columns wide", () => {
    const line = plain(event("x".repeat(66)));
    expect(line).toBe(`[💬 INFO ] OrderService    ${"x".repeat(66).padEnd(80)} ${"(main)".padStart(15)}     1234\n`);
  });

  test("at 80 columns the thread gives way, and the message wraps in its column", () => {
    expect(plain(event("The payment of order 1042 was declined by the bank, and will be tried again"), 80)).toBe(
      "[💬 INFO ] OrderService    The payment of order 1042 was declined by        1234\n" +
        "                           the bank, and will be tried again\n",
    );
  });

  test("one layout follows the terminal as it resizes", () => {
    const layout = ttyLayout();
    const widths = [200, 80, 120].map((columns) => cellWidth(layout(event("a"), { colour: true, columns }).trimEnd()));
    expect(widths).toEqual([200, 80, 120]);
  });

  test("no row is wider than the terminal, and no character of the message is lost", () => {
    const word = fc.constantFrom("語語", "👩‍👩‍👧", "q", "qqqqqqqqqqqqqqqqqqqqqqqqqq", " ", "\t", "\x1b[31m", "\x1b[2J");
    fc.assert(
      fc.property(fc.array(word, { maxLength: 60 }), fc.integer({ min: 14, max: 220 }), (words, columns) => {
        const message = words.join("");
        const text = ttyLayout()(
          { ...event("{}", message), logger: "注文の処理を行うサービス" },
          { colour: true, columns },
        );
        for (const row of text.split("\n")) expect(cellWidth(row)).toBeLessThanOrEqual(columns);
        expect(strip(text).match(/[語q]|👧/gu)).toEqual(message.match(/[語q]|👧/gu));
        expect(text).not.toContain("[2J");
      }),
    );
  });

  test.for([
    ["…", "注文注文…"],
    ["...", "注文注..."],
    ["", "注文注文注"],
  ])("a cut counts cells, and ends with %j", ([ellipsis, expected]) => {
    expect(plain(event("注文注文注文"), 10, { layout: ["message"], overflow: "cut", ellipsis })).toBe(`${expected}\n`);
  });

  test.for([
    ["left", "<main    >"],
    ["center", "<  main  >"],
    ["right", "<    main>"],
  ] as const)("alignment %s pads inside the decoration", ([alignment, expected]) => {
    const field = { width: 10, alignment, style: "", decoration: "<${thread-name}>" };
    expect(plain(event("a"), 80, { layout: ["thread-name"], fields: { "thread-name": field } })).toBe(`${expected}\n`);
  });

  test("a field with a configured width stays", () => {
    expect(plain(event("a"), 80, { fields: { "thread-name": { width: 15 } } })).toContain("(main)");
  });

  test("a full date stays at 80 columns", () => {
    const fields = { "date-time": { format: "yyyy-MM-dd HH:mm:ss.SSS" } };
    expect(plain(event("a"), 80, { fields })).toMatch(/ \d{4}-\d\d-\d\d [\d:.]{12}\n$/);
  });

  test("a fallback width of 0 never wraps", () => {
    const message = "word ".repeat(99).trim();
    expect(plain(event(message), undefined, { fallbackWidth: 0 })).toContain(` ${message} `);
  });
});

describe("styles", () => {
  test("parameters are highlighted over the level's style, and never read as markup", () => {
    const value = "a@b.c C:\\tmp @{fg:red x} ${message} $&";
    expect(coloured(event("to {} now", value)).slice(0, 3)).toEqual([
      { text: "to ", style: { foreground: COLOURS.blue, attributes: 0 } },
      { text: value, style: { foreground: COLOURS.blue, attributes: ATTRIBUTES.bold } },
      { text: " now", style: { foreground: COLOURS.blue, attributes: 0 } },
    ]);
  });

  test("faint text does not take the level's colour, in which it could not be read", () => {
    expect(coloured({ ...event("a"), mdc: { id: 7 } })[1]).toEqual({
      text: " id=7",
      style: { attributes: ATTRIBUTES.dim },
    });
  });

  test("without styleAsLevel the message is plain", () => {
    expect(coloured(event("a"), { styleAsLevel: false })).toEqual([{ text: "a\n", style: { attributes: 0 } }]);
  });

  test("an argument that changes does not change the message", () => {
    let calls = 0;
    expect(plain(event("call {}", { toString: () => `${++calls}` }), 80, { layout: ["message"] })).toBe("call 1\n");
  });

  test("ANSI and PLAIN overrule the destination", () => {
    expect(plain(event("a"), 80, { format: "ansi" })).toContain("\x1b[34m");
    expect(ttyLayout({ format: "plain" })(event("\x1b[31ma"), { colour: true })).not.toContain("\x1b");
  });
});

describe("events", () => {
  test("what an event from a log lacks is left out", () => {
    expect(plain({ message: "a banner" }, 80)).toBe("a banner\n");
    expect(plain({ level: "WARN", message: "low", timeText: "2025-03-04 10:11:12,345" }, 50)).toBe(
      "[🔶 WARN ] low                        10:11:12,345\n",
    );
  });

  test("markers, pairs, further lines and the trace are all shown", () => {
    const logged = { ...event("a\n  b"), markers: [new Marker("M"), new Marker("N")], mdc: { id: 7 }, error: "E: x" };
    expect(plain(logged, 80, { layout: ["markers", "message"], fields: { markers: { width: 4 } } })).toBe(
      "M,N  a id=7\n    ┆   b\n    ┆ E: x\n",
    );
  });

  test("the time follows a pattern", () => {
    const logged = { ...event("a"), time: new Date(2025, 2, 4, 10, 11).getTime() };
    const fields = { "date-time": { format: "dd.MM. HH:mm", alignment: "left" } } as const;
    expect(plain(logged, 80, { layout: ["date-time"], fields })).toBe("04.03. 10:11\n");
  });

  test("JSON has the fields in order, then the pattern and its arguments", () => {
    expect(plain({ ...event("{} of {}", 3, "tea"), fields: [["k", 1]], error: "E" }, 80, { format: "json" })).toBe(
      '{"level":"INFO","short-name":"OrderService","message":"3 of tea","thread-name":"main","date-time":"1234",' +
        '"pattern":"{} of {}","arg0":3,"arg1":"tea","fields":{"k":1},"error":"E"}\n',
    );
  });
});

test.for([
  [{ gap: -1 }, "gap: expected a whole number from 0, not -1"],
  [{ layout: ["msg"] }, "layout: expected one of level,"],
  [{ fields: { level: { widht: 1 } } }, "fields.level.widht: unknown setting"],
  [{ levels: { INFO: { style: "@{fg:bleu ${text}}" } } }, 'levels.INFO.style: unknown style "fg:bleu" at column 3'],
  [{ fields: { "date-time": { format: "HH:bb" } } }, "fields.date-time.format: "],
] as const)("%j is refused", ([options, message]) => {
  expect(() => ttyLayout(options as TtyOptions)).toThrow(message);
});
