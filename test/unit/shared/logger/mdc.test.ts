import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { getLogger, jsonLayout, MDC } from "../../../../shared/index.js";
import { capture } from "./support.js";

const log = getLogger("mdc");

it("follows each async flow apart from the others", async () => {
  const events = capture();
  const handle = (id) =>
    MDC.run({ id }, async () => {
      await setTimeout(3 - id);
      MDC.put("step", id * 10);
      await setTimeout(id);
      log.info("done");
    });
  await MDC.run({ app: "shop" }, () => Promise.all([handle(1), handle(2)]));
  log.info("outside");
  expect(events.map(({ mdc }) => mdc)).toEqual(
    expect.arrayContaining([
      { app: "shop", id: 1, step: 10 },
      { app: "shop", id: 2, step: 20 },
    ]),
  );
  expect(events[2].mdc).toBeUndefined();
});

it("keeps `using` values of concurrent tasks apart, and restores the earlier one", () =>
  MDC.run({ item: "none" }, async () => {
    const work = async (item) => {
      using _held = MDC.putCloseable("item", item);
      await setTimeout(1);
      return MDC.get("item");
    };
    expect(await Promise.all(["a", "b", "c"].map(work))).toEqual(["a", "b", "c"]);
    expect(MDC.get("item")).toBe("none");
  }));

it("does not share a put outside run between callbacks", async () => {
  const seen = await Promise.all(
    ["a", "b"].map(
      (user) =>
        new Promise((resolve) =>
          globalThis.setTimeout(() => {
            MDC.put("user", user);
            setImmediate(() => resolve(MDC.get("user")));
          }),
        ),
    ),
  );
  expect(seen).toEqual(["a", "b"]);
});

it("has stacks that get and clear do not touch", () =>
  MDC.run({ a: 1 }, () => {
    MDC.pushByKey("k", "x");
    MDC.pushByKey("k", "y");
    MDC.clear();
    expect([MDC.getCopyOfContextMap(), MDC.get("toString"), MDC.getCopyOfDequeByKey("k")]).toEqual([
      {},
      undefined,
      ["y", "x"],
    ]);
    expect([1, 2, 3].map(() => MDC.popByKey("k"))).toEqual(["y", "x", undefined]);
  }));

it("is written as JSON beside the key-values, with no key twice", () => {
  const events = capture();
  const loop = { n: 1n };
  loop.self = loop;
  MDC.run({ user: "old", id: 1 }, () => log.atInfo().addKeyValue("user", "new").addKeyValue("level", loop).log("hi"));
  expect(jsonLayout()({ ...events[0], time: 0 })).toBe(
    '{"time":"1970-01-01T00:00:00.000Z","level":"INFO","logger":"mdc","thread":"main","message":"hi","id":1,"user":"new","_level":{"n":1,"self":"[Circular]"}}\n',
  );
});
