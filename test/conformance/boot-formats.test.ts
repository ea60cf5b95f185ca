// What Spring Boot prints, on each of its logging starters and in each of its formats, is read back.
import { describe, expect, test } from "vitest";
import { lazy } from "../../shared/util/lazy.js";
import { runCli } from "../support/cli.js";
import { compileJava } from "../support/java.js";

const SOURCE = String.raw`package com.example.rooms;

import org.slf4j.*;
import org.springframework.boot.SpringApplication;

public class Desk {
  public static void main(String[] formats) {
    for (String format : formats) {
      System.out.println("#" + format);
      // Boot hands its settings to the library as system properties, and overwrites none.
      System.clearProperty("CONSOLE_LOG_STRUCTURED_FORMAT");
      String look = format.endsWith("text")
        ? "--spring.output.ansi.enabled=" + (format.equals("text") ? "never" : "always")
        : "--logging.structured.format.console=" + format;
      var context = SpringApplication.run(Desk.class, look, "--spring.application.name=rooms", "--logging.level.com.example=trace",
        "--spring.main.banner-mode=off", "--spring.main.log-startup-info=false", "--logging.charset.console=UTF-8");
      Thread.currentThread().setName("front desk 1");
      print(LoggerFactory.getLogger(Desk.class));
      context.close();
    }
  }

  static void print(Logger log) {
    log.trace("Looking");
    log.debug("Asked by {}", "zo\u00eb \"z\"");
    MDC.put("guest", "ann");
    MDC.put("request.id", "r-7");
    log.info("Checked in");
    MDC.clear();
    log.atInfo().addKeyValue("people", 3).addKeyValue("room_name", "attic").log("Booked");
    log.warn(MarkerFactory.getMarker("AUDIT"), "Two\nlines");
    log.error("No key", new IllegalStateException("jammed", new java.io.IOException("no answer")));
    log.error("No reason", new IllegalStateException());
    log.info("");
  }
}`;

const FORMATS = ["text", "coloured-text", "ecs", "logstash", "gelf"];
const program = lazy(() => compileJava({ "Desk.java": SOURCE }, ["boot-logback"]));

/** What each format adds to every record. */
const CONSTANT_FIELDS = {
  ecs: { "process.pid": expect.any(Number), "service.name": "rooms" },
  gelf: { process_pid: expect.any(Number), host: "rooms" },
};

describe.each(["boot-logback", "boot-log4j2"] as const)("%s", (starter) => {
  const printed = lazy(() => {
    const from = Date.now();
    const { stdout, stderr, status } = program().on([starter]).run("com.example.rooms.Desk", FORMATS);
    expect(status, stderr).toBe(0);
    return { from, to: Date.now(), parts: stdout.split(/^#.*\n/m).slice(1) };
  });

  test.each(FORMATS)("%s", (format) => {
    const { from, to, parts } = printed();
    const { stdout } = runCli(["view", "--format", "json"], { input: parts[FORMATS.indexOf(format)] });
    const records = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    const isText = format.endsWith("text");
    const isLog4j = starter === "boot-log4j2";
    // Boot's text has neither MDC nor key-values nor markers, and its GELF has no markers.
    const record = (level: string, message: string, { fields = {}, ...rest }: Record<string, unknown> = {}) => {
      const all = isText ? {} : { ...CONSTANT_FIELDS[format], ...(fields as object) };
      return {
        line: expect.any(Number),
        time: expect.toSatisfy((time) => Date.parse(time) >= from && Date.parse(time) <= to),
        level,
        logger: isText && isLog4j ? "c.e.r.Desk" : "com.example.rooms.Desk",
        thread: "front desk 1",
        message,
        fields: Object.keys(all).length > 0 ? all : undefined,
        ...rest,
      };
    };
    const frames = String.raw`\n\tat com\.example\.rooms\.Desk\.print\(.*\n\tat .*\.main\(.*`;
    const trace = (pattern: string) => expect.stringMatching(new RegExp(`^java.lang.IllegalStateException${pattern}$`));
    expect(records).toEqual([
      record("TRACE", "Looking"),
      record("DEBUG", 'Asked by zoë "z"'),
      record("INFO", "Checked in", { fields: { guest: "ann", "request.id": "r-7" } }),
      record("INFO", "Booked", { fields: { people: isLog4j ? "3" : 3, room_name: "attic" } }),
      record("WARN", "Two\nlines", { markers: isText || format === "gelf" ? undefined : ["AUDIT"] }),
      record("ERROR", "No key", { error: trace(`: jammed${frames}\nCaused by: java.io.IOException: no answer\n.*`) }),
      record("ERROR", "No reason", { error: trace(frames) }),
      record("INFO", format === "gelf" ? "(blank)" : ""),
    ]);
  });
});
