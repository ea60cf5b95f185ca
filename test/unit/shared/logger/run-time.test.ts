import { expect, test } from "vitest";
import {
  addFilter,
  addTurboFilter,
  clearFilters,
  clearTurboFilters,
  detachMarker,
  type Filter,
  getAppenders,
  getDetachedMarker,
  getLogger,
  getMarker,
  markerExists,
  thresholdFilter,
} from "../../../../shared/index.js";
import { capture, messages } from "./support.js";

const log = getLogger("shop");

test("the marker factory knows and forgets its markers", () => {
  getDetachedMarker("OLD");
  expect([markerExists("OLD"), detachMarker("OLD")]).toEqual([false, false]);
  const old = getMarker("OLD").add(getMarker("PARENT"));
  expect([markerExists("OLD"), detachMarker("OLD"), markerExists("OLD")]).toEqual([true, true, false]);
  expect([old.contains("PARENT"), getMarker("OLD").contains("PARENT")]).toEqual([true, false]);
});

test("turbo filters come and go, for loggers that exist already", () => {
  const events = capture({ level: "info" });
  const remove = addTurboFilter(() => "ACCEPT");
  log.debug("accepted");
  remove();
  log.debug("below the level");
  addTurboFilter(() => "DENY");
  log.error("denied");
  clearTurboFilters();
  log.info("as before");
  expect(messages(events)).toEqual(["accepted", "as before"]);
});

test("an appender's filters come and go, and a removal counts once", () => {
  const events = capture();
  const appender = getAppenders()[0]!;
  const warnings = thresholdFilter({ level: "warn" });
  addFilter(appender, warnings);
  const remove = addFilter(appender, warnings);
  remove();
  remove();
  log.info("denied");
  log.warn("passed");
  clearFilters(appender);
  log.info("as before");
  expect(messages(events)).toEqual(["passed", "as before"]);
  expect(() => addFilter(appender, "warn" as unknown as Filter)).toThrow("expected a filter");
});
