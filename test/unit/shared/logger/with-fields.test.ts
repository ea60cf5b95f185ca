import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { getLogger, setLevel, withFields } from "../../../../shared/index.js";
import { sharedState } from "../../../../shared/util/shared-state.js";
import { capture, messages } from "./support.js";

const log = getLogger("shop");

it("puts bound fields first, and lets a later key replace an earlier one", () => {
  const events = capture();
  const order = withFields(log, { order: 1, step: "new" });
  withFields(order, { step: "pay" }).info("a {}", 1);
  order.atInfo().addKeyValue("order", 2).addKeyValue("sum", 3).log("b");
  log.info("c");
  expect(events.map(({ logger, fields }) => `${logger} ${fields?.join(" ")}`)).toEqual([
    "shop order,1 step,pay",
    "shop step,new order,2 sum,3",
    "shop undefined",
  ]);
});

it("does not take apart an object that hides its properties", () => {
  const events = capture();
  const card = { number: "4111", toJSON: () => "a card" };
  withFields(log, card).info("paid");
  expect(events[0].fields).toEqual([["value", card]]);
});

it("follows later levels and configurations", () => {
  const child = withFields(log, { order: 1 });
  const events = capture({ level: "warn" });
  child.info("hidden");
  setLevel("shop", "debug");
  child.debug("shown");
  expect([messages(events), child.isTraceEnabled()]).toEqual([["shown"], false]);
});

it("is collected once it is dropped", async () => {
  setFlagsFromString("--expose-gc");
  const child = new WeakRef(withFields(log, { order: 1 }));
  await setImmediate();
  runInNewContext("gc")();
  expect(child.deref()).toBeUndefined();
});

it("has children though release 0.1 made the logger first, and keeps that one routed", () => {
  const ranks = [];
  sharedState("root", () => ({ loggers: new Map() })).loggers.set("old", {
    logger: { name: "old" },
    setRoute: (route) => ranks.push(route.rank),
  });
  const child = withFields(getLogger("old"), { a: 1 });
  const events = capture();
  child.trace("seen");
  expect([messages(events), ranks.length]).toEqual([["seen"], 1]);
});

it("leaves a test's stand-in as it is", () => {
  const standIn = { name: "stand-in", info() {} };
  expect(withFields(standIn, { order: 1 })).toBe(standIn);
});
