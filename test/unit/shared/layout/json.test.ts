import { expect, test } from "vitest";
import { jsonLayout } from "../../../../shared/layout/json.js";

test.each([3, 200_000])("of %d fields, each key is written once, with its last value", (count) => {
  const fields = Array.from({ length: count }, (_, index) => [`k${index}`, index] as const);
  const line = jsonLayout()({ message: "m", fields: [...fields, ["k0", "last"]] });
  expect(line.startsWith('{"message":"m","k1":1,"k2":2,')).toBe(true);
  expect(line.endsWith(`:${count - 1},"k0":"last"}\n`)).toBe(true);
});
