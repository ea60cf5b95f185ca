import { expect, test } from "vitest";
import { strip } from "../../../../shared/ansi/strip.js";
import { callbackAppender, configure, getLogger, type LogEvent, patternLayout } from "../../../../shared/index.js";

const event: LogEvent = {
  time: Date.UTC(2024, 1, 29, 13, 4, 5, 67),
  level: "WARN",
  logger: "com.example.shop.Orders",
  thread: "main",
  message: "paid <5>",
  fields: [
    ["k", 1],
    ["pin", "x"],
  ],
  mdc: { user: "ann", id: 7 },
};
const trace = "A: outer\n\tat a\n\tat b\nCaused by: B: root\n\tat c\n\tat d";

test.each([
  ["%kvp|%kvp{NONE}|%maskedKvp{SINGLE,pin}", `k="1" pin="x"|k=1 pin=x|k='1' pin='XXX'`],
  ["%X|%X{constructor:-none}", "user=ann, id=7|none"],
  ["%prefix(%t %X{user})", "thread=main user=ann"],
  ["%d{ss.S ss.SSSSSS uuuu, UTC}", "05.0 05.067000 2024"],
  ["%clr(%5p){}%clr(:){faint}", "\x1b[33m WARN\x1b[0;39m\x1b[2m:\x1b[0;39m"],
  ["%esb(){APP}%esb{NO_SUCH_PROPERTY}%esb(%t)", "[shop] [main] "],
  ["%-6(%red(%p))|", "\x1b[31mWARN\x1b[0;39m  |"],
  ["%sn %sn", "1 1"],
])("logback %s", (pattern, expected) => {
  expect(patternLayout(pattern, { properties: { APP: "shop" } })(event)).toBe(expected);
});

test.each([
  ["%d{ISO8601}{GMT+1} %d{UNIX} %d{UNIX_MILLIS}", "2024-02-29T14:04:05,067 1709211845 1709211845067"],
  ["%c{1} %c{2} %c{-1} %c{1.} %c{1.2~}", "Orders shop.Orders example.shop.Orders c.e.s.Orders c.ex~.sh~.Orders"],
  ["%notEmpty{[%marker] }%notEmpty{(%X{user})} %X", "(ann) {id=7, user=ann}"],
  ["%highlight{%p}{WARN=bold blue}%style{!}{red}", "\x1b[1;34mWARN\x1b[m\x1b[31m!\x1b[m"],
  ["%p{length=1} %enc{%m} %maxLen{%m}{4} %equals{%marker}{}{no %p} %03X{id}", "W paid &lt;5&gt; paid no WARN 007"],
])("Log4j 2 %s", (pattern, expected) => {
  expect(patternLayout(pattern, { dialect: "log4j2" })(event)).toBe(expected);
});

test.each([
  ["%ex{short}", "A: outer\n\tat a\nCaused by: B: root\n\tat c\n"],
  ["%rEx{0}", "B: root\nWrapped by: A: outer\n"],
  ["%wEx", `\n${trace}\n\n`],
  ["%(%ex)", `${trace}\n`],
  ["%n", `\n${trace}\n`],
])("a trace read from text under %s", (pattern, expected) => {
  expect(patternLayout(pattern)({ message: "", error: trace })).toBe(expected);
});

test.each([
  ["%-6m|", "日本", "日本  |"],
  ["%-3.-3m|", "日本語", "日 |"],
  ["%.4m|", "日本語", "本語|"],
  ["%.-2(%red(%m))|", "abc", "ab|"],
  ["%.2(%red(%m))|", "abc", "bc|"],
])("%s counts the cells of %s", (pattern, message, expected) => {
  expect(strip(patternLayout(pattern)({ message }))).toBe(expected);
});

test("missing parts are empty, and a time that was only spelt is kept", () => {
  const layout = patternLayout("%d|%highlight(%-5p)|%c{5}|%t|%r|%L|%m");
  expect(layout({ message: "x", timeText: "10:00" })).toBe("10:00|     ||||?|x");
});

test("a destination without colour gets none", () => {
  expect(patternLayout("%red(%p)")(event, { colour: false })).toBe("WARN");
});

test("caller words name the logging call", () => {
  const layout = patternLayout("%class.%method %file");
  const lines: string[] = [];
  configure({ appenders: [callbackAppender((logged) => lines.push(layout(logged)))] });
  class Shop {
    pay() {
      getLogger("shop").info("plain");
      getLogger("shop").atInfo().log("fluent");
    }
  }
  new Shop().pay();
  expect(lines).toEqual(["Shop.pay pattern.test.ts", "Shop.pay pattern.test.ts"]);
});

test.each([
  ["%m %nope", /unknown conversion word %nope \(column 4 /],
  ["%red(%m", /never closed \(column 5 /],
  ["(%t) %m", /closes no group.*column 4 /],
  ["%d{HH:mm:ss,SSS}", /unknown time zone "SSS".*column 13 /],
  ["%d{yyyy-MM-ddTHH}", /date letter "T".*column 14 /],
  ["%c{wide}", /expected a length.*column 4 /],
  ["%replace(%m){'(', ''}", /bad regular expression.*column 15 /],
  ["%clr(%m){pink}", /"pink".*column 10 /],
  ["%red", /needs a pattern/],
  ["100%", /expected a conversion word.*column 4 /],
])("%s is refused", (pattern, message) => {
  expect(() => patternLayout(pattern)).toThrow(message);
});
