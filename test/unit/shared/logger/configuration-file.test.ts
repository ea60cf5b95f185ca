import fs from "node:fs";
import { expect, it } from "vitest";
import { configureFromFile, getLogger, getMarker } from "../../../../shared/index.js";
import { tempFolder } from "../../../support/files.js";
import { capture, reports } from "./support.js";

const log = getLogger("shop.Orders");
const settings = (level) => `{
  // Comments are allowed.
  "loggers": { "shop": "${level}" },
  "turboFilters": [{ "type": "marker", "marker": "SECRET", "onMatch": "deny" }],
  "appenders": [{
    "type": "file", "path": "logs/app.log", "append": false,
    "layout": { "type": "pattern", "pattern": "%level %msg%n" },
    "filters": [{ "type": "exceptionMatch", "name": "RangeError", "onMatch": "DENY" }]
  }]
}`;

it("reloads on change, and keeps the last good configuration on a broken edit", async () => {
  capture();
  const said = reports();
  const folder = tempFolder({ "logging.json": settings("info") });
  const file = `${folder}/logging.json`;
  configureFromFile(file);
  log.debug("hidden");
  log.info(getMarker("SECRET"), "hidden");
  log.info("hidden", new RangeError());
  log.info("one");

  fs.writeFileSync(file, settings("debug"));
  await expect.poll(() => log.isDebugEnabled(), { timeout: 30_000 }).toBe(true);
  fs.writeFileSync(file, settings("loud"));
  await expect.poll(() => said, { timeout: 30_000 }).toHaveLength(1);
  log.debug("two");

  expect(said[0]).toContain(`keeping the last good configuration: ${file}:3:24: loggers.shop: expected`);
  expect(fs.readFileSync(`${folder}/logs/app.log`, "utf8")).toBe("INFO one\nDEBUG two\n");
});

it.each([
  ['{\n"level": }', ":2:10: not JSON: value expected"],
  [
    '{"appenders": [\n{"type": "socket"}]}',
    ':2:10: appenders[0].type: expected one of console, file, rollingFile, not "socket"',
  ],
  [
    '{"appenders": [{"type": "console", "layout":\n{"type": "pattern", "pattern": "%nope"}}]}',
    ":2:32: appenders[0].layout.pattern:",
  ],
  ["[]", ":1:1: expected an object, not a list"],
])("refuses %j with its position", (text, reason) => {
  expect(() => configureFromFile(`${tempFolder({ "l.json": text })}/l.json`)).toThrow(reason);
});
