import { expect, test } from "vitest";
import { isCheckable } from "../../../server/analysis/analyzer.js";
import { applyEdits } from "../../../server/model/finding.js";
import { assists, check } from "./support.js";

const path = "/p/lift.ts";
const inFunction = (body) => `import { getLogger, getMarker, type Logger, withFields } from "logwright";
import { getPrettyLogger } from "logwright/pretty";
import { ansi, render } from "logwright/ansi";
import pino from "pino";
const log = getLogger("lift"), pretty = getPrettyLogger(), p = pino({ customLevels: { audit: 35 } });
const AUDIT = getMarker("AUDIT"), TWO = "{} {}";
function run(door: string, floor: number, boom: Error, doors: string[], any) {
  ${body}
}`;
const verdict = async (text, options = {}) =>
  (await check(text, { path, ...options })).map(({ rule, underlined }) => `${rule} ${underlined}`).join("; ");

test.each([
  ['log.info("{} {}", door)', "placeholder-count {}"],
  ["log.info(TWO, door)", "placeholder-count TWO"],
  ['log.info(AUDIT, "a", door)', "placeholder-count door"],
  ['log.info(any ? "{}" : "{} {}", door)', "placeholder-count {}"],
  ['log.info("a {}", boom)', "placeholder-for-throwable {}"],
  ['log.info("a {}", ...doors)', "spread-array ...doors"],
  ['log.atInfo().addArgument(door).log("{} {}")', "placeholder-count {}"],
  ["log.atInfo().addArgument(door)", "unterminated-fluent-call log.atInfo().addArgument(door)"],
  ['pretty.success({ label: "x" }, "{} {}", door)', "placeholder-count {}"],
  ['render("@|gren a|@")', "invalid-markup gren"],
  ['ansi().bold().render("@|gren a|@")', "invalid-markup gren"],
  ['p.child({}).audit({ door }, "%s %d", door)', "placeholder-count %d"],
  ['withFields(withFields(log, { door }), {}).info("{} {}", door)', "placeholder-count {}"],
  ['const own = withFields(log, { door }); own.atInfo().log("{}")', "placeholder-count {}"],
  ['p.error("failed", boom)', "placeholder-count boom"],
  ['if (p.isLevelEnabled("debug")) p.warn("a")', 'guard-level-mismatch p.warn("a")'],
  ['try {} catch (e) { log.warn("{}", (e as Error).message) }', "lost-stack-trace (e as Error).message"],
  ["class Door {} class Lift { log = getLogger(Door) }", "logger-name-mismatch Door"],
  ['class A { constructor(private l: Logger) {} m() { this.l.info("{}") } }', "placeholder-count {}"],
  ['class A { #l = log; m() { this.#l.info("{}") } }', "placeholder-count {}"],
  ['(o: { l?: pino.Logger }) => o.l?.info("%s")', "placeholder-count %s"],
  ['log.info("{}", door, boom); log.info("a", any.cause); log.info("{}", doors); log.info("{} {}", ...doors)', ""],
  ['log.info(any, "a", door); p.info(any, "a"); p.error(boom, "%s", door); p.info("LIKE %foo")', ""],
  ['doors.map((log) => log.info("{}")); { const { p } = any; p.info("%s") }', ""],
  ['if (any) { var log = any } log.info("{}")', ""],
  ['pino({ hooks: any }).info("a", door)', ""],
  ['try {} catch (err) { p.warn({ err }, "%s", err.message) }', ""],
  ["const b = log.atInfo(); log.atInfo().log(() => `a ${door}`)", ""],
  ['const a = b, b = a; a.info("{}"); log.info(a)', ""],
  ['// logwright-ignore placeholder-count\nlog.info("{}")', ""],
])("%s", async (body, expected) => expect(await verdict(inFunction(body))).toBe(expected));

test.each([
  ["log.info(`a ${door}\\n${floor}`)", 'log.info("a {}\\n{}", door, floor)'],
  ['log.info(floor + 1 + " up")', 'log.info("{} up", floor + 1)'],
  ["p.info({}, `a ${any}`)", 'p.info({}, "a %s", any)'],
  ["p.info('\\u{1F600} {}', door)", "p.info('\\u{1F600} %s', door)"],
  ["log.info(`a ${any}`)", undefined],
  ["log.info(`a ${doors}`)", undefined],
  ['p.info("a " + any)', undefined],
  ["p.info(`5% of ${door}`)", undefined],
])("the fix of %s keeps what is printed", async (before, after) => {
  const [{ fixed }] = await check(inFunction(before), { path });
  expect(fixed).toBe(after && inFunction(after));
});

test.each([
  ['import { l } from "./a.js"', 'import { getLogger as g } from "logwright"; export const l = g()', "{}"],
  ['import l from "./a"', 'import * as lw from "logwright"; export default lw.getLogger()', "{}"],
  ['const l = require("./a")', 'module.exports = require("pino")()', "%s"],
  ['const { l } = require("./a")', 'const l = require("pino")(); module.exports = { l }', "%s"],
  [
    'import { make } from "./a"; const l = make()',
    'import { pino } from "pino"; export function make() { return pino() }',
    "%s",
  ],
  ['import { getLogger } from "./a"; const l = getLogger()', 'export * from "./a"; export * from "logwright"', "{}"],
])("follows %s", async (head, module, placeholder) => {
  const options = { path: "/p/view.jsx", files: { "/p/a.ts": module } };
  expect(await verdict(`${head};\nconst v = <a>{l.info("{} %s")}</a>`, options)).toBe(
    `placeholder-count ${placeholder}`,
  );
});

test.each([
  'class B extends App { m() { this.log.info("%s") } }',
  '(app: App) => app.log.info("%s")',
  'const app = new App(); app.log.info("%s")',
  '({ log }: Options) => log.info("%s")',
])("knows the fields of another module's types: %s", async (use) => {
  const module =
    'import type { Logger } from "pino"; export class App { log: Logger } export interface Options { log?: Logger }';
  expect(await verdict(`import { App, Options } from "./a.js"; ${use}`, { files: { "/p/a.ts": module } })).toBe(
    "placeholder-count %s",
  );
});

test("asks for a field's modifiers in their order", async () => {
  const withField = (modifiers) => inFunction(`class A { ${modifiers} l = getLogger(A) }`);
  const [{ fixed }] = await check(withField("static"), { path, rules: { "logger-modifiers": "hint" } });
  expect(fixed).toBe(withField("private static readonly"));
});

test("reads a file that is cut off anywhere", async () => {
  const text = inFunction(
    "try { log.atInfo().log(`a ${door}`) } catch (e) { p.child({}).warn({ e }, '%s' + e.message) }",
  );
  for (let end = text.indexOf("try"); end < text.length; end += 2)
    await expect(check(text.slice(0, end), { path })).resolves.toBeInstanceOf(Array);
});

test("leaves declarations and minified files alone", () => {
  expect(["a.d.ts", "a.min.js", "a.mts", "a.cjs"].filter(isCheckable)).toEqual(["a.mts", "a.cjs"]);
});

test("adds a logger to a class, once", async () => {
  const text = 'import { MDC } from "logwright";\nclass Lift {\n  go() {}\n}\n';
  const [{ edits }] = await assists(text, text.indexOf("go"), path);
  const added = applyEdits(text, edits);
  expect(added).toBe(
    `import { getLogger } from "logwright";\n${text.replace("{\n", "{\n  private readonly log = getLogger(Lift);\n")}`,
  );
  expect(await assists(added, added.indexOf("go"), path)).toEqual([]);
});
