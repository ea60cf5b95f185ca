import path from "node:path";
import { expect, test } from "vitest";
import { getMarker, simpleLayout, simpleProvider } from "../../../../shared/index.js";
import { tempFolder } from "../../../support/files.js";

function read(content, env = {}) {
  const file = path.join(tempFolder({ "s.properties": content }), "s.properties");
  return simpleProvider({ file, env }).configuration();
}

test("the environment overrides the file, in any spelling", () => {
  const env = {
    ORG_SLF4J_SIMPLE_LOGGER_DEFAULT_LOG_LEVEL: "debug",
    ORG_SLF4J_SIMPLELOGGER_LOG_SHOP_PAY: "off",
    "org.slf4j.simpleLogger.log.shop.Orders": "trace",
  };
  expect(read("org.slf4j.simpleLogger.defaultLogLevel=warn\nother=1", env)).toMatchObject({
    level: "debug",
    loggers: { "shop.pay": "off", "shop.Orders": "trace" },
  });
});

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["latin1", ""],
] as const)("reads a file in %s", (encoding, mark) => {
  expect(read(Buffer.from(`${mark}org.slf4j.simpleLogger.log.café=warn`, encoding)).loggers).toEqual({ café: "warn" });
});

test("the file need not exist", () => {
  expect(simpleProvider({ file: path.join(tempFolder(), "none"), env: {} }).configuration().loggers).toEqual({});
});

test.each([
  "defaultLogLevel=loud",
  "log.shop=loud",
  "showLogName=yes",
  "dateTimeFormat=bad",
  "showDate=true",
  "logFile=",
])("%s is refused with its file and line", (entry) => {
  expect(() => read(`# note\r\na=b\\\r\n c\r\norg.slf4j.simpleLogger.${entry}`)).toThrow(
    `s.properties:4: ${entry.split("=")[0]}: `,
  );
});

test("a bad variable is named", () => {
  expect(() => read("", { ORG_SLF4J_SIMPLE_LOGGER_SHOW_LOG_NAME: "1" })).toThrow(
    "variable ORG_SLF4J_SIMPLE_LOGGER_SHOW_LOG_NAME:",
  );
});

test("markers and pairs come before the message, and missing parts are left out", () => {
  const event = { level: "INFO", logger: "a.B", markers: [getMarker("A")], fields: [["k", 1]], message: "hi" } as const;
  expect(simpleLayout()(event)).toBe("INFO a.B -  A k=1 hi\n");
  expect(simpleLayout({ showDateTime: true })({ message: "bare" })).toBe("bare\n");
});
