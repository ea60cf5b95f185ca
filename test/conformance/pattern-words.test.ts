// A word that we do not know is reported as a mistake, so each library is asked for its list.
import { expect, test } from "vitest";
import { patternLayout } from "../../shared/pattern/print/layout.js";
import { meaningOf } from "../../shared/pattern/words.js";
import { askJava, markerChain } from "../support/java-cases.js";

const LOGBACK_WORDS = `
  static String answer(Deque<String> words) {
    var layout = new ch.qos.logback.classic.PatternLayout();
    layout.setContext(new ch.qos.logback.classic.LoggerContext());
    return String.join(" ", layout.getEffectiveConverterMap().keySet());
  }`;

const LOG4J_WORDS = `
  static String answer(Deque<String> words) {
    var plugins = new org.apache.logging.log4j.core.config.plugins.util.PluginManager("Converter");
    plugins.collectPlugins();
    var keys = new TreeSet<String>();
    for (var plugin : plugins.getPlugins().values())
      keys.addAll(List.of(plugin.getPluginClass().getAnnotation(org.apache.logging.log4j.core.pattern.ConverterKeys.class).value()));
    return String.join(" ", keys);
  }`;

test.each([
  ["logback", "logback", LOGBACK_WORDS],
  ["logback-1.2", "logback", LOGBACK_WORDS],
  ["log4j2", "log4j2", LOG4J_WORDS],
  ["log4j2-2.19", "log4j2", LOG4J_WORDS],
  ["boot-log4j2", "log4j2", LOG4J_WORDS],
] as const)("every conversion word of %s is known", (library, dialect, java) => {
  const [answer] = askJava(java, [library, "slf4j"], [[]]);
  // BARE is logback's inner name for a group, and Log4j 2 lists a ":|" that its own parser cannot read.
  const words = answer!.split(" ").filter((word) => word !== "BARE" && word !== ":|");
  expect(words.length).toBeGreaterThan(50);
  expect(words.filter((word) => !meaningOf(word, dialect))).toEqual([]);
});

const LAY_OUT = `
  static String answer(Deque<String> words) {
    var context = (ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory();
    var layout = new ch.qos.logback.classic.PatternLayout();
    layout.setContext(context);
    layout.setPattern(words.pop());
    layout.start();
    var event = new ch.qos.logback.classic.spi.LoggingEvent();
    event.setTimeStamp(1709211845067L);
    event.setLevel(ch.qos.logback.classic.Level.WARN);
    event.setThreadName("main");
    event.setMDCPropertyMap(Map.of("user", "ann"));
    event.addMarker(marker("A>B"));
    event.addMarker(marker("C"));
    event.addKeyValuePair(new org.slf4j.event.KeyValuePair("id", 7));
    event.addKeyValuePair(new org.slf4j.event.KeyValuePair("pin", "1 2"));
    event.addKeyValuePair(new org.slf4j.event.KeyValuePair("none", null));
    return layout.doLayout(event);
  }`;

test("what came after logback 1.2 gives the current version's bytes", () => {
  const patterns = [
    "%kvp %kvp{NONE} %kvp{single}",
    "%maskedKvp{pin} %maskedKvp{SINGLE, pin} %maskedKvp{NONE}",
    "%ep %epoch %epoch{seconds} %epoch{SECONDS} %ms",
    "%marker",
    "%d{STRICT, UTC} %d{uuuu S SS SSSSSS xx xxx xxxx XXXX XXXXX VV, Asia/Kolkata}",
    "%prefix(%t %p %X{user} %X %marker %d{G} %kvp %maskedKvp{pin} %ep %ms)",
  ];
  const event = {
    time: 1709211845067,
    level: "WARN",
    thread: "main",
    message: "",
    mdc: { user: "ann" },
    markers: [markerChain("A>B")!, markerChain("C")!],
    fields: Object.entries({ id: 7, pin: "1 2", none: null }),
  } as const;
  const answers = askJava(
    LAY_OUT,
    ["logback"],
    patterns.map((pattern) => [pattern]),
  );
  expect(patterns.map((pattern) => patternLayout(pattern)(event))).toEqual(answers);
});
