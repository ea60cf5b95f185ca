import { expect, test } from "vitest";
import { matchesProfiles, profileNames } from "../../../server/model/profiles.js";

test.each([
  ["dev", ["dev"], true],
  ["dev", [], false],
  ["default", [], true],
  ["default", ["dev"], false],
  ["!prod", [], true],
  ["dev, test", ["test"], true],
  ["dev | test", ["prod"], false],
  ["dev & cloud", ["dev"], false],
  ["!(dev | test)", ["test"], false],
  ["!dev & (a | b)", ["b"], true],
  ["", [], false],
  ["dev)", ["dev"], false],
])("%j under %j is %s", (expression, active, expected) => {
  expect(matchesProfiles(expression, active)).toBe(expected);
});

test("an expression's names are listed", () => {
  expect(profileNames("!dev & (a | b-2), c")).toEqual(["dev", "a", "b-2", "c"]);
});
