import { expect, it } from "vitest";
import { isAtLeast, parseLevel } from "../../../../shared/event/level.js";
import { Marker } from "../../../../shared/event/marker.js";

it("contains its references at any depth and refuses a cycle", () => {
  const [a, b, c] = ["A", "B", "C"].map((name) => new Marker(name));
  a.add(b.add(c));
  c.add(a);
  expect([a.contains("C"), c.contains(a), String(a)]).toEqual([true, false, "A [ B ]"]);
  expect([a.remove(b), a.remove(b), a.contains(c)]).toEqual([true, false, false]);
});

it("reads and orders levels in any spelling", () => {
  expect(["warning", " Severe ", "INFO", "loud"].map(parseLevel)).toEqual(["WARN", "ERROR", "INFO", undefined]);
  expect([isAtLeast("WARN", "WARN"), isAtLeast("INFO", "WARN")]).toEqual([true, false]);
});
