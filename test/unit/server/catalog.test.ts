import { expect, it } from "vitest";
import { createAnalyzer } from "../../../server/analysis/analyzer.js";
import { catalogOfFile } from "../../../server/catalog/catalog.js";
import { classesIn } from "../../../server/project/classes.js";
import { Workspace } from "../../../server/workspace/workspace.js";
import { DEFAULT_SETTINGS } from "../../../server/model/settings.js";
import { inMethod } from "./support.js";

const workspace = new Workspace();
const analyzer = createAnalyzer(workspace, () => ({ ...DEFAULT_SETTINGS, backend: "logback" }));

async function statementsIn(text) {
  workspace.setText("/p/shop/Lift.java", text);
  return (await catalogOfFile(analyzer, "/p/shop/Lift.java")).statements;
}
const written = ({ literals, names }) =>
  literals.map((literal, index) => literal + (index < names.length ? `<${names[index]}>` : "")).join("");

it.each([
  [`log.info("at {} " + door, floor, boom);`, ["at <floor> <door>"]],
  [`log.warn("{} on {}", door);`, ["<door> on {}"]],
  [`log.warn("said {}", any);`, ["said <any>", "said {}"]],
  [`log.info("{} and {}", two);`, ["<two> and <two>"]],
  [`log.info("{}={}", KEY, floor);`, ["lift.floor=<floor>"]],
  [`log.info(String.format("took %.1f%%", 1.5));`, ["took <1.5>%"]],
  [`log.info(open ? "up" : "down");`, ["up", "down"]],
  [`String m; if (open) { m = "up " + floor; } else { m = "down"; } log.info(m);`, ["up <floor>", "down"]],
  [`String m = "door"; m += " " + door; if (open) m += " open"; log.info(m);`, ["door <door><m>"]],
  [
    `StringBuilder b = new StringBuilder("at ").append(floor); b.append(": ").append(door); log.info(b.toString());`,
    ["at <floor>: <door>"],
  ],
  [`l4j.info(() -> "at " + floor);`, ["at <floor>"]],
])("%s prints %j", async (body, expected) => {
  const [{ shapes }] = await statementsIn(inMethod(body, `static final String KEY = "lift.floor";`));
  expect(shapes.map(written)).toEqual(expected);
});

it.each([
  [`Logger out = LoggerFactory.getLogger(java.util.List.class);`, { name: "java.util.List" }],
  [`Logger out = LoggerFactory.getLogger(Lift.class.getName() + ".audit");`, { name: "shop.Lift.audit" }],
  [`Logger out = LoggerFactory.getLogger(getClass());`, { name: "shop.Lift", isInherited: true }],
  [
    `Logger out = LoggerFactory.getLogger(java.lang.invoke.MethodHandles.lookup().lookupClass());`,
    { name: "shop.Lift" },
  ],
  [`Logger out; Lift() { out = LoggerFactory.getLogger("audit"); }`, { name: "audit" }],
  [`Logger out = LoggerFactory.getLogger("a"); void set(Logger other) { this.out = other; }`, undefined],
])("names the logger of %s", async (members, logger) => {
  expect((await statementsIn(inMethod(`out.info("x");`, members)))[0].logger).toEqual(logger);
});

it("names Lombok's logger, and keeps keys as lines move", async () => {
  const text = `package shop; @lombok.extern.slf4j.Slf4j class Lift { class Cabin { void f() {\nlog.info(\n"a"); log.info("a"); } } }`;
  const [before, after] = [await statementsIn(text), await statementsIn(`\n${text}`)];
  expect(before[0]).toMatchObject({ line: 2, endLine: 3, logger: { name: "shop.Lift" }, className: "shop.Lift.Cabin" });
  expect([after.map(({ key }) => key), new Set(before.map(({ key }) => key)).size]).toEqual([
    before.map(({ key }) => key),
    2,
  ]);
});

it("reads classes and their parents in Java and Kotlin", () => {
  const java = `package a.b;\npublic final class Lift<T extends Cargo>\n    extends x.Machine<T> implements Y {\n  static class Cabin {}\n}\nclass Box<T extends Cargo> {}`;
  expect(classesIn(java)).toEqual([
    { name: "a.b.Lift", parent: "Machine" },
    { name: "a.b.Lift.Cabin" },
    { name: "a.b.Box" },
  ]);
  expect(classesIn(`package a\nopen class Lift(val n: Int) : Machine<Int>(n), Y {\n}`)).toEqual([
    { name: "a.Lift", parent: "Machine" },
  ]);
});
